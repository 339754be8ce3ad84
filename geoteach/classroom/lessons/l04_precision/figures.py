"""The figures of lesson 04."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    GREY,
    ORANGE,
    Pen,
    Picture,
    key,
    new_figure,
    panels,
    point_ellipses,
)
from geoteach.lsq import confidence_factor


def cloud(errors: np.ndarray, covariance: np.ndarray) -> Picture:
    """Draw simulated east and north errors (k, 2), in metres, with the ellipses of a covariance."""
    figure = new_figure(6.0, 4.0)
    (axes,) = panels(figure, 1)
    axes.plot(*(1000 * errors[:1500].T), ".", color=GREY, ms=2, label="simulated surveys")
    for factor, colour, style, label in (
        (1, BLUE, "-", "standard"),
        (confidence_factor(0.95), ORANGE, "--", "95 %"),
    ):
        pen = Pen(axes, colour, live=False, lw=2, ls=style, label=f"{label} ellipse")
        pen.ellipses(np.zeros(1), point_ellipses(covariance), 1000 * factor)
    axes.set(aspect="equal", xlabel="error east (mm)", ylabel="error north (mm)")
    key(figure)
    return Picture(figure, "A cloud of simulated positions with two ellipses")
