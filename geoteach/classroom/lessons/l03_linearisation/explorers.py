"""The explorers of lesson 03."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.common.trilateration import Trilateration
from geoteach.classroom.kit.drawing import (
    BLUE,
    CIRCLE,
    GREY,
    ORANGE,
    Pen,
    base_map,
    key,
    panels,
)
from geoteach.classroom.kit.explorer import Explorer, Update, choice, slider
from geoteach.display import fixed
from geoteach.errors import NetworkError


def convergence() -> Explorer:
    """Locate point 5 by Gauss-Newton from a start of your choice."""
    net = Trilateration()
    options = {"from 1 and 6": [0, 5], "from 1, 6 and 3": [0, 5, 2]}

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1, 1)
        base_map(left, ["1", "6", "3", "5"], net.points[[0, 5, 2, 4]], [], np.arange(4) < 3)
        left.set(xlim=(-5000, 10000), ylim=(-6000, 8500))
        right.set(xlim=(0.5, 12.5), ylim=(-6, 6), xlabel="iteration", ylabel="length of the step")
        right.set_yticks([-6, -3, 0, 3, 6], ["1 µm", "1 mm", "1 m", "1 km", "1000 km"])
        right.axhline(-4, color=GREY, ls=":", label="0.1 mm")
        circles = Pen(left, BLUE, lw=0.8, label="distances")
        path, steps = (Pen(axes, ORANGE, marker="o", ms=4) for axes in (left, right))
        path.line.set_label("iterations")
        key(figure)

        def update(x: float, y: float, distances: str) -> str:
            anchors = net.points[options[distances]]
            radii, visited = np.abs(net.points[4] - anchors), [complex(x, y)]
            while len(visited) < 2 or (abs(visited[-1] - visited[-2]) > 1e-4 and len(visited) < 13):
                sights = visited[-1] - anchors
                A = (sights / np.maximum(np.abs(sights), 1e-9)).view(float).reshape(-1, 2)
                if np.linalg.matrix_rank(A, tol=1e-9) < 2:
                    raise NetworkError(
                        "From here all sights lie along one line, so no distance says anything "
                        "about the direction across it: N is singular. Move the start off the line."
                    )
                step = np.linalg.solve(A.T @ A, A.T @ (radii - np.abs(sights)))
                visited.append(visited[-1] + complex(*step))
            lengths, end = np.abs(np.diff(visited)), visited[-1]
            circles.strokes(anchors[:, None] + np.outer(radii, CIRCLE))
            path.strokes([visited])
            steps.curve(np.arange(len(lengths)) + 1, np.log10(np.maximum(lengths, 1.5e-6)))
            if lengths[-1] > 1e-4:
                return "Still moving after 12 iterations: there is no result."
            verdict = "point 5" if abs(end - net.points[4]) < 1 else "NOT point 5"
            return (
                f"Settled after {len(lengths)} iterations at ({fixed(end.real, 0)}, "
                f"{fixed(end.imag, 0)}) m: {verdict}."
            )

        return update

    return Explorer(
        "Gauss-Newton from a poor start",
        scene,
        x=slider("start x (m)", 6000, -4000, 9000, 100),
        y=slider("start y (m)", 2500, -5000, 8000, 100),
        distances=choice("distances", list(options)),
    )
