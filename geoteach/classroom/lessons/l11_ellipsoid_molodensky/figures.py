"""The figures of lesson 11."""

import numpy as np
from matplotlib.axes import Axes

from geoteach.classroom.kit.drawing import BLUE, ORANGE, Pen, Picture, key, new_figure, panels

POINT = 0.95 + 0.85j
SHIFT = -0.2 + 0.1j  # from the Earth's centre to that of the local ellipsoid


def datum_shift() -> Picture:
    """Sketch, not to scale, one point and its latitude and height on two ellipsoids."""
    figure = new_figure(6.4, 3.7)
    (axes,) = panels(figure, 1)
    _meridian(axes, "geocentric datum", BLUE, "-", centre=0j, a=1.0, b=0.82)
    _meridian(axes, "local datum", ORANGE, "--", centre=SHIFT, a=1.06, b=0.8)
    Pen(axes, "black", live=False).arrows(np.zeros(1), np.array([SHIFT]), head=0.04)
    axes.plot(POINT.real, POINT.imag, "ko")
    axes.text(0.98, 0.87, "P")
    axes.text(-0.24, -0.02, "shift")
    axes.text(0.85, 0.67, "h")
    axes.text(1.05, 0.45, "not to scale")
    axes.set(aspect="equal", xlim=(-0.6, 1.5), ylim=(-0.2, 1.15))
    axes.set_axis_off()
    key(figure)
    return Picture(
        figure,
        "One point P above two ellipsoids whose centres are shifted. Its normals to them differ, "
        "and so do its latitudes and heights",
    )


def _meridian(
    axes: Axes, name: str, colour: str, dashes: str, centre: complex, a: float, b: float
) -> None:
    """Draw a quarter of an ellipse, its axes, and its normal through the point."""
    t = np.linspace(-0.15, np.pi / 2 + 0.25, 2000)
    outline = centre + a * np.cos(t) + 1j * b * np.sin(t)
    foot = outline[np.argmin(np.abs(outline - POINT))]
    normal = POINT - foot
    on_equator = POINT - normal * (POINT - centre).imag / normal.imag
    semi_axes = centre + np.array([1.2, 0, 1j])
    Pen(axes, colour, live=False, lw=2, ls=dashes, label=name).strokes([outline])
    Pen(axes, colour, live=False, lw=0.8, ls=dashes).strokes([semi_axes, [POINT, on_equator]])
    axes.text(on_equator.real + 0.1, on_equator.imag + 0.02, "φ", color=colour)
