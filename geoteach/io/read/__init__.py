"""From files to a network: `cells`, then `columns` with a meaning, then `observations`.

`gama` reads XML beside these three stages, and `sources` leads each file through them.
"""

from geoteach.io.read.sources import read_network, read_pairs

__all__ = ["read_network", "read_pairs"]
