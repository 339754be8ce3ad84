"""Start values in the plane: grow from the known points, and try harder where that stalls."""

import cmath
from itertools import islice

import numpy as np

from geoteach.network.solve.equations import Equations
from geoteach.network.solve.start.frame import Frame, similarity
from geoteach.network.solve.start.sights import NORTH, Sights

_MOST_TRIALS = 200  # per stall, so that a hopeless network is refused quickly


def fill_plane(equations: Equations, X: np.ndarray) -> set[int]:
    """Fill the missing x and y of X where possible, and return the points with two solutions."""
    to_compass = equations.to_compass[:2, :2]
    east, north = to_compass @ X[:, :2].T
    sights = Sights(equations, X[:, 2])
    known = {p: complex(north[p], east[p]) for p in sights.neighbours if np.isfinite(east[p])}
    frame = Frame(sights, known, true_north=True, true_scale=True)
    mirrored: set[int] = set()
    while len(frame.grow().position) < len(sights.neighbours):
        if not (found := _by_trial(frame) or _by_local_frame(frame, mirrored)):
            break
        frame.place(found)
    points, positions = list(frame.position), np.array(list(frame.position.values()), dtype=complex)
    computed = np.column_stack([positions.imag, positions.real]) @ to_compass
    X[points, :2] = np.where(np.isnan(X[points, :2]), computed, X[points, :2])
    return mirrored | frame.ambiguous.keys()


def _clearly_best(misfits: list[float]) -> int | None:
    if len(misfits) == 1 or max(misfits) > 5 * min(misfits) + 1e-3:
        return misfits.index(min(misfits))
    return None


def _by_trial(frame: Frame) -> dict[int, complex]:
    """Settle an ambiguous point by following up both solutions until one is contradicted."""
    for point, fixes in islice(frame.ambiguous.items(), _MOST_TRIALS):
        branches = [frame.branch(point, fix).grow(len(frame.position) + 20) for fix in fixes]
        if (best := _clearly_best([branch.misfit for branch in branches])) is not None:
            return {point: fixes[best].position}
    return {}


def _by_local_frame(main: Frame, mirrored: set[int]) -> dict[int, complex]:
    """Build part of the network in a frame of its own, and fit that to the known points.

    This solves a traverse without orientation, or a chain between control points that do
    not see each other.
    """
    sights = main.sights
    lines = [
        (a, b)
        for a in sights.neighbours
        if a not in main.position
        for b in sorted(sights.neighbours[a])
    ]
    lines.sort(
        key=lambda line: (line[1] not in sights.distance[line[0]], line[1] not in main.position)
    )
    tried: list[Frame] = []
    for a, b in lines:
        if len(tried) == _MOST_TRIALS:
            break
        measured = b in sights.distance[a]
        if any(a in f.position and b in f.position and f.true_scale == measured for f in tried):
            continue
        seed = {a: 0j, b: complex(sights.distance[a].get(b, 1000.0))}
        local = Frame(sights, seed, true_north=False, true_scale=measured).grow()
        versions = [local]
        if len(local.position) == 2 and local.ambiguous:  # distances alone: either hand will do
            point, fixes = max(local.ambiguous.items(), key=lambda item: item[1][0].strength)
            versions = [local.branch(point, fix).grow() for fix in fixes]
        for version in versions:
            while found := _by_trial(version):
                version.place(found)
                version.grow()
        tried.append(versions[0])
        fits = [(v, fit) for v in versions if (fit := _placement(v, main))]
        if len(fits) < len(versions):
            continue
        if (best := _clearly_best([v.misfit + fit[2] for v, fit in fits])) is not None:
            version, (shift, factor, _) = fits[best]
            return _transferred(version, main, shift, factor)
        mirrored.update(versions[0].position)
    return {}


def _placement(local: Frame, main: Frame) -> tuple[complex, complex, float] | None:
    """Return the similarity that takes a local frame to the main one, if it is determined."""
    pairs = [
        (p, main.position[point]) for point, p in local.position.items() if point in main.position
    ]
    if len(pairs) != 1:
        return similarity(pairs)
    if not local.true_scale and (len(main.position) > 1 or any(main.sights.distance.values())):
        return None
    turns = [main.orientation[n] - o for n, o in local.orientation.items() if n in main.orientation]
    has_north = any(NORTH in bundle.readings for bundle in main.sights.bundles)
    if not turns and (has_north or len(main.position) > 1):
        return None
    factor = cmath.rect(1, turns[0] if turns else 0.0)
    return pairs[0][1] - factor * pairs[0][0], factor, 0.0


def _transferred(local: Frame, main: Frame, shift: complex, factor: complex) -> dict[int, complex]:
    """Move the new points over, spreading the gaps at the common points among their neighbours."""
    from scipy.spatial import KDTree  # slow to import, and seldom needed

    common = [point for point in local.position if point in main.position]
    new = [point for point in local.position if point not in main.position]
    at_common, at_new = (
        shift + factor * np.array([local.position[p] for p in ps]) for ps in (common, new)
    )
    gaps = np.array([main.position[point] for point in common]) - at_common
    nearest = list(range(1, min(len(common), 4) + 1))
    tree = KDTree(np.column_stack([at_common.real, at_common.imag]))
    distance, index = tree.query(np.column_stack([at_new.real, at_new.imag]), nearest)
    weight = 1 / (distance**2 + 1e-6)
    moved = at_new + np.sum(weight * gaps[index], axis=1) / weight.sum(axis=1)
    return dict(zip(new, moved.tolist()))
