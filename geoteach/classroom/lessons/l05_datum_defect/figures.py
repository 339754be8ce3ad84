"""The figures of lesson 05."""

import numpy as np

from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    Pen,
    Picture,
    as_complex,
    base_map,
    key,
    new_figure,
    panels,
)
from geoteach.network import Network, preanalyse
from geoteach.network.result.plan import plan_view


def same_shape(plane: Network) -> Picture:
    """Draw a plane network where it is, and shifted and turned."""
    figure = new_figure(7.4, 3.7)
    (axes,), plan = panels(figure, 1), plan_view(preanalyse(plane))
    points = as_complex(plan.east_north)
    size = np.ptp(points.real)
    moved = (points - points.mean()) * np.exp(0.5j) + points.mean() + 1.5 * size
    base_map(axes, plan.ids, points, [])
    base_map(axes, plan.ids, moved, [])
    axes.set(
        xlim=(points.real.min() - size / 4, moved.real.max() + size / 4),
        ylim=(moved.imag.min() - size / 4, points.imag.max() + size / 4),
    )
    Pen(axes, BLUE, live=False, lw=1, label="one solution").strokes(points[plan.lines])
    Pen(axes, ORANGE, live=False, lw=1, ls="--", label="another, with the same distances").strokes(
        moved[plan.lines]
    )
    key(figure)
    return Picture(figure, "The same network in two places")
