"""The explorers of lesson 10."""

import numpy as np
from matplotlib.figure import Figure

from geoteach import datasets
from geoteach.classroom.common.trilateration import distance_design
from geoteach.classroom.kit.drawing import (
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
from geoteach.classroom.kit.explorer import Explorer, Update, log_slider, tick
from geoteach.display import fixed
from geoteach.errors import NetworkError
from geoteach.lsq import gauss_markov, global_test
from geoteach.network import linearise, sigma_distance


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
