"""The explorers of lesson 02."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.kit.drawing import (
    BLUE,
    CIRCLE,
    ORANGE,
    PALE,
    Pen,
    as_complex,
    key,
    panels,
)
from geoteach.classroom.kit.explorer import Explorer, Update, slider
from geoteach.display import fixed
from geoteach.lsq import gauss_markov


def contours() -> Explorer:
    """Move two heights of a levelling loop across the contours of Ω."""
    A, y = np.array([[1.0, 0], [-1, 1], [0, -1]]), np.array([0, 0, 6.0])

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1, 1)
        left.set(
            xlim=(-9, 6),
            ylim=(-9, 6),
            aspect="equal",
            xlabel="correction to B (mm)",
            ylabel="correction to C (mm)",
        )
        right.set(xlim=(-0.6, 2.6), ylim=(-12, 12), ylabel="residual (mm)")
        right.set_xticks(range(3), ["A → B", "B → C", "C → A"])
        right.axhline(0, color="black", lw=0.8)
        rings, own = (
            Pen(left, PALE, label="contours of Ω"),
            Pen(left, ORANGE, ls="--", label="yours"),
        )
        best = Pen(left, BLUE, marker="+", ls="", ms=11, label="minimum")
        trial, bars = Pen(left, ORANGE, marker="o"), Pen(right, ORANGE, lw=36)
        key(figure)

        def update(b: float, c: float, sigma: float) -> str:
            p = 1 / np.array([2, sigma, 4]) ** 2
            least, e = gauss_markov(A, y, p), y - A @ [b, c]
            ring = as_complex((np.linalg.cholesky(least.cofactor) @ [CIRCLE.real, CIRCLE.imag]).T)
            centre, omega, slope = complex(*least.xi), p @ e**2, A.T @ (p * e)
            rings.strokes(centre + size * ring for size in (0.5, 1, 1.5, 2, 3, 4))
            own.strokes([centre + np.sqrt(max(omega - least.omega, 0)) * ring])
            best.curve(*least.xi)
            trial.curve(b, c)
            bars.bars(e)
            return (
                f"Ω = {fixed(omega, 3)} (least possible {fixed(least.omega, 3)}); "
                f"AᵀPe = ({fixed(slope[0], 3)}, {fixed(slope[1], 3)}) per mm."
            )

        return update

    return Explorer(
        "contours of the weighted squares",
        scene,
        b=slider("B (mm)", 3, -6, 5, 0.25),
        c=slider("C (mm)", 1, -6, 5, 0.25),
        sigma=slider("σ B → C (mm)", 2, 0.5, 8, 0.5),
    )
