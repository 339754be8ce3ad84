"""Lines of position and where they meet. Positions are complex: north + i·east.

Every locus is a circle or a line, α|p|² + 2·Re(β̄p) + γ = 0, so one routine intersects them
all: it does forward intersection, arc section and resection alike.
"""

import cmath
import math
from itertools import combinations
from typing import NamedTuple

Curve = tuple[float, complex, float]

NO_STRENGTH = 1e-6  # loci that cross at under 0.1° only touch
_MOST_CROSSED = 6  # loci: each pair is intersected, and all of them then judge the result
_REFINEMENTS = 3  # rounds of least squares, which is plenty for a start value
_VANISHING = 1e-9  # a coefficient this small is rounding, and no divisor
# Arcs cross at their anchors too, give or take this share of the figure and these metres.
_ANCHOR_SHARE, _ANCHOR_METRES = 1e-5, 1e-6
_SAME_PLACE = 1e-3  # of the sights' length: the adjustment takes both to one solution
# Errors of measurement can make the true position fit so many times worse, plus so much.
_RIVAL_FACTOR, _RIVAL_NOISE = 3, 3e-4


class Ray(NamedTuple):
    """The point is seen from `anchor` at a known azimuth."""

    anchor: complex
    azimuth: float

    def curve(self, origin: complex) -> Curve:
        """Return α, β, γ relative to `origin`."""
        normal = cmath.rect(1, self.azimuth + math.pi / 2)
        return 0.0, normal, -2 * _dot(normal, self.anchor - origin)

    def offset(self, p: complex) -> tuple[float, complex]:
        """Return how far p is off, in metres, and the unit direction in which that grows."""
        sight = p - self.anchor
        turn = cmath.phase(sight * cmath.rect(1, -self.azimuth))
        return turn * abs(sight), 1j * sight / abs(sight)


class Circle(NamedTuple):
    """The point is at a known distance from `anchor`."""

    anchor: complex
    radius: float

    def curve(self, origin: complex) -> Curve:
        """Return α, β, γ relative to `origin`."""
        centre = self.anchor - origin
        return 1.0, -centre, abs(centre) ** 2 - self.radius**2

    def offset(self, p: complex) -> tuple[float, complex]:
        """Return how far p is off, in metres, and the unit direction in which that grows."""
        return abs(p - self.anchor) - self.radius, (p - self.anchor) / abs(p - self.anchor)


class Arc(NamedTuple):
    """From the point, `second` is seen a known angle clockwise of `anchor`."""

    anchor: complex
    second: complex
    angle: float

    def curve(self, origin: complex) -> Curve:
        """Return α, β, γ relative to `origin`."""
        a, b = self.anchor - origin, self.second - origin
        u = cmath.rect(1, -self.angle)
        return u.imag, 0.5j * (u * b - u.conjugate() * a), (u * b * a.conjugate()).imag

    def offset(self, p: complex) -> tuple[float, complex]:
        """Return how far p is off, in metres, and the unit direction in which that grows."""
        a, b = self.anchor - p, self.second - p
        gradient = 1j / a.conjugate() - 1j / b.conjugate()
        turn = cmath.phase(b / a * cmath.rect(1, -self.angle))
        return turn / abs(gradient), gradient / abs(gradient)


Locus = Ray | Circle | Arc


class Fix(NamedTuple):
    """A position; its misfit relative to the length of the sights; how squarely the loci cross."""

    position: complex
    misfit: float
    strength: float


def intersect(loci: list[Locus]) -> list[Fix]:
    """Return the position that fits best, with its rival if another fits about as well."""
    anchors = {locus.anchor for locus in loci} | {c.second for c in loci if isinstance(c, Arc)}
    points = _crossings(loci, anchors)
    if not points:
        return []
    points.sort(key=lambda p: sum(abs(locus.offset(p)[0]) for locus in loci))
    size = sum(abs(points[0] - anchor) for anchor in anchors) / len(anchors)
    best = _refined(points[0], loci, size)
    for p in points[1:]:
        if abs(p - best.position) > _SAME_PLACE * size:
            rival = _refined(p, loci, size)
            distinct = abs(rival.position - best.position) > _SAME_PLACE * size
            on_anchor = min(abs(rival.position - a) for a in anchors) < _SAME_PLACE * size
            fits = rival.misfit < _RIVAL_FACTOR * best.misfit + _RIVAL_NOISE
            if distinct and fits and not on_anchor:
                return [best, rival]
    return [best]


def _crossings(loci: list[Locus], anchors: set[complex]) -> list[complex]:
    """Return where pairs of loci meet, other than at the anchors."""
    origin = loci[0].anchor
    stride = math.ceil(len(loci) / _MOST_CROSSED)
    curves = [_normalised(locus.curve(origin)) for locus in loci[::stride]]
    extent = max(abs(anchor - origin) for anchor in anchors)
    clearance = _ANCHOR_SHARE * extent + _ANCHOR_METRES
    points = []
    for first, second in combinations(curves, 2):
        for crossing in _meet(first, second):
            point = origin + crossing
            if min(abs(point - anchor) for anchor in anchors) > clearance:
                points.append(point)
    return points


def _dot(a: complex, b: complex) -> float:
    return (a.conjugate() * b).real


def _normalised(curve: Curve) -> Curve:
    """Scale the equation so that α is the curvature."""
    alpha, beta, gamma = curve
    scale = math.sqrt(abs(abs(beta) ** 2 - alpha * gamma)) or 1.0
    return alpha / scale, beta / scale, gamma / scale


def _meet(first: Curve, second: Curve) -> list[complex]:
    """Return where two curves cross, or come closest."""
    if abs(second[0]) > abs(first[0]):  # start from the more curved one
        first, second = second, first
    alpha, beta, gamma = first
    alpha2, beta2, gamma2 = second
    # Taking one equation from the other leaves the line through both roots.
    ratio = alpha2 / alpha if alpha else 0.0
    normal = beta2 - ratio * beta
    constant = gamma2 - ratio * gamma
    if abs(normal) < _VANISHING:
        return []
    foot = -constant / 2 / normal.conjugate()
    along = 1j * normal / abs(normal)
    # On that line p = foot + t·along, and alpha·t² + 2·half·t + rest = 0.
    half = _dot(beta, along)
    rest = alpha * abs(foot) ** 2 + 2 * _dot(beta, foot) + gamma
    if half**2 < alpha * rest:
        return [foot - half / alpha * along]
    q = -half - math.copysign(math.sqrt(half**2 - alpha * rest), half)
    roots = []
    if abs(q) > _VANISHING:
        roots.append(rest / q)
    if abs(alpha) > _VANISHING:
        roots.append(q / alpha)
    return [foot + t * along for t in roots]


def _refined(p: complex, loci: list[Locus], size: float) -> Fix:
    """Improve a position by least squares on all loci."""
    for done in range(_REFINEMENTS + 1):
        try:
            offsets = [locus.offset(p) for locus in loci]
        except ZeroDivisionError:  # it has slid onto an anchor
            return Fix(p, math.inf, 0.0)
        # In complex form the normal equations are n·step + squares·conj(step) = 2·right.
        n = len(loci)
        squares = sum(normal**2 for _, normal in offsets)
        right = -sum(offset * normal for offset, normal in offsets)
        strength = (n - abs(squares)) / 2
        if done == _REFINEMENTS or strength < NO_STRENGTH:
            break
        p += 2 * (n * right - squares * right.conjugate()) / (n**2 - abs(squares) ** 2)
    return Fix(p, sum(abs(offset) for offset, _ in offsets) / n / size, strength)
