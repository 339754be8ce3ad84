"""The explorers of lesson 05."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.common.trilateration import Trilateration
from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    Pen,
    base_map,
    key,
    panels,
    scale_bar,
)
from geoteach.classroom.kit.explorer import Explorer, Update, slider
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
