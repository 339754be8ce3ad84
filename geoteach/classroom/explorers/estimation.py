"""Explorers of lessons 01 to 04: weights, the minimum, the iteration and ellipses."""

import numpy as np
from matplotlib.figure import Figure

from geoteach.classroom.drawing import (
    BLUE,
    CIRCLE,
    GREEN,
    GREY,
    ORANGE,
    PALE,
    PINK,
    Pen,
    as_complex,
    base_map,
    key,
    panels,
    point_ellipses,
    scale_bar,
)
from geoteach.classroom.explorer import Explorer, Update, choice, slider
from geoteach.classroom.explorers.stage import Trilateration, distance_design
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.lsq import confidence_factor, gauss_markov, weighted_mean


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
