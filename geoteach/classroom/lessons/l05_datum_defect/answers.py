"""The answers and the usual mistakes of lesson 05."""

import numpy as np
from numpy.linalg import matrix_rank, pinv

from geoteach.classroom.kit.marking import Exercise


def _deficient(rng: np.random.Generator) -> tuple[np.ndarray]:
    rank, rows, columns = map(int, np.sort(rng.choice(np.arange(2, 10), 3, replace=False)))
    A = rng.integers(-9, 10, (rows, rank)) @ rng.integers(-9, 10, (rank, columns))
    return (A if rng.random() < 0.5 else A.T,)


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
}
