"""The answers and the usual mistakes of lesson 12."""

import numpy as np

from geoteach.classroom.common.answers import POSITION_VECTOR
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import LA_PLATA, WGS84, Helmert
from geoteach.units import ARCSEC

_ANGLE = 0.3 * ARCSEC
_MEAN_RADIUS = 6371e3  # m

# The La Plata set as published, in the coordinate-frame convention.
_T = np.array(LA_PLATA.helmert.translation)
_R = np.array(LA_PLATA.helmert.rotation_arcsec)
_DS = LA_PLATA.helmert.scale_ppm


def _small_angle(x: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return Helmert(tuple(t), tuple(r), ppm, convention="coordinate-frame", exact=False).apply(x)


def _other_convention(x: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return _small_angle(x, t, -r, ppm)


def _seconds_as_radians(x: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return _small_angle(x, t, r / ARCSEC, ppm)


def _shifted_first(x: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return _small_angle(x + t, np.zeros(3), r, ppm)


def _unscaled(x: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return _small_angle(x, t, r, 0)


def _random_case(rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
    x = rng.uniform(-4e6, 4e6, 3)
    t = rng.uniform(-2e4, 2e4, 3)  # so long that it matters whether it is rotated too
    return x, t, rng.uniform(-2, 2, 3), rng.uniform(1, 3)


EXERCISES = {
    "12.1": Exercise(
        "the size of a small rotation",
        _ANGLE * WGS84.a,
        {
            "That is the gap between the two conventions: twice the motion.": 2 * _ANGLE * WGS84.a,
            "The radius of the equator is a, not the mean radius.": _ANGLE * _MEAN_RADIUS,
        },
        tolerance=0.006,
        unit="m",
        checkpoint=f"An arc is its radius times its angle, which here is {_ANGLE:.4g} radians.",
    ),
    "12.2": Exercise(
        "changing the convention",
        np.hstack([_T, -_R, _DS]),
        {
            "The scale keeps its sign.": np.hstack([_T, -_R, -_DS]),
            "Give ds in ppm.": np.hstack([_T, -_R, _DS / 1e6]),
            "Those are still coordinate frame.": np.hstack([_T, _R, _DS]),
            "Negating all seven gives roughly the inverse. Only the rotations change.": (
                np.hstack([-_T, -_R, -_DS])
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
            POSITION_VECTOR: _other_convention,
            "Convert the rotations from arcseconds to radians.": _seconds_as_radians,
            "Rotate and scale first, and add t last.": _shifted_first,
            "The scale is missing.": _unscaled,
        },
        tolerance=0.005,
        inputs=_random_case,
        unit="m",
    ),
}
