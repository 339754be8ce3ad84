"""The types of observation. Each is a function of the line of sight, with its gradient.

A model takes vectors from instrument to target, shape (n, 3), and returns the values (n,) and
their derivatives by the target's coordinates (n, 3). The station's are the negatives.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

Model = Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]


def _component(axis: int, sight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return sight[:, axis], np.broadcast_to(np.eye(3)[axis], sight.shape)


def _slope_distance(sight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    length = np.linalg.norm(sight, axis=1)
    return length, sight / length[:, None]


def _distance(sight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    return _slope_distance(sight * [1, 1, 0])


def _azimuth(sight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    east, north, up = sight.T
    gradient = np.array([north, -east, 0 * up]) / (east**2 + north**2)
    return np.arctan2(east, north), gradient.T


def _zenith_angle(sight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    east, north, up = sight.T
    level = np.hypot(east, north)
    gradient = np.array([east * up / level, north * up / level, -level]) / (level**2 + up**2)
    return np.arctan2(level, up), gradient.T


@dataclass(frozen=True)
class Kind:
    """A type of observation.

    Attributes
    ----------
    model : callable
        Angular models get east, north, up; the others get x, y, z.
    axes : tuple of int
        The coordinates that it depends on.
    points : int
        2 for a sight, 3 for foresight minus backsight, 1 for a point's own coordinate.
    oriented : bool
        Whether the orientation unknown of its set is subtracted.
    needs_vertical : bool
        Whether it assumes that z points up.
    """

    model: Model
    axes: tuple[int, ...]
    points: int = 2
    angular: bool = False
    oriented: bool = False
    needs_vertical: bool = True


KINDS = {
    "height-difference": Kind(partial(_component, 2), (2,)),
    "distance": Kind(_distance, (0, 1)),
    "slope-distance": Kind(_slope_distance, (0, 1, 2), needs_vertical=False),
    "direction": Kind(_azimuth, (0, 1), angular=True, oriented=True),
    "angle": Kind(_azimuth, (0, 1), points=3, angular=True),
    "azimuth": Kind(_azimuth, (0, 1), angular=True),
    "zenith-angle": Kind(_zenith_angle, (0, 1, 2), angular=True),
    "dx": Kind(partial(_component, 0), (0,), needs_vertical=False),
    "dy": Kind(partial(_component, 1), (1,), needs_vertical=False),
    "dz": Kind(partial(_component, 2), (2,), needs_vertical=False),
    "x": Kind(partial(_component, 0), (0,), points=1, needs_vertical=False),
    "y": Kind(partial(_component, 1), (1,), points=1, needs_vertical=False),
    "z": Kind(partial(_component, 2), (2,), points=1, needs_vertical=False),
}


def wrap(angle: np.ndarray) -> np.ndarray:
    """Bring angles in radians into [−π, π]."""
    return angle - 2 * np.pi * np.round(angle / (2 * np.pi))
