"""Warnings travel with a network or with point pairs, and stand above the verdict."""

import json
from dataclasses import replace

import pytest

from geoteach import adjust, datasets
from geoteach.io import to_html, to_json, to_text
from geoteach.network import change_datum

WARNING = "The tape <b> was never checked."


def warned_network():
    return replace(datasets.field_camp(), warnings=(WARNING,))


def test_changed_copies_keep_the_warnings():
    network = warned_network()
    result = adjust(network)
    copies = [network.free(), network.without([0]), network.with_blunder(0, 0.001)]
    copies += [network.with_observations([])]
    for copy in copies:
        assert adjust(copy).warnings == (WARNING,)
    free = adjust(network.with_coordinates(dict(zip(result.ids, result.coordinates))).free())
    assert change_datum(free, ["P1", "P2"]).warnings == (WARNING,)


@pytest.mark.parametrize("verdict", ["Global test", "Helmert fit to"])
def test_warnings_stand_above_the_verdict_as_text(verdict):
    if verdict == "Global test":
        result = adjust(warned_network())
    else:
        pairs = replace(datasets.sweden(), warnings=(WARNING,))
        result = pairs.fit(convention="position-vector")
    assert json.loads(to_json(result))["warnings"] == [WARNING]
    for text in (to_text(result), repr(result)):
        assert text.index(WARNING) < text.index(verdict)
    for page in (to_html(result), result._repr_html_()):
        assert page.index("The tape &lt;b&gt;") < page.index(verdict)


def test_bundled_data_has_no_warnings_and_no_account_of_its_files():
    result = adjust(datasets.field_camp())
    assert json.loads(to_json(result))["warnings"] == []
    assert ".csv" not in repr(result)
