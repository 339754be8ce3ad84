"""The figures of lesson 13."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    ORANGE,
    Picture,
    as_complex,
    new_figure,
    panels,
)
from geoteach.frames import GRS80, HelmertFit, enu_rotation
from geoteach.io.write.svg import round_length


def helmert_residuals(geocentric: np.ndarray, *fits: HelmertFit) -> Picture:
    """Map the horizontal residuals of fits to points whose X, Y, Z are given in metres."""
    figure = new_figure(1 + 3.2 * len(fits), 4.2)
    latitude, longitude, _ = GRS80.to_geodetic(geocentric)
    squeeze = np.cos(np.radians(latitude.mean()))
    for axes, fit in zip(panels(figure, *[1] * len(fits)), fits):
        vectors = as_complex(
            np.einsum("kij,kj->ki", enu_rotation(latitude, longitude), fit.residuals)[:, :2]
        )
        bar = round_length(np.abs(vectors).max())
        axes.plot(longitude, latitude, "k.")
        arrows = axes.quiver(
            longitude,
            latitude,
            vectors.real,
            vectors.imag,
            color=ORANGE,
            scale=6 * bar,
            width=0.008,
        )
        axes.quiverkey(arrows, 0.25, 0.9, bar, f"{bar:g} m")
        axes.margins(0.3, 0.15)
        axes.set(
            aspect=1 / squeeze,
            xlabel="longitude (°)",
            ylabel="latitude (°)",
            title=f"{len(fit.estimated)} parameters",
        )
    return Picture(figure, "Map of the residuals of a Helmert fit")
