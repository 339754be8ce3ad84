"""Lines of position and where they meet. Positions are complex: north + i·east.

Every locus is a circle or a line, α|p|² + 2·Re(β̄p) + γ = 0, so one routine intersects them
all: it does forward intersection, arc section and resection alike.
"""

import cmath
import math
from itertools import combinations
from typing import NamedTuple

Curve = tuple[float, complex, float]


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
        a, b, u = self.anchor - origin, self.second - origin, cmath.rect(1, -self.angle)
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
    origin = loci[0].anchor
    anchors = {locus.anchor for locus in loci} | {c.second for c in loci if isinstance(c, Arc)}
    spaced = loci[:: math.ceil(len(loci) / 6)]
    curves = [_normalised(locus.curve(origin)) for locus in spaced]
    points = [origin + p for pair in combinations(curves, 2) for p in _meet(*pair)]
    extent = max(abs(anchor - origin) for anchor in anchors)
    points = [p for p in points if min(abs(p - a) for a in anchors) > 1e-5 * extent + 1e-6]
    if not points:
        return []
    points.sort(key=lambda p: sum(abs(locus.offset(p)[0]) for locus in loci))
    size = sum(abs(points[0] - anchor) for anchor in anchors) / len(anchors)
    best = _refined(points[0], loci, size)
    for p in points[1:]:
        if abs(p - best.position) > 1e-3 * size:
            rival = _refined(p, loci, size)
            distinct = abs(rival.position - best.position) > 1e-3 * size
            on_anchor = min(abs(rival.position - a) for a in anchors) < 1e-3 * size
            if distinct and not on_anchor and rival.misfit < 3 * best.misfit + 3e-4:
                return [best, rival]
    return [best]


def _dot(a: complex, b: complex) -> float:
    return (a.conjugate() * b).real


def _normalised(curve: Curve) -> Curve:
    """Scale the equation so that α is the curvature."""
    alpha, beta, gamma = curve
    scale = math.sqrt(abs(abs(beta) ** 2 - alpha * gamma)) or 1.0
    return alpha / scale, beta / scale, gamma / scale


def _meet(first: Curve, second: Curve) -> list[complex]:
    """Return where two curves cross, or come closest."""
    (alpha, beta, gamma), (alpha2, beta2, gamma2) = sorted(
        [first, second], key=lambda c: -abs(c[0])
    )
    ratio = alpha2 / alpha if alpha else 0.0
    normal, constant = beta2 - ratio * beta, gamma2 - ratio * gamma  # the line through both roots
    if abs(normal) < 1e-9:
        return []
    foot, along = -constant / 2 / normal.conjugate(), 1j * normal / abs(normal)
    half, rest = _dot(beta, along), alpha * abs(foot) ** 2 + 2 * _dot(beta, foot) + gamma
    if half**2 < alpha * rest:
        return [foot - half / alpha * along]
    q = -half - math.copysign(math.sqrt(half**2 - alpha * rest), half)
    roots = ([rest / q] if abs(q) > 1e-9 else []) + ([q / alpha] if abs(alpha) > 1e-9 else [])
    return [foot + t * along for t in roots]


def _refined(p: complex, loci: list[Locus], size: float) -> Fix:
    """Improve a position by least squares on all loci."""
    for last in (False, False, False, True):
        try:
            offsets = [locus.offset(p) for locus in loci]
        except ZeroDivisionError:  # it has slid onto an anchor
            return Fix(p, math.inf, 0.0)
        # In complex form the normal equations are n·step + squares·conj(step) = 2·right.
        n, squares = len(loci), sum(normal**2 for _, normal in offsets)
        right = -sum(offset * normal for offset, normal in offsets)
        strength = (n - abs(squares)) / 2
        if last or strength < 1e-6:
            break
        p += 2 * (n * right - squares * right.conjugate()) / (n**2 - abs(squares) ** 2)
    return Fix(p, sum(abs(offset) for offset, _ in offsets) / n / size, strength)
