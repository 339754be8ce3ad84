"""The explorers of lesson 04."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.common.trilateration import Trilateration, distance_design
from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    PALE,
    Pen,
    base_map,
    key,
    panels,
    point_ellipses,
    scale_bar,
)
from geoteach.classroom.kit.explorer import Explorer, Update, choice, slider
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.lsq import confidence_factor


def ellipses() -> Explorer:
    """Move a point that is fixed by distances, and watch its error ellipse."""
    net, zoom = Trilateration(), 50_000
    options = {
        "from 1 and 6": [0, 5],
        "from 1, 6 and 3": [0, 5, 2],
        "from all five": [0, 1, 2, 3, 5],
    }

    def scene(figure: Figure) -> Update:
        (axes,) = panels(figure, 1)
        base_map(axes, list("12346"), net.points[[0, 1, 2, 3, 5]], [], True)
        axes.set(xlim=(-6000, 12000), ylim=(-1500, 8500))
        scale_bar(axes, 20, zoom)
        sights = Pen(axes, PALE, label="distances, σ = 10 mm")
        standard = Pen(axes, BLUE, label="standard ellipse")
        scaled = Pen(axes, ORANGE, ls="--", label="confidence ellipse")
        key(figure)

        def update(x: float, y: float, confidence: float, distances: str) -> str:
            points = np.append(complex(x, y), net.points[options[distances]])
            lines = np.array([[i, 0] for i in range(1, len(points))])
            if (
                points[0] in points[1:]
                or np.linalg.matrix_rank(A := distance_design(points, lines)[:, :2]) < 2
            ):
                raise NetworkError(
                    "The point lies on a control point, or in line with all of them. Nothing "
                    "measures across that line, so the ellipse is infinitely long. Move the point."
                )
            elements = point_ellipses(0.01**2 * np.linalg.inv(A.T @ A))
            factor, (a, b, azimuth) = confidence_factor(confidence / 100), elements[0]
            sights.strokes(points[lines])
            standard.ellipses(points[:1], elements, zoom)
            scaled.ellipses(points[:1], elements, factor * zoom)
            return (
                f"a = {fixed(1000 * a, 1)} mm, b = {fixed(1000 * b, 1)} mm, "
                f"azimuth {fixed(azimuth, 0)}°. "
                f"For {confidence:g} %, multiply by {fixed(factor, 2)}."
            )

        return update

    return Explorer(
        "geometry and the error ellipse",
        scene,
        x=slider("x (m)", 2200, -4000, 10000, 50),
        y=slider("y (m)", 3100, 0, 7500, 50),
        confidence=slider("confidence (%)", 95, 10, 99.5, 0.5),
        distances=choice("distances", list(options)),
    )
