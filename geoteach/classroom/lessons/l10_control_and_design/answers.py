"""The answers and the usual mistakes of lesson 10."""

import numpy as np
from numpy.linalg import inv

from geoteach import datasets
from geoteach.classroom.common.answers import ONE_OVER_SIGMA, random_model
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import enu_rotation
from geoteach.network import adjust

_BASELINE_ROWS, _CONTROL_ROWS, _UNKNOWNS = 3 * 12, 3 * 2, 3 * 7


def _conflict() -> np.ndarray:
    network = datasets.ferroniquel().with_roles({"FNC-5": "fixed"})
    return adjust(network).corrections[0]


def _local_conflict() -> np.ndarray:
    return enu_rotation(20.61, -74.958) @ _conflict()


def _predicted_std(A: np.ndarray, sigma: np.ndarray) -> np.ndarray:
    N = A.T @ np.diag(1 / sigma**2) @ A
    return np.sqrt(np.diag(inv(N)))


def _weighted_by_one_over_sigma(A: np.ndarray, sigma: np.ndarray) -> np.ndarray:
    return _predicted_std(A, np.sqrt(sigma))


def _from_the_diagonal_of_n(A: np.ndarray, sigma: np.ndarray) -> np.ndarray:
    N = A.T @ np.diag(1 / sigma**2) @ A
    return 1 / np.sqrt(np.diag(N))


EXERCISES = {
    "10.1": Exercise(
        "degrees of freedom with weighted control",
        _BASELINE_ROWS + _CONTROL_ROWS - _UNKNOWNS,
        {
            "That is the free network. Weighted coordinates are observations.": (
                _BASELINE_ROWS - _UNKNOWNS + 3
            ),
            "Count the weighted coordinates as observations.": _BASELINE_ROWS - _UNKNOWNS,
            "Weighted points are still unknowns.": _BASELINE_ROWS + _CONTROL_ROWS - 3 * 5,
        },
        unit="",
        checkpoint="Count coordinates, not points: the baselines alone give 36 observations.",
    ),
    "10.2": Exercise(
        "the conflict from the other end",
        _conflict,
        {"Give X, Y, Z; do not rotate to east, north, up.": _local_conflict},
        tolerance=0.0006,
        unit="m",
        checkpoint="With FNC-5 alone held, its own correction is zero. Take the row of FNC-2.1.",
    ),
    "10.3": Exercise(
        "who absorbs a conflict",
        lambda g, sc, sb: g * sc**2 / (2 * sc**2 + sb**2),
        {
            "The shares follow σ², not σ.": lambda g, sc, sb: g * sc / (2 * sc + sb),
            "The line takes a share too.": lambda g, sc, sb: g / 2,
            "There are two control points.": lambda g, sc, sb: g * sc**2 / (sc**2 + sb**2),
        },
    ),
    "10.4": Exercise(
        "pre-analysis as a function",
        _predicted_std,
        {
            ONE_OVER_SIGMA: _weighted_by_one_over_sigma,
            "Invert the whole of N, not its diagonal.": _from_the_diagonal_of_n,
        },
        inputs=random_model,
        is_sigma=True,
    ),
}
