"""Geodetic networks: points and observations in, coordinates and their quality out."""

from geoteach.network.adjustment import adjust, change_datum, preanalyse
from geoteach.network.loops import Loop, loop_closures, loop_table
from geoteach.network.model import Network
from geoteach.network.observations import Correlated, Observation, baseline, observed_position
from geoteach.network.points import Point
from geoteach.network.quality import BaselineTest, Quality
from geoteach.network.result import Adjustment
from geoteach.network.simulation import Linearisation, linearise, simulate
from geoteach.network.snooping import Removal, Snooping, snoop
from geoteach.network.stochastic import (
    baseline_covariance,
    sigma_by_length,
    sigma_direction,
    sigma_distance,
)

__all__ = [
    "Adjustment",
    "BaselineTest",
    "Correlated",
    "Linearisation",
    "Loop",
    "Network",
    "Observation",
    "Point",
    "Quality",
    "Removal",
    "Snooping",
    "adjust",
    "baseline",
    "baseline_covariance",
    "change_datum",
    "linearise",
    "loop_closures",
    "loop_table",
    "observed_position",
    "preanalyse",
    "sigma_by_length",
    "sigma_direction",
    "sigma_distance",
    "simulate",
    "snoop",
]
