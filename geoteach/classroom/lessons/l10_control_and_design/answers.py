"""The answers and the usual mistakes of lesson 10."""

import numpy as np
from numpy.linalg import inv

from geoteach import datasets
from geoteach.classroom.common.answers import (
    ONE_OVER_SIGMA,
    random_model,
)
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import enu_rotation
from geoteach.network import adjust


def _conflict() -> np.ndarray:
    return adjust(datasets.ferroniquel().with_roles({"FNC-5": "fixed"})).corrections[0]


EXERCISES = {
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
}
