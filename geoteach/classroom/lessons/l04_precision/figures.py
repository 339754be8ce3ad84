"""The figures of lesson 04."""

import numpy as np

from geoteach import datasets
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
from geoteach.classroom.lessons.l04_precision.answers import FIELD_LINES, FIELD_POINTS
from geoteach.lsq import confidence_factor
from geoteach.network import adjust

# The lesson's small example, in mm². Its semi-axes are 3 and 1 mm, at azimuths 45° and 135°.
_EXAMPLE = np.array([[5, 4], [4, 5]])
_ERRORS = {"xlabel": "error east (mm)", "ylabel": "error north (mm)"}


def promises() -> Picture:
    """Map the trilateration of lesson 03 with its standard ellipses."""
    network = datasets.trilateration().with_roles({"1": "fixed", "6": "fixed"})
    result = adjust(network)
    places, lines = sketch.places_and_lines(network)
    zoom = 75_000
    figure = new_figure(6.4, 4.2)
    (axes,) = panels(figure, 1)
    sketch.survey_map(axes, places, lines, held=["1", "6"], clearance=29)
    for name in "2345":
        sketch.ellipse(axes, places[name], result.covariance(name), zoom)
    sketch.ruler(axes, (5600, 1500), 0.010 * zoom, "10 mm")
    sketch.bare(axes)
    axes.set(xlim=(-1500, 7500), ylim=(-800, 7400))
    return Picture(figure, "Six points; the four new ones carry ellipses, the widest at point 3")


def two_clouds() -> Picture:
    """Draw simulated errors of two independent lines, and of the heights that they give."""
    first, second = np.random.default_rng(2).standard_normal((2, 500))
    figure = new_figure(8.0, 3.8)
    left, right = panels(figure, 1, 1)
    left.plot(first, second, ".", color=BLUE, ms=3)
    right.plot(first, first + second, ".", color=ORANGE, ms=3)
    for axes, thing, title in [(left, "line", "independent"), (right, "height", "correlated")]:
        sketch.graph_paper(axes, xlim=(-4.5, 4.5), ylim=(-4.5, 4.5), title=title)
        axes.set(xlabel=f"error of {thing} 1 (mm)", ylabel=f"error of {thing} 2 (mm)")
    return Picture(figure, "A round cloud of dots, and a cloud that leans to the upper right")


def polar_point() -> Picture:
    """Sketch how the errors of a distance and an azimuth move a point."""
    along, across = sketch.towards([60, 150])
    point = 6 * along
    figure = new_figure(6.4, 3.2)
    (axes,) = panels(figure, 1)
    sketch.arrow(axes, (0, 0), (0, 2.6), GREY, lw=1)
    sketch.label(axes, (0, 2.6), "north", (0, 9), GREY)
    sketch.line(axes, [(0, 0), point], "black")
    for side in (-1, 1):
        sketch.line(axes, [(0, 0), point + 1.25 * side * across], PALE, ls="--")
    sketch.arc(axes, np.zeros(2), 1.0, (0, 60), "α")
    sketch.ellipse(
        axes, point, 0.5**2 * np.outer(along, along) + 1.25**2 * np.outer(across, across)
    )
    sketch.arrow(axes, point, point + 0.5 * along, GREEN)
    sketch.arrow(axes, point, point + 1.25 * across, ORANGE)
    sketch.label(axes, point + 0.5 * along, r"$\sigma_s$ = 2 mm", (6, 6), GREEN, ha="left")
    sketch.label(
        axes, point + 1.25 * across, r"$s\,\sigma_\alpha$ = 4.8 mm", (8, -6), ORANGE, ha="left"
    )
    sketch.label(axes, 3.6 * along, "s", (-6, 7))
    sketch.dot(axes, (0, 0), marker="^", size=10)
    sketch.dot(axes, point, size=4)
    sketch.bare(axes)
    axes.set(xlim=(-0.6, 8.2), ylim=(-0.3, 4.4))
    return Picture(figure, "A point at the end of a sight, less certain across it than along it")


def labelled_ellipse() -> Picture:
    """Draw a standard ellipse with its axes, its azimuth and the box of σx and σy."""
    errors = np.random.default_rng(3).multivariate_normal([0, 0], _EXAMPLE, 250, method="cholesky")
    figure = new_figure(6.4, 4.6)
    (axes,) = panels(figure, 1)
    sketch.graph_paper(axes, xlim=(-4.6, 4.6), ylim=(-3.5, 3.5), **_ERRORS)
    axes.plot(errors[:, 0], errors[:, 1], ".", color=GREY, ms=2.5, alpha=0.7)
    sigma = np.sqrt(5)
    box = sigma * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])
    sketch.line(axes, box, GREY, ls=":")
    sketch.arrow(axes, (0, -2.5), (sigma, -2.5), arrowstyle="<->", lw=1)
    sketch.label(axes, (sigma / 2, -2.5), r"$\sigma_x$ = 2.24", (0, -11))
    sketch.arrow(axes, (-2.5, 0), (-2.5, sigma), arrowstyle="<->", lw=1)
    sketch.label(axes, (-2.5, sigma / 2), r"$\sigma_y$ = 2.24", (-4, 0), ha="right")
    sketch.ellipse(axes, (0, 0), _EXAMPLE, lw=2.2)
    sketch.arrow(axes, (0, 0), 3 * sketch.towards(45), ORANGE, lw=2)
    sketch.arrow(axes, (0, 0), 1 * sketch.towards(135), GREEN, lw=2)
    sketch.label(axes, 3 * sketch.towards(45), "a = 3", (24, 10), ORANGE)
    sketch.label(axes, sketch.towards(135), "b = 1", (18, -10), GREEN)
    sketch.arc(axes, np.zeros(2), 0.8, (0, 45), "θ")
    return Picture(figure, "A tilted ellipse with semi-axes 3 and 1, touching a square box")


