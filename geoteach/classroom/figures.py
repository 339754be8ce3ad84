"""The still figures of the lessons."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from geoteach.classroom.drawing import (
    BLUE,
    GREY,
    ORANGE,
    PALE,
    Pen,
    Picture,
    as_complex,
    base_map,
    key,
    new_figure,
    panels,
    point_ellipses,
    scale_bar,
)
from geoteach.frames import GRS80, HelmertFit, enu_rotation
from geoteach.io.svg import round_length
from geoteach.lsq import confidence_factor
from geoteach.network import Adjustment, Network, preanalyse
from geoteach.network.plan import plan_view

__all__ = [
    "cloud",
    "conventions",
    "datum_shift",
    "helmert_residuals",
    "levelling_sketch",
    "network",
    "observations",
    "residual_bars",
    "same_shape",
    "tangent",
]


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


def observations(values: ArrayLike, sigmas: ArrayLike, labels: Sequence[str]) -> Picture:
    """Draw repeated measurements of one length, with error bars of ±σ; all in metres."""
    figure = new_figure(6.4, 2.2)
    (axes,) = panels(figure, 1)
    axes.errorbar(values, range(len(labels)), xerr=sigmas, fmt="o", color=BLUE, capsize=4)
    axes.set_yticks(range(len(labels)), labels, parse_math=False)
    axes.set(xlabel="measured distance ± σ (m)", ylim=(len(labels) - 0.5, -0.5))
    axes.ticklabel_format(axis="x", useOffset=False)
    return Picture(figure, "Measurements of one distance, with error bars")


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


def helmert_residuals(geocentric: np.ndarray, *fits: HelmertFit) -> Picture:
    """Map the horizontal residuals of fits to points whose X, Y, Z are given in metres."""
    figure = new_figure(1 + 3.2 * len(fits), 4.2)
    latitude, longitude, _ = GRS80.to_geodetic(geocentric)
    squeeze = np.cos(np.radians(latitude.mean()))
    for axes, fit in zip(panels(figure, *[1] * len(fits)), fits):
        vectors = as_complex(
            np.einsum("kij,kj->ki", enu_rotation(latitude, longitude), fit.residuals)[:, :2]
        )
        bar = round_length(np.abs(vectors).max())
        axes.plot(longitude, latitude, "k.")
        arrows = axes.quiver(
            longitude,
            latitude,
            vectors.real,
            vectors.imag,
            color=ORANGE,
            scale=6 * bar,
            width=0.008,
        )
        axes.quiverkey(arrows, 0.25, 0.9, bar, f"{bar:g} m")
        axes.margins(0.3, 0.15)
        axes.set(
            aspect=1 / squeeze,
            xlabel="longitude (°)",
            ylabel="latitude (°)",
            title=f"{len(fit.estimated)} parameters",
        )
    return Picture(figure, "Map of the residuals of a Helmert fit")
