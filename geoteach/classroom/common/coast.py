"""Coastlines for maps in longitude and latitude."""

import numpy as np
from matplotlib.axes import Axes

from geoteach import datasets

SEA, LAND, SHORE = "#E3F1FA", "#F7F4EC", "#AAAAAA"


def land_and_sea(
    axes: Axes, longitudes: tuple[float, float], latitudes: tuple[float, float]
) -> None:
    """Make the axes a map between these limits, in degrees, true to shape in its middle."""
    table = np.loadtxt(datasets.FOLDER / "coastlines_110m.csv", delimiter=",", skiprows=1)
    ring, longitude, latitude = table.T
    for number in np.unique(ring):
        outline = ring == number
        axes.fill(longitude[outline], latitude[outline], fc=LAND, ec=SHORE, lw=0.6, zorder=0)
    # A degree of longitude is shorter than one of latitude, by the cosine of the latitude.
    squeeze = np.cos(np.radians(np.mean(latitudes)))
    axes.set(xlim=longitudes, ylim=latitudes, aspect=1 / squeeze, facecolor=SEA)
    axes.set(xlabel="longitude (°)", ylabel="latitude (°)")
