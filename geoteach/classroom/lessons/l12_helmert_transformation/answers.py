"""The answers and the usual mistakes of lesson 12."""

import numpy as np

from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import LA_PLATA, WGS84, Helmert
from geoteach.units import ARCSEC

_CONVENTION = "Those rotations are position vector. The task asks for coordinate frame."


def _small_angle(X: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return Helmert(tuple(t), tuple(r), ppm, convention="coordinate-frame", exact=False).apply(X)


EXERCISES = {
    "12.1": Exercise(
        "the size of a small rotation",
        lambda: 0.3 * ARCSEC * WGS84.a,
        {
            "That is the gap between the two conventions: twice the motion.": lambda: (
                0.6 * ARCSEC * WGS84.a
            )
        },
        tolerance=0.025,
    ),
    "12.2": Exercise(
        "changing the convention",
        lambda: [
            *LA_PLATA.helmert.translation,
            *np.negative(LA_PLATA.helmert.rotation_arcsec),
            0.388,
        ],
        {
            "The scale keeps its sign.": lambda: [
                *LA_PLATA.helmert.translation,
                0.142,
                -0.344,
                -0.301,
                -0.388,
            ],
            "Give ds in ppm.": lambda: [
                *LA_PLATA.helmert.translation,
                0.142,
                -0.344,
                -0.301,
                0.388e-6,
            ],
            "Those are still coordinate frame.": lambda: [
                *LA_PLATA.helmert.translation,
                *LA_PLATA.helmert.rotation_arcsec,
                0.388,
            ],
            "Negating all seven gives roughly the inverse. Only the rotations change.": lambda: (
                np.negative(
                    [*LA_PLATA.helmert.translation, *LA_PLATA.helmert.rotation_arcsec, 0.388]
                )
            ),
        },
        tolerance=0.0005,
    ),
    "12.3": Exercise(
        "the scale of the inverse",
        lambda ds: -ds / (1 + ds),
        {
            "That holds to first order only.": lambda ds: -ds,
            "That is the factor. Subtract 1.": lambda ds: 1 / (1 + ds),
        },
    ),
    "12.4": Exercise(
        "the transformation as a function",
        _small_angle,
        {
            _CONVENTION: lambda X, t, r, ppm: _small_angle(X, t, -r, ppm),
            "Convert the rotations from arcseconds to radians.": lambda X, t, r, ppm: _small_angle(
                X, t, r / ARCSEC, ppm
            ),
            "Rotate and scale first, and add t last.": lambda X, t, r, ppm: _small_angle(
                X + t, 0 * t, r, ppm
            ),
            "The scale is missing.": lambda X, t, r, ppm: _small_angle(X, t, r, 0),
        },
        tolerance=0.005,
        inputs=lambda rng: (
            rng.uniform(-4e6, 4e6, 3),
            rng.uniform(-2e4, 2e4, 3),
            rng.uniform(-2, 2, 3),
            rng.uniform(1, 3),
        ),
    ),
}
