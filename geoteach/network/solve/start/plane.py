"""Start values in the plane: grow from the known points, and try harder where that stalls."""

import cmath
from itertools import islice

import numpy as np

from geoteach.network.solve.equations import Equations
from geoteach.network.solve.start.frame import Frame, Similarity, similarity
from geoteach.network.solve.start.sights import NORTH, Sights

_MOST_TRIALS = 200  # per stall, so that a hopeless network is refused quickly
_TRIAL_POINTS = 20  # a wrong choice is contradicted within so many more points, if at all
# A solution is contradicted if it fits so many times worse, plus what noise could explain.
_WORSE_FACTOR, _WORSE_NOISE = 5, 1e-3
_ANY_LENGTH = 1000.0  # metres, for the first line of a frame whose scale is fitted later
_GAP_NEIGHBOURS = 4  # common points that share in a new point's correction: one on each side
_SOFTENING = 1e-6  # m²: keeps the weight 1/distance² finite


def fill_plane(equations: Equations, X: np.ndarray) -> set[int]:
    """Fill the missing x and y of X where possible, and return the points with two solutions."""
    to_compass = equations.to_compass[:2, :2]
    east, north = to_compass @ X[:, :2].T
    sights = Sights(equations, X[:, 2])
    known = {p: complex(north[p], east[p]) for p in sights.neighbours if np.isfinite(east[p])}
    frame = Frame(sights, known, true_north=True, true_scale=True)
    mirrored: set[int] = set()
    while len(frame.grow().position) < len(sights.neighbours):
        found = _by_trial(frame) or _by_local_frame(frame, mirrored)
        if not found:
            break
        frame.place(found)
    points = list(frame.position)
    positions = np.array(list(frame.position.values()), dtype=complex)
    computed = np.column_stack([positions.imag, positions.real]) @ to_compass
    X[points, :2] = np.where(np.isnan(X[points, :2]), computed, X[points, :2])
    return mirrored | frame.ambiguous.keys()


def _clearly_best(misfits: list[float]) -> int | None:
    if len(misfits) == 1 or max(misfits) > _WORSE_FACTOR * min(misfits) + _WORSE_NOISE:
        return misfits.index(min(misfits))
    return None


def _by_trial(frame: Frame) -> dict[int, complex]:
    """Settle an ambiguous point by following up both solutions until one is contradicted."""
    for point, fixes in islice(frame.ambiguous.items(), _MOST_TRIALS):
        most = len(frame.position) + _TRIAL_POINTS
        branches = [frame.branch(point, fix).grow(most) for fix in fixes]
        best = _clearly_best([branch.misfit for branch in branches])
        if best is not None:
            return {point: fixes[best].position}
    return {}


def _by_local_frame(main: Frame, mirrored: set[int]) -> dict[int, complex]:
    """Build part of the network in a frame of its own, and fit that to the known points.

    This solves a traverse without orientation, or a chain between control points that do
    not see each other.
    """
    tried: list[Frame] = []
    for a, b in _seed_lines(main):
        if len(tried) == _MOST_TRIALS:
            break
        measured = b in main.sights.distance[a]
        if any(a in f.position and b in f.position and f.true_scale == measured for f in tried):
            continue
        versions = _local_frames(main.sights, a, b)
        tried.append(versions[0])
        fits = [fit for version in versions if (fit := _placement(version, main))]
        if len(fits) < len(versions):
            continue
        best = _clearly_best([version.misfit + fit.misfit for version, fit in zip(versions, fits)])
        if best is not None:
            return _transferred(versions[best], main, fits[best])
        mirrored.update(versions[0].position)
    return {}


def _seed_lines(main: Frame) -> list[tuple[int, int]]:
    """Return the lines from points not yet located: measured ones first, and to known points."""
    sights = main.sights
    lines = []
    for a, neighbours in sights.neighbours.items():
        if a not in main.position:
            lines += [(a, b) for b in sorted(neighbours)]

    def drawbacks(line: tuple[int, int]) -> tuple[bool, bool]:
        a, b = line
        return b not in sights.distance[a], b not in main.position

    return sorted(lines, key=drawbacks)


def _local_frames(sights: Sights, a: int, b: int) -> list[Frame]:
    """Grow a frame from one line; with distances alone, also its mirror image."""
    seed = {a: 0j, b: complex(sights.distance[a].get(b, _ANY_LENGTH))}
    local = Frame(sights, seed, true_north=False, true_scale=b in sights.distance[a]).grow()
    versions = [local]
    if len(local.position) == 2 and local.ambiguous:
        third = max(local.ambiguous, key=lambda point: local.ambiguous[point][0].strength)
        versions = [local.branch(third, fix).grow() for fix in local.ambiguous[third]]
    for version in versions:
        while found := _by_trial(version):
            version.place(found)
            version.grow()
    return versions


def _placement(local: Frame, main: Frame) -> Similarity | None:
    """Return the similarity that takes a local frame to the main one, if it is determined."""
    common = [point for point in local.position if point in main.position]
    here = [local.position[point] for point in common]
    there = [main.position[point] for point in common]
    if len(common) != 1:
        return similarity(here, there)
    # One common point is enough if scale and rotation are either known or free to choose.
    if not local.true_scale and (len(main.position) > 1 or any(main.sights.distance.values())):
        return None
    turns = [main.orientation[n] - o for n, o in local.orientation.items() if n in main.orientation]
    has_north = any(NORTH in bundle.readings for bundle in main.sights.bundles)
    if not turns and (has_north or len(main.position) > 1):
        return None
    factor = cmath.rect(1, turns[0] if turns else 0.0)
    return Similarity(there[0] - factor * here[0], factor, 0.0)


def _transferred(local: Frame, main: Frame, fit: Similarity) -> dict[int, complex]:
    """Move the new points over, spreading the gaps at the common points among their neighbours."""
    from scipy.spatial import KDTree  # slow to import, and seldom needed

    common = [point for point in local.position if point in main.position]
    new = [point for point in local.position if point not in main.position]
    at_common = fit.shift + fit.factor * np.array([local.position[point] for point in common])
    at_new = fit.shift + fit.factor * np.array([local.position[point] for point in new])
    gaps = np.array([main.position[point] for point in common]) - at_common
    nearest = list(range(1, min(len(common), _GAP_NEIGHBOURS) + 1))
    tree = KDTree(np.column_stack([at_common.real, at_common.imag]))
    distance, index = tree.query(np.column_stack([at_new.real, at_new.imag]), nearest)
    weight = 1 / (distance**2 + _SOFTENING)
    moved = at_new + np.sum(weight * gaps[index], axis=1) / weight.sum(axis=1)
    return dict(zip(new, moved.tolist()))
