"""What lesson 12 says of its explorer, and the figures that no cell prints."""

import re
from dataclasses import replace

import numpy as np
from lessons import NAMES, cells

from geoteach import datasets
from geoteach.classroom.lessons.l12_helmert_transformation.explorers import seven_parameters
from geoteach.frames import INTERNATIONAL_1924, LA_PLATA, WGS84, Helmert, enu_rotation


def shown(**settings):
    """Return east, north, up and the gap between the conventions."""
    explorer = seven_parameters()
    for control, value in ({"rx": 0} | settings).items():
        explorer.controls[control].value = value
    return [float(number) for number in re.findall(r"-?\d+\.\d+", explorer.text)]


def said(words):
    (answers,) = (c.source for c in cells(NAMES[12]) if "What you should see" in c.source)
    return words in answers


def test_a_turn_of_the_axes_moves_points_west_and_most_on_the_equator():
    assert shown(rz=0.3)[:3] == [-7.90, 0, 0] and said("7.90 m west")
    assert shown(rz=0.3, convention="position-vector")[:3] == [7.90, 0, 0]
    points = WGS84.to_cartesian([-60, -30, 0, 30, 60], 15, 0)
    moved = Helmert((0, 0, 0), (0, 0, 0.3), convention="coordinate-frame").apply(points)
    assert np.argmax(np.linalg.norm(moved - points, axis=1)) == 2


def test_the_scale_lifts_points_in_either_convention():
    assert shown(scale=1) == [0, 0.02, 6.37, 0] and said("6.37 m")


def test_a_shift_cancels_a_turn_at_san_juan_and_doubles_it_on_the_far_side():
    east, north, up, _ = shown(rz=0.3, tx=7.5, ty=3)
    assert east == 0.18 and said("0.18 m") and np.hypot(north, up) < 0.06
    far_side = -WGS84.to_cartesian(*datasets.SAN_JUAN)
    moved = Helmert((7.5, 3, 0), (0, 0, 0.3), convention="coordinate-frame").apply(far_side)
    assert round(np.linalg.norm(moved - far_side)) == 16 and said("16 m")


def test_the_colleague_who_reverses_the_scale_is_out_by_what_the_task_says():
    old = INTERNATIONAL_1924.to_cartesian(*datasets.SAN_JUAN)
    miss = replace(LA_PLATA.helmert, scale_ppm=-0.388).apply(old) - LA_PLATA.helmert.apply(old)
    east, north, up = enu_rotation(*datasets.SAN_JUAN[:2]) @ miss
    assert np.hypot(east, north) < 0.02 and round(up, 1) == -4.9


def test_san_juan_lies_near_the_axis_of_the_la_plata_turn():
    axis = np.array(LA_PLATA.helmert.rotation_arcsec)
    old = INTERNATIONAL_1924.to_cartesian(*datasets.SAN_JUAN)
    lever = np.linalg.norm(np.cross(axis, old)) / np.linalg.norm(axis)
    assert round(np.linalg.norm(axis), 2) == 0.48
    assert round(lever / 1000, -1) == 830
