"""The answers and the usual mistakes of lesson 04."""

import numpy as np

from geoteach.classroom.common.answers import (
    random_covariance,
)
from geoteach.classroom.kit.marking import Exercise

EXERCISES = {
    "4.1": Exercise(
        "the σ of a difference",
        lambda: np.sqrt(16 + 25 - 2 * 0.8 * 20),
        {
            "You left the correlation out.": lambda: np.sqrt(41),
            "In a difference the covariance is subtracted.": lambda: np.sqrt(41 + 32),
            "The covariance is ρσ₁σ₂, not ρ.": lambda: np.sqrt(41 - 1.6),
            "The covariance enters twice.": lambda: np.sqrt(41 - 16),
        },
        tolerance=0.006,
    ),
    "4.2": Exercise(
        "the semi-axes of an ellipse",
        lambda: np.sqrt(np.linalg.eigvalsh([[25, 12], [12, 18]])[::-1]),
        {
            "Those are σx and σy. The semi-axes come from the eigenvalues.": lambda: np.sqrt(
                [25, 18]
            ),
            "Give the major semi-axis first.": lambda: np.sqrt([9, 34]),
        },
        tolerance=0.006,
    ),
    "4.3": Exercise(
        "the confidence factor",
        lambda p: np.sqrt(-2 * np.log(1 - p)),
        {
            "That is κ². Take the square root.": lambda p: -2 * np.log(1 - p),
            "p is the probability inside the ellipse, not outside.": lambda p: np.sqrt(
                -2 * np.log(p)
            ),
        },
    ),
    "4.4": Exercise(
        "the covariance of a vector",
        lambda C: C[:2, :2] + C[2:, 2:] - C[:2, 2:] - C[2:, :2],
        {
            "You left out the covariances between the two points.": lambda C: C[:2, :2] + C[2:, 2:],
            "That is the sum. The vector is j minus i.": lambda C: (
                C[:2, :2] + C[2:, 2:] + C[:2, 2:] + C[2:, :2]
            ),
            "The two cross blocks are transposes, not equal.": lambda C: (
                C[:2, :2] + C[2:, 2:] - 2 * C[:2, 2:]
            ),
        },
        inputs=lambda rng: (random_covariance(rng, 4),),
    ),
}
