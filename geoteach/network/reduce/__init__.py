"""From observations on the round Earth to those of the flat model that `adjust` solves."""

from geoteach.network.reduce.advice import curvature_warnings, grid_warnings
from geoteach.network.reduce.earth import Earth
from geoteach.network.reduce.reduction import reduce_observations

__all__ = ["Earth", "curvature_warnings", "grid_warnings", "reduce_observations"]