def shadow() -> Picture:
    """Draw σ in every direction beside the ellipse, and its construction for one azimuth."""
    units = sketch.towards(np.linspace(0, 360, 361))
    sigmas = np.sqrt([u @ _EXAMPLE @ u for u in units])
    u = sketch.towards(105)
    sideways = sketch.towards(15)
    foot = np.sqrt(u @ _EXAMPLE @ u) * u
    figure = new_figure(6.4, 4.4)
    (axes,) = panels(figure, 1)
    sketch.graph_paper(axes, xlim=(-4.2, 4.9), ylim=(-3, 3.1), **_ERRORS)
    sketch.ellipse(axes, (0, 0), _EXAMPLE, lw=2, label="standard ellipse")
    sketch.line(axes, units * sigmas[:, None], ORANGE, ls="--", label="σ in each direction")
    sketch.line(axes, [foot - 1.2 * sideways, foot + 3.2 * sideways], GREY, lw=1)
    sketch.arrow(axes, (0, 0), foot, ORANGE, lw=2)
    sketch.right_angle(axes, foot, 0.2 * u, -0.2 * sideways)
    sketch.line(axes, [foot, foot + 1.6 * u], GREY, lw=1, ls=":")
    touching = _EXAMPLE @ u / np.sqrt(u @ _EXAMPLE @ u)
    sketch.dot(axes, touching, size=5)
    sketch.label(axes, touching, "the ruler\nlast touches here", (14, 14), GREY, ha="left")
    sketch.line(axes, [-foot, foot], GREY, lw=7, alpha=0.3, solid_capstyle="butt")
    sketch.label(axes, -foot, "shadow", (-6, 9), GREY, ha="right", backgroundcolor="white")
    sketch.label(axes, foot, "σ at azimuth 105°", (10, -32), ORANGE, ha="left")
    key(figure)
    return Picture(
        figure, "A peanut-shaped curve of σ encloses the ellipse, and meets it on its axes"
    )


def cloud(errors: np.ndarray, covariance: np.ndarray) -> Picture:
    """Draw simulated east and north errors (k, 2), in metres, with the ellipses of a covariance."""
    shown = 1000 * errors[:1500]
    figure = new_figure(6.4, 4.0)
    (axes,) = panels(figure, 1)
    axes.plot(shown[:, 0], shown[:, 1], ".", color=GREY, ms=2, label="simulated surveys")
    sketch.ellipse(axes, (0, 0), covariance, 1000, lw=2, label="standard ellipse")
    zoom = 1000 * confidence_factor(0.95)
    sketch.ellipse(axes, (0, 0), covariance, zoom, ORANGE, lw=2, ls="--", label="95 % ellipse")
    axes.set(aspect="equal", **_ERRORS)
    key(figure)
    return Picture(figure, "A cloud of simulated positions with two ellipses")


def relative(covariance: np.ndarray) -> Picture:
    """Draw the ellipses of points 2 and 3 and their relative one, from their 4×4 matrix in m²."""
    second, third = datasets.trilateration().coordinates[1:3, :2]
    middle = (second + third) / 2
    F = np.hstack([-np.eye(2), np.eye(2)])
    zoom = 45_000
    figure = new_figure(7.0, 4.0)
    (axes,) = panels(figure, 1)
    sketch.survey_map(axes, {"2": second, "3": third}, ["23"], clearance=10)
    sketch.ellipse(axes, second, covariance[:2, :2], zoom, label="of each point")
    sketch.ellipse(axes, third, covariance[2:, 2:], zoom)
    sketch.ellipse(axes, middle, F @ covariance @ F.T, zoom, ORANGE, lw=2, label="relative")
    careless = covariance[:2, :2] + covariance[2:, 2:]
    sketch.ellipse(axes, middle, careless, zoom, GREY, ls=":", label="ignoring the correlation")
    sketch.ruler(axes, (2000, 3800), 0.010 * zoom, "10 mm")
    sketch.bare(axes, margin=0.04)
    key(figure)
    return Picture(
        figure, "The relative ellipse of two points is smaller than their ellipses added"
    )


def field_sketch() -> Picture:
    """Sketch the bridge piers of the field problem."""
    figure = new_figure(5.6, 3.6)
    (axes,) = panels(figure, 1)
    axes.fill([-70, 270, 270, -70], [50, 50, 300, 300], color="#E3F1FA")
    sketch.label(axes, (230, 170), "river", colour=GREY)
    sketch.survey_map(axes, FIELD_POINTS, FIELD_LINES, held=["K1", "K2"], clearance=16, colour=BLUE)
    sketch.bare(axes)
    return Picture(
        figure, "Two known points on the bank, and two piers close together in the river"
    )
