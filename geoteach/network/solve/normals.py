"""The normal equations of the iteration: factorised when they must be, and otherwise reused."""

import numpy as np
from scipy import sparse

from geoteach.errors import NetworkError
from geoteach.lsq.sparse import Factor, on_pattern
from geoteach.network.solve.cofactors import PinnedInverse
from geoteach.network.solve.datum import pinned_columns
from geoteach.network.solve.diagnosis import too_few_observations, undetermined_points
from geoteach.network.solve.equations import Equations

# Relative changes of the design matrix.
_UNCHANGED = 1e-12  # rounding: the equations are linear, and one factor serves for good
_LITTLE_CHANGED = 1e-2  # a step with the old factor still gains about two digits

# Pivots of N, scaled to a unit diagonal.
_SMALL_PIVOT = 1e-8  # half the digits are lost: worth a search for loose points
_NO_PIVOT = 1e-14  # nothing but rounding is left


class NormalEquations:
    """Solves Nξ = c in each round. Factorising N is the dear part, so it is done sparingly.

    Attributes
    ----------
    inverse : PinnedInverse
        From the latest factorisation.
    up_to_date : bool
        Whether that belongs to the latest A, as it must for the final cofactors.
    A : sparse array
        The design matrix that it was made from.
    """

    inverse: PinnedInverse
    A: sparse.csr_array

    def __init__(self, equations: Equations, A: sparse.csr_array) -> None:
        self._equations = equations
        self._pattern = _needed_places(equations, A)
        self._factorised = False
        self.up_to_date = False

    def solve(self, A: sparse.csr_array, c: np.ndarray, G: np.ndarray) -> np.ndarray:
        """Return ξ, with just enough coordinates held to stop the free motions G."""
        change = _largest_change(self.A, A) if self._factorised else np.inf
        if change < _UNCHANGED:
            self.up_to_date = True
        elif change < _LITTLE_CHANGED and self.up_to_date:
            self.up_to_date = False  # the old factor serves for one more step
        else:
            self._factorise(A, G)
        return self.inverse.times(c)

    def _factorise(self, A: sparse.csr_array, G: np.ndarray) -> None:
        if self._factorised:
            del self.inverse  # a large factor should not wait in memory for its successor
        equations = self._equations
        unknown = np.flatnonzero(~equations.per_column(equations.fixed))
        solved = np.setdiff1d(unknown, pinned_columns(equations, G))
        N = on_pattern(A.T @ (equations.P @ A), self._pattern)
        factor = Factor(N[:, solved][solved])
        # A small pivot comes from bad geometry or from unequal weights; only the first is fatal.
        if factor.least_pivot < _SMALL_PIVOT:
            loose = undetermined_points(equations, A, G, solved)
            if loose:
                raise too_few_observations(loose)
        if not factor.least_pivot > _NO_PIVOT:
            raise _unequal_weights(equations, A)
        self.inverse = PinnedInverse(factor, solved, equations.size)
        self.A = A
        self._factorised = self.up_to_date = True


def _largest_change(old: sparse.csr_array, new: sparse.csr_array) -> float:
    """Return the largest change of a derivative, relative to the largest in its row."""
    # The orientations' constant −1 would hide the small derivatives of a direction.
    derivatives = np.where(old.data == -1, 0, np.abs(old.data))
    sizes = np.maximum.reduceat(derivatives, old.indptr[:-1])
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


def _unequal_weights(equations: Equations, A: sparse.csr_array) -> NetworkError:
    stiffness = abs(A).max(axis=1).toarray().ravel() / equations.sigma
    stiffest = equations.observations[int(np.argmax(stiffness))]
    return NetworkError(
        f"The sigmas differ too much to compute with; {stiffest.label} has the most weight. "
        "Check the units of the sigmas, and fix points instead of giving tiny sigmas."
    )
