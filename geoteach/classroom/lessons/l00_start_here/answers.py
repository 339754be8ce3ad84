"""The answers and the usual mistakes of lesson 00."""

from numpy.linalg import norm

from geoteach import datasets
from geoteach.classroom.kit.marking import Exercise
from geoteach.network import adjust


def _adjusted_distance() -> float:
    result = adjust(datasets.trilateration())
    return float(norm(result.position("6") - result.position("1")))


EXERCISES = {
    "0.1": Exercise(
        "an adjusted distance",
        _adjusted_distance,
        {
            "That is the measured distance. Compute it from the adjusted coordinates.": lambda: (
                4899.990
            ),
            "That comes from the approximate coordinates. Use the adjusted ones.": lambda: 4900.0,
        },
        tolerance=0.0006,
    ),
}
