"""The figures of lesson 12."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    GREY,
    ORANGE,
    Pen,
    Picture,
    new_figure,
    panels,
)


def conventions() -> Picture:
    """Sketch a positive rotation about z in the two conventions."""
    figure, turn, point = new_figure(7.4, 3.1), np.exp(0.3j), 0.8 * np.exp(0.8j)
    for axes, turns_axes in zip(panels(figure, 1, 1), (True, False)):
        unit = np.array([1, 1j])
        Pen(axes, GREY, live=False).arrows(0 * unit, unit, 0.06)
        labels = {"x": 1.07, "y": 1.07j, "P": 1.13 * point}
        if turns_axes:
            Pen(axes, ORANGE, live=False).arrows(0 * unit, unit * turn, 0.06)
            labels |= {"x′": 1.08 * turn, "y′": 1.08j * turn}
        else:
            Pen(axes, ORANGE, live=False, marker="o", markevery=[1]).strokes([[0, point * turn]])
            labels |= {"P′": 1.13 * point * turn}
        Pen(axes, BLUE, live=False, marker="o", markevery=[1]).strokes([[0, point]])
        for text, place in labels.items():
            axes.text(place.real, place.imag, text, ha="center", va="center")
        title = (
            "coordinate frame: the axes turn" if turns_axes else "position vector: the point turns"
        )
        axes.set(aspect="equal", xlim=(-0.45, 1.2), ylim=(-0.1, 1.2), title=title)
        axes.set_axis_off()
    return Picture(figure, "A rotation in the two conventions")
