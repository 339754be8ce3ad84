"""The answers and the usual mistakes of lesson 13."""

import numpy as np

from geoteach import datasets
from geoteach.classroom.kit.marking import Exercise
from geoteach.frames.rotation import GENERATORS

_CONVENTION = "Those rotations are position vector. The task asks for coordinate frame."


def _rows(X: np.ndarray, turn: int = 1) -> np.ndarray:
    return np.column_stack([np.eye(3), turn * (GENERATORS @ X).T, X])


def _mean_shift(count: int = 5) -> np.ndarray:
    pairs = datasets.sweden()
    return (pairs.target - pairs.source)[:count].mean(axis=0)


EXERCISES = {
    "13.1": Exercise(
        "σ̂₀ of a fit",
        lambda: np.sqrt(0.0425 / (3 * 8 - 7)),
        {
            "Points minus two is the notes' misprint. "
            "Count coordinates minus parameters.": lambda: np.sqrt(0.0425 / 6),
            "Seven parameters were fitted, not three.": lambda: np.sqrt(0.0425 / 21),
            "Each point gives three observations.": lambda: np.sqrt(0.0425),
            "Subtract the seven parameters from the degrees of freedom.": lambda: np.sqrt(
                0.0425 / 24
            ),
        },
        tolerance=0.0003,
    ),
    "13.2": Exercise(
        "a translation from five points",
        lambda: _mean_shift(),
        {"Use only the first five stations.": lambda: _mean_shift(20)},
        tolerance=0.002,
    ),
    "13.3": Exercise(
        "the precision of the scale",
        lambda sigma, k, rho: sigma / (rho * np.sqrt(k)),
        {
            "A point's three rows add up to ρ², not 3ρ².": lambda sigma, k, rho: (
                sigma / (rho * np.sqrt(3 * k))
            ),
            "A standard deviation falls with √k, not k.": lambda sigma, k, rho: sigma / (rho * k),
        },
    ),
    "13.4": Exercise(
        "the design matrix as a function",
        _rows,
        {
            _CONVENTION: lambda X: _rows(X, -1),
            "That is the notes' order. Put the translations first.": lambda X: np.roll(
                _rows(X), 4, axis=1
            ),
        },
        inputs=lambda rng: (rng.uniform(-100, 100, 3),),
    ),
}
