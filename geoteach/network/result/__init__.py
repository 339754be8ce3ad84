"""A finished adjustment, as an object, as tables and as a plan."""

from geoteach.network.result.adjustment import Adjustment

__all__ = ["Adjustment"]
