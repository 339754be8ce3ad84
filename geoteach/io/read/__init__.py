"""From files to a network: cells, then columns with a meaning, then observations."""

from geoteach.io.read.sources import read_network, read_pairs

__all__ = ["read_network", "read_pairs"]
