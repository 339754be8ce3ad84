"""Start values from coordinate differences, and from slope distances alone."""

from collections import defaultdict, deque

import numpy as np

from geoteach.network.solve.equations import Equations

_PLUMB = 1e-3  # sine of a zenith angle: so steep a sight gives no height from its level length
_NOISE = 1e-3  # of a distance: generous for the errors of start values
_WORSE_FACTOR = 3  # a solution that fits so many times worse, beyond noise, is contradicted
_COLLINEAR = 1e-6  # width over length of the known points: they leave a circle of solutions


def sightings(equations: Equations, kind: str) -> list[tuple[int, int, float, float]]:
    """Return station, target, value and target minus instrument height of one kind."""
    rows = equations.rows.get(kind, np.zeros(0, dtype=int))
    columns = equations.station, equations.target, equations.value, equations.lift
    return list(zip(*(column[rows].tolist() for column in columns)))


def slope_and_zenith(equations: Equations) -> list[tuple[int, int, float, float, float]]:
    """Return station, target, slope distance, zenith angle and lift where both were measured."""
    slopes = {}
    for a, b, length, _ in sightings(equations, "slope-distance"):
        slopes[a, b] = slopes[b, a] = length
    return [
        (a, b, slopes[a, b], zenith, lift)
        for a, b, zenith, lift in sightings(equations, "zenith-angle")
        if (a, b) in slopes
    ]


def carry_differences(equations: Equations, X: np.ndarray) -> None:
    """Fill X along baselines, levelling lines and trigonometric height differences."""
    for axis, kind in enumerate(("dx", "dy")):
        _carry(X[:, axis], [(a, b, value) for a, b, value, _ in sightings(equations, kind)])
    levelled = sightings(equations, "dz") + sightings(equations, "height-difference")
    rises = [(a, b, value - lift) for a, b, value, lift in levelled]
    rises += [(a, b, s * np.cos(z) - lift) for a, b, s, z, lift in slope_and_zenith(equations)]
    for a, b, zenith, lift in sightings(equations, "zenith-angle"):
        level = np.hypot(*(X[b, :2] - X[a, :2]))
        if level > 0 and abs(np.sin(zenith)) > _PLUMB:
            rises.append((a, b, level * np.cos(zenith) / abs(np.sin(zenith)) - lift))
    _carry(X[:, 2], rises)


def _carry(values: np.ndarray, differences: list[tuple[int, int, float]]) -> None:
    links = defaultdict(list)
    for a, b, difference in differences:
        links[a].append((b, difference))
        links[b].append((a, -difference))
    unknown = set(np.flatnonzero(np.isnan(values)).tolist())
    queue = deque(point for point in links if point not in unknown)
    while queue:
        here = queue.popleft()
        for there, difference in links[here]:
            if there in unknown:
                unknown.remove(there)
                values[there] = values[here] + difference
                queue.append(there)


def intersect_spheres(equations: Equations, X: np.ndarray) -> set[int]:
    """Fill X from slope distances to known points, and return the points with two solutions."""
    spheres = defaultdict(list)
    for a, b, length, lift in sightings(equations, "slope-distance"):
        spheres[b].append((a, -lift, length))
        spheres[a].append((b, lift, length))
    ambiguous = set()
    for point, around in spheres.items():
        unknown = np.isnan(X[point])
        known = [(i, up, radius) for i, up, radius in around if np.isfinite(X[i]).all()]
        if not unknown.any() or len(known) < unknown.sum():
            continue
        # Cutting the spheres at the coordinates already known leaves circles, or pairs of points.
        centres = np.array([X[i] + [0, 0, up] for i, up, _ in known])
        radii = np.array([radius for _, _, radius in known])
        squares = radii**2 - np.sum((centres - X[point])[:, ~unknown] ** 2, axis=1)
        candidates = _two_roots(centres[:, unknown], squares)
        if candidates is None:
            continue
        reach = np.linalg.norm(candidates[:, None] - centres[:, unknown], axis=2)
        misfit = np.abs(reach - np.sqrt(np.maximum(squares, 0))).max(axis=1)
        noise = _NOISE * radii.min()
        one_fits_better = misfit.max() > _WORSE_FACTOR * misfit.min() + noise
        both_agree = np.ptp(candidates, axis=0).max() < noise
        if one_fits_better or both_agree:
            X[point, unknown] = candidates[np.argmin(misfit)]
        else:
            ambiguous.add(point)
    return ambiguous


def _two_roots(centres: np.ndarray, squares: np.ndarray) -> np.ndarray | None:
    """Return the solutions on either side of the plane that best fits the centres."""
    middle = centres.mean(axis=0)
    axes = np.linalg.svd(centres - middle)[2]
    local = (centres - middle) @ axes.T
    right = np.sum(local**2, axis=1) - squares
    # The differences of the spheres' equations are linear in the position.
    along, _, rank, _ = np.linalg.lstsq(2 * local[:, :-1], right - right.mean(), rcond=_COLLINEAR)
    if rank < len(along):
        return None
    across = np.sqrt(max(-right.mean() - along @ along, 0))
    return middle + np.array([[*along, across], [*along, -across]]) @ axes
