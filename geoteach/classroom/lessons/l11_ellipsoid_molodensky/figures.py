"""The figures of lesson 11."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    Pen,
    Picture,
    key,
    new_figure,
    panels,
)


def datum_shift() -> Picture:
    """Sketch, not to scale, one point and its latitude and height on two ellipsoids."""
    figure = new_figure(6.4, 3.7)
    (axes,) = panels(figure, 1)
    t, point = np.linspace(-0.15, np.pi / 2 + 0.25, 2000), 0.95 + 0.85j
    for centre, a, b, colour, style, name in (
        (0j, 1.0, 0.82, BLUE, "-", "geocentric datum"),
        (-0.2 + 0.1j, 1.06, 0.8, ORANGE, "--", "local datum"),
    ):
        outline = centre + a * np.cos(t) + 1j * b * np.sin(t)
        foot = outline[np.argmin(np.abs(outline - point))]
        equator = point - (point - foot) * (point - centre).imag / (point - foot).imag
        Pen(axes, colour, live=False, lw=2, ls=style, label=name).strokes([outline])
        Pen(axes, colour, live=False, lw=0.8, ls=style).strokes(
            [centre + np.array([1.2, 0, 1j]), [point, equator]]
        )
        axes.text(equator.real + 0.1, equator.imag + 0.02, "φ", color=colour)
    Pen(axes, "black", live=False).arrows(np.zeros(1), np.array([-0.2 + 0.1j]), 0.04)
    axes.plot(point.real, point.imag, "ko")
    for text, x, y in (
        ("P", 0.98, 0.87),
        ("shift", -0.24, -0.02),
        ("h", 0.85, 0.67),
        ("not to scale", 1.05, 0.45),
    ):
        axes.text(x, y, text)
    axes.set(aspect="equal", xlim=(-0.6, 1.5), ylim=(-0.2, 1.15))
    axes.set_axis_off()
    key(figure)
    return Picture(figure, "One point on two ellipsoids")
