"""The coasts as bare lines, which leave the arrows on a map easy to see."""

import numpy as np
from matplotlib.axes import Axes

from geoteach import datasets
from geoteach.classroom.common.coast import SHORE


def coasts(axes: Axes, longitudes: tuple[float, float], latitudes: tuple[float, float]) -> None:
    """Make the axes a map between these limits, in degrees, true to shape in its middle."""
    table = np.loadtxt(datasets.FOLDER / "coastlines_110m.csv", delimiter=",", skiprows=1)
    for piece in np.unique(table[:, 0]):
        _, longitude, latitude = table[table[:, 0] == piece].T
        axes.plot(longitude, latitude, color=SHORE, lw=0.7, zorder=0)
    axes.set(xlim=longitudes, ylim=latitudes, xlabel="longitude (°)", ylabel="latitude (°)")
    axes.set_aspect(1 / np.cos(np.radians(np.mean(latitudes))))
