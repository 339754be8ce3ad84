"""The explorers of lesson 08."""

import numpy as np
from matplotlib.figure import Figure
from scipy.linalg import block_diag

from geoteach import datasets
from geoteach.classroom.kit.drawing import (
    BLUE,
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
from geoteach.classroom.kit.explorer import Explorer, Update, choice
from geoteach.display import fixed
from geoteach.frames import enu_rotation
from geoteach.lsq import gauss_markov
from geoteach.network import adjust, baseline_covariance, linearise, sigma_distance
from geoteach.network.result.plan import plan_view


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
