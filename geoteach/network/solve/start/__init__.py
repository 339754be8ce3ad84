"""Approximate coordinates for the points that lack them."""

import numpy as np

from geoteach.errors import NetworkError, listing
from geoteach.network.solve.equations import Equations
from geoteach.network.solve.start.plane import fill_plane
from geoteach.network.solve.start.space import carry_differences, intersect_spheres
from geoteach.progress import announce


def start_values(equations: Equations, fallback: np.ndarray | None = None) -> np.ndarray:
    """Return coordinates (k, 3) in metres: those given, else `fallback`, else computed.

    Raises
    ------
    NetworkError
        Naming the points that cannot be reached or have two solutions.
    """
    X = equations.given.copy()
    if fallback is not None:
        X = np.where(np.isnan(X), fallback, X)
    for axis, name in enumerate("xyz"):
        for row in equations.rows.get(name, ()):
            if np.isnan(X[equations.station[row], axis]):
                X[equations.station[row], axis] = equations.value[row]
        needed = np.flatnonzero(equations.active[:, axis])
        if len(needed) and np.isnan(X[needed, axis]).all():
            X[needed[0], axis] = 0  # the origin of a local frame

    def missing() -> np.ndarray:
        return equations.active & np.isnan(X)

    ambiguous: set[int] = set()
    while count := missing().sum():
        announce(f"Finding start values for {count} coordinates")
        carry_differences(equations, X)
        if missing()[:, :2].any():
            ambiguous |= fill_plane(equations, X)
        if missing().sum() == count:
            ambiguous |= intersect_spheres(equations, X)
        if missing().sum() == count:
            raise _unreached(equations, np.flatnonzero(missing().any(axis=1)), ambiguous)
    return X


def _unreached(equations: Equations, points: np.ndarray, ambiguous: set[int]) -> NetworkError:
    mirrored = [equations.ids[i] for i in points if i in ambiguous]
    others = [equations.ids[i] for i in points if i not in ambiguous]
    causes = []
    if mirrored:
        causes.append(f"{listing(mirrored)}: two positions fit equally well (a mirror solution)")
    if others:
        causes.append(f"{listing(others)}: too few observations lead there from known points")
    return NetworkError(
        f"No approximate coordinates can be computed for {'; nor for '.join(causes)}. Give rough "
        "coordinates for these points, add observations, or look for a misspelt id."
    )
