from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyproj import Transformer

from geoteach import Helmert, InputError
from geoteach.frames import (
    BESSEL_1841,
    DMA,
    GRS80,
    INTERNATIONAL_1924,
    LA_PLATA,
    POCITO,
    WGS84,
    Geodetic,
    enu_rotation,
    molodensky,
)

rng = np.random.default_rng(3)
GLOBE = Geodetic(
    rng.uniform(-89, 89, 300), rng.uniform(-179, 179, 300), rng.uniform(-400, 9000, 300)
)
XYZ = WGS84.to_cartesian(*GLOBE)
CONVENTIONS = ["coordinate-frame", "position-vector"]


def proj(text, points, direction="FORWARD"):
    return np.transpose(
        Transformer.from_pipeline(text).transform(*np.transpose(points), direction=direction)
    )


def proj_geodetic(text, point):
    longitude, latitude, height = proj(text, np.transpose([point[1], point[0], point[2]])).T
    return latitude, longitude, height


def assert_same_place(a, b):
    assert_allclose(WGS84.to_cartesian(*a), WGS84.to_cartesian(*b), rtol=0, atol=1e-4)


@pytest.mark.parametrize(
    ("ellipsoid", "name"),
    [(WGS84, "WGS84"), (GRS80, "GRS80"), (INTERNATIONAL_1924, "intl"), (BESSEL_1841, "bessel")],
)
def test_cartesian_coordinates_equal_proj(ellipsoid, name):
    xyz = proj(f"+proj=cart +ellps={name}", np.transpose([GLOBE[1], GLOBE[0], GLOBE[2]]))
    assert_allclose(ellipsoid.to_cartesian(*GLOBE), xyz, rtol=0, atol=1e-6)
    assert_same_place(ellipsoid.to_geodetic(xyz), GLOBE)


@pytest.mark.parametrize("height", [-11e3, 0, 4e5, 2.02e7, 3.6e7])
def test_round_trip_at_the_poles_and_satellite_heights(height):
    # PROJ takes one step of Bowring's formula, and is itself approximate so far from the surface.
    latitude = np.array([-90, -89.999999, -45, 0, 1e-9, 60, 89.999999, 90])
    back = WGS84.to_geodetic(WGS84.to_cartesian(latitude, 30, height))
    assert_allclose(back.latitude_deg, latitude, rtol=0, atol=1e-12)
    assert_allclose(back.height, height, rtol=0, atol=1e-6)
    assert_allclose(WGS84.to_geodetic([0, 0, WGS84.b + height]), [90, 0, height], atol=1e-6)


def test_local_axes_equal_proj():
    local = proj("+proj=topocentric +ellps=WGS84 +lat_0=-31 +lon_0=-68 +h_0=0", XYZ)
    assert_allclose(
        (XYZ - WGS84.to_cartesian(-31, -68, 0)) @ enu_rotation(-31, -68).T, local, atol=1e-4
    )


@pytest.mark.parametrize("abridged", [False, True])
def test_molodensky_equals_proj(abridged):
    text = f"+proj=molodensky +ellps=intl +da=-251 +df={WGS84.f - 1 / 297} +dx=-148 +dy=136 +dz=90"
    ours = molodensky(GLOBE, (-148, 136, 90), INTERNATIONAL_1924, WGS84, abridged)
    assert_same_place(ours, proj_geodetic(text + " +abridged" * abridged, GLOBE))


@pytest.mark.parametrize("convention", CONVENTIONS)
@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("centre", [(0, 0, 0), (3e6, 1e6, 5e6)])
@pytest.mark.parametrize("angles", [(1.5, -2, 7), (40_000, -90_000, 500_000)])
def test_helmert_equals_proj_and_has_a_true_inverse(convention, exact, centre, angles):
    helmert = Helmert(
        (-419, 99, 591), angles, 12.5, convention=convention, exact=exact, centre=centre
    )
    by_hand = (
        "+proj=molobadekas +x=-419 +y=99 +z=591 +s=12.5 +rx={} "
        "+ry={} +rz={} +px={} +py={} +pz={}".format(*angles, *centre)
        + f" +convention={convention.replace('-', '_')}"
        + " +exact" * exact
    )
    moved = helmert.apply(XYZ)
    assert_allclose(moved, proj(by_hand, XYZ), rtol=0, atol=1e-4)
    assert_allclose(moved, proj(helmert.to_proj(), XYZ), rtol=0, atol=1e-4)
    # PROJ inverts the small-angle matrix by transposing it, so only the round trip can judge.
    assert_allclose(helmert.apply_inverse(moved), XYZ, rtol=0, atol=1e-6)
    if exact:
        assert_allclose(XYZ, proj(by_hand, moved, "INVERSE"), rtol=0, atol=1e-4)


@pytest.mark.parametrize("change", [DMA, POCITO, LA_PLATA])
def test_published_sets_equal_their_pipelines(change):
    assert_same_place(change.apply(GLOBE), proj_geodetic(change.to_proj(), GLOBE))
    assert_same_place(change.apply_inverse(change.apply(GLOBE)), GLOBE)


def test_dma_runs_the_way_of_epsg_1127():
    epsg = Transformer.from_pipeline("EPSG:1127").transform(-31.68, -68.55, 620)
    assert_allclose(DMA.apply(Geodetic(-31.68, -68.55, 620))[:2], epsg[:2], rtol=0, atol=2e-7)


def test_impossible_arguments_are_refused():
    with pytest.raises(TypeError, match="convention"):
        Helmert((1, 2, 3))
    with pytest.raises(InputError, match="coordinate-frame"):
        replace(DMA.helmert, convention="bursa")
    with pytest.raises(InputError, match="swapped"):
        WGS84.to_cartesian(120, 30, 0)
    with pytest.raises(InputError, match="pole"):
        molodensky(Geodetic(90, 0, 0), (1, 1, 1), WGS84, GRS80)
