"""Small plane networks as dense matrices, with the columns x₁, y₁, x₂, y₂, ...

Points are given by name, as a mapping to (x, y) in metres. A line is a pair of names.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geoteach.classroom.kit.sketch import Places


def lengths(places: Places, lines: Sequence[Any]) -> np.ndarray:
    """Return the length of each line."""
    sights = [np.subtract(places[end], places[start]) for start, end in lines]
    return np.linalg.norm(sights, axis=1)


def distance_design(places: Places, lines: Sequence[Any]) -> np.ndarray:
    """Return the design matrix of the lines' distances."""
    names = list(places)
    A = np.zeros((len(lines), len(names), 2))
    for row, (start, end) in enumerate(lines):
        sight = np.subtract(places[end], places[start])
        unit = sight / np.linalg.norm(sight)
        A[row, names.index(start)] = -unit
        A[row, names.index(end)] = unit
    return A.reshape(len(lines), -1)


def motions(points: Any, centred: bool = False) -> np.ndarray:
    """Return E for rows of (x, y): shift in x, shift in y, anticlockwise rotation, scale."""
    points = np.array(points, dtype=float)
    if centred:
        points -= points.mean(axis=0)
    blocks = [[[1, 0], [0, 1], [-y, x], [x, y]] for x, y in points]
    return np.hstack(blocks)


def rigid_motions(places: Places) -> np.ndarray:
    """Return E for a network of distances, which turns about its centroid."""
    return motions(list(places.values()), centred=True)[:3]


def point_blocks(covariance: np.ndarray) -> list[np.ndarray]:
    """Return the 2×2 block of each point."""
    return [covariance[i : i + 2, i : i + 2] for i in range(0, len(covariance), 2)]
