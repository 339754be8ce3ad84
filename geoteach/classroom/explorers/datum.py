"""Explorers of lessons 05 to 07: what a datum changes and what it leaves alone."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.drawing import (
    BLUE,
    GREEN,
    ORANGE,
    Pen,
    as_complex,
    base_map,
    key,
    panels,
    point_ellipses,
    scale_bar,
)
from geoteach.classroom.explorer import Explorer, Update, slider, tick
from geoteach.classroom.explorers.stage import ZOOM, Trilateration
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.lsq import optimal, s_transformation
from geoteach.units import ARCSEC


def invisible_motions() -> Explorer:
    """Shift, turn and scale a network, and see which observations change."""
    net, zoom = Trilateration(), 15_000
    names = ["angle", "distance", "azimuth", "baseline", "position"]

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1, 1)
        base_map(left, net.ids, net.points, net.lines)
        scale_bar(left, 50, zoom)
        right.set(xlim=(-0.6, 4.6), ylim=(0, 120), ylabel="largest change (mm)")
        right.set_xticks(range(5), names)
        figure_moved, bars = (
            Pen(left, BLUE, lw=1, label="moved, with the motion magnified"),
            Pen(right, ORANGE, lw=30),
        )
        key(figure)

        def update(east: float, north: float, rotation: float, scale: float) -> str:
            factor = (1 + scale / 1e6) * np.exp(1j * rotation * ARCSEC)
            moved = (
                net.points.mean()
                + factor * (net.points - net.points.mean())
                + complex(east, north) / 1000
            )
            old, new = (np.diff(points[net.lines])[:, 0] for points in (net.points, moved))
            turned, length = np.angle(new / old), np.abs(old)
            changes = [
                (turned - turned[0]) * length,
                np.abs(new) - length,
                turned * length,
                new - old,
                moved - net.points,
            ]
            largest = [1000 * np.abs(change).max() for change in changes]
            figure_moved.strokes((net.points + zoom * (moved - net.points))[net.lines])
            bars.bars(largest)
            blind = [name + "s" for name, size in zip(names, largest) if size < 1e-3]
            return (
                f"Blind to this motion: {', '.join(blind)}. Angular changes "
                "are shown as millimetres across the line."
            )

        return update

    return Explorer(
        "motions that observations cannot see",
        scene,
        east=slider("shift east (mm)", 20, -40, 40, 1),
        north=slider("shift north (mm)", 0, -40, 40, 1),
        rotation=slider("rotation (″)", 1.5, -2.5, 2.5, 0.1),
        scale=slider("scale (ppm)", 0, -10, 10, 0.5),
    )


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
