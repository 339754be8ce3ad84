"""Answers and usual mistakes for lessons 11 to 13."""

import numpy as np

from geoteach import datasets
from geoteach.classroom.exercises.marking import Exercise
from geoteach.frames import DMA, INTERNATIONAL_1924, LA_PLATA, WGS84, Geodetic, Helmert
from geoteach.frames.rotation import GENERATORS
from geoteach.units import ARCSEC

_CONVENTION = "Those rotations are position vector. The task asks for coordinate frame."


def _small_angle(X: np.ndarray, t: np.ndarray, r: np.ndarray, ppm: float) -> np.ndarray:
    return Helmert(tuple(t), tuple(r), ppm, convention="coordinate-frame", exact=False).apply(X)


def _rows(X: np.ndarray, turn: int = 1) -> np.ndarray:
    return np.column_stack([np.eye(3), turn * (GENERATORS @ X).T, X])


def _mean_shift(count: int = 5) -> np.ndarray:
    pairs = datasets.sweden()
    return (pairs.target - pairs.source)[:count].mean(axis=0)


EXERCISES = {
    "11.1": Exercise(
        "geodetic to Cartesian",
        lambda: INTERNATIONAL_1924.to_cartesian(-34.6, -58.4, 25),
        {
            "That is on WGS 84. Use the International ellipsoid.": lambda: WGS84.to_cartesian(
                -34.6, -58.4, 25
            ),
            "South and west are negative.": lambda: INTERNATIONAL_1924.to_cartesian(34.6, 58.4, 25),
            "Latitude and longitude are swapped.": lambda: INTERNATIONAL_1924.to_cartesian(
                -58.4, -34.6, 25
            ),
        },
        tolerance=0.002,
    ),
    "11.2": Exercise(
        "a second of latitude",
        lambda: WGS84.radii(-31.68)[0] * ARCSEC,
        {
            "North-south lengths use the meridian radius M.": lambda: (
                WGS84.radii(-31.68)[1] * ARCSEC
            ),
            "radii takes degrees.": lambda: WGS84.radii(np.radians(31.68))[0] * ARCSEC,
            "Use M, not the mean radius.": lambda: 6371e3 * ARCSEC,
            "The meridian's radius of curvature is not a.": lambda: WGS84.a * ARCSEC,
        },
        tolerance=0.006,
    ),
    "11.3": Exercise(
        "a shift along the polar axis",
        lambda tz, phi, M, h: tz * np.cos(phi) / (M + h),
        {
            "sin φ gives the part that points up. North takes cos φ.": lambda tz, phi, M, h: (
                tz * np.sin(phi) / (M + h)
            ),
            "The radius at the point is M + h.": lambda tz, phi, M, h: tz * np.cos(phi) / M,
            "That is in metres. Divide by the radius.": lambda tz, phi, M, h: tz * np.cos(phi),
        },
    ),
    "11.4": Exercise(
        "the way back",
        lambda lat, lon, h: DMA.apply_inverse(Geodetic(lat, lon, h)),
        {
            "That is the way from Campo Inchauspe to WGS 84.": lambda lat, lon, h: DMA.apply(
                Geodetic(lat, lon, h)
            ),
            "Start on WGS 84, and finish on the International ellipsoid.": lambda lat, lon, h: (
                WGS84.to_geodetic(DMA.helmert.apply_inverse(DMA.source.to_cartesian(lat, lon, h)))
            ),
            "Going back, the shift is subtracted.": lambda lat, lon, h: DMA.source.to_geodetic(
                DMA.helmert.apply(WGS84.to_cartesian(lat, lon, h))
            ),
        },
        tolerance=[2e-7, 2e-7, 0.02],  # wide enough for Molodensky's formulas
        inputs=lambda rng: (rng.uniform(-50, -25), rng.uniform(-70, -55), rng.uniform(0, 3000)),
    ),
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
    "13.1": Exercise(
        "σ̂₀ of a fit",
        lambda: np.sqrt(0.0425 / (3 * 8 - 7)),
        {
            "Points minus two is the notes' misprint. "
            "Count coordinates minus parameters.": lambda: np.sqrt(0.0425 / 6),
            "Seven parameters were fitted, not three.": lambda: np.sqrt(0.0425 / 21),
            "Each point gives three observations.": lambda: np.sqrt(0.0425),
            "Subtract the seven parameters from the degrees of freedom.": lambda: np.sqrt(
                0.0425 / 24
            ),
        },
        tolerance=0.0003,
    ),
    "13.2": Exercise(
        "a translation from five points",
        lambda: _mean_shift(),
        {"Use only the first five stations.": lambda: _mean_shift(20)},
        tolerance=0.002,
    ),
    "13.3": Exercise(
        "the precision of the scale",
        lambda sigma, k, rho: sigma / (rho * np.sqrt(k)),
        {
            "A point's three rows add up to ρ², not 3ρ².": lambda sigma, k, rho: (
                sigma / (rho * np.sqrt(3 * k))
            ),
            "A standard deviation falls with √k, not k.": lambda sigma, k, rho: sigma / (rho * k),
        },
    ),
    "13.4": Exercise(
        "the design matrix as a function",
        _rows,
        {
            _CONVENTION: lambda X: _rows(X, -1),
            "That is the notes' order. Put the translations first.": lambda X: np.roll(
                _rows(X), 4, axis=1
            ),
        },
        inputs=lambda rng: (rng.uniform(-100, 100, 3),),
    ),
}
