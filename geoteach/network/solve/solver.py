"""The Gauss-Newton iteration behind every adjustment.

Each round linearises, finds the datum defect, holds just enough coordinates to remove it,
solves, and moves the solution to the chosen datum by an S-transformation.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from geoteach.errors import ConvergenceError, GeoteachError, NetworkError, listing
from geoteach.lsq.sparse import Factor, on_pattern
from geoteach.network.solve.cofactors import Cofactors, PinnedInverse
from geoteach.network.solve.datum import Datum, free_motions, pinned_columns
from geoteach.network.solve.diagnosis import too_few_observations, undetermined_points
from geoteach.network.solve.equations import Equations, State
from geoteach.progress import announce

TOLERANCE = 1e-4  # metres: the iteration ends when no coordinate moves further
MOST_ITERATIONS = 40


@dataclass(frozen=True)
class Solution:
    """Where the iteration ended, with its last design matrix."""

    state: State
    A: sparse.csr_array
    residuals: np.ndarray
    cofactors: Cofactors
    dof: int
    iterations: int


def solve(equations: Equations, start: np.ndarray, chosen: np.ndarray) -> Solution:
    """Iterate from `start` (k, 3); the `chosen` coordinates keep no net motion from it."""
    state = equations.oriented(start)
    fixed = equations.per_column(equations.fixed)
    computed, A = equations.evaluate(state)
    pattern = _needed_places(equations, A)
    inverse, factorised_A, drift, reused = None, A, 0.0, False
    for iteration in range(1, MOST_ITERATIONS + 1):
        announce(f"Adjusting, iteration {iteration}")
        try:
            G = free_motions(equations, state, A, fixed)
            # Factorising is the dear part. The old factor serves for good if A has not changed,
            # and for one more step if A has changed little.
            reused = drift < 1e-12 or (drift < 1e-2 and not reused)
            if inverse is None or not reused:
                inverse = None  # a large factor should not wait in memory for its successor
                inverse = _factorise(equations, A, G, fixed, pattern)
                factorised_A, drift, reused = A, 0.0, False
            datum = Datum.on(equations, state, G, chosen)
            step = inverse.times(A.T @ (equations.P @ equations.observed_minus(computed)))
            so_far = equations.per_column(np.where(chosen, state.coordinates - start, 0))
            step += datum.shift(so_far + step)
            state = equations.moved(state, step)
            computed, A = equations.evaluate(state)
        except GeoteachError:
            if iteration == 1:
                raise
            break  # the network was sound at the start, so the iteration has run away
        if np.abs(step[: equations.coordinate_count]).max() < TOLERANCE and drift < 1e-12:
            residuals, dof = equations.observed_minus(computed), len(computed) - inverse.rank
            cofactors = Cofactors(inverse, datum)
            return Solution(state, factorised_A, residuals, cofactors, dof, iteration)
        drift = _largest_change(factorised_A, A)
    raise _no_convergence(equations, start)


def _largest_change(old: sparse.csr_array, new: sparse.csr_array) -> float:
    """Return the largest change of a derivative, relative to the largest in its row."""
    # The orientations' constant −1 would hide the small derivatives of a direction.
    sizes = np.maximum.reduceat(np.abs(old.data) * (old.data != -1), old.indptr[:-1])
    changes = np.maximum.reduceat(np.abs(new.data - old.data), old.indptr[:-1])
    return float(np.max(changes / np.where(sizes > 0, sizes, 1)))


def _needed_places(equations: Equations, A: sparse.csr_array) -> sparse.csr_array:
    """Return the pattern of N, with the places that ellipses and baseline tests will need."""

    def ones(matrix: sparse.csr_array) -> sparse.csr_array:
        return sparse.csr_array((np.ones(matrix.nnz), matrix.indices, matrix.indptr), matrix.shape)

    touches = ones(A)
    point = np.nonzero(equations.active)[0]
    places = point, np.arange(len(point))
    groups = sparse.csr_array((np.ones(len(point)), places), (len(equations.ids), equations.size))
    if len(equations.baselines):
        x, y, z = (touches[rows] for rows in equations.baselines.T)
        groups = sparse.vstack([groups, x + y + z], format="csr")
    return sparse.csr_array(touches.T @ (ones(equations.P) @ touches) + groups.T @ groups)


def _factorise(
    equations: Equations,
    A: sparse.csr_array,
    G: np.ndarray,
    fixed: np.ndarray,
    pattern: sparse.csr_array,
) -> PinnedInverse:
    solved = np.setdiff1d(np.flatnonzero(~fixed), pinned_columns(equations, G))
    N = on_pattern(A.T @ (equations.P @ A), pattern)
    factor = Factor(N[:, solved][solved])
    # A tiny pivot comes from bad geometry or from very unequal weights; only the first is fatal.
    if factor.least_pivot < 1e-8 and (names := undetermined_points(equations, A, G, solved)):
        raise too_few_observations(names)
    if not factor.least_pivot > 1e-14:
        stiffest = equations.observations[
            int(np.argmax(abs(A).max(axis=1).toarray().ravel() / equations.sigma))
        ]
        raise NetworkError(
            f"The sigmas differ too much to compute with; {stiffest.label} has the most weight. "
            "Check the units of the sigmas, and fix points instead of giving tiny sigmas."
        )
    return PinnedInverse(factor, solved, equations.size)


def _no_convergence(equations: Equations, start: np.ndarray) -> ConvergenceError:
    misfit = np.abs(equations.misclosures(equations.oriented(start))) / equations.sigma
    worst = [equations.observations[row] for row in np.argsort(-misfit)[:3]]
    names = [o.label + (f" ({o.source})" if o.source else "") for o in worst]
    return ConvergenceError(
        "The iteration did not converge, so there is no result. The approximate coordinates "
        f"disagree most with {listing(names)}. Check those values, the ids and the coordinates."
    )
