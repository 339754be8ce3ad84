"""The answers and the usual mistakes of lesson 09."""

import numpy as np
from numpy.linalg import inv

from geoteach.classroom.common.answers import (
    NO_WEIGHTS,
    random_model,
)
from geoteach.classroom.kit.marking import Exercise


def _hat_diagonal(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    return np.diag(A @ inv(A.T * p @ A) @ A.T) * p


EXERCISES = {
    "9.1": Exercise(
        "a w statistic",
        lambda: 12 / (5 * np.sqrt(0.36)),
        {
            "Divide by the σ of the residual, σ√r, not that of the observation.": lambda: 12 / 5,
            "It is √r, not r.": lambda: 12 / (5 * 0.36),
        },
        tolerance=0.01,
    ),
    "9.2": Exercise(
        "a minimal detectable bias",
        lambda: 4.132 * 5 / np.sqrt(0.36),
        {
            "With the critical value in place of δ₀, the power is only 50 %.": lambda: (
                3.29 * 5 / np.sqrt(0.36)
            ),
            "Divide by √r.": lambda: 4.132 * 5,
            "It is √r, not r.": lambda: 4.132 * 5 / 0.36,
        },
        tolerance=0.1,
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
        lambda A, p: 1 - _hat_diagonal(A, p),
        {
            "That is the share that goes into the estimates. r is the rest.": _hat_diagonal,
            NO_WEIGHTS: lambda A, p: 1 - _hat_diagonal(A, p**0),
            "That is the diagonal of Qe. Multiply by P.": lambda A, p: (
                (1 - _hat_diagonal(A, p)) / p
            ),
        },
        inputs=random_model,
    ),
}
