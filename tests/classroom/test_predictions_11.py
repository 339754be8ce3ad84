"""What lesson 11 says of its explorer, and the figures that no cell prints."""

import re

import numpy as np
import pytest
from lessons import NAMES, cells

from geoteach import datasets
from geoteach.classroom.lessons.l11_ellipsoid_molodensky.explorers import molodensky_error
from geoteach.frames import DMA, INTERNATIONAL_1924, WGS84, Geodetic, enu_rotation, molodensky

SHIFT = np.array(DMA.helmert.translation)


def errors(**settings):
    explorer = molodensky_error()
    for control, value in settings.items():
        explorer.controls[control].value = value
    return re.findall(r"([\d.]+) mm", explorer.text)


@pytest.mark.parametrize(
    ("settings", "curve", "figure"),
    [
        ({}, 0, "3.7"),
        ({"factor": 4}, 0, "49.0"),
        ({}, 1, "143.5"),
        ({"height": 9000}, 1, "253.1"),
        ({"height": 9000}, 0, "3.7"),
        ({"latitude": -89}, 0, "147.0"),
    ],
)
def test_the_figures_of_the_answers_are_those_on_the_screen(settings, curve, figure):
    (answers,) = (c.source for c in cells(NAMES[11]) if "What you should see" in c.source)
    assert errors(**settings)[curve] == figure
    assert figure in answers


def test_without_a_change_of_ellipsoid_the_error_grows_sixteenfold():
    point = Geodetic(-32, -69, 600)

    def error(shift):
        moved = molodensky(point, shift, WGS84, WGS84)
        return np.linalg.norm(WGS84.to_cartesian(*moved) - WGS84.to_cartesian(*point) - shift)

    assert error(4 * SHIFT) / error(SHIFT) == pytest.approx(16, abs=0.1)


def test_near_the_pole_the_error_is_the_curving_of_the_circle_of_latitude():
    radius = INTERNATIONAL_1924.radii(-89)[1] * np.cos(np.radians(89))
    east, north, _ = enu_rotation(-89, -69) @ SHIFT
    second_order = np.hypot(east**2 / 2, east * north) / radius
    assert round(radius / 1000) == 112
    assert 1000 * second_order == pytest.approx(float(errors(latitude=-89)[0]), rel=0.03)


def test_the_colleague_who_keeps_the_old_ellipsoid_is_out_by_what_the_task_says():
    ours = DMA.apply(datasets.SAN_JUAN)
    shifted = INTERNATIONAL_1924.to_cartesian(*datasets.SAN_JUAN) + SHIFT
    hers = INTERNATIONAL_1924.to_geodetic(shifted)
    miss = enu_rotation(*ours[:2]) @ (WGS84.to_cartesian(*hers) - WGS84.to_cartesian(*ours))
    assert miss.round().tolist() == [0, -82, -226]


def test_at_san_juan_the_abridged_formulas_are_good_to_15_cm():
    moved = molodensky(datasets.SAN_JUAN, SHIFT, DMA.source, DMA.target, abridged=True)
    miss = WGS84.to_cartesian(*moved) - WGS84.to_cartesian(*DMA.apply(datasets.SAN_JUAN))
    assert 0.14 < np.linalg.norm(miss) < 0.15
