"""A set of located points that grows outwards, one line of position at a time."""

import cmath
import copy
import math
from collections import deque
from collections.abc import Iterable, Sequence

from geoteach.network.solve.start.loci import Arc, Circle, Fix, Locus, Ray, intersect
from geoteach.network.solve.start.sights import NORTH, Sights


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
        self.sights, self.true_scale = sights, true_scale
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
        for name in ("position", "orientation", "ambiguous", "_weak", "_waiting"):
            setattr(other, name, getattr(self, name).copy())
        other.misfit = fix.misfit
        other.place({point: fix.position})
        return other

    def place(self, found: dict[int, complex]) -> None:
        """Add points, and orient the bundles that they make it possible to orient."""
        self.position |= found
        sights, oriented = self.sights, {}
        for point in found:
            self._waiting |= sights.neighbours[point]
            self._weak.pop(point, None)
            self.ambiguous.pop(point, None)
        for number in {n for point in found for n in sights.at[point] + sights.seeing[point]}:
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
            waiting, self._waiting = sorted(self._waiting - self.position.keys()), set()
            sure = {}
            for point in waiting:
                self._weak.pop(point, None)
                self.ambiguous.pop(point, None)
                fixes = self._locate(point)
                if len(fixes) == 2:
                    self.ambiguous[point] = fixes
                    self.misfit = max(self.misfit, fixes[0].misfit)
                elif fixes and fixes[0].strength > 0.25:
                    sure[point] = fixes[0]
                elif fixes and fixes[0].strength > 1e-6:
                    self._weak[point] = fixes[0]
            if not sure and self._weak:
                sure = dict([max(self._weak.items(), key=lambda item: item[1].strength)])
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
        bundles, queue = self.sights.bundles, deque(oriented)
        while queue:
            number = queue.popleft()
            station, readings = bundles[number]
            self._waiting.update(readings.keys() - {NORTH}, [station])
            for other in (n for target in readings for n in self.sights.at.get(target, ())):
                there, back = bundles[other]
                if other not in self.orientation and station in back:
                    zeros = [
                        cmath.rect(1, azimuth - back[p])
                        for p, azimuth in self._back_azimuths(there, back)
                    ]
                    self.orientation[other] = cmath.phase(_most_central(zeros))
                    queue.append(other)

    def _back_azimuths(self, point: int, among: Iterable[int]) -> list[tuple[int, float]]:
        """Return the azimuths from a point to those of the oriented stations that sight it."""
        bundles = self.sights.bundles
        return [
            (bundles[n].station, self.orientation[n] + bundles[n].readings[point] + math.pi)
            for n in self.sights.seeing[point]
            if n in self.orientation and bundles[n].station in among
        ]

    def _locate(self, point: int) -> list[Fix]:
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

        if polar := [
            position[p] - cmath.rect(distance[p], a) for p, a in azimuth.items() if p in distance
        ]:
            best = _most_central(polar)
            reach = max(distance[p] for p in azimuth if p in distance)
            return [Fix(best, max(abs(p - best) for p in polar) / (reach or 1), 1.0)]
        for readings in unoriented:  # a free station: fit its polar sketch to the known points
            pairs = [
                (cmath.rect(distance[p], r), position[p])
                for p, r in readings.items()
                if p in distance
            ]
            if fit := similarity(pairs, keep_scale=True):
                shift, _, misfit = fit
                spread = max(abs(a - pairs[0][0]) for a, _ in pairs) / max(abs(a) for a, _ in pairs)
                return [Fix(shift, misfit, spread * (len(pairs) - 1) / 2)]

        loci: list[Locus] = [Ray(position[p], a + math.pi) for p, a in azimuth.items()]
        loci += [Circle(p, radius) for p, radius in self._located(distance)]
        for readings in unoriented:
            seen = self._located(readings)
            loci += [Arc(a, b, s - r) for (a, r), (b, s) in zip(seen, seen[1:]) if a != b]
        return intersect(loci) if len(loci) > 1 else []


def similarity(
    pairs: Sequence[tuple[complex, complex]], keep_scale: bool = False
) -> tuple[complex, complex, float] | None:
    """Fit second = shift + factor·first; return both and the relative misfit, if it can be done."""
    if len(pairs) < 2:
        return None
    middle, image = (sum(points) / len(pairs) for points in zip(*pairs))
    spread = sum(abs(a - middle) ** 2 for a, _ in pairs)
    factor = sum((b - image) * (a - middle).conjugate() for a, b in pairs)
    if abs(factor) < 1e-12:
        return None
    factor /= abs(factor) if keep_scale else spread
    left = sum(abs(b - image - factor * (a - middle)) ** 2 for a, b in pairs)
    return image - factor * middle, factor, math.sqrt(left / spread) / abs(factor)


def _most_central(values: list[complex]) -> complex:
    """Return the value nearest the others: a median, which one blunder does not move."""
    return min(values[:9], key=lambda value: sum(abs(value - other) for other in values[:9]))
