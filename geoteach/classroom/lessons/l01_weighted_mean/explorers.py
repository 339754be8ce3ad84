"""The explorers of lesson 01."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.kit.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    Pen,
    key,
    panels,
)
from geoteach.classroom.kit.explorer import Explorer, Update, slider
from geoteach.display import fixed
from geoteach.lsq import weighted_mean


def weights() -> Explorer:
    """Change three sigmas and watch the parabola of Ω and its minimum."""
    y, x = np.array([316.0, 322.0, 307.0]), np.linspace(300, 330, 121)

    def scene(figure: Figure) -> Update:
        (axes,) = panels(figure, 1)
        axes.set(
            xlim=(300, 330),
            ylim=(0, 25),
            xlabel="trial value − 842 m (mm)",
            ylabel="weighted squares",
        )
        styles = zip((GREEN, PINK, GREY), ("--", "-.", ":"), "₁₂₃")
        terms = [Pen(axes, colour, ls=style, label=f"term of y{i}") for colour, style, i in styles]
        total = Pen(axes, BLUE, lw=2.5, label="their sum Ω")
        lowest = Pen(axes, ORANGE, marker="o", ls="", ms=9, label="weighted mean")
        key(figure)

        def update(first: float, second: float, third: float) -> str:
            p = 1 / np.array([first, second, third]) ** 2
            squares, mean = p[:, None] * (y[:, None] - x) ** 2, weighted_mean(y, p)
            for pen, term in zip(terms, squares):
                pen.curve(x, term)
            total.curve(x, squares.sum(axis=0))
            lowest.curve(mean.xi, mean.omega)
            return (
                f"Mean {fixed(842 + mean.xi[0] / 1000, 4)} m, "
                f"a-priori σ {fixed(p.sum() ** -0.5, 2)} mm, "
                f"least Ω {fixed(mean.omega, 2)}{' (above the picture)' * (mean.omega > 25)}."
            )

        return update

    sliders = [slider(f"σ{i} (mm)", value, 1, 16, 0.5) for i, value in zip("₁₂₃", (2, 4, 8))]
    return Explorer(
        "weights and the parabola", scene, **dict(zip(["first", "second", "third"], sliders))
    )
