"""Tests of single observations and baselines, and the reliability of the network."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from geoteach.lsq import coupled_alpha, critical_tau, critical_w, noncentrality
from geoteach.lsq.sparse import diagonal_of_product
from geoteach.lsq.statistics import critical_chi2
from geoteach.network.solve.equations import Equations
from geoteach.network.solve.solver import Solution
from geoteach.progress import announce

# Below this share of redundancy nothing checks an observation, and w would be 0 / 0.
_UNCHECKED = 1e-6


@dataclass(frozen=True)
class BaselineTest:
    """The three-dimensional test of one baseline.

    Attributes
    ----------
    row : int
        Row of its dx among the observations.
    T, critical : float
        χ² with three degrees of freedom, divided by three, and the limit that Baarda's
        coupling gives it. T is NaN if nothing checks the baseline.
    """

    station: str
    target: str
    row: int
    T: float
    critical: float


@dataclass(frozen=True, eq=False)
class Quality:
    """Test statistics and reliability, one entry per observation.

    Where nothing checks an observation, w and τ are NaN and MDB and BNR infinite.

    Attributes
    ----------
    redundancy : ndarray
        The diagonal of Qe·P. It sums to the degrees of freedom.
    w, tau : ndarray
        Baarda's statistic, from the stated sigmas, and Pope's, w/σ̂₀.
    mdb : ndarray
        Minimal detectable bias in metres or radians.
    bnr : ndarray
        Bias-to-noise ratio: the most that such a bias moves any result, in that result's sigmas.
    critical_w, critical_tau : float
    baselines : tuple of BaselineTest
    """

    redundancy: np.ndarray
    w: np.ndarray
    tau: np.ndarray
    mdb: np.ndarray
    bnr: np.ndarray
    critical_w: float
    critical_tau: float
    baselines: tuple[BaselineTest, ...]

    @property
    def suspects(self) -> list[int]:
        """The rows that fail the w-test, worst first."""
        rows = np.flatnonzero(np.abs(self.w) > self.critical_w)
        return rows[np.argsort(-np.abs(self.w[rows]).round(5), kind="stable")].tolist()


def assess(equations: Equations, solution: Solution, alpha: float, power: float) -> Quality:
    """Compute everything from M = P·Qe·P = P − B·Q·Bᵀ, with B = P·A. No datum changes it."""
    P, A, Q = equations.P, solution.A, solution.cofactors.pinned.entries
    announce("Testing the observations")
    B, weighted = P @ A, P @ solution.residuals
    absorbed = _sandwich_diagonal(B, Q, B)
    M = P.diagonal() - absorbed
    checked = M / P.diagonal() > _UNCHECKED
    if equations.network.correlations:
        redundancy = 1 - _sandwich_diagonal(A, Q, B)
    else:
        redundancy = M / P.diagonal()
    root = np.sqrt(np.where(checked, M, np.nan))
    w = weighted / root
    mdb = np.where(checked, noncentrality(alpha, power) / root, np.inf)
    omega = float(solution.residuals @ weighted)
    testable = solution.dof and omega > 1e-12
    return Quality(
        redundancy=np.where(checked, redundancy, 0.0),
        w=w,
        tau=w / (math.sqrt(omega / solution.dof) if testable else math.nan),
        mdb=mdb,
        bnr=mdb * np.sqrt(np.maximum(absorbed, 0)),
        critical_w=critical_w(alpha),
        critical_tau=critical_tau(alpha, solution.dof),
        baselines=_baseline_tests(equations, B, Q, weighted, coupled_alpha(alpha, power, 3)),
    )


def w_correlations(
    equations: Equations, solution: Solution, quality: Quality, row: int
) -> np.ndarray:
    """Return the correlation of every w with that of one row."""
    B, unit = equations.P @ solution.A, np.zeros(len(quality.w))
    unit[row] = 1
    column = equations.P @ unit - B @ solution.cofactors.pinned.times(B.T @ unit)
    # The MDBs are proportional to the inverse roots of M's diagonal.
    ratio = np.where(np.isfinite(quality.mdb), quality.mdb, np.nan) / quality.mdb[row]
    return column / column[row] * ratio


def _sandwich_diagonal(
    left: sparse.csr_array, Q: sparse.csr_array, right: sparse.csr_array, chunk: int = 20_000
) -> np.ndarray:
    """Return the diagonal of left·Q·rightᵀ, in chunks of rows to bound the memory."""
    spans = [slice(first, first + chunk) for first in range(0, left.shape[0], chunk)]
    return np.concatenate([diagonal_of_product(left[span] @ Q, right[span]) for span in spans])


def _baseline_tests(
    equations: Equations,
    B: sparse.csr_array,
    Q: sparse.csr_array,
    weighted: np.ndarray,
    alpha: float,
) -> tuple[BaselineTest, ...]:
    rows = equations.baselines
    if not len(rows):
        return ()
    M, P = np.empty((len(rows), 3, 3)), sparse.csr_matrix(equations.P)
    for i, j in zip(*np.triu_indices(3)):
        own = np.asarray(P[rows[:, i], rows[:, j]]).ravel()
        M[:, i, j] = M[:, j, i] = own - _sandwich_diagonal(B[rows[:, i]], Q, B[rows[:, j]])
    checked = np.linalg.eigvalsh(M)[:, 0] > _UNCHECKED * P.diagonal()[rows].min(axis=1)
    g = weighted[rows[checked]]
    T = np.full(len(rows), np.nan)
    T[checked] = np.sum(g * np.linalg.solve(M[checked], g[:, :, None])[:, :, 0], axis=1) / 3
    critical, seen = critical_chi2(alpha, 3) / 3, equations.observations
    return tuple(
        BaselineTest(seen[row].station, seen[row].target, row, value, critical)
        for row, value in zip(rows[:, 0].tolist(), T.tolist())
    )
