"""A network's baselines as plain arrays, for the computations of lesson 08."""

from typing import NamedTuple

import numpy as np

from geoteach.network import Network


class Baseline(NamedTuple):
    """The names of two stations, end minus start in metres, and its covariance matrix in m²."""

    start: str
    end: str
    vector: np.ndarray
    covariance: np.ndarray


def baseline_book(network: Network) -> list[Baseline]:
    """List the baselines of a network in which each one has a full covariance matrix."""
    book = []
    for rows, correlation in network.correlations:
        components = [network.observations[row] for row in rows]
        vector = np.array([component.value for component in components])
        sigmas = np.array([component.sigma for component in components])
        covariance = correlation * np.outer(sigmas, sigmas)
        book.append(Baseline(components[0].station, components[0].target, vector, covariance))
    return book
