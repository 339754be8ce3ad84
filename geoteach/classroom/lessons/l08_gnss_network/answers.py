"""The answers and the usual mistakes of lesson 08."""

import numpy as np
from numpy.linalg import inv

from geoteach.classroom.common.answers import random_covariance
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import enu_rotation

_COVARIANCE = np.array([[4.0, 2, 1], [2, 9, 3], [1, 3, 16]])  # mm²


def _correction(g: float, La: float, Lb: float) -> float:
    return g * La / (La + Lb)


def _local_std(C: np.ndarray, lat: float, lon: float) -> np.ndarray:
    L = enu_rotation(lat, lon)
    return np.sqrt(np.diag(L @ C @ L.T))


def _rotated_backwards(C: np.ndarray, lat: float, lon: float) -> np.ndarray:
    L = enu_rotation(lat, lon)
    return np.sqrt(np.diag(L.T @ C @ L))


def _rotated_sigmas(C: np.ndarray, lat: float, lon: float) -> np.ndarray:
    return enu_rotation(lat, lon) @ np.sqrt(np.diag(C))


def _random_station(rng: np.random.Generator) -> tuple[np.ndarray, float, float]:
    return random_covariance(rng, 3), rng.uniform(-80, 80), rng.uniform(-180, 180)


EXERCISES = {
    "8.1": Exercise(
        "mm + ppm",
        5 + 12.4,
        {
            "This course adds the two parts, as data sheets do.": np.hypot(5, 12.4),
            "1 ppm is 1 mm per kilometre.": 5 + 0.0124,
        },
        tolerance=0.006,
        unit="mm",
        is_sigma=True,
        checkpoint="To compare: a baseline of 2 km would have 7 mm.",
    ),
    "8.2": Exercise(
        "the weights of a baseline",
        inv(_COVARIANCE),
        {
            "Those are reciprocals, entry by entry. P is the matrix inverse.": 1 / _COVARIANCE,
            "You dropped the covariances.": np.diag(1 / _COVARIANCE.diagonal()),
        },
        tolerance=0.0006,
        unit="1/mm²",
        checkpoint="Your matrix times C should be the identity.",
    ),
    "8.3": Exercise(
        "where a new point lands",
        _correction,
        {
            "The shorter baseline has more weight, so the point stays nearer its value.": (
                lambda g, La, Lb: _correction(g, Lb, La)
            ),
            "The weights are 1/L here, not 1/L².": lambda g, La, Lb: _correction(g, La**2, Lb**2),
        },
    ),
    "8.4": Exercise(
        "precision east, north and up",
        _local_std,
        {
            "The rotation is the wrong way round: L·C·Lᵀ.": _rotated_backwards,
            "Rotate the covariance matrix, not the standard deviations.": _rotated_sigmas,
        },
        inputs=_random_station,
        is_sigma=True,
    ),
}
