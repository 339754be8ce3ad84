"""The answers and the usual mistakes of lesson 03."""

import numpy as np
from numpy.linalg import norm, solve

from geoteach.classroom.kit.marking import Exercise


def _improve(point: np.ndarray, anchors: np.ndarray, distances: np.ndarray) -> np.ndarray:
    computed = norm(point - anchors, axis=1)
    A = (point - anchors) / computed[:, None]
    return point + solve(A.T @ A, A.T @ (distances - computed))


EXERCISES = {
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
}
