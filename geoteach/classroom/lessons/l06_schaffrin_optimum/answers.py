"""The answers and the usual mistakes of lesson 06."""

import numpy as np
from numpy.linalg import inv, pinv

from geoteach.classroom.kit.marking import Exercise

_TRIANGLE = 3 * np.eye(3) - 1


def _motions(xy: np.ndarray, turn: int = 1) -> np.ndarray:
    blocks = [[[1, 0], [0, 1], [-turn * y, turn * x], [x, y]] for x, y in xy]
    return np.hstack(blocks)


EXERCISES = {
    "6.1": Exercise(
        "the squared norm after a shift",
        lambda: 182.27 + 6 * 20**2,
        {
            "A shift in x moves only six of the twelve coordinates.": lambda: 182.27 + 12 * 20**2,
            "All six points move.": lambda: 182.27 + 20**2,
            "Add the squared norm of the minimum-norm solution.": lambda: 6 * 20**2,
        },
        tolerance=0.5,
    ),
    "6.2": Exercise(
        "a pseudoinverse by hand",
        lambda: pinv(_TRIANGLE, rcond=1e-9),
        {"That is (N + EᵀE)⁻¹. Subtract the second term.": lambda: inv(_TRIANGLE + 1)},
        tolerance=0.001,
    ),
    "6.3": Exercise(
        "the squared norm as a formula",
        lambda n0, k, tx, ty: n0 + k * (tx**2 + ty**2),
        {
            "Each shift moves only k of the 2k coordinates.": lambda n0, k, tx, ty: (
                n0 + 2 * k * (tx**2 + ty**2)
            ),
            "Every one of the k points moves.": lambda n0, k, tx, ty: n0 + tx**2 + ty**2,
        },
    ),
    "6.4": Exercise(
        "E as a function",
        _motions,
        {"Your rotation is clockwise. Its row is −y, x.": lambda xy: _motions(xy, -1)},
        inputs=lambda rng: (rng.uniform(-100, 100, (rng.integers(3, 7), 2)),),
    ),
}
