"""The figures of lesson 13."""

import numpy as np

from geoteach.classroom.kit.drawing import ORANGE, Picture, new_figure, panels
from geoteach.display import fixed
from geoteach.frames import GRS80, HelmertFit, enu_rotation
from geoteach.io.write.svg import round_length


def helmert_residuals(geocentric: np.ndarray, *fits: HelmertFit) -> Picture:
    """Map the horizontal residuals of fits to points whose X, Y, Z are given in metres."""
    figure = new_figure(1 + 3.2 * len(fits), 4.2)
    latitude, longitude, _ = GRS80.to_geodetic(geocentric)
    to_enu = enu_rotation(latitude, longitude)
    squeeze = np.cos(np.radians(latitude.mean()))  # a degree of longitude is this much shorter
    widths = np.ones(len(fits))
    sizes = []
    for axes, fit in zip(panels(figure, *widths), fits):
        east, north, _ = np.einsum("kij,kj->ik", to_enu, fit.residuals)
        longest = np.hypot(east, north).max()
        bar = round_length(longest)
        axes.plot(longitude, latitude, "k.")
        # The key's arrow is a sixth of the panel wide.
        arrows = axes.quiver(
            longitude, latitude, east, north, color=ORANGE, scale=6 * bar, width=0.008
        )
        axes.quiverkey(arrows, 0.25, 0.9, bar, f"{bar:g} m")
        axes.margins(0.3, 0.15)
        axes.set(aspect=1 / squeeze, xlabel="longitude (°)", ylabel="latitude (°)")
        axes.set_title(f"{len(fit.estimated)} parameters")
        sizes.append(f"{fixed(longest, 2)} m with {len(fit.estimated)} parameters")
    return Picture(
        figure,
        "Map of the horizontal residuals of a Helmert fit, as arrows. "
        f"The longest is {' and '.join(sizes)}",
    )
