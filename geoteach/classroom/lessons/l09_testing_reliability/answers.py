"""The answers and the usual mistakes of lesson 09."""

import numpy as np
from numpy.linalg import inv

from geoteach.classroom.common.answers import NO_WEIGHTS, random_model
from geoteach.classroom.kit.marking import Exercise

_RESIDUAL, _SIGMA = 12, 5  # mm
_REDUNDANCY = 0.36
_CRITICAL = 3.29  # of w, for α = 0.1 %
_DELTA_0 = 4.132  # for that α and a power of 80 %


def _redundancy(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    P = np.diag(p)
    return 1 - np.diag(A @ inv(A.T @ P @ A) @ A.T @ P)


def _share_of_estimates(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    return 1 - _redundancy(A, p)


def _unweighted(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    return _redundancy(A, np.ones(len(p)))


def _residual_cofactors(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    return _redundancy(A, p) / p


EXERCISES = {
    "9.1": Exercise(
        "a w statistic",
        _RESIDUAL / (_SIGMA * np.sqrt(_REDUNDANCY)),
        {
            "Divide by the σ of the residual, σ√r, not that of the observation.": (
                _RESIDUAL / _SIGMA
            ),
            "It is √r, not r.": _RESIDUAL / (_SIGMA * _REDUNDANCY),
        },
        tolerance=0.006,
        unit="",
        checkpoint="On the way, the residual's own standard deviation should come out as 3 mm.",
    ),
    "9.2": Exercise(
        "a minimal detectable bias",
        _DELTA_0 * _SIGMA / np.sqrt(_REDUNDANCY),
        {
            "With the critical value in place of δ₀, the power is only 50 %.": (
                _CRITICAL * _SIGMA / np.sqrt(_REDUNDANCY)
            ),
            "Divide by √r.": _DELTA_0 * _SIGMA,
            "It is √r, not r.": _DELTA_0 * _SIGMA / _REDUNDANCY,
        },
        tolerance=0.06,
        unit="mm",
        checkpoint="On the way, δ₀ should come out as 4.13. A smaller r must give a larger MDB.",
    ),
    "9.3": Exercise(
        "redundancy in a mean of two",
        lambda p1, p2: p2 / (p1 + p2),
        {
            "That is the share that goes into the mean. r is the rest.": lambda p1, p2: (
                p1 / (p1 + p2)
            )
        },
    ),
    "9.4": Exercise(
        "redundancy numbers as a function",
        _redundancy,
        {
            "That is the share that goes into the estimates. r is the rest.": _share_of_estimates,
            NO_WEIGHTS: _unweighted,
            "That is the diagonal of Qe. Multiply by P.": _residual_cofactors,
        },
        inputs=random_model,
        unit="",
    ),
}
