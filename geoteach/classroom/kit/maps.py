"""Pictures of any network or adjustment."""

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
    scale_bar,
)
from geoteach.io.write.svg import round_length
from geoteach.network import Adjustment, Network, preanalyse
from geoteach.network.result.plan import plan_view


def network(
    subject: Network | Adjustment, corrections: bool = False, largest_mm: float = 0
) -> Picture:
    """Map a network, or an adjustment with its standard ellipses and suspect lines.

    Parameters
    ----------
    subject : Network or Adjustment
        A network must have coordinates for every point.
    corrections : bool
        Also draw adjusted minus given coordinates; for plane networks with x east.
    largest_mm : float
        Magnify as if the largest ellipse were at least this large, so that two maps compare.
    """
    result = subject if isinstance(subject, Adjustment) else preanalyse(subject)
    plan, figure = plan_view(result), new_figure(6.4, 4.0)
    (axes,), points = panels(figure, 1), as_complex(plan.east_north)
    base_map(axes, plan.ids, points, plan.lines, plan.fixed, 0.27, 27 if result is subject else 12)
    if isinstance(subject, Adjustment):
        arrows = (
            as_complex(np.nan_to_num(result.corrections[:, :2])) if corrections else np.zeros(1)
        )
        largest = max(plan.ellipses[:, 0].max(), np.abs(arrows).max(), largest_mm / 1000, 1e-6)
        zoom = 0.11 * max(np.ptp(points.real), np.ptp(points.imag)) / largest
        Pen(axes, BLUE, live=False, label="standard ellipse").ellipses(points, plan.ellipses, zoom)
        if corrections:
            Pen(axes, ORANGE, live=False, label="correction").arrows(
                points, zoom * arrows, zoom * largest / 4
            )
        datum = {p.id for p in result.network.points if "datum" in p.roles}
        if 0 < len(datum) < len(points):
            marks = Pen(
                axes, "black", live=False, marker="s", ls="", mfc="none", label="datum point"
            )
            marks.strokes([points[np.isin(plan.ids, list(datum))]])
        if len(plan.suspect):
            Pen(axes, ORANGE, live=False, lw=2.5, label="suspect").strokes(points[plan.suspect])
        scale_bar(axes, round_length(1500 * largest), zoom)
    if axes.get_legend_handles_labels()[0]:
        key(figure)
    return Picture(figure, f"Map of a network of {len(points)} points")


def residual_bars(result: Adjustment) -> Picture:
    """Draw the residual of each observation of length, in millimetres."""
    figure = new_figure(7.4, 2.8)
    (axes,) = panels(figure, 1)
    axes.bar(range(len(result.residuals)), 1000 * result.residuals, color=BLUE)
    labels = [f"{o.station}–{o.target}" for o in result.observations]
    axes.set_xticks(range(len(labels)), labels, parse_math=False)
    axes.axhline(0, color="black", lw=0.8)
    axes.set(xlabel="line", ylabel="residual (mm)")
    return Picture(figure, "Bar chart of residuals")
