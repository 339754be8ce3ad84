"""The answers and the usual mistakes of lesson 04."""

import numpy as np
from numpy.linalg import eigvalsh, inv

from geoteach.classroom.common import plane
from geoteach.classroom.common.answers import NO_WEIGHTS, ONE_OVER_SIGMA, random_covariance
from geoteach.classroom.kit.marking import Choice, Exercise, MissingLine, Problem
from geoteach.symbolic import Given

_TWO_ANGLES = np.array([[-1, 1, 0], [0, -1, 1]])
_C = np.array([[25, 12], [12, 18]])
_NORTH_EAST = np.array([1, 1]) / np.sqrt(2)
_NO_CORRELATION = "You left the correlation out."

# The field problem: an invented plan, with distances of σ = 2 mm.
FIELD_POINTS = {"K1": (0, 0), "K2": (200, 0), "1": (60, 240), "2": (130, 260)}
FIELD_LINES = [("K1", "1"), ("K2", "1"), ("K1", "2"), ("K2", "2"), ("1", "2")]
_A = plane.distance_design(FIELD_POINTS, FIELD_LINES)[:, 4:]
_Q = 2**2 * inv(_A.T @ _A)
_SPAN = _A[4]
_FACTOR_95 = np.sqrt(-2 * np.log(1 - 0.95))
_MAJOR_AXES = np.sqrt([eigvalsh(block)[-1] for block in plane.point_blocks(_Q)])
_DIFFERENCE = np.hstack([-np.eye(2), np.eye(2)])
_RELATIVE_A = np.sqrt(eigvalsh(_DIFFERENCE @ _Q @ _DIFFERENCE.T)[-1])
_UNCORRELATED = _Q * np.kron(np.eye(2), np.ones((2, 2)))

