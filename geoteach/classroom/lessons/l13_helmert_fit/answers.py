"""The answers and the usual mistakes of lesson 13."""

import numpy as np

from geoteach import datasets
from geoteach.classroom.common.answers import POSITION_VECTOR
from geoteach.classroom.kit.marking import Exercise

_POINTS = 8
_SQUARES = 0.0425  # m²


def _sigma0(degrees_of_freedom: int) -> float:
    return np.sqrt(_SQUARES / degrees_of_freedom)


def _shifts() -> np.ndarray:
    pairs = datasets.sweden()
    return pairs.target - pairs.source


def _mean_of_five() -> np.ndarray:
    return _shifts()[:5].mean(axis=0)


def _mean_of_all() -> np.ndarray:
    return _shifts().mean(axis=0)


def _block(point: np.ndarray) -> np.ndarray:
    X, Y, Z = point
    return np.array([[1, 0, 0, 0, -Z, Y, X], [0, 1, 0, Z, 0, -X, Y], [0, 0, 1, -Y, X, 0, Z]])


def _other_convention(point: np.ndarray) -> np.ndarray:
    return _block(point) * [1, 1, 1, -1, -1, -1, 1]


def _translations_last(point: np.ndarray) -> np.ndarray:
    return _block(point)[:, [3, 4, 5, 6, 0, 1, 2]]


def _random_point(rng: np.random.Generator) -> tuple[np.ndarray]:
    return (rng.uniform(-100, 100, 3),)


EXERCISES = {
    "13.1": Exercise(
        "σ̂₀ of a fit",
        _sigma0(3 * _POINTS - 7),
        {
            "Points minus two is the notes' misprint. Count coordinates minus parameters.": (
                _sigma0(_POINTS - 2)
            ),
            "Seven parameters were fitted, not three.": _sigma0(3 * _POINTS - 3),
            "Each point gives three observations.": _sigma0(_POINTS - 7),
            "Subtract the seven parameters from the degrees of freedom.": _sigma0(3 * _POINTS),
        },
        tolerance=0.0006,
        unit="m",
        is_sigma=True,
        checkpoint="On the way, you should find 17 degrees of freedom.",
    ),
    "13.2": Exercise(
        "a translation from five points",
        _mean_of_five,
        {"Use only the first five stations.": _mean_of_all},
        tolerance=0.0006,
        unit="m",
        checkpoint="The five residuals, target − source − t, should add up to zero on each axis.",
    ),
    "13.3": Exercise(
        "the precision of the scale",
        lambda sigma, k, rho: sigma / (rho * np.sqrt(k)),
        {
            "A point's three rows add up to ρ², not 3ρ².": (
                lambda sigma, k, rho: sigma / (rho * np.sqrt(3 * k))
            ),
            "A standard deviation falls with √k, not k.": lambda sigma, k, rho: sigma / (rho * k),
        },
        is_sigma=True,
    ),
    "13.4": Exercise(
        "the design matrix as a function",
        _block,
        {
            POSITION_VECTOR: _other_convention,
            "That is the notes' order. Put the translations first.": _translations_last,
        },
        inputs=_random_point,
    ),
}
