"""The last step of reading a network: apply the reductions, or say where they are missed."""

from dataclasses import replace

from geoteach.io.read.columns import Block
from geoteach.network import Network
from geoteach.network.model.network import baseline_rows
from geoteach.network.reduce import Earth, curvature_warnings, grid_warnings, reduce_observations


def on_the_earth(network: Network, earth: Earth, gama_rows: int, blocks: list[Block]) -> Network:
    """Reduce a network whose first `gama_rows` observations come from a Gama file."""
    geocentric_rows = _geocentric_rows(network, blocks)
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


def _geocentric_rows(network: Network, blocks: list[Block]) -> list[int]:
    """Return the first rows of the baselines under dx, dy, dz. Others are in the network's axes."""
    places = {row.place for block in blocks if block.has("dx") for row in block.rows}
    if not places:
        return []
    observations = network.observations
    return [row for row in baseline_rows(observations) if observations[row].source in places]