EXERCISES = {
    "4.1": Exercise(
        "the σ of a difference",
        np.sqrt(16 + 25 - 2 * 0.8 * 20),
        {
            _NO_CORRELATION: np.sqrt(41),
            "In a difference the covariance is subtracted.": np.sqrt(41 + 32),
            "The covariance is ρσ₁σ₂, not ρ.": np.sqrt(41 - 1.6),
            "The covariance enters twice.": np.sqrt(41 - 16),
        },
        tolerance=0.006,
        unit="mm",
        is_sigma=True,
        checkpoint="The covariance should come out as 16 mm².",
    ),
    "4.5": Exercise(
        "two angles from three directions",
        2**2 * _TWO_ANGLES @ _TWO_ANGLES.T,
        {
            "The angles share a direction, so they are not independent.": 8 * np.eye(2),
            "The shared direction enters one angle with + and the other with −.": [[8, 4], [4, 8]],
            "A covariance matrix holds σ², not σ.": 2 * _TWO_ANGLES @ _TWO_ANGLES.T,
        },
        tolerance=0.01,
        checkpoint="The first row of F is [−1, 1, 0], and each direction has the variance 4.",
    ),
    "4.6": Exercise(
        "the variance of an area",
        lambda L, W, sigma_L, sigma_W: (W * sigma_L) ** 2 + (L * sigma_W) ** 2,
        {
            "The derivative of L·W by L is W.": lambda L, W, sigma_L, sigma_W: (
                (L * sigma_L) ** 2 + (W * sigma_W) ** 2
            ),
            "Each derivative is squared, like the σ beside it.": lambda L, W, sigma_L, sigma_W: (
                W * sigma_L**2 + L * sigma_W**2
            ),
            "The two errors are independent: add their squares, and do not square"
            " their sum.": lambda L, W, sigma_L, sigma_W: (W * sigma_L + L * sigma_W) ** 2,
        },
    ),
    "4.7": MissingLine(
        "the precision of adjusted observations",
        Given(A="n x m", P="n x n positive definite").let(N="A.T*P*A", F="inv(N)*A.T*P"),
        left="(A*F)*inv(P)*(A*F).T",
        right="A*inv(N)*A.T",
        without=("F", "P"),
        mistakes={"The cofactor matrix of the unknowns is the inverse of N.": "A*N*A.T"},
    ),
    "4.8": Choice(
        "what precision depends on",
        right="d",
        because="N⁻¹ is made of A and P alone, so it can be computed before going to the field.",
        wrong={
            "a": "The sigmas make up P, which is in N.",
            "b": "Where the points lie decides the rows of A.",
            "c": "Each line adds a row to A.",
        },
    ),
    "4.2": Exercise(
        "the semi-axes of an ellipse",
        np.sqrt(eigvalsh(_C)[::-1]),
        {
            "Those are σx and σy. The semi-axes come from the eigenvalues.": np.sqrt([25, 18]),
            "Give the major semi-axis first.": np.sqrt(eigvalsh(_C)),
        },
        tolerance=0.006,
        unit="mm",
        is_sigma=True,
        checkpoint="Half the sum of the variances is 21.5, half their difference is 3.5,"
        " and the root comes to 12.5.",
    ),
    "4.9": Exercise(
        "σ in one direction",
        np.sqrt(_NORTH_EAST @ _C @ _NORTH_EAST),
        {
            "That is the radius of the ellipse. σ is the reach of its shadow.": (
                _NORTH_EAST @ inv(_C) @ _NORTH_EAST
            )
            ** -0.5,
            _NO_CORRELATION: np.sqrt((25 + 18) / 2),
            "u must have the length 1.": np.sqrt(25 + 18 + 24),
            "That is the major semi-axis, whose azimuth is not quite 45°.": np.sqrt(34),
            "The covariance enters twice.": np.sqrt((25 + 12 + 18) / 2),
            "That is for the azimuth 135°.": np.sqrt((25 - 24 + 18) / 2),
        },
        tolerance=0.006,
        unit="mm",
        is_sigma=True,
        checkpoint="u is (0.707, 0.707), and the answer lies between b and a.",
    ),
    "4.3": Exercise(
        "the confidence factor",
        lambda p: np.sqrt(-2 * np.log(1 - p)),
        {
            "That is κ². Take the square root.": lambda p: -2 * np.log(1 - p),
            "p is the probability inside the ellipse, not outside.": lambda p: np.sqrt(
                -2 * np.log(p)
            ),
            "The exponent is −κ²/2: a factor 2 is missing under the root.": lambda p: np.sqrt(
                -np.log(1 - p)
            ),
        },
    ),
    "4.10": Choice(
        "a mistake in a report",
        right="b",
        because="1.96 belongs to one dimension. That ellipse holds only 85 %.",
        wrong={
            "a": "Put κ = 1.96 into 1 − exp(−κ²/2).",
            "c": "The whole ellipse is enlarged, both axes by one factor.",
            "d": "The semi-axes are standard deviations. It is the factor that is wrong.",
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
            "Variances add, even in a difference.": lambda C: C[2:, 2:] - C[:2, :2],
        },
        inputs=lambda rng: (random_covariance(rng, 4),),
    ),
    "4.P": Problem(
        "two bridge piers",
        Exercise(
            "the design matrix",
            _A,
            {
                "Divide each sight by its length.": _A
                * plane.lengths(FIELD_POINTS, FIELD_LINES)[:, None],
            },
            tolerance=0.001,
            unit="",
            checkpoint="The row of the line from K1 to pier 1 is [0.2425, 0.9701, 0, 0]. The"
            " last line has unknowns at both ends, so it has four entries.",
        ),
        Exercise(
            "the covariance matrix",
            _Q,
            {NO_WEIGHTS: _Q / 4, ONE_OVER_SIGMA: _Q / 2, "That is N. Invert it.": inv(_Q)},
            tolerance=0.006,
            unit="mm²",
            checkpoint="Each weight is 1/4 per mm², and the first entry of N is 0.309.",
        ),
        Exercise(
            "the 95 % ellipses",
            _FACTOR_95 * _MAJOR_AXES,
            {
                "Those are the standard ellipses. Enlarge them to 95 %.": _MAJOR_AXES,
                "1.96 is for one dimension.": 1.96 * _MAJOR_AXES,
                "That is from σx. The major semi-axis comes from the larger eigenvalue.": (
                    _FACTOR_95 * np.sqrt(_Q.diagonal()[::2])
                ),
            },
            tolerance=0.015,  # 2.45 for 2.448 moves the second decimal
            unit="mm",
            checkpoint="The standard ellipse of pier 1 has a = 2.82 mm. A plan is a priori, "
            "so the factor is 2.45.",
        ),
        Exercise(
            "the span",
            1.96 * np.sqrt(_SPAN @ _Q @ _SPAN),
            {
                _NO_CORRELATION: 1.96 * np.sqrt(_SPAN @ _UNCORRELATED @ _SPAN),
                "A length is one dimension, so the factor is 1.96.": _FACTOR_95
                * np.sqrt(_SPAN @ _Q @ _SPAN),
                "That is its σ. Enlarge it to 95 %.": np.sqrt(_SPAN @ _Q @ _SPAN),
                "That is the measured distance. The adjusted one is better.": 1.96 * 2,
                "That is the relative ellipse, which is longest across the span. Only"
                " the direction along the span counts.": _FACTOR_95 * _RELATIVE_A,
                "That is from the relative ellipse's major axis. Take the direction "
                "along the span.": 1.96 * _RELATIVE_A,
            },
            tolerance=0.006,
            unit="mm",
            checkpoint="With the last row of A as F, the adjusted span has the variance 3.50 mm².",
        ),
        Choice(
            "your verdict",
            right="c",
            because="The span passes easily, and pier 2 misses by 0.4 mm.",
            wrong={
                "a": "Compare both semi-axes of part 3 with 7 mm.",
                "b": "Compare part 4 with 5 mm, and each value of part 3 with 7 mm.",
                "d": "Compare part 4 with 5 mm.",
            },
        ),
    ),
}
