from dataclasses import replace

import numpy as np
import pytest
from networks import grid, only_known, plan, scattered, sights
from numpy.testing import assert_allclose

from geoteach import Network, NetworkError, Point, adjust
from geoteach.network import simulate

# name: the known points, and the lines of each kind
FIGURES = {
    "polar": ("AB", {"direction": "AB AC", "distance": "AC"}),
    "by azimuth": ("A", {"azimuth": "CA", "distance": "AC"}),
    "intersection": ("AB", {"direction": "AB AC BA BC"}),
    "side section": ("AB", {"direction": "AB AC CA CB"}),
    "resection": ("ABCD", {"direction": "EA EB EC ED"}),
    "resection from three": ("ABC", {"direction": "EA EB EC"}),
    "free station": ("AB", {"direction": "CA CB CD", "distance": "CA CB CD"}),
    "arc section": ("ABC", {"distance": "AD BD CD"}),
    "settled jointly": ("ABCD", {"distance": "AE BE CF DF EF"}),
    "Hansen's problem": ("AB", {"direction": "CA CB CD DA DB DC"}),
    "traverse without orientation": (
        "AE",
        {"direction": "BA BC CB CD DC DE", "distance": "AB BC CD DE"},
    ),
    "trilateration between far points": (
        "ABC",
        {"distance": "DE DF DG EF EG FG AD AE AF BE BF BG CD CF CG"},
    ),
    "levelling": ("A", {"height-difference": "AB CB CD"}),
    "total station": (
        "AB",
        {"direction": "CA CB CD", "slope-distance": "CA CB CD", "zenith-angle": "CA CB CD"},
    ),
    "spatial intersection": ("AB", {"direction": "AB AC BA BC", "zenith-angle": "AC"}),
    "four spheres": ("ABCD", {"slope-distance": "AE BE CE DE"}),
    "slopes and levels": ("ABC", {"slope-distance": "AD BD CD", "height-difference": "AD"}),
}


def figure(lines, seed):
    observations = [o for kind, pairs in lines.items() for o in sights(kind, pairs.split())]
    return simulate(Network(scattered(7, seed), observations), seed)


def assert_reaches_the_same(network, known):
    with_start = adjust(network.with_roles(dict.fromkeys(known, "fixed")))
    assert_allclose(
        adjust(only_known(network, *known)).coordinates, with_start.coordinates, rtol=0, atol=1e-5
    )


@pytest.mark.parametrize("name", FIGURES)
@pytest.mark.parametrize("seed", range(4))
def test_classical_figures(name, seed):
    known, lines = FIGURES[name]
    assert_reaches_the_same(figure(lines, seed), known)


@pytest.mark.parametrize("kinds", [("angle",), ("baseline",), ("direction", "distance")])
@pytest.mark.parametrize(("axes", "clockwise"), [("en", True), ("sw", True), ("nw", False)])
def test_other_axes(kinds, axes, clockwise):
    assert_reaches_the_same(simulate(plan(*kinds, axes=axes, clockwise=clockwise), 0), "AB")


@pytest.mark.parametrize("kinds", [("direction",), ("direction", "distance")])
def test_a_large_network_between_two_far_corners(kinds):
    assert_reaches_the_same(grid(15, kinds), ["0.0", "14.14"])


@pytest.mark.parametrize(
    "kinds",
    [("height-difference",), ("baseline",), ("direction", "distance"), ("azimuth", "distance")],
)
def test_without_any_coordinates_the_frame_is_local(kinds):
    network = simulate(plan(*kinds), 0)
    local = adjust(replace(network, points=[]))
    assert_allclose(local.omega, adjust(network).omega, rtol=1e-6)
    assert "local frame" in " ".join(local.notes)


@pytest.mark.parametrize(
    ("known", "lines", "named"),
    [
        ("AB", {"distance": "AC BC"}, "C: two positions"),
        ("AB", {"distance": "AC BC AD BD CD"}, "C, D: two positions"),
        ("ABC", {"slope-distance": "AD BD CD"}, "D: two positions"),
        ("AB", {"direction": "AB AC AD", "distance": "AC"}, "for D: too few"),
    ],
)
def test_mirror_solutions_and_unreachable_points_are_named(known, lines, named):
    with pytest.raises(NetworkError, match=named):
        adjust(only_known(figure(lines, 0), *known))


def test_a_resection_on_the_danger_circle_is_refused():
    points = [Point(n, 500 * np.cos(t), 500 * np.sin(t)) for n, t in zip("ABCP", [0, 1, 2, 4.0])]
    network = simulate(Network(points, sights("direction", ["PA", "PB", "PC"])), None)
    with pytest.raises(NetworkError, match="P"):
        adjust(only_known(network, *"ABC"))
