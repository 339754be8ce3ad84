"""The answers and the usual mistakes of lesson 11."""

import numpy as np

from geoteach.classroom.kit.marking import Exercise
from geoteach.frames import DMA, INTERNATIONAL_1924, WGS84, Geodetic
from geoteach.units import ARCSEC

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
}
