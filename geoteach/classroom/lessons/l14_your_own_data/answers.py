"""The answers and the usual mistakes of lesson 14."""

import numpy as np

from geoteach import datasets
from geoteach.classroom.common.answers import (
    NO_WEIGHTS,
    ONE_OVER_SIGMA,
)
from geoteach.classroom.kit.marking import Exercise
from geoteach.network import adjust, snoop

EXERCISES = {
    "14.1": Exercise(
        "a packed angle",
        lambda: 47 + 30 / 60 + 45 / 3600,
        {"Those digits are minutes and seconds, not decimals.": lambda: 47.3045},
        tolerance=0.00006,
    ),
    "14.2": Exercise(
        "what the blunder did",
        lambda: (
            1000
            * np.linalg.norm(
                adjust(datasets.field_camp()).position("P2")
                - snoop(datasets.field_camp()).result.position("P2")
            )
        ),
        tolerance=0.1,
    ),
    "14.3": Exercise(
        "a network from a table",
        lambda: np.average([250 + 1.204, 253 - 1.790], weights=[1 / 4, 1 / 16]),
        {
            NO_WEIGHTS: lambda: (251.204 + 251.210) / 2,
            ONE_OVER_SIGMA: lambda: (2 * 251.204 + 251.210) / 3,
        },
        tolerance=0.00006,
    ),
}
