"""The figures of lesson 02."""

from collections.abc import Mapping

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    PALE,
    Picture,
    new_figure,
    panels,
)
from geoteach.network import Network


def levelling_sketch(levelling: Network, places: Mapping[str, tuple[float, float]]) -> Picture:
    """Sketch levelling lines as arrows between the `places` on the page, with their values."""
    figure = new_figure(6.4, 3.0)
    (axes,) = panels(figure, 1)
    for number, o in enumerate(levelling.observations, 1):
        start, end = places[o.station], places[o.target]
        arrow = {"arrowstyle": "-|>", "color": BLUE, "shrinkA": 14, "shrinkB": 14}
        axes.annotate("", end, start, arrowprops=arrow)
        text = f"line {number}: {o.value:+.3f} m\nσ = {1000 * o.sigma:g} mm"
        x, y = np.add(start, end) / 2
        axes.text(
            x,
            y,
            text,
            ha="center",
            va="center",
            fontsize=9,
            backgroundcolor="white",
        )
    for point in levelling.points:
        box = {"boxstyle": "circle", "facecolor": PALE if point.role == "fixed" else "white"}
        axes.text(*places[point.id], point.id, ha="center", va="center", bbox=box, parse_math=False)
    axes.plot(*np.transpose(list(places.values())), alpha=0)
    axes.margins(0.08)
    axes.set_axis_off()
    return Picture(figure, "Sketch of a levelling network")
