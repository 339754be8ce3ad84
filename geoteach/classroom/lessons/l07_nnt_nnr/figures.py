"""The figures of lesson 07."""

import numpy as np
from matplotlib.axes import Axes

from geoteach import datasets, lsq
from geoteach.classroom.common import plane
from geoteach.classroom.kit import sketch
from geoteach.classroom.kit.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PALE,
    Picture,
    new_figure,
    panels,
)
from geoteach.classroom.lessons.l07_nnt_nnr.answers import FIELD_POINTS
from geoteach.network import adjust

_SLOPE_COLOUR = "#F3E6D0"


def _mark_selected(axes: Axes, places: sketch.Places, names: str) -> None:
    """Frame the datum points with open squares, which hide no arrow."""
    chosen = [places[name] for name in names]
    sketch.line(axes, chosen, ls="", marker="s", mfc="none", ms=19, mew=0.7)


def creeping_slope() -> Picture:
    """Draw an invented creep of three markers, and what inner constraints make of it."""
    places = {"1": (0, 0), "2": (10, 300), "3": (140, 160)}
    places |= {"4": (380, 300), "5": (400, 110), "6": (540, 210)}
    truth = np.array([0, 0, 0, 0, 0, 0, 12, -3, 12, -3, 12, -3])
    E = plane.rigid_motions(places)
    cases = {"what happened": truth, "inner constraints": lsq.s_transformation(E, E) @ truth}
    metres_per_mm = 9
    figure = new_figure(8.4, 3.0)
    for axes, (title, moves) in zip(panels(figure, 1, 1), cases.items()):
        axes.fill([300, 680, 680, 270], [-40, -40, 370, 370], color=_SLOPE_COLOUR)
        sketch.label(axes, (590, -10), "slope", colour=GREY)
        sketch.label(axes, (170, -10), "bedrock", colour=GREY)
        for (name, place), move in zip(places.items(), moves.reshape(6, 2)):
            sketch.dot(axes, place, size=4)
            sketch.label(axes, place, name, (4, 11))
            if move.any():
                sketch.arrow(axes, place, place + metres_per_mm * move, ORANGE)
        sketch.ruler(axes, (0, -75), 10 * metres_per_mm, "10 mm", ORANGE)
        sketch.bare(axes, title)
        axes.set(xlim=(-80, 690), ylim=(-95, 375))
    return Picture(figure, "Three markers creep east; inner constraints also move the pillars west")


def three_datums() -> Picture:
    """Draw the height changes of three benchmarks in three datums."""
    held = np.array([0, 2, -8])
    cases = [("hold 1", [0]), ("all three add up to 0", [0, 1, 2]), ("1 and 2 add up to 0", [0, 1])]
    figure = new_figure(8.4, 3.0)
    for axes, (title, selected) in zip(panels(figure, 1, 1, 1), cases):
        changes = held - held[selected].mean()
        colours = [BLUE if point in selected else PALE for point in range(3)]
        bars = axes.bar(["1", "2", "3"], changes, 0.6, color=colours)
        axes.bar_label(bars, [f"{change:g}".replace("-", "−") for change in changes], padding=2)
        axes.axhline(0, color="black", lw=0.8)
        axes.set(title=title, ylim=(-11, 6), xlabel="benchmark", ylabel="correction (mm)")
    return Picture(figure, "Three bar charts: 0, 2, −8; then 2, 4, −6; then −1, 1, −9")


def net_translation_and_rotation() -> Picture:
    """Draw corrections with a net translation, with a net rotation, and with neither."""
    corners = sketch.towards([0, 120, 240])
    sideways = np.column_stack([-corners[:, 1], corners[:, 0]])
    cases = {
        "a net translation": np.array([[0.5, 0.15], [0.6, 0.0], [0.4, 0.05]]),
        "no net translation,\nbut a net rotation": 0.55 * sideways,
        "no net translation,\nand no net rotation": 0.55 * corners * [1, -1],
    }
    figure = new_figure(8.4, 3.2)
    for axes, (title, moves) in zip(panels(figure, 1, 1, 1), cases.items()):
        sketch.line(axes, [*corners, corners[0]], PALE, marker="o", ms=4)
        sketch.dot(axes, (0, 0), GREY, "+")
        for corner, move in zip(corners, moves):
            sketch.arrow(axes, corner, corner + move, ORANGE)
        sketch.bare(axes, title)
        axes.set(xlim=(-1.5, 1.6), ylim=(-1.1, 1.3))
    return Picture(figure, "Three triangles, whose arrows drift, swirl, and do neither")


