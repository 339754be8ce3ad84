"""Answers and usual mistakes for lessons 08 to 10 and 14."""

import numpy as np
from numpy.linalg import inv

from geoteach import datasets
from geoteach.classroom.exercises.estimation import (
    NO_WEIGHTS,
    ONE_OVER_SIGMA,
    random_covariance,
    random_model,
)
from geoteach.classroom.exercises.marking import Exercise
from geoteach.frames import enu_rotation
from geoteach.network import adjust, snoop

_COVARIANCE = np.array([[4.0, 2, 1], [2, 9, 3], [1, 3, 16]])


def _hat_diagonal(A: np.ndarray, p: np.ndarray) -> np.ndarray:
    return np.diag(A @ inv(A.T * p @ A) @ A.T) * p


def _conflict() -> np.ndarray:
    return adjust(datasets.ferroniquel().with_roles({"FNC-5": "fixed"})).corrections[0]


EXERCISES = {
    "8.1": Exercise(
        "mm + ppm",
        lambda: 5 + 12.4,
        {
            "This course adds the two parts, as data sheets do.": lambda: np.hypot(5, 12.4),
            "1 ppm is 1 mm per kilometre.": lambda: 5 + 0.0124,
        },
        tolerance=0.02,
    ),
    "8.2": Exercise(
        "the weights of a baseline",
        lambda: inv(_COVARIANCE),
        {
            "Those are reciprocals, entry by entry. P is the matrix inverse.": lambda: (
                1 / _COVARIANCE
            ),
            "You dropped the covariances.": lambda: np.diag(1 / _COVARIANCE.diagonal()),
        },
        tolerance=0.0006,
    ),
    "8.3": Exercise(
        "where a new point lands",
        lambda g, La, Lb: g * La / (La + Lb),
        {
            "The shorter baseline has more weight, "
            "so the point stays nearer its value.": lambda g, La, Lb: g * Lb / (La + Lb),
            "The weights are 1/L here, not 1/L².": lambda g, La, Lb: g * La**2 / (La**2 + Lb**2),
        },
    ),
    "8.4": Exercise(
        "precision east, north and up",
        lambda C, lat, lon: np.sqrt(np.diag(enu_rotation(lat, lon) @ C @ enu_rotation(lat, lon).T)),
        {
            "The rotation is the wrong way round: L·C·Lᵀ.": lambda C, lat, lon: np.sqrt(
                np.diag(enu_rotation(lat, lon).T @ C @ enu_rotation(lat, lon))
            ),
            "Rotate the covariance matrix, not the standard deviations.": lambda C, lat, lon: (
                enu_rotation(lat, lon) @ np.sqrt(np.diag(C))
            ),
        },
        inputs=lambda rng: (
            random_covariance(rng, 3),
            rng.uniform(-80, 80),
            rng.uniform(-180, 180),
        ),
    ),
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
    "10.1": Exercise(
        "degrees of freedom with weighted control",
        lambda: 3 * 12 + 3 * 2 - 3 * 7,
        {
            "That is the free network. Weighted coordinates are observations.": lambda: 36 - 21 + 3,
            "Count the weighted coordinates as observations.": lambda: 36 - 21,
            "Weighted points are still unknowns.": lambda: 42 - 15,
        },
    ),
    "10.2": Exercise(
        "the conflict from the other end",
        _conflict,
        {
            "Give X, Y, Z; do not rotate to east, north, up.": lambda: (
                enu_rotation(20.61, -74.958) @ _conflict()
            )
        },
        tolerance=0.001,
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
        lambda A, sigma: np.sqrt(np.diag(inv(A.T / sigma**2 @ A))),
        {
            ONE_OVER_SIGMA: lambda A, sigma: np.sqrt(np.diag(inv(A.T / sigma @ A))),
            "Invert the whole of N, not its diagonal.": lambda A, sigma: (
                np.diag(A.T / sigma**2 @ A) ** -0.5
            ),
        },
        inputs=random_model,
    ),
    "14.1": Exercise(
        "a packed angle",
        lambda: 47 + 30 / 60 + 45 / 3600,
        {"Those digits are minutes and seconds, not decimals.": lambda: 47.3045},
        tolerance=0.00006,
    ),
    "14.2": Exercise(
        "what the blunder did",
        lambda: (
            1000
            * np.linalg.norm(
                adjust(datasets.field_camp()).position("P2")
                - snoop(datasets.field_camp()).result.position("P2")
            )
        ),
        tolerance=0.1,
    ),
    "14.3": Exercise(
        "a network from a table",
        lambda: np.average([250 + 1.204, 253 - 1.790], weights=[1 / 4, 1 / 16]),
        {
            NO_WEIGHTS: lambda: (251.204 + 251.210) / 2,
            ONE_OVER_SIGMA: lambda: (2 * 251.204 + 251.210) / 3,
        },
        tolerance=0.00006,
    ),
}
