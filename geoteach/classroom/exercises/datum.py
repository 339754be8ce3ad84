"""Answers and usual mistakes for lessons 05 to 07."""

import numpy as np
from numpy.linalg import inv, matrix_rank, pinv

from geoteach import datasets
from geoteach.classroom.exercises.marking import Exercise
from geoteach.network import adjust

_TRIANGLE = 3 * np.eye(3) - 1


def _deficient(rng: np.random.Generator) -> tuple[np.ndarray]:
    rank, rows, columns = map(int, np.sort(rng.choice(np.arange(2, 10), 3, replace=False)))
    A = rng.integers(-9, 10, (rows, rank)) @ rng.integers(-9, 10, (rank, columns))
    return (A if rng.random() < 0.5 else A.T,)  # wide or tall


def _motions(xy: np.ndarray, turn: int = 1) -> np.ndarray:
    blocks = [[[1, 0], [0, 1], [-turn * y, turn * x], [x, y]] for x, y in xy]
    return np.hstack(blocks)


def _with_selection(rng: np.random.Generator) -> tuple[np.ndarray, ...]:
    s = np.repeat(rng.permutation([1.0, 1, 1, 0, 0]), 2)
    return rng.normal(size=10), _motions(rng.uniform(-5, 5, (5, 2)))[:3], s


def _trace(datum: list[str] | None, sigma: str = "aposteriori") -> float:
    return 1e6 * np.trace(adjust(datasets.trilateration(), datum=datum, sigma=sigma).covariance())


EXERCISES = {
    "5.1": Exercise(
        "degrees of freedom of a free network",
        lambda: 40 - (2 * 8 + 8) + 4,
        {
            "Add the defect: the degrees of freedom are n − m + d.": lambda: 40 - 24,
            "Directions do not see the scale either.": lambda: 40 - 24 + 3,
            "Each set brings an orientation unknown.": lambda: 40 - 16 + 4,
        },
    ),
    "5.2": Exercise(
        "a minimal datum",
        lambda: np.eye(6)[[0, 1, 3]],
        {
            "That is a minimal datum too, but the task asks for point 2.": lambda: np.eye(6)[
                [0, 1, 4]
            ],
            "Holding x of point 2 strains the distance 1–2 and leaves the rotation free.": lambda: (
                np.eye(6)[:3]
            ),
        },
        canonical=lambda K: pinv(np.nan_to_num(K)) @ K,
    ),
    "5.3": Exercise(
        "a rotation about any point",
        lambda delta, x, a: delta * (x - a),
        {
            "That turns about the origin. The pivot must stay where it is.": lambda delta, x, a: (
                delta * x
            )
        },
    ),
    "5.4": Exercise(
        "the defect as a function",
        lambda A: A.shape[1] - matrix_rank(A),
        {
            "That is the rank. The defect is what it lacks.": matrix_rank,
            "Rows minus rank is the redundancy. The defect counts columns.": lambda A: (
                len(A) - matrix_rank(A)
            ),
        },
        inputs=_deficient,
    ),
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
    "7.1": Exercise(
        "NNT in levelling",
        lambda: np.array([0, 4, 10, -2]) - (4 + 10) / 2,
        {
            "That is the datum of all four points. Only B and C count.": lambda: (
                np.array([0, 4, 10, -2]) - 3
            ),
            "The whole network moves, not only the datum points.": lambda: [0, -3, 3, -2],
        },
        tolerance=0.01,
    ),
    "7.2": Exercise(
        "the trace in another datum",
        lambda: _trace(["2", "4", "6"]),
        {
            "That is the datum of all six points.": lambda: _trace(None),
            "That is a priori. Scale by σ̂₀².": lambda: _trace(["2", "4", "6"], "apriori"),
        },
        tolerance=0.6,
    ),
    "7.3": Exercise(
        "the variance of a datum point",
        lambda q11, q22, q12: (q11 + q22 - 2 * q12) / 4,
        {
            "The factor ½ is squared in a variance.": lambda q11, q22, q12: (
                (q11 + q22 - 2 * q12) / 2
            ),
            "That is the variance of the mean. "
            "The new ξ₁ is half the difference.": lambda q11, q22, q12: (q11 + q22 + 2 * q12) / 4,
        },
    ),
    "7.4": Exercise(
        "the S-transformation as a function",
        lambda xi, E, s: xi - E.T @ inv(E * s @ E.T) @ (E * s) @ xi,
        {
            "You left the selection out.": lambda xi, E, s: xi - E.T @ inv(E @ E.T) @ E @ xi,
            "The motion applies to all points: the first factor is Eᵀ, not Kᵀ.": lambda xi, E, s: (
                xi - (E * s).T @ inv(E * s @ E.T) @ (E * s) @ xi
            ),
        },
        inputs=_with_selection,
    ),
}
