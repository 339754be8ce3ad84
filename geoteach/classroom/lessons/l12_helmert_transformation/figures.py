"""The figures of lesson 12."""

import numpy as np
from matplotlib.axes import Axes

from geoteach.classroom.kit.drawing import BLUE, GREY, ORANGE, Pen, Picture, new_figure, panels

TURN = np.exp(0.3j)  # multiplying by it turns anticlockwise
POINT = 0.8 * np.exp(0.8j)


def conventions() -> Picture:
    """Sketch a positive rotation about z in the two conventions."""
    figure = new_figure(7.4, 3.1)
    left, right = panels(figure, 1, 1)

    left.set_title("coordinate frame: the axes turn")
    _draw_frame(left, GREY, 1)
    _draw_frame(left, ORANGE, TURN)
    _draw_point(left, BLUE, POINT)
    _write(left, {"x′": 1.08 * TURN, "y′": 1.08j * TURN})

    right.set_title("position vector: the point turns")
    _draw_frame(right, GREY, 1)
    _draw_point(right, ORANGE, POINT * TURN)
    _draw_point(right, BLUE, POINT)
    _write(right, {"P′": 1.13 * POINT * TURN})

    for axes in (left, right):
        _write(axes, {"x": 1.07, "y": 1.07j, "P": 1.13 * POINT})
        axes.set(aspect="equal", xlim=(-0.45, 1.2), ylim=(-0.1, 1.2))
        axes.set_axis_off()
    return Picture(
        figure,
        "A positive rotation in the two conventions. Coordinate frame: the axes turn "
        "anticlockwise and the point stays. Position vector: the point turns and the axes stay",
    )


def _draw_frame(axes: Axes, colour: str, turn: complex) -> None:
    Pen(axes, colour, live=False).arrows(np.zeros(2), turn * np.array([1, 1j]), head=0.06)


def _draw_point(axes: Axes, colour: str, point: complex) -> None:
    Pen(axes, colour, live=False, marker="o", markevery=[1]).strokes([[0, point]])


def _write(axes: Axes, labels: dict[str, complex]) -> None:
    for text, place in labels.items():
        axes.text(place.real, place.imag, text, ha="center", va="center")
