"""Answers and usual mistakes for lessons 00 to 04."""

import numpy as np
from numpy.linalg import norm, solve

from geoteach import datasets
from geoteach.classroom.exercises.marking import Exercise
from geoteach.network import adjust

ONE_OVER_SIGMA = "You weighted by 1/σ. A weight is 1/σ²."
NO_WEIGHTS = "You left the weights out."
_RISES, _SIGMAS = np.array([12.431, 12.445, 12.419]), np.array([2.0, 3.0, 6.0])
_A = np.array([[1, 0], [0, 1], [-1, 1], [-1, 1]])


def random_model(rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Draw a design matrix, and positive numbers to serve as its weights or sigmas."""
    n = rng.integers(6, 10)
    return rng.normal(size=(n, rng.integers(2, 5))), rng.uniform(0.5, 3, n)


def random_covariance(rng: np.random.Generator, size: int) -> np.ndarray:
    """Draw a positive definite matrix."""
    root = rng.normal(size=(size, size + 2))
    return root @ root.T


def _sigma0(y: np.ndarray, p: np.ndarray, dof: int) -> float:
    return np.sqrt(p @ (y - p @ y / p.sum()) ** 2 / dof)


def _with_observations(rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    A, p = random_model(rng)
    return A, rng.normal(size=len(A)), p


def _improve(point: np.ndarray, anchors: np.ndarray, distances: np.ndarray) -> np.ndarray:
    computed = norm(point - anchors, axis=1)
    A = (point - anchors) / computed[:, None]
    return point + solve(A.T @ A, A.T @ (distances - computed))


def _adjusted_distance() -> float:
    result = adjust(datasets.trilateration())
    return float(norm(result.position("6") - result.position("1")))


EXERCISES = {
    "0.1": Exercise(
        "an adjusted distance",
        _adjusted_distance,
        {
            "That is the measured distance. Compute it from the adjusted coordinates.": lambda: (
                4899.990
            ),
            "That comes from the approximate coordinates. Use the adjusted ones.": lambda: 4900.0,
        },
        tolerance=0.0006,
    ),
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
    "3.1": Exercise(
        "a row of the design matrix",
        lambda: np.array([-300, -400, 300, 400]) / 500,
        {
            "Divide by the distance: the entries form unit vectors.": lambda: [
                -300,
                -400,
                300,
                400,
            ],
            "x and y are swapped.": lambda: [-0.8, -0.6, 0.8, 0.6],
        },
        tolerance=0.001,
    ),
    "3.2": Exercise(
        "the error of linearising",
        lambda: 1000 * (np.hypot(500, 2) - 500),
        {"The second-order term has a factor ½.": lambda: 1000 * 2**2 / 500},
        tolerance=0.02,
    ),
    "3.3": Exercise(
        "a derivative of the zenith angle",
        lambda s, dz: -s / (s**2 + dz**2),
        {"That is the derivative by the horizontal distance.": lambda s, dz: dz / (s**2 + dz**2)},
    ),
    "3.4": Exercise(
        "one Gauss-Newton step",
        _improve,
        {
            "That is the step. Add it to the point.": lambda point, *rest: (
                _improve(point, *rest) - point
            ),
            "The step goes the wrong way: y is observed minus computed, and A points from the "
            "anchors to the point.": lambda point, *rest: 2 * point - _improve(point, *rest),
        },
        inputs=lambda rng: (
            rng.uniform(-20, 20, 2),
            rng.uniform(-500, 500, (k := rng.integers(3, 6), 2)),
            rng.uniform(200, 500, k),
        ),
    ),
    "4.1": Exercise(
        "the σ of a difference",
        lambda: np.sqrt(16 + 25 - 2 * 0.8 * 20),
        {
            "You left the correlation out.": lambda: np.sqrt(41),
            "In a difference the covariance is subtracted.": lambda: np.sqrt(41 + 32),
            "The covariance is ρσ₁σ₂, not ρ.": lambda: np.sqrt(41 - 1.6),
            "The covariance enters twice.": lambda: np.sqrt(41 - 16),
        },
        tolerance=0.006,
    ),
    "4.2": Exercise(
        "the semi-axes of an ellipse",
        lambda: np.sqrt(np.linalg.eigvalsh([[25, 12], [12, 18]])[::-1]),
        {
            "Those are σx and σy. The semi-axes come from the eigenvalues.": lambda: np.sqrt(
                [25, 18]
            ),
            "Give the major semi-axis first.": lambda: np.sqrt([9, 34]),
        },
        tolerance=0.006,
    ),
    "4.3": Exercise(
        "the confidence factor",
        lambda p: np.sqrt(-2 * np.log(1 - p)),
        {
            "That is κ². Take the square root.": lambda p: -2 * np.log(1 - p),
            "p is the probability inside the ellipse, not outside.": lambda p: np.sqrt(
                -2 * np.log(p)
            ),
        },
    ),
    "4.4": Exercise(
        "the covariance of a vector",
        lambda C: C[:2, :2] + C[2:, 2:] - C[:2, 2:] - C[2:, :2],
        {
            "You left out the covariances between the two points.": lambda C: C[:2, :2] + C[2:, 2:],
            "That is the sum. The vector is j minus i.": lambda C: (
                C[:2, :2] + C[2:, 2:] + C[:2, 2:] + C[2:, :2]
            ),
            "The two cross blocks are transposes, not equal.": lambda C: (
                C[:2, :2] + C[2:, 2:] - 2 * C[:2, 2:]
            ),
        },
        inputs=lambda rng: (random_covariance(rng, 4),),
    ),
}
