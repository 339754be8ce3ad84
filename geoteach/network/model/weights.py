"""The covariance matrix of a network's observations, and matrices derived from it by blocks."""

from collections import defaultdict
from collections.abc import Callable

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
    by_size = defaultdict(list)
    for group, matrix in network.correlations:
        by_size[len(group)].append((group, matrix))
    stacks = [tuple(map(np.array, zip(*groups))) for groups in by_size.values()]
    alone = np.ones(len(sigma), dtype=bool)
    for rows, _ in stacks:
        alone[rows] = False
    stacks.append((np.flatnonzero(alone)[:, None], np.ones((alone.sum(), 1, 1))))

    values, i, j = [], [], []
    for rows, correlation in stacks:
        blocks = function(correlation * sigma[rows][:, :, None] * sigma[rows][:, None, :])
        values.append(blocks.ravel())
        i.append(np.broadcast_to(rows[:, :, None], blocks.shape).ravel())
        j.append(np.broadcast_to(rows[:, None, :], blocks.shape).ravel())
    places = np.concatenate(i), np.concatenate(j)
    return sparse.csr_array((np.concatenate(values), places), shape=(len(sigma),) * 2)
