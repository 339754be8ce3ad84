"""The answers and the usual mistakes of lesson 08."""

import numpy as np
from numpy.linalg import inv

from geoteach.classroom.common.answers import (
    random_covariance,
)
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import enu_rotation

_COVARIANCE = np.array([[4.0, 2, 1], [2, 9, 3], [1, 3, 16]])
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
}
