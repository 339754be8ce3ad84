"""Turn geocentric baselines, with their covariances, into differences of grid coordinates."""

from dataclasses import replace

import numpy as np

from geoteach.frames.grid import Grid
from geoteach.network.model.network import Network
from geoteach.network.reduce.earth import instrument_and_target
from geoteach.network.solve.equations import Equations


class GeocentricBaselines:
    """The baselines that begin in `first_rows`, each correlated with nothing but itself."""

    def __init__(self, equations: Equations, first_rows: list[int], grid: Grid) -> None:
        self.equations = equations
        self.grid = grid
        self.rows = np.array(first_rows, dtype=int)[:, None] + np.arange(3)
        correlations = {rows[0]: matrix for rows, matrix in equations.network.correlations}
        matrices = [correlations.get(row, np.eye(3)) for row in first_rows]
        sigma = equations.sigma[self.rows]
        self.covariance = np.reshape(matrices, (-1, 3, 3)) * sigma[:, :, None] * sigma[:, None, :]

    def in_grid(self, network: Network, points: np.ndarray) -> Network:
        """Replace the baselines of a network, given rough east, north, height of its points."""
        if not len(self.rows):
            return network
        start, end = instrument_and_target(self.equations, points, self.rows[:, 0])
        to_user = self.equations.to_enu.T
        # The rough line is converted exactly. Only what it misses goes through the derivatives.
        J = to_user @ np.linalg.inv(self.grid.derivatives((start + end) / 2))
        rough = self.grid.to_cartesian(end) - self.grid.to_cartesian(start)
        missed = self.equations.value[self.rows] - rough
        vectors = (end - start) @ to_user.T + np.einsum("nij,nj->ni", J, missed)
        covariance = J @ self.covariance @ J.transpose(0, 2, 1)
        sigma = np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))

        observations = list(network.observations)
        for row, value, std in zip(self.rows.flat, vectors.flat, sigma.flat):
            observations[row] = observations[row]._replace(value=float(value), sigma=float(std))
        replaced = set(self.rows[:, 0].tolist())
        correlations = [group for group in network.correlations if group[0][0] not in replaced]
        correlations += zip(self.rows.tolist(), covariance / sigma[:, :, None] / sigma[:, None, :])
        return replace(network, observations=observations, correlations=correlations)
