"""Explorers of lessons 08 to 10: weights, blunders, control and design."""

import numpy as np
from matplotlib.figure import Figure
from scipy.linalg import block_diag

from geoteach import datasets
from geoteach.classroom.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    Pen,
    as_complex,
    base_map,
    key,
    panels,
    point_ellipses,
    scale_bar,
)
from geoteach.classroom.explorer import Explorer, Update, choice, log_slider, slider, tick
from geoteach.classroom.explorers.stage import Trilateration, distance_design
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.frames import enu_rotation
from geoteach.lsq import critical_w, gauss_markov, global_test, noncentrality, w_test_power
from geoteach.network import adjust, baseline_covariance, linearise, sigma_distance
from geoteach.network.plan import plan_view


def weighting() -> Explorer:
    """Switch the stochastic model of the Ferroníquel baselines."""
    network = datasets.ferroniquel()
    (A, y, _), thesis, zoom = linearise(network), adjust(network), 1000
    lengths = np.linalg.norm(np.reshape([o.value for o in network.observations], (4, 3)), axis=1)
    R = enu_rotation(*(angles[0] for angles in thesis.geodetic[:2]))
    to_enu, data_sheet = block_diag(R, R), sigma_distance(lengths, 5, 1)
    models = {
        "1 / length (thesis)": [length / 1765.8 * np.eye(3) for length in lengths],
        "equal, 5 mm": [0.005**2 * np.eye(3)] * 4,
        "5 mm + 1 ppm": [s**2 * np.eye(3) for s in data_sheet],
        "full (simulated)": [
            baseline_covariance(
                s**2 * R.T @ np.diag([0.6, 1, 2.5]) ** 2 @ R,
                scale=10,
                centring_mm=1,
                height_mm=2,
                position=network.coordinates[0],
            )
            for s in sigma_distance(lengths, 0.5, 0.5)
        ],
    }

    def scene(figure: Figure) -> Update:
        (left, right), plan = panels(figure, 1.3, 1), plan_view(thesis)
        points = as_complex(plan.east_north)
        base_map(left, plan.ids, points, plan.lines, plan.fixed, 0.35, 22)
        scale_bar(left, 200, zoom)
        right.set(xlim=(-0.6, 1.6), ylim=(-200, 650), ylabel="height above that from FNC-2.1 (mm)")
        right.set_xticks([0, 1], ["FNC-1", "FNC-3"])
        right.axhline(0, color=GREY, ls=":", label="from FNC-2.1 alone")
        right.axhline(1000 * R[2] @ (y[3:6] - y[:3]), color=GREY, ls="--", label="from FNC-5 alone")
        shapes = Pen(left, BLUE, label="standard ellipse")
        heights = Pen(right, ORANGE, marker="_", ms=16, lw=2, label="adjusted ± σ")
        key(figure)

        def update(model: str) -> str:
            solution = gauss_markov(A, y, block_diag(*map(np.linalg.inv, models[model])))
            covariance = to_enu @ solution.covariance @ to_enu.T
            up = 1000 * (to_enu @ (solution.xi - y[[0, 1, 2, 6, 7, 8]]))[2::3]
            sigma = 1000 * np.sqrt(covariance.diagonal()[2::3])
            shapes.ellipses(
                points[2:], point_ellipses(covariance[np.ix_([0, 1, 3, 4], [0, 1, 3, 4])]), zoom
            )
            heights.strokes(i + 1j * (up[i] + sigma[i] * np.array([-1, 0, 1])) for i in range(2))
            return (
                f"σ̂₀ = {fixed(solution.sigma0, 3)}. Heights above those from FNC-2.1: FNC-1 "
                f"{fixed(up[0], 0)} mm, FNC-3 {fixed(up[1], 0)} mm. Precision a posteriori."
            )

        return update

    return Explorer("weighting the baselines", scene, model=choice("weights", list(models)))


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


