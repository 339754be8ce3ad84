"""The map of the world, as it is drawn, against places that any atlas shows."""

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from geoteach.classroom.common.coast import LAND, SEA, land_and_sea

ON_LAND = {
    "San Juan": (-68.5, -31.7),
    "Brasília": (-47.9, -15.8),
    "Cusco": (-72, -13.5),
    "Denver": (-105, 39.7),
    "Mexico City": (-99.1, 19.4),
    "the Sahara": (10, 25),
    "the Congo": (23, -2),
    "Moscow": (37.6, 55.8),
    "Lapland": (20, 67),
    "Mongolia": (100, 47.5),
    "Chukotka, beyond 180°": (-177.5, 67),
    "Alice Springs": (133.9, -23.7),
    "Greenland": (-40, 72),
    "near the South Pole": (0, -88),
}
AT_SEA = {
    "off Chile": (-74, -25),
    "off Argentina": (-60, -45),
    "the Gulf of Mexico": (-90, 25),
    "the Caribbean": (-75, 15),
    "Hudson Bay": (-86, 60),
    "the Gulf of Guinea": (0, 0),
    "the Mediterranean": (18, 35),
    "the Black Sea": (34, 43),
    "the Caspian": (51, 39),
    "the North Sea": (3, 56),
    "the Bay of Bengal": (88, 15),
    "the Tasman Sea": (160, -38),
}


@pytest.fixture(scope="module")
def colour_at():
    figure = Figure(figsize=(16, 8), dpi=100)
    canvas = FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1))
    land_and_sea(axes, (-180, 180), (-90, 90))
    axes.grid(False)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]  # the bottom row first

    def colour(place):
        column, row = axes.transData.transform(place).astype(int)
        return to_hex(pixels[row, column] / 255).upper()

    return colour


@pytest.mark.parametrize("name", ON_LAND)
def test_land_is_drawn_as_land(colour_at, name):
    assert colour_at(ON_LAND[name]) == LAND


@pytest.mark.parametrize("name", AT_SEA)
def test_sea_is_drawn_as_sea(colour_at, name):
    assert colour_at(AT_SEA[name]) == SEA
