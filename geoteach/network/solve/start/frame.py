"""A set of located points that grows outwards, one line of position at a time."""

import cmath
import copy
import math
from collections import deque
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from geoteach.network.solve.start.loci import NO_STRENGTH, Arc, Circle, Fix, Locus, Ray, intersect
from geoteach.network.solve.start.sights import NORTH, Sights

_SURE_STRENGTH = 0.25  # two lines that cross at about 40°; weaker fixes wait for more lines
_NO_SPREAD = 1e-12  # m²: the points coincide, and show no rotation
_MOST_COMPARED = 9  # enough to outvote a blunder, and the work grows with the square


class Similarity(NamedTuple):
    """second = shift + factor·first, with the misfit relative to the figure's size."""

    shift: complex
    factor: complex
    misfit: float


class Frame:
    """Positions (north + i·east) and bundle orientations in one coordinate system.

    Parameters
    ----------
    sights : Sights
    known : dict of point to position
    true_north, true_scale : bool
        Whether azimuths and distances hold in this frame.
    """

    def __init__(
        self, sights: Sights, known: dict[int, complex], true_north: bool, true_scale: bool
    ) -> None:
        self.sights = sights
        self.true_scale = true_scale
        self.position: dict[int, complex] = {}
        self.orientation: dict[int, float] = {}
        self.ambiguous: dict[int, list[Fix]] = {}
        self.misfit = 0.0
        self._weak: dict[int, Fix] = {}
        self._waiting: set[int] = set()
        if true_north:
            bundles = enumerate(sights.bundles)
            self._orient({i: -b.readings[NORTH] for i, b in bundles if NORTH in b.readings})
        self.place(known)

    def branch(self, point: int, fix: Fix) -> "Frame":
        """Return a copy in which an ambiguous point has been settled one way."""
        other = copy.copy(self)
        for name, value in vars(self).items():
            if isinstance(value, dict | set):  # what grows; the sights are shared
                setattr(other, name, value.copy())
        other.misfit = fix.misfit
        other.place({point: fix.position})
        return other

    def place(self, found: dict[int, complex]) -> None:
        """Add points, and orient the bundles that they make it possible to orient."""
        self.position |= found
        sights = self.sights
        touched: set[int] = set()
        for point in found:
            self._waiting |= sights.neighbours[point]
            self._weak.pop(point, None)
            self.ambiguous.pop(point, None)
            touched.update(sights.at[point], sights.seeing[point])
        oriented = {}
        for number in touched:
            station, readings = sights.bundles[number]
            if number not in self.orientation and station in self.position:
                here = self.position[station]
                # Summing vectors gives the long sights, whose azimuths are surest, most weight.
                zeros = [(p - here) * cmath.rect(1, -r) for p, r in self._located(readings)]
                if any(zeros):
                    oriented[number] = cmath.phase(sum(zeros))
        self._orient(oriented)

    def grow(self, most: float = math.inf) -> "Frame":
        """Locate every point that can be located without a guess, the surest first."""
        while len(self.position) < most:
            waiting = sorted(self._waiting - self.position.keys())
            self._waiting = set()
            sure = {}
            for point in waiting:
                self._weak.pop(point, None)
                self.ambiguous.pop(point, None)
                fixes = self._locate(point)
                if len(fixes) == 2:
                    self.ambiguous[point] = fixes
                    self.misfit = max(self.misfit, fixes[0].misfit)
                elif fixes and fixes[0].strength > _SURE_STRENGTH:
                    sure[point] = fixes[0]
                elif fixes and fixes[0].strength > NO_STRENGTH:
                    self._weak[point] = fixes[0]
            if not sure and self._weak:
                strongest = max(self._weak, key=lambda point: self._weak[point].strength)
                sure[strongest] = self._weak[strongest]
            if not sure:
                break
            self.misfit = max(self.misfit, *(fix.misfit for fix in sure.values()))
            self.place({point: fix.position for point, fix in sure.items()})
        return self

    def _located(self, values: dict[int, float]) -> list[tuple[complex, float]]:
        return [(self.position[p], value) for p, value in values.items() if p in self.position]

    def _orient(self, oriented: dict[int, float]) -> None:
        """Carry orientations along reciprocal sights, which is surer than using coordinates."""
        self.orientation |= oriented
        bundles = self.sights.bundles
        queue = deque(oriented)
        while queue:
            number = queue.popleft()
            station, readings = bundles[number]
            self._waiting.update(readings.keys() - {NORTH}, [station])
            for target in readings:
                for other in self.sights.at.get(target, ()):
                    if other not in self.orientation and station in bundles[other].readings:
                        self.orientation[other] = self._reciprocal_orientation(other)
                        queue.append(other)

    def _reciprocal_orientation(self, number: int) -> float:
        station, readings = self.sights.bundles[number]
        azimuths = self._back_azimuths(station, readings)
        zeros = [cmath.rect(1, azimuth - readings[p]) for p, azimuth in azimuths]
        return cmath.phase(_most_central(zeros))

    def _back_azimuths(self, point: int, among: Iterable[int]) -> list[tuple[int, float]]:
        """Return the azimuths from a point to those of the oriented stations that sight it."""
        bundles = self.sights.bundles
        return [
            (bundles[n].station, self.orientation[n] + bundles[n].readings[point] + math.pi)
            for n in self.sights.seeing[point]
            if n in self.orientation and bundles[n].station in among
        ]

    def _locate(self, point: int) -> list[Fix]:
        """Return no position, one, or two that fit equally well; by the surest method at hand."""
        sights, position = self.sights, self.position
        distance = sights.distance[point] if self.true_scale else {}
        azimuth = dict(self._back_azimuths(point, position))
        unoriented = []
        for number in sights.at[point]:
            readings = {p: r for p, r in sights.bundles[number].readings.items() if p in position}
            if number in self.orientation:
                azimuth |= {p: self.orientation[number] + r for p, r in readings.items()}
            elif len(readings) > 1:
                unoriented.append(readings)

        if fix := self._polar_point(azimuth, distance):
            return [fix]
        for readings in unoriented:
            if fix := self._free_station(readings, distance):
                return [fix]

        loci: list[Locus] = [Ray(position[p], a + math.pi) for p, a in azimuth.items()]
        loci += [Circle(p, radius) for p, radius in self._located(distance)]
        for readings in unoriented:
            seen = self._located(readings)
            loci += [Arc(a, b, s - r) for (a, r), (b, s) in zip(seen, seen[1:]) if a != b]
        return intersect(loci) if len(loci) > 1 else []

    def _polar_point(self, azimuth: dict[int, float], distance: dict[int, float]) -> Fix | None:
        """Go from each known point by its azimuth and distance."""
        known = [p for p in azimuth if p in distance]
        if not known:
            return None
        ends = [self.position[p] - cmath.rect(distance[p], azimuth[p]) for p in known]
        best = _most_central(ends)
        scatter = max(abs(end - best) for end in ends)
        reach = max(distance[p] for p in known)
        return Fix(best, scatter / (reach or 1), 1.0)

    def _free_station(self, readings: dict[int, float], distance: dict[int, float]) -> Fix | None:
        """Sketch the known points from directions and distances, and fit the sketch to them."""
        known = [p for p in readings if p in distance]
        sketch = [cmath.rect(distance[p], readings[p]) for p in known]
        fit = similarity(sketch, [self.position[p] for p in known], keep_scale=True)
        if fit is None:
            return None
        spread = max(abs(p - sketch[0]) for p in sketch) / max(abs(p) for p in sketch)
        return Fix(fit.shift, fit.misfit, spread * (len(known) - 1) / 2)


def similarity(
    first: Sequence[complex], second: Sequence[complex], keep_scale: bool = False
) -> Similarity | None:
    """Fit the first points to the second, if it can be done."""
    if len(first) < 2:
        return None
    middle = sum(first) / len(first)
    image = sum(second) / len(second)
    spread = sum(abs(a - middle) ** 2 for a in first)
    factor = sum((b - image) * (a - middle).conjugate() for a, b in zip(first, second))
    if abs(factor) < _NO_SPREAD:
        return None
    factor /= abs(factor) if keep_scale else spread
    left = sum(abs(b - image - factor * (a - middle)) ** 2 for a, b in zip(first, second))
    return Similarity(image - factor * middle, factor, math.sqrt(left / spread) / abs(factor))


def _most_central(values: list[complex]) -> complex:
    """Return the value nearest the others: a median, which one blunder does not move."""
    compared = values[:_MOST_COMPARED]
    return min(compared, key=lambda value: sum(abs(value - other) for other in compared))