def control() -> Explorer:
    """Stiffen the control of the Ferroníquel network, and see where its conflict goes."""
    network = datasets.ferroniquel()
    A, y, _ = linearise(network.with_roles({"FNC-2.1": "weighted", "FNC-5": "weighted"}, sigma=1))
    lengths = np.linalg.norm(np.reshape([o.value for o in network.observations], (4, 3)), axis=1)
    sigmas = np.repeat(sigma_distance(lengths, 5, 1), 3)
    names = ["2.1 → 1", "5 → 1", "2.1 → 3", "5 → 3", "FNC-2.1", "FNC-5"]

    def scene(figure: Figure) -> Update:
        (axes,) = panels(figure, 1)
        axes.set(xlim=(-0.6, 5.6), ylim=(0, 280), ylabel="length of the residual (mm)")
        axes.set_xticks(range(6), names)
        lines, points = (
            Pen(axes, BLUE, lw=50, label="baselines"),
            Pen(axes, ORANGE, lw=50, label="control points"),
        )
        key(figure)

        def update(sigma: float) -> str:
            solution = gauss_markov(A, y, np.append(sigmas, [sigma / 1000] * 6) ** -2)
            residuals = 1000 * np.linalg.norm(solution.residuals.reshape(6, 3), axis=1)
            lines.bars(residuals[:4])
            points.bars(residuals[4:], shift=4)
            passed = global_test(solution.omega, solution.dof).passed
            return (
                f"σ̂₀ = {fixed(solution.sigma0, 2)}: the global test "
                f"{'passes' if passed else 'fails'}."
            )

        return update

    return Explorer(
        "stiffness of the control", scene, sigma=log_slider("σ of the control (mm)", 10, 0.1, 1000)
    )


def design() -> Explorer:
    """Add lines to a planned network, and watch precision and redundancy."""
    plan, zoom = datasets.bridge_plan(), 15_000
    points = as_complex(plan.coordinates[:, :2])
    names = [o.station + o.target for o in plan.observations] + ["DE", "AE", "BF", "AF", "BE"]
    lines = np.array([[plan.ids.index(point) for point in name] for name in names])
    unit_rows = distance_design(points, lines)[:, 4:] / sigma_distance(
        np.abs(np.diff(points[lines])), 2, 2
    )

    def scene(figure: Figure) -> Update:
        left, right = panels(figure, 1, 1.15)
        base_map(left, plan.ids, points, [], np.arange(6) < 2, clearance=22)
        scale_bar(left, 10, zoom)
        right.set(
            xlim=(-0.7, len(names) - 0.3),
            ylim=(-0.02, 0.8),
            xlabel="line",
            ylabel="redundancy number",
        )
        right.set_xticks(range(len(names)), names, fontsize=9)
        right.axhline(0.1, color=GREY, ls=":", label="10 %")
        measured, shapes = (
            Pen(left, GREY, lw=0.8, label="planned line"),
            Pen(left, BLUE, label="standard ellipse"),
        )
        bars, weak = (
            Pen(right, GREEN, lw=13),
            Pen(right, ORANGE, marker="x", ls="", label="weak or unchecked"),
        )
        key(figure)

        def update(**ticked: bool) -> str:
            used = np.array([ticked.get(name, True) for name in names])
            A = unit_rows * used[:, None]
            if np.linalg.matrix_rank(A) < 8:
                raise NetworkError(
                    "With these lines, E or F can move without changing any distance. Tick another."
                )
            Q = np.linalg.inv(A.T @ A)
            r, elements = np.where(used, 1 - np.sum(A @ Q * A, axis=1), np.nan), point_ellipses(Q)
            measured.strokes(points[lines[used]])
            shapes.ellipses(points[2:], elements, zoom)
            bars.bars(r)
            weak.curve(np.flatnonzero(r < 0.1), r[r < 0.1])
            return (
                f"{used.sum()} lines, {used.sum() - 8} redundant. Largest semi-axis "
                f"{fixed(1000 * elements[:, 0].max(), 1)} mm; smallest "
                f"redundancy number {fixed(np.nanmin(r), 3)}."
            )

        return update

    return Explorer(
        "designing a network",
        scene,
        **{
            name: tick(name, name in ("CF", "EF"))
            for name in ["DE", "AE", "BF", "AF", "BE", "CF", "EF"]
        },
    )
