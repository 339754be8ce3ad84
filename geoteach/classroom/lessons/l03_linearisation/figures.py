"""The figures of lesson 03."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    Pen,
    Picture,
    base_map,
    key,
    new_figure,
    panels,
)


def tangent() -> Picture:
    """Draw two distance circles and the straight lines that replace them near a guess."""
    figure = new_figure(6.4, 3.7)
    (axes,) = panels(figure, 1)
    anchors, truth, guess = np.array([0, 100 + 0j]), 45 + 60j, 62 + 38j
    base_map(
        axes,
        ["A", "B", "guess", "P"],
        np.append(anchors, [guess, truth]),
        [(0, 2), (1, 2)],
        np.arange(4) < 2,
        clearance=18,
    )
    radii, towards = np.abs(truth - anchors), (guess - anchors) / np.abs(guess - anchors)
    fine = np.exp(1j * np.linspace(0, np.pi, 200))
    Pen(axes, BLUE, live=False, label="measured distance").strokes(
        anchors[:, None] + np.outer(radii, fine)
    )
    lines = (anchors + radii * towards)[:, None] + np.outer(1j * towards, [-45, 45])
    Pen(axes, ORANGE, live=False, ls="--", label="its linearisation").strokes(lines)
    axes.set_ylim(-12, 92)
    key(figure)
    return Picture(figure, "Two circles and their tangents")
