"""The explorers of lesson 07."""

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
from geoteach.classroom.kit.explorer import Explorer, Update, tick
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.lsq import optimal, s_transformation


def datum_points() -> Explorer:
    """Tick the datum points: ellipses and corrections change, residuals do not."""
    net = Trilateration()
    inner = optimal(net.A, net.y, None, net.E)

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1.1, 1)
        net.draw(left)
        net.label_lines(right)
        right.set(ylim=(-16, 16), ylabel="residual (mm)")
        shapes, arrows = (
            Pen(left, BLUE, label="standard ellipse"),
            Pen(left, ORANGE, label="correction"),
        )
        marks = Pen(left, "black", marker="s", ls="", mfc="none", ms=8, label="datum point")
        bars = Pen(right, GREEN, lw=10)
        key(figure)

        def update(**ticked: bool) -> str:
            chosen = np.array(list(ticked.values()))
            if chosen.sum() < 2:
                raise NetworkError(
                    "One point stops the network from sliding, but it can still spin about that "
                    "point. A plane datum needs at least two: tick more."
                )
            T = s_transformation(net.E, net.E * np.repeat(chosen, 2))
            xi, covariance = T @ inner.xi, T @ inner.covariance @ T.T
            e = net.y - net.A @ xi
            shapes.ellipses(net.points, point_ellipses(covariance), ZOOM)
            arrows.arrows(net.points, ZOOM * as_complex(xi), 250)
            marks.strokes([net.points[chosen]])
            bars.bars(1000 * e)
            sums = (fixed(1e6 * s, 1) for s in (np.trace(covariance), xi @ xi, e @ e))
            return (
                "Sums of squares in mm²: ellipse axes (tr D) {}, corrections {}, residuals {}."
            ).format(*sums)

        return update

    return Explorer(
        "choosing the datum points", scene, **{f"p{i}": tick(f"point {i}", True) for i in net.ids}
    )
