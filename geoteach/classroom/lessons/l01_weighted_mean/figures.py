"""The figures of lesson 01."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from geoteach.classroom.kit.drawing import (
    BLUE,
    Picture,
    new_figure,
    panels,
)


def observations(values: ArrayLike, sigmas: ArrayLike, labels: Sequence[str]) -> Picture:
    """Draw repeated measurements of one length, with error bars of ±σ; all in metres."""
    figure = new_figure(6.4, 2.2)
    (axes,) = panels(figure, 1)
    axes.errorbar(values, range(len(labels)), xerr=sigmas, fmt="o", color=BLUE, capsize=4)
    axes.set_yticks(range(len(labels)), labels, parse_math=False)
    axes.set(xlabel="measured distance ± σ (m)", ylim=(len(labels) - 0.5, -0.5))
    axes.ticklabel_format(axis="x", useOffset=False)
    return Picture(figure, "Measurements of one distance, with error bars")
