"""The explorers of lesson 06."""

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
    """Choose PT* and watch the norm of the corrections move while the trace stays."""
    net = Trilateration()

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1.4, 1)
        net.draw(left)
        right.set(xlim=(-0.6, 2.6), ylim=(0, 2000), ylabel="mm²")
        right.set_xticks(range(3), ["ξᵀξ", "tr D", "eᵀe"])
        shapes, arrows = (
            Pen(left, BLUE, label="standard ellipse"),
            Pen(left, ORANGE, label="correction"),
        )
        bars = [Pen(right, colour, lw=40) for colour in (ORANGE, BLUE, GREEN)]
        key(figure)

        def update(tx: float, ty: float, rotation: float) -> str:
            solution = optimal(net.A, net.y, None, net.E, [tx / 1000, ty / 1000, rotation * ARCSEC])
            sums = 1e6 * np.array(
                [solution.xi @ solution.xi, np.trace(solution.covariance), solution.omega]
            )
            shapes.ellipses(net.points, point_ellipses(solution.covariance), ZOOM)
            arrows.arrows(net.points, ZOOM * as_complex(solution.xi), 250)
            for i, pen in enumerate(bars):
                pen.bars(sums[i], shift=i)
            return "ξᵀξ = {} mm², tr D = {} mm², eᵀe = {} mm².".format(*(fixed(s, 1) for s in sums))

        return update

    return Explorer(
        "PT* moves the norm, never the trace",
        scene,
        tx=slider("tx* (mm)", 8, -12, 12, 0.5),
        ty=slider("ty* (mm)", 0, -12, 12, 0.5),
        rotation=slider("dδ* (″)", 0, -0.4, 0.4, 0.02),
    )
