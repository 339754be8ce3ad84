"""The explorers of lesson 09."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.common.trilateration import Trilateration
from geoteach.classroom.kit.drawing import (
    BLUE,
    ORANGE,
    Pen,
    key,
    panels,
)
from geoteach.classroom.kit.explorer import Explorer, Update, choice, slider
from geoteach.display import fixed
from geoteach.lsq import critical_w, noncentrality, w_test_power


def blunder() -> Explorer:
    """Plant a blunder in the trilateration, and set the test that is to find it."""
    net, sigma, grid = Trilateration(), 0.010, np.linspace(-10, 10, 201)
    R = np.eye(15) - net.A @ np.linalg.pinv(net.A, rcond=1e-9)
    root = np.sqrt(R.diagonal())

    def bell(centre: float) -> np.ndarray:
        return np.exp(-((grid - centre) ** 2) / 2) / np.sqrt(2 * np.pi)

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1.25, 1)
        net.label_lines(left)
        left.set(ylim=(-10, 10), ylabel="w")
        right.set(
            xlim=(-10, 10),
            ylim=(0, 0.45),
            xlabel="w of the chosen line",
            ylabel="probability density",
        )
        right.plot(grid, bell(0), color=BLUE, label="without the blunder")
        bars, planted = Pen(left, BLUE, lw=11), Pen(left, ORANGE, lw=11)
        shifted = Pen(right, ORANGE, ls="--", label="with it")
        limits = Pen(left, "black", ls=":", label="critical value"), Pen(right, "black", ls=":")
        key(figure)

        def update(line: str, size: float, alpha: float, power: float) -> str:
            row, limit = net.labels.index(line), critical_w(alpha / 100)
            w = (R @ net.y + R[:, row] * size / 1000) / (sigma * root)
            shift, worst = size / 1000 * root[row] / sigma, int(np.argmax(np.abs(w)))
            bars.bars(w)
            planted.bars(w[row], shift=row)
            shifted.curve(grid, bell(shift))
            limits[0].strokes(np.array([-1, 15]) + 1j * side for side in (-limit, limit))
            limits[1].strokes(np.array([0, 1j]) + side for side in (-limit, limit))
            mdb = 1000 * sigma * noncentrality(alpha / 100, power / 100) / root[row]
            found = f"points at {net.labels[worst]}" if abs(w[worst]) > limit else "finds nothing"
            return (
                f"Line {line}: r = {fixed(root[row] ** 2, 2)}, "
                f"MDB = {fixed(mdb, 0)} mm. It fails the test in "
                f"{fixed(100 * w_test_power(shift, alpha / 100), 1)} % of such surveys. "
                f"In this one the test {found}."
            )

        return update

    return Explorer(
        "planting a blunder",
        scene,
        line=choice("line", net.labels, 11),
        size=slider("blunder (mm)", 60, -120, 120, 2),
        alpha=slider("α (%)", 0.1, 0.1, 10, 0.1),
        power=slider("power (%)", 80, 50, 99, 1),
    )
