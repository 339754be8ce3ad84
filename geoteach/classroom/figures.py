"""The figures under the names by which the first edition of the lessons calls them.

This list is closed. A lesson imports anything newer from its own folder in `lessons`.
"""

from geoteach.classroom.kit.maps import network, residual_bars
from geoteach.classroom.lessons.l01_weighted_mean.figures import observations
from geoteach.classroom.lessons.l02_normal_equations.figures import levelling_sketch
from geoteach.classroom.lessons.l03_linearisation.figures import tangent
from geoteach.classroom.lessons.l04_precision.figures import cloud
from geoteach.classroom.lessons.l05_datum_defect.figures import same_shape
from geoteach.classroom.lessons.l11_ellipsoid_molodensky.figures import datum_shift
from geoteach.classroom.lessons.l12_helmert_transformation.figures import conventions
from geoteach.classroom.lessons.l13_helmert_fit.figures import helmert_residuals

__all__ = [
    "cloud",
    "conventions",
    "datum_shift",
    "helmert_residuals",
    "levelling_sketch",
    "network",
    "observations",
    "residual_bars",
    "same_shape",
    "tangent",
]
