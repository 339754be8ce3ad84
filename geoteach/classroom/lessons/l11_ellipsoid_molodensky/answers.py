"""The answers and the usual mistakes of lesson 11."""

import numpy as np

from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import DMA, INTERNATIONAL_1924, WGS84, Geodetic
from geoteach.units import ARCSEC

_LAT, _LON, _HEIGHT = -34.6, -58.4, 25
_M, _N = WGS84.radii(-31.68)
_MEAN_RADIUS = 6371e3  # m


def _back(lat: float, lon: float, h: float) -> Geodetic:
    return DMA.apply_inverse(Geodetic(lat, lon, h))


def _forward(lat: float, lon: float, h: float) -> Geodetic:
    return DMA.apply(Geodetic(lat, lon, h))


def _ellipsoids_swapped(lat: float, lon: float, h: float) -> Geodetic:
    start = INTERNATIONAL_1924.to_cartesian(lat, lon, h)
    return WGS84.to_geodetic(DMA.helmert.apply_inverse(start))


def _shift_added(lat: float, lon: float, h: float) -> Geodetic:
    start = WGS84.to_cartesian(lat, lon, h)
    return INTERNATIONAL_1924.to_geodetic(DMA.helmert.apply(start))


def _random_place_in_argentina(rng: np.random.Generator) -> tuple[float, float, float]:
    return rng.uniform(-50, -25), rng.uniform(-70, -55), rng.uniform(0, 3000)


EXERCISES = {
    "11.1": Exercise(
        "geodetic to Cartesian",
        INTERNATIONAL_1924.to_cartesian(_LAT, _LON, _HEIGHT),
        {
            "That is on WGS 84. Use the International ellipsoid.": (
                WGS84.to_cartesian(_LAT, _LON, _HEIGHT)
            ),
            "South and west are negative.": INTERNATIONAL_1924.to_cartesian(-_LAT, -_LON, _HEIGHT),
            "Latitude and longitude are swapped.": (
                INTERNATIONAL_1924.to_cartesian(_LON, _LAT, _HEIGHT)
            ),
        },
        tolerance=0.0006,
        unit="m",
        checkpoint=f"On the way, N should come out as {INTERNATIONAL_1924.radii(_LAT)[1]:.3f} m.",
    ),
    "11.2": Exercise(
        "a second of latitude",
        _M * ARCSEC,
        {
            "North-south lengths use the meridian radius M.": _N * ARCSEC,
            "radii takes degrees.": WGS84.radii(np.radians(31.68))[0] * ARCSEC,
            "Use M, not the mean radius.": _MEAN_RADIUS * ARCSEC,
            "The meridian's radius of curvature is not a.": WGS84.a * ARCSEC,
        },
        tolerance=0.006,
        unit="m",
        checkpoint=f"An arc is its radius times its angle in radians; here M is {_M:.0f} m.",
    ),
    "11.3": Exercise(
        "a shift along the polar axis",
        lambda tz, phi, M, h: tz * np.cos(phi) / (M + h),
        {
            "sin φ gives the part that points up. North takes cos φ.": (
                lambda tz, phi, M, h: tz * np.sin(phi) / (M + h)
            ),
            "The radius at the point is M + h.": lambda tz, phi, M, h: tz * np.cos(phi) / M,
            "That is in metres. Divide by the radius.": lambda tz, phi, M, h: tz * np.cos(phi),
        },
        unit="rad",
    ),
    "11.4": Exercise(
        "the way back",
        _back,
        {
            "That is the way from Campo Inchauspe to WGS 84.": _forward,
            "Start on WGS 84, and finish on the International ellipsoid.": _ellipsoids_swapped,
            "Going back, the shift is subtracted.": _shift_added,
        },
        tolerance=[2e-7, 2e-7, 0.02],  # degrees and metres: wide enough for Molodensky's formulas
        inputs=_random_place_in_argentina,
    ),
}
