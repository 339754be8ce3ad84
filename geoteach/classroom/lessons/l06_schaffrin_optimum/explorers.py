"""The explorer of lesson 06."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.common.trilateration import ZOOM, Trilateration
from geoteach.classroom.kit.drawing import (
    BLUE,
    GREEN,
    ORANGE,
    Pen,
    as_complex,
    key,
    panels,
    point_ellipses,
)
from geoteach.classroom.kit.explorer import Explorer, Update, slider
from geoteach.display import fixed
from geoteach.lsq import optimal
from geoteach.units import ARCSEC


def transformation_parameters() -> Explorer:
    """Adopt a motion t*, and watch the norm of the corrections move while the trace stays."""
    net = Trilateration()

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1.4, 1)
        net.draw(left)
        right.set(xlim=(-0.6, 2.6), ylim=(0, 2000), ylabel="sum of squares (mm²)")
        right.set_xticks(range(3), ["corrections\nξᵀξ", "variances\ntr D", "residuals\neᵀe"])
        shapes = Pen(left, BLUE, label="standard ellipse")
        arrows = Pen(left, ORANGE, label="correction")
        bars = [Pen(right, colour, lw=40) for colour in (ORANGE, BLUE, GREEN)]
        key(figure)

        def update(tx: float, ty: float, rotation: float) -> str:
            motion = [tx / 1000, ty / 1000, rotation * ARCSEC]
            solution = optimal(net.A, net.y, None, net.E, motion)
            shapes.ellipses(net.points, point_ellipses(solution.covariance), ZOOM)
            arrows.arrows(net.points, ZOOM * as_complex(solution.xi), 250)
            norm = 1e6 * solution.xi @ solution.xi
            trace = 1e6 * np.trace(solution.covariance)
            squares = 1e6 * solution.omega
            for place, height in enumerate([norm, trace, squares]):
                bars[place].bars(height, shift=place)
            return (
                f"ξᵀξ = {fixed(norm, 1)} mm², tr D = {fixed(trace, 1)} mm², "
                f"eᵀe = {fixed(squares, 1)} mm²."
            )

        return update

    return Explorer(
        "an adopted motion changes the norm, never the trace",
        scene,
        description="Corrections and ellipses, and bars for norm, trace and residuals",
        tx=slider("shift in x (mm)", 8, -12, 12, 0.5),
        ty=slider("shift in y (mm)", 0, -12, 12, 0.5),
        rotation=slider("rotation (″)", 0, -0.4, 0.4, 0.02),
    )
