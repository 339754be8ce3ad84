"""The figures of lesson 03."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from geoteach.classroom.kit import sketch
from geoteach.classroom.kit.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PALE,
    Picture,
    key,
    new_figure,
    panels,
)
from geoteach.classroom.lessons.l03_linearisation.answers import KNOWN, START


def tangent() -> Picture:
    """Draw two distance circles and the straight lines that replace them near a guess."""
    anchors = {"A": np.array([0, 0]), "B": np.array([100, 0])}
    truth = np.array([45, 60])
    guess = np.array([62, 38])
    figure = new_figure(6.8, 4.2)
    (axes,) = panels(figure, 1)
    rows, right_sides = [], []
    for name, anchor in anchors.items():
        radius = np.linalg.norm(truth - anchor)
        along = (guess - anchor) / np.linalg.norm(guess - anchor)
        across = np.array([-along[1], along[0]])
        touching = anchor + radius * along
        rows.append(along)
        right_sides.append(along @ touching)
        circle = anchor + radius * sketch.towards(np.linspace(-90, 90, 200))
        straight = [touching - 45 * across, touching + 45 * across]
        names = ["measured distance", "its straight stand-in"] if name == "A" else [None, None]
        sketch.line(axes, circle, BLUE, label=names[0])
        sketch.line(axes, straight, ORANGE, ls="--", label=names[1])
        sketch.line(axes, [anchor, guess], PALE)
        sketch.dot(axes, anchor, marker="^", size=10)
        sketch.label(axes, anchor, name, (0, -14))
    crossing = np.linalg.solve(rows, right_sides)
    sketch.dot(axes, crossing, ORANGE, size=6)
    sketch.label(axes, crossing, "new guess", (38, 0), ORANGE)
    for place, name, offset in [(truth, "P", (-19, -2)), (guess, "guess", (26, 0))]:
        sketch.dot(axes, place, size=5)
        sketch.label(axes, place, name, offset)
    axes.set(aspect="equal", xlim=(-25, 135), ylim=(-12, 92), xlabel="east (m)", ylabel="north (m)")
    key(figure)
    return Picture(figure, "Two circles and their tangents")


def one_unknown() -> Picture:
    """Sketch a peg on a road, and two steps along tangents towards its position."""
    figure = new_figure(8.4, 3.6)
    left, right = panels(figure, 1, 1.3)
    sketch.line(left, [(-6, 0), (56, 0)], PALE, lw=7)
    sketch.line(left, [(0, 0), (0, 30)], GREY, ls=":")
    sketch.line(left, [(0, 30), (40, 0)], BLUE)
    sketch.right_angle(left, (0, 0), (3, 0), (0, 3))
    sketch.dot(left, (0, 30), marker="^", size=10)
    sketch.dot(left, (40, 0))
    sketch.label(left, (0, 30), "pillar", (0, 14))
    sketch.label(left, (40, 0), "peg", (8, 14))
    sketch.label(left, (0, 15), "30 m", (-20, 0))
    sketch.label(left, (20, 15), "measured: 50 m", (6, 8), BLUE, ha="left")
    sketch.arrow(left, (0, -5), (40, -5), arrowstyle="<->", lw=1)
    sketch.label(left, (20, -5), "x = ?", (0, -11))
    sketch.bare(left)

    x = np.linspace(15, 50, 121)
    right.plot(x, np.hypot(x, 30), color=BLUE, lw=2)
    right.axhline(50, color=GREY, ls=":")
    guess = 22.5
    for name in ("guess", "second guess"):
        computed = np.hypot(guess, 30)
        improved = guess + (50 - computed) / (guess / computed)
        sketch.line(right, [(guess, 28), (guess, computed)], PALE)
        sketch.arrow(right, (guess, computed), (improved, 50), ORANGE, lw=1.2)
        sketch.dot(right, (guess, computed), ORANGE, size=5)
        sketch.label(right, (guess, computed), name, (-5, 9), ORANGE, ha="right")
        guess = improved
    sketch.label(right, (16, 50), "measured", (0, 8), GREY, ha="left")
    right.set(xlim=(15, 50), ylim=(32, 58), xlabel="x (m)", ylabel="distance F(x) (m)")
    return Picture(
        figure, "A right triangle, and a curve whose tangents lead from 22.5 to 43.3 to 40.04"
    )


def line_of_sight() -> Picture:
    """Name the parts of a line from station i to target j."""
    target = np.array([4, 3])
    figure = new_figure(5.6, 3.3)
    (axes,) = panels(figure, 1)
    sketch.arrow(axes, (0, 0), (0, 3.4), GREY, lw=1)
    sketch.line(axes, [(0, 0), (4, 0), target], GREY, ls=":")
    sketch.line(axes, [(0, 0), target], BLUE, lw=2)
    sketch.right_angle(axes, (4, 0), (-0.25, 0), (0, 0.25))
    sketch.arc(axes, np.zeros(2), 1.1, (0, 53.1), "α", ORANGE)
    sketch.dot(axes, (0, 0))
    sketch.dot(axes, target)
    sketch.label(axes, (0, 3.4), "north", (0, 9), GREY)
    sketch.label(axes, (0, 0), "station i", (-32, 0))
    sketch.label(axes, target, "target j", (30, 4))
    sketch.label(axes, target / 2, "s", (-6, 11), BLUE)
    sketch.label(axes, (2, 0), r"$\Delta x = x_j - x_i$", (0, -12))
    sketch.label(axes, (4, 1.5), r"$\Delta y = y_j - y_i$", (6, 0), ha="left")
    sketch.bare(axes)
    axes.set(xlim=(-1.3, 6), ylim=(-0.5, 3.8))
    return Picture(figure, "A line of length s and azimuth α, with its differences Δx and Δy")


def along_and_across() -> Picture:
    """Draw what moving the target along and across a line does to its length."""
    figure = new_figure(7.4, 2.7)
    (axes,) = panels(figure, 1)
    sketch.line(axes, [(0, 0), (6, 0)], BLUE, lw=2)
    sketch.line(axes, [(0, 0), (6, 2)], PALE)
    sketch.line(axes, 6 * sketch.towards(np.linspace(66, 96)), BLUE, lw=1, ls="--")
    sketch.arrow(axes, (6, 0), (7.5, 0), GREEN)
    sketch.arrow(axes, (6, 0), (6, 2), ORANGE)
    sketch.dot(axes, (0, 0))
    sketch.dot(axes, (6, 0))
    sketch.label(axes, (0, 0), "i", (-11, 0))
    sketch.label(axes, (6, 0), "j", (-10, -11))
    sketch.label(axes, (3, 0), "s", (0, -10), BLUE)
    sketch.label(axes, (6.2, 0), "u along: s grows by u", (0, -13), GREEN, ha="left")
    sketch.label(axes, (6.1, 1.4), "v across: s grows\nonly by v²/(2s)", (4, 0), ORANGE, ha="left")
    sketch.label(axes, (5.4, 2.3), "all at distance s", (0, 0), BLUE, ha="right")
    sketch.bare(axes)
    axes.set(xlim=(-0.5, 9.3), ylim=(-0.7, 2.6))
    return Picture(figure, "A sideways step hardly leaves the circle of equal distance")


def circle_readings() -> Picture:
    """Draw a theodolite's circle, with its orientation, a reading and an azimuth."""
    centre = np.zeros(2)
    figure = new_figure(6.4, 3.8)
    (axes,) = panels(figure, 1)
    sketch.line(axes, 0.5 * sketch.towards(np.linspace(0, 360, 90)), PALE, lw=4)
    for azimuth, length, colour, name, offset in [
        (0, 3.2, GREY, "north", (0, 9)),
        (38, 3.2, GREEN, "zero of the circle", (40, 9)),
        (100, 4.0, BLUE, "target", (22, 0)),
    ]:
        tip = length * sketch.towards(azimuth)
        sketch.arrow(axes, centre, tip, colour)
        sketch.label(axes, tip, name, offset, colour)
    sketch.arc(axes, centre, 2.3, (0, 38), "ω", GREEN)
    sketch.arc(axes, centre, 2.3, (38, 100), "", BLUE)
    sketch.label(axes, 2.4 * sketch.towards(69), "reading = α − ω", (4, 0), BLUE, ha="left")
    sketch.arc(axes, centre, 1.1, (0, 100), "", ORANGE)
    sketch.label(axes, 1.35 * sketch.towards(66), "α", colour=ORANGE)
    sketch.dot(axes, centre)
    sketch.bare(axes)
    axes.set(xlim=(-1, 5.2), ylim=(-1, 3.6))
    return Picture(figure, "The azimuth α of a target is the orientation ω plus the circle reading")


def sights(station: Any, targets: Mapping[str, Any], with_distance: Any = ()) -> Picture:
    """Map a new station's sights to known targets. Those named in `with_distance` are bold."""
    figure = new_figure(6.4, 3.7)
    (axes,) = panels(figure, 1)
    for name, place in targets.items():
        sketch.arrow(axes, station, place, BLUE, gap=7, lw=3 if name in with_distance else 1)
        sketch.dot(axes, place, marker="^", size=10)
        sketch.label(axes, place, name, (0, 13 if place[1] > station[1] else -14), parse_math=False)
    sketch.dot(axes, station)
    sketch.label(axes, station, "station", (36, -2 if with_distance else 12))
    axes.set(aspect="equal", xlabel="east (m)", ylabel="north (m)")
    axes.margins(0.2, 0.14)
    return Picture(figure, f"A new station with sights to {len(targets)} known points round it")


def field_sketch() -> Picture:
    """Sketch the free station of the field problem."""
    return sights(START, dict(zip(["K1", "K2", "K3", "K4"], KNOWN)), ["K1", "K2"])
