"""The answers and the usual mistakes of lesson 07."""

import numpy as np
from numpy.linalg import inv

from geoteach import datasets
from geoteach.classroom.kit.marking import Exercise
from geoteach.network import adjust


def _motions(xy: np.ndarray, turn: int = 1) -> np.ndarray:
    blocks = [[[1, 0], [0, 1], [-turn * y, turn * x], [x, y]] for x, y in xy]
    return np.hstack(blocks)


def _with_selection(rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    s = np.repeat(rng.permutation([1.0, 1, 1, 0, 0]), 2)
    return rng.normal(size=10), _motions(rng.uniform(-5, 5, (5, 2)))[:3], s


def _trace(datum: list[str] | None, sigma: str = "aposteriori") -> float:
    return 1e6 * np.trace(adjust(datasets.trilateration(), datum=datum, sigma=sigma).covariance())


EXERCISES = {
    "7.1": Exercise(
        "NNT in levelling",
        lambda: np.array([0, 4, 10, -2]) - (4 + 10) / 2,
        {
            "That is the datum of all four points. Only B and C count.": lambda: (
                np.array([0, 4, 10, -2]) - 3
            ),
            "The whole network moves, not only the datum points.": lambda: [0, -3, 3, -2],
        },
        tolerance=0.01,
    ),
    "7.2": Exercise(
        "the trace in another datum",
        lambda: _trace(["2", "4", "6"]),
        {
            "That is the datum of all six points.": lambda: _trace(None),
            "That is a priori. Scale by σ̂₀².": lambda: _trace(["2", "4", "6"], "apriori"),
        },
        tolerance=0.6,
    ),
    "7.3": Exercise(
        "the variance of a datum point",
        lambda q11, q22, q12: (q11 + q22 - 2 * q12) / 4,
        {
            "The factor ½ is squared in a variance.": lambda q11, q22, q12: (
                (q11 + q22 - 2 * q12) / 2
            ),
            "That is the variance of the mean. "
            "The new ξ₁ is half the difference.": lambda q11, q22, q12: (q11 + q22 + 2 * q12) / 4,
        },
    ),
    "7.4": Exercise(
        "the S-transformation as a function",
        lambda xi, E, s: xi - E.T @ inv(E * s @ E.T) @ (E * s) @ xi,
        {
            "You left the selection out.": lambda xi, E, s: xi - E.T @ inv(E @ E.T) @ E @ xi,
            "The motion applies to all points: the first factor is Eᵀ, not Kᵀ.": lambda xi, E, s: (
                xi - (E * s).T @ inv(E * s @ E.T) @ (E * s) @ xi
            ),
        },
        inputs=_with_selection,
    ),
}
