"""The answers and the usual mistakes of lesson 14."""

import numpy as np

from geoteach import datasets
from geoteach.classroom.common.answers import NO_WEIGHTS, ONE_OVER_SIGMA
from geoteach.classroom.kit.marking import Exercise
from geoteach.network import adjust, snoop

_HEIGHTS_OF_N = np.array([250 + 1.204, 253 - 1.790])  # m, from A and from B
_SIGMAS = np.array([2, 4])  # mm


def _movement_mm() -> float:
    network = datasets.field_camp()
    before = adjust(network).position("P2")
    after = snoop(network).result.position("P2")
    return 1000 * float(np.linalg.norm(after - before))


EXERCISES = {
    "14.1": Exercise(
        "a packed angle",
        47 + 30 / 60 + 45 / 3600,
        {"Those digits are minutes and seconds, not decimals.": 47.3045},
        tolerance=0.00006,
        unit="°",
        checkpoint="To compare: the packed angle 10.1530 is 10°15′30″, or 10.2583°.",
    ),
    "14.2": Exercise(
        "what the blunder did",
        _movement_mm,
        tolerance=0.06,
        unit="mm",
        checkpoint="Subtract P2's unrounded positions in the two adjustments: all of x, y and z.",
    ),
    "14.3": Exercise(
        "a network from a table",
        np.average(_HEIGHTS_OF_N, weights=1 / _SIGMAS**2),
        {
            NO_WEIGHTS: np.mean(_HEIGHTS_OF_N),
            ONE_OVER_SIGMA: np.average(_HEIGHTS_OF_N, weights=1 / _SIGMAS),
        },
        tolerance=0.00006,
        unit="m",
        checkpoint="A gives 251.204 m and B gives 251.210 m. N lies nearer the more precise.",
    ),
}
