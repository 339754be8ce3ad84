"""The explorers, in the order of the lessons. Each call returns a new one to display."""

from geoteach.classroom.explorers.datum import (
    datum_points,
    invisible_motions,
    transformation_parameters,
)
from geoteach.classroom.explorers.estimation import contours, convergence, ellipses, weights
from geoteach.classroom.explorers.frames import molodensky_error, seven_parameters, shrinking_area
from geoteach.classroom.explorers.quality import blunder, control, design, weighting
from geoteach.classroom.explorers.upload import upload

__all__ = [
    "blunder",
    "contours",
    "control",
    "convergence",
    "datum_points",
    "design",
    "ellipses",
    "invisible_motions",
    "molodensky_error",
    "seven_parameters",
    "shrinking_area",
    "transformation_parameters",
    "upload",
    "weighting",
    "weights",
]
