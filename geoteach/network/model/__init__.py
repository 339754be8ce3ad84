"""What a network is: points, observations, their kinds and their sigmas."""

from geoteach.network.model.network import AXES, Network

__all__ = ["AXES", "Network"]
