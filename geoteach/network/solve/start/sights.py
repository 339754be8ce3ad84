"""The horizontal geometry of a network, reduced to distances and bundles of directions.

A position is the complex number north + i·east, whose phase is its azimuth.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geoteach.network.solve.equations import Equations
from geoteach.network.solve.start.space import sightings, slope_and_zenith

NORTH = -1  # azimuths are directions in a bundle that also sights this imaginary target


class Bundle(NamedTuple):
    """Directions from one station that share a zero, by target."""

    station: int
    readings: dict[int, float]


class Sights:
    """Horizontal distances and bundles, indexed by point."""

    def __init__(self, equations: Equations, heights: np.ndarray) -> None:
        self.distance: dict[int, dict[int, float]] = defaultdict(dict)
        self.bundles: list[Bundle] = []
        self.at: dict[int, list[int]] = defaultdict(list)
        self.seeing: dict[int, list[int]] = defaultdict(list)
        self.neighbours: dict[int, set[int]] = defaultdict(set)

        vectors = _baseline_vectors(equations)
        for a, b, length in _level_lengths(equations, vectors, heights):
            self.distance[a][b] = self.distance[b][a] = length
            self._join(a, b)

        for station, groups in _readings(equations, vectors).items():
            for readings in _merged(groups):
                self.at[station].append(len(self.bundles))
                for target in readings.keys() - {NORTH}:
                    self.seeing[target].append(len(self.bundles))
                    self._join(station, target)
                self.bundles.append(Bundle(station, readings))

    def _join(self, a: int, b: int) -> None:
        self.neighbours[a].add(b)
        self.neighbours[b].add(a)


def _baseline_vectors(equations: Equations) -> list[tuple[int, int, complex]]:
    rows = equations.baselines
    east, north, _ = equations.to_compass @ equations.value[rows].T
    ends = equations.station[rows[:, 0]].tolist(), equations.target[rows[:, 0]].tolist()
    return list(zip(*ends, (north + 1j * east).tolist()))


def _level_lengths(
    equations: Equations, vectors: list[tuple[int, int, complex]], heights: np.ndarray
) -> Iterator[tuple[int, int, float]]:
    """Yield horizontal distances; those from the better sources come later, and prevail."""
    for a, b, vector in vectors:
        yield a, b, abs(vector)
    for a, b, slope, lift in sightings(equations, "slope-distance"):
        rise = heights[b] - heights[a] + lift
        if abs(rise) < slope:
            yield a, b, math.sqrt(slope**2 - rise**2)
    for a, b, slope, zenith, _ in slope_and_zenith(equations):
        yield a, b, slope * abs(math.sin(zenith))
    for a, b, length, _ in sightings(equations, "distance"):
        yield a, b, length


def _readings(
    equations: Equations, vectors: list[tuple[int, int, complex]]
) -> dict[int, list[dict[int, float]]]:
    """Return each station's direction sets, angles and azimuths, all as sets of directions."""
    groups: dict[int, dict[object, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
    sets = equations.set_of[equations.rows.get("direction", [])].tolist()
    for number, (a, b, value, _) in zip(sets, sightings(equations, "direction")):
        groups[a][number][b] = value
    backsights = equations.backsight[equations.rows.get("angle", [])].tolist()
    for back, (a, b, value, _) in zip(backsights, sightings(equations, "angle")):
        groups[a][back, b] = {back: 0.0, b: value}
    azimuths = [(a, b, value) for a, b, value, _ in sightings(equations, "azimuth")]
    azimuths += [(a, b, cmath.phase(vector)) for a, b, vector in vectors]
    for a, b, value in azimuths:
        groups[a]["north"] |= {NORTH: 0.0, b: value}
        groups[b]["north"] |= {NORTH: 0.0, a: value + math.pi}
    return {station: list(sets.values()) for station, sets in groups.items()}


def _merged(groups: list[dict[int, float]]) -> list[dict[int, float]]:
    """Join the sets at one station that have a target in common."""
    merged: list[dict[int, float]] = []
    for group in groups:
        apart = []
        for other in merged:
            if common := group.keys() & other.keys():
                turn = other[min(common)] - group[min(common)]
                group = {target: value + turn for target, value in group.items()} | other
            else:
                apart.append(other)
        merged = [*apart, group]
    return merged
