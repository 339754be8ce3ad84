"""The measurements of the worked examples, and the figures that their sources print."""

import math
from dataclasses import replace
from pathlib import Path

from geoteach.datasets.printed import compare
from geoteach.frames import Geodetic, PointPairs
from geoteach.io import read_network, read_pairs
from geoteach.network import Network, Observation, Point, sigma_distance

__all__ = [
    "FOLDER",
    "SAN_JUAN",
    "bridge_plan",
    "compare",
    "ferroniquel",
    "field_camp",
    "levelling",
    "simulated_gnss",
    "sweden",
    "trilateration",
    "victoria",
]

FOLDER = Path(__file__).parent / "data"
SAN_JUAN = Geodetic(-31.68, -68.55, 620.0)  # our example point, in Campo Inchauspe 69


def _network(name: str, *tables: str) -> Network:
    network = read_network(*(FOLDER / f"{name}_{table}.csv" for table in ("points", *tables)))
    return replace(network, reading=())  # the student did not write these files


def trilateration() -> Network:
    """Return the 6 points and 15 distances of Vacaflor (2008); the σ of 10 mm is our choice."""
    return _network("trilateration", "observations")


def ferroniquel() -> Network:
    """Return the thesis's four GPS baselines, with σ = 1/√weight and both control points fixed."""
    return _network("ferroniquel", "baselines")


def sweden() -> PointPairs:
    """Return 20 stations in SWEREF 93 (source) and RT 90 (target).

    From M. T. Islam (2014), as quoted in the tests of Geoscience Australia's gnssanalysis.
    """
    return replace(read_pairs(FOLDER / "sweden20.csv"), reading=())


def victoria() -> Network:
    """Return a real GNSS network of 43 stations and 129 baselines, with station BNLA fixed.

    From the sample network of DynAdjust (Geoscience Australia, ICSM), with full covariances.
    """
    return _network("victoria", "baselines")


def levelling() -> Network:
    """Return a simulated levelling network of four benchmarks and five lines."""
    return _network("simulated_levelling", "observations")


def simulated_gnss() -> Network:
    """Return a simulated network of six stations and eleven baselines with full covariances."""
    return _network("simulated_gnss", "baselines")


def field_camp() -> Network:
    """Return a simulated total-station and levelling survey that holds one blunder."""
    return _network("simulated_camp", "observations", "levelling")


def bridge_plan() -> Network:
    """Return an invented plan: six points, two of them fixed, and distances without values."""
    places = {
        "A": (0, 0),
        "B": (900, 0),
        "C": (150, 450),
        "D": (800, 500),
        "E": (200, 950),
        "F": (750, 1000),
    }
    points = [
        Point(name, x, y, role="fixed" if name in "AB" else "adjusted")
        for name, (x, y) in places.items()
    ]
    lines = []
    for line in ["AC", "AD", "BC", "BD", "CD", "CE", "CF", "DF", "EF"]:
        a, b = line[0], line[1]
        sigma = sigma_distance(math.dist(places[a], places[b]), mm=2, ppm=2)
        lines.append(Observation("distance", a, b, sigma=float(sigma)))
    return Network(points, lines)
