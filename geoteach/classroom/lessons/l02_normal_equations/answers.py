"""The answers and the usual mistakes of lesson 02."""

import numpy as np
from numpy.linalg import solve

from geoteach.classroom.common.answers import (
    NO_WEIGHTS,
    ONE_OVER_SIGMA,
    random_model,
)
from geoteach.classroom.kit.marking import Exercise

_A = np.array([[1, 0], [0, 1], [-1, 1], [-1, 1]])


def _with_observations(rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    A, p = random_model(rng)
    return A, rng.normal(size=len(A)), p


EXERCISES = {
    "2.1": Exercise(
        "a normal matrix",
        lambda: _A.T / np.array([1, 2, 2, 1]) ** 2 @ _A,
        {
            "Off the diagonal goes minus the weight.": lambda: abs(
                _A.T / np.array([1, 2, 2, 1]) ** 2 @ _A
            ),
            NO_WEIGHTS: lambda: _A.T @ _A,
            ONE_OVER_SIGMA: lambda: _A.T / np.array([1, 2, 2, 1]) @ _A,
        },
        tolerance=0.001,
    ),
    "2.2": Exercise(
        "a triangle's residuals",
        lambda: -9 * np.array([4, 4, 16]) / 24,
        {
            NO_WEIGHTS: lambda: [-3, -3, -3],
            "You shared in proportion to σ. The shares follow σ².": lambda: (
                -9 * np.array([2, 2, 4]) / 8
            ),
            "You shared in proportion to the weights. The worst angle takes most.": lambda: [
                -4,
                -4,
                -1,
            ],
        },
        tolerance=0.006,
    ),
    "2.3": Exercise(
        "the rule for a levelling loop",
        lambda f, L1, L2, L3: f * L1 / (L1 + L2 + L3),
        {
            "The variance, not σ, grows with the length.": lambda f, L1, L2, L3: (
                f * L1**2 / (L1**2 + L2**2 + L3**2)
            )
        },
    ),
    "2.4": Exercise(
        "least squares as a function",
        lambda A, y, p: solve(A.T * p @ A, A.T * p @ y),
        {
            NO_WEIGHTS: lambda A, y, p: solve(A.T @ A, A.T @ y),
            "The weights belong in c as well as in N.": lambda A, y, p: solve(A.T * p @ A, A.T @ y),
            "p holds weights already. Do not invert or square it.": lambda A, y, p: solve(
                A.T / p**2 @ A, A.T / p**2 @ y
            ),
        },
        inputs=_with_observations,
    ),
}
