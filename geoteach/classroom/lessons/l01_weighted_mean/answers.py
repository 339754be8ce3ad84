"""The answers and the usual mistakes of lesson 01."""

import numpy as np

from geoteach.classroom.common.answers import (
    NO_WEIGHTS,
    ONE_OVER_SIGMA,
)
from geoteach.classroom.kit.marking import Exercise

_RISES, _SIGMAS = np.array([12.431, 12.445, 12.419]), np.array([2.0, 3.0, 6.0])


def _sigma0(y: np.ndarray, p: np.ndarray, dof: int) -> float:
    return np.sqrt(p @ (y - p @ y / p.sum()) ** 2 / dof)


EXERCISES = {
    "1.1": Exercise(
        "a weighted mean",
        lambda: np.average(_RISES, weights=_SIGMAS**-2),
        {
            NO_WEIGHTS: lambda: _RISES.mean(),
            ONE_OVER_SIGMA: lambda: np.average(_RISES, weights=1 / _SIGMAS),
            "You weighted by σ². The best observation needs the most weight.": lambda: np.average(
                _RISES, weights=_SIGMAS**2
            ),
        },
        tolerance=0.00006,
    ),
    "1.2": Exercise(
        "its standard deviation",
        lambda: np.sum(_SIGMAS**-2) ** -0.5,
        {
            ONE_OVER_SIGMA: lambda: np.sum(1 / _SIGMAS) ** -0.5,
            "That is scaled by σ̂₀. The task asks for the a-priori value.": lambda: (
                _sigma0(1000 * _RISES, _SIGMAS**-2, 2) * np.sum(_SIGMAS**-2) ** -0.5
            ),
        },
        tolerance=0.006,
    ),
    "1.3": Exercise(
        "the variance of a mean of two",
        lambda s1, s2: 1 / (s1**-2 + s2**-2),
        {
            ONE_OVER_SIGMA: lambda s1, s2: 1 / (1 / s1 + 1 / s2),
            "That is the variance of the plain mean.": lambda s1, s2: (s1**2 + s2**2) / 4,
            "That is the weight of the mean. Its variance is the inverse.": lambda s1, s2: (
                s1**-2 + s2**-2
            ),
        },
    ),
    "1.4": Exercise(
        "σ̂₀ as a function",
        lambda y, sigma: _sigma0(y, sigma**-2, len(y) - 1),
        {
            "You divided by n. The mean has used one of the degrees of freedom.": lambda y, sigma: (
                _sigma0(y, sigma**-2, len(y))
            ),
            "Take the residuals from the weighted mean.": lambda y, sigma: np.sqrt(
                np.sum(((y - y.mean()) / sigma) ** 2) / (len(y) - 1)
            ),
            ONE_OVER_SIGMA: lambda y, sigma: _sigma0(y, 1 / sigma, len(y) - 1),
        },
        inputs=lambda rng: tuple(rng.uniform(1, 4, (2, rng.integers(3, 9)))),
    ),
}
