"""The reader against the rules of the gama-local manual, on small files of our own."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from geoteach import InputError, adjust, read_network
from geoteach.network.model.network import AXES
from geoteach.units import ARCSEC, CC, DEGREE, GON

POINTS = '<point id="A" x="0" y="0" z="5" fix="xyz"/><point id="B" adj="xyz"/>'


def document(body, network="", defaults="", points=POINTS):
    return (
        f'<gama-local><network {network}><parameters sigma-apr="3" sigma-act="apriori"/>\n'
        f"<points-observations {defaults}>{points}\n"
        f"{body}</points-observations></network></gama-local>"
    )


def read(text, encoding="utf-8"):
    return read_network(("net.gkf", text.encode(encoding)))


def test_default_sigmas_and_mixed_units():
    network = read(
        document(
            '<obs from="A" from_dh="1.5"><direction to="B" val="50"/>'
            '<direction to="B" val="-45-30-0"/>'
            '<distance to="B" val="4000"/><s-distance to="B" val="1000" to_dh="2" stdev="7"/></obs>'
            '<height-differences><dh from="A" to="B" val="1" dist="4"/></height-differences>',
            defaults='direction-stdev="10" distance-stdev="5 3 0.5"',
        )
    )
    expected = [
        (50 * GON, 10 * CC),
        (-45.5 * DEGREE, 10 * ARCSEC),
        (4000, 0.011),
        (1000, 0.007),
        (1, 0.006),
    ]
    assert_allclose([o[3:5] for o in network.observations], expected)
    assert network.observations[3][7:9] == (1.5, 2)
    assert (network.axes, network.clockwise, network.sigma) == ("ne", True, "apriori")


def test_a_banded_covariance_matrix():
    vectors = (
        '<vec from="A" to="B" dx="1" dy="2" dz="3"/><vec from="A" '
        'to="B" dx="1.002" dy="2" dz="3.004"/>'
    )
    network = read(
        document(
            f'<vectors>{vectors}<cov-mat dim="6" band="1">4 1 5 0 '
            "6 2 7 -1 8 0 9</cov-mat></vectors>"
        )
    )
    upper = np.diag([4, 5, 6, 7, 8, 9.0]) / 2 + np.diag([1, 0, 2, -1, 0], 1)
    A, P = np.vstack([np.eye(3)] * 2), np.linalg.inv(upper + upper.T)
    vector = np.linalg.solve(A.T @ P @ A, A.T @ P @ [1, 2, 3, 1.002, 2, 3.004])
    assert_allclose(adjust(network).position("B"), vector + [0, 0, 5], rtol=0, atol=1e-9)
    assert_allclose(adjust(network).covariance("B"), 1e-6 * np.linalg.inv(A.T @ P @ A), atol=1e-15)


def test_observed_coordinates_and_roles():
    points = '<point id="A" x="1" y="2" z="3" fix="z" adj="XYZ"/>'
    body = (
        '<coordinates><point id="B" y="8" x="7" adj="xy"/><cov-mat '
        'dim="2" band="0">4 9</cov-mat></coordinates>'
    )
    network = read(document(body, points=points))
    assert network.points[0].roles == ("datum", "datum", "fixed")
    assert [o[:5] for o in network.observations] == [
        ("x", "B", "", 7, 0.002),
        ("y", "B", "", 8, 0.003),
    ]


@pytest.mark.parametrize("axes", AXES)
@pytest.mark.parametrize(("sense", "east"), [("left-handed", 30), ("right-handed", -30)])
def test_azimuths_start_at_north_in_all_axes(axes, sense, east):
    azimuth = np.arctan2(30, 40) / GON
    body = (
        f'<obs from="A"><azimuth to="B" val="{azimuth}" stdev="5"/>'
        '<distance to="B" val="50" stdev="5"/></obs>'
    )
    result = adjust(read(document(body, f'axes-xy="{axes}" angles="{sense}"')))
    along = {"e": east, "w": -east, "n": 40, "s": -40}
    assert_allclose(result.position("B"), [along[letter] for letter in axes])


LINE = '<obs><dh from="A" to="B" val="1" stdev="2"/></obs>'


@pytest.mark.parametrize("encoding", ["iso-8859-2", "windows-1250", "utf-16", "gb18030"])
def test_declared_encodings_and_the_old_doctype(encoding):
    head = (
        f'<?xml version="1.0" encoding="{encoding}"?>\n'
        '<!DOCTYPE gama-local SYSTEM "gama-local.dtd">'
    )
    assert read(head + document(LINE).replace('"B"', '"Žďár&amp;"'), encoding).ids == ("A", "Žďár&")


def test_a_fixed_point_needs_no_height_in_a_plane_network():
    body = '<obs from="A"><distance to="B" val="5" stdev="1"/></obs>'
    network = read(document(body, points=POINTS.replace(' z="5"', "")))
    assert network.points[0].roles == ("fixed", "fixed", "adjusted") and not network.notes


def test_nothing_is_dropped_silently():
    network = read(
        document(LINE + '<obs><dh from="A" to="Q" val="1" stdev="2" colour="red"/></obs>')
    )
    assert len(network.observations) == 1
    attribute, left_out = adjust(network).warnings
    assert "line 3: the attribute colour" in attribute
    assert "left out" in left_out and "A → Q" in left_out


def test_the_older_attributes_of_an_angle():
    points = POINTS + '<point id="C" adj="xy"/>'
    body = '<obs from="A"><angle to="B" rs="C" val="12" stdev="9"/></obs>'
    network = read(document(body, points=points))
    assert network.observations[0].label == "angle at A, B → C" and not network.warnings
    with pytest.raises(InputError, match="both fs and its older name rs"):
        read(document(body.replace("rs=", 'fs="B" rs='), points=points))


def test_empty_attributes_are_absent_and_spaces_in_an_id_count_once():
    points = '<point id="A" x="" y="" z="5" fix="z" adj=""/><point id=" BM  2" z=" " adj="z"/>'
    body = '<obs><dh from="A" to="BM   2 " val="1" stdev="" dist="4"/></obs>'
    result = adjust(read(document(body, points=points)))
    assert_allclose([result.position("BM 2")[0], result.std[1, 0]], [6, 0.006])
    assert not result.warnings


def test_a_later_position_replaces_an_earlier_one_and_loudly_if_it_is_fixed():
    approximate = read(document('<point id="B" z="6.2"/><point id="B" z="6.1"/>' + LINE))
    assert approximate.points[1].z == 6.1 and not approximate.warnings
    control = adjust(read(document('<point id="A" z="7"/>' + LINE)))
    assert_allclose(control.position("B"), [8])
    assert "line 3: the fixed point A gets a second position" in control.warnings[0]


def test_a_later_adj_frees_a_fixed_point():
    network = read(document('<point id="A" adj="XY"/>' + LINE))
    assert network.points[0].roles == ("datum", "datum", "fixed")
    assert "line 3: adj frees A" in network.notes[0]


OBSERVED = (
    '<coordinates><point id="A" z="5.004"/><cov-mat dim="1" band="0">4</cov-mat></coordinates>'
)


def test_observed_coordinates_do_not_move_a_fixed_point():
    result = adjust(read(document(OBSERVED + LINE)))
    assert_allclose([result.position("A")[0], result.residuals[0]], [5, 0.004])
    assert "A is fixed, and is observed at another position" in result.warnings[0]
    freed = adjust(read(document(OBSERVED.replace("/>", ' adj="z"/>') + LINE)))
    assert_allclose(freed.position("A"), [5.004])
    assert not freed.warnings


def test_parameters_count_wherever_they_stand():
    text = document('<obs><dh from="A" to="B" val="1" dist="4"/></obs>')
    network = read(text.replace("</network>", '<parameters sigma-apr="1.5"/></network>'))
    assert (network.observations[0].sigma, network.sigma) == (0.003, "apriori")


def test_reading_stops_at_the_limit_of_stations(monkeypatch):
    monkeypatch.setattr("geoteach.io.files.MOST_STATIONS", 2)
    with pytest.raises(InputError, match="limit of 2 stations"):
        read(document('<point id="C"/><never reached'))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE gama-local [<!ENTITY one "1">]>' + document(LINE), "line 1: entities"),
        (
            '<!DOCTYPE gama-local SYSTEM "x.dtd">' + document(LINE.replace('"1"', '"1&zero;"')),
            "line 3: entities",
        ),
        (document(LINE)[:-5], "line 3: the XML is damaged"),
        (document(LINE.replace("<dh", "<dhh")), "line 3: <dhh> does not belong"),
        (document(LINE.replace("<dh", "dh")), "line 3: <obs> holds the stray text"),
        (document(LINE.replace('"1"', '"1,5"')), "line 3: <dh> has val '1,5'"),
        (document(LINE.replace(' stdev="2"', "")), "line 3: <dh> has no stdev"),
        (document(LINE.replace('"2"', '"0"')), "line 3: .*sigma above zero"),
        (
            document(LINE.replace("</obs>", '<cov-mat dim="1" band="0">1 2</cov-mat></obs>')),
            "has 2 numbers",
        ),
        (
            document(LINE.replace("</obs>", '<cov-mat dim="1" band="0">-1</cov-mat></obs>')),
            "positive definite",
        ),
        (document(OBSERVED.replace(">4<", ">4_0<")), "line 3: <cov-mat> has the entry '4_0'"),
        (document(LINE, 'axes-xy="nn"'), "axes-xy='nn'"),
    ],
)
def test_faults_name_the_line(text, message):
    with pytest.raises(InputError, match=f"net.gkf.*{message}"):
        adjust(read(text))