def lever() -> Picture:
    """Draw one invented network with two datum points close together, and far apart."""
    places = {"1": (0, 0), "2": (0, 130), "3": (300, -90), "4": (320, 240), "5": (620, 80)}
    lines = ["12", "13", "14", "23", "24", "34", "35", "45", "15", "25"]
    A = plane.distance_design(places, lines)
    E = plane.rigid_motions(places)
    sigma_mm, metres_per_mm = 2, 13
    figure = new_figure(8.4, 3.4)
    for axes, selected in zip(panels(figure, 1, 1), ["12", "15"]):
        flags = np.repeat([name in selected for name in places], 2)
        cofactor = lsq.constrained(A, np.zeros(len(A)), None, E * flags).cofactor
        sketch.survey_map(axes, places, lines, clearance=24)
        _mark_selected(axes, places, selected)
        for place, block in zip(places.values(), plane.point_blocks(cofactor)):
            sketch.ellipse(axes, place, block, sigma_mm * metres_per_mm)
        sketch.ruler(axes, (-30, -170), 10 * metres_per_mm, "10 mm")
        sketch.bare(axes, f"datum points {selected[0]} and {selected[1]}")
        axes.set(xlim=(-80, 710), ylim=(-190, 330))
    return Picture(figure, "Long ellipses with two close datum points; small ones with far ones")


def sliding() -> Picture:
    """Draw the S-transformation of two benchmarks as a slide along the line of solutions."""
    figure = new_figure(6.4, 4.2)
    (axes,) = panels(figure, 1)
    sketch.graph_paper(axes, xlim=(-9, 6), ylim=(-2.5, 8), xlabel="ξ₁ (mm)", ylabel="ξ₂ (mm)")
    sketch.line(axes, [(-8.5, -2.5), (2, 8)], PALE, lw=4)
    sketch.line(axes, [(-8, 8), (2.5, -2.5)], GREEN, ls="--")
    sketch.label(axes, (-7, 7), "new datum: Kξ = 0", (8, 4), GREEN, ha="left")
    for start, text, offset in [((0, 6), "1 held", (26, -6)), ((-6, 0), "2 held", (-22, 12))]:
        sketch.dot(axes, start)
        sketch.label(axes, start, text, offset)
        sketch.arrow(axes, start, (-3, 3), ORANGE, gap=5, lw=2)
    sketch.dot(axes, (-3, 3), GREEN)
    sketch.label(axes, (-1.5, 4.5), "t = 3", (-22, 12), ORANGE)
    sketch.label(axes, (-4.5, 1.5), "t = −3", (22, -12), ORANGE)
    return Picture(figure, "Two solutions slide along one line to the same point")


def three_datum_points() -> Picture:
    """Map the trilateration with no net translation or rotation of points 1, 3 and 6."""
    network = datasets.trilateration()
    result = adjust(network, datum=["1", "3", "6"])
    places, lines = sketch.places_and_lines(network)
    offsets = {
        "1": (-22, 0),
        "2": (-30, -8),
        "3": (22, 4),
        "4": (22, 22),
        "5": (0, -30),
        "6": (22, 0),
    }
    figure = new_figure(8.4, 4.4)
    left, right = panels(figure, 1, 1)
    for axes in (left, right):
        for start, end in lines:
            sketch.line(axes, [places[start], places[end]], PALE, lw=1, marker=".")
        for name, place in places.items():
            sketch.label(axes, place, name, offsets[name])
        _mark_selected(axes, places, "136")
    for (name, place), correction in zip(places.items(), result.corrections):
        sketch.arrow(left, place, place + 200_000 * correction, ORANGE)
        sketch.ellipse(right, place, result.covariance(name), 75_000)
    sketch.ruler(left, (1500, -900), 0.005 * 200_000, "5 mm", ORANGE)
    sketch.ruler(right, (1500, -900), 0.010 * 75_000, "10 mm")
    for axes, title in [(left, "corrections"), (right, "standard ellipses")]:
        sketch.bare(axes, title)
        axes.set(xlim=(-1200, 6300), ylim=(-1100, 7000))
    return Picture(figure, "Corrections and ellipses of six points, three of them datum points")


def field_sketch() -> Picture:
    """Sketch the pillars and markers of the field problem."""
    figure = new_figure(6.0, 3.3)
    (axes,) = panels(figure, 1)
    axes.fill([70, 330, 350, 60], [60, 70, 230, 210], color=_SLOPE_COLOUR)
    sketch.label(axes, (110, 190), "slope", colour=GREY)
    sketch.line(axes, [(40, 45), (370, 45)], GREY, lw=7)
    sketch.label(axes, (205, 45), "road", (0, -13), GREY)
    sketch.survey_map(axes, FIELD_POINTS, [], clearance=20)
    _mark_selected(axes, FIELD_POINTS, "1234")
    sketch.ruler(axes, (130, -15), 100, "100 m", "black")
    sketch.bare(axes)
    return Picture(figure, "Four pillars round a slope that carries markers 5 and 6")
