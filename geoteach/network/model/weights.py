"""The covariance matrix of a network's observations, and matrices derived from it by blocks."""

from collections import defaultdict
from collections.abc import Callable, Iterator

import numpy as np
from scipy import sparse

from geoteach.network.model.network import Network


def of_covariance(
    network: Network, function: Callable[[np.ndarray], np.ndarray]
) -> sparse.csr_array:
    """Apply a matrix function to every block of the observations' covariance matrix Σ.

    ``np.linalg.inv`` gives the weight matrix, ``np.linalg.cholesky`` a square root and
    ``np.array`` Σ itself.
    """
    sigma = np.array([o.sigma for o in network.observations], dtype=float)
    values, i, j = [], [], []
    for rows, correlation in _stacks(network):
        blocks = function(correlation * sigma[rows][:, :, None] * sigma[rows][:, None, :])
        values.append(blocks.ravel())
        i.append(np.broadcast_to(rows[:, :, None], blocks.shape).ravel())
        j.append(np.broadcast_to(rows[:, None, :], blocks.shape).ravel())
    places = np.concatenate(i), np.concatenate(j)
    return sparse.csr_array((np.concatenate(values), places), shape=(len(sigma), len(sigma)))


def _stacks(network: Network) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yield the rows (g, s) and correlations (g, s, s) of all g groups of each size s."""
    by_size = defaultdict(list)
    for group, matrix in network.correlations:
        by_size[len(group)].append((group, matrix))
    alone = np.ones(len(network.observations), dtype=bool)
    for groups in by_size.values():
        rows = np.array([group for group, _ in groups])
        alone[rows] = False
        yield rows, np.array([matrix for _, matrix in groups])
    yield np.flatnonzero(alone)[:, None], np.ones((alone.sum(), 1, 1))
