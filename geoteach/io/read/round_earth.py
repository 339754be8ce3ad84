"""The last step of reading a network: apply the reductions, or say where they are missed."""

from dataclasses import replace

from geoteach.network import Network
from geoteach.network.model.network import baseline_rows
from geoteach.network.reduce import Earth, curvature_warnings, grid_warnings, reduce_observations


def on_the_earth(network: Network, earth: Earth, gama_rows: int) -> Network:
    """Reduce a network whose first `gama_rows` observations come from a Gama file."""
    # Gama's vectors are differences in the file's own axes.
    geocentric_rows = [row for row in baseline_rows(network.observations) if row >= gama_rows]
    doubts = grid_warnings(network, earth, geocentric_rows)
    if gama_rows == len(network.observations):  # Gama, too, expects reduced distances
        network = replace(network, notes=(*network.notes, *doubts)) if doubts else network
        doubts = []
    doubts += curvature_warnings(network, earth)
    if doubts:
        network = replace(network, warnings=(*network.warnings, *doubts))
    if earth == Earth():
        return network
    return reduce_observations(network, earth, geocentric_rows)
