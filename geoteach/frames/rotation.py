"""Rotation matrices in the two conventions, and their angles. Angles are in radians."""

import numpy as np
from numpy.typing import ArrayLike

from geoteach.errors import InputError

CONVENTIONS = ("coordinate-frame", "position-vector")

# The derivatives at zero of R1, R2 and R3, which turn the axes about x, y and z.
GENERATORS = np.array(
    [
        [[0, 0, 0], [0, 0, 1], [0, -1, 0]],
        [[0, 0, -1], [0, 0, 0], [1, 0, 0]],
        [[0, 1, 0], [-1, 0, 0], [0, 0, 0]],
    ],
    dtype=float,
)


def in_convention(matrix: np.ndarray, convention: str) -> np.ndarray:
    """Turn a coordinate-frame matrix into that of `convention`, or back: the two are transposes."""
    if convention not in CONVENTIONS:
        raise InputError(
            f"The rotation convention is {convention!r}. Name 'coordinate-frame' or "
            "'position-vector'; their rotations have opposite signs."
        )
    return matrix if convention == "coordinate-frame" else np.swapaxes(matrix, -1, -2)


def _elementary(angles: ArrayLike) -> list[np.ndarray]:
    return [
        np.eye(3) + np.sin(angle) * G + (1 - np.cos(angle)) * G @ G
        for angle, G in zip(np.asarray(angles), GENERATORS)
    ]


def exact_rotation(angles: ArrayLike) -> np.ndarray:
    """Return R3(rz)·R2(ry)·R1(rx), the coordinate-frame matrix."""
    R1, R2, R3 = _elementary(angles)
    return R3 @ R2 @ R1


def small_rotation(angles: ArrayLike) -> np.ndarray:
    """Return the coordinate-frame matrix to first order in the angles."""
    return np.eye(3) + np.tensordot(np.asarray(angles), GENERATORS, axes=1)


def rotation_derivatives(angles: ArrayLike) -> np.ndarray:
    """Return the derivatives of `exact_rotation` by rx, ry and rz, shape (3, 3, 3)."""
    R1, R2, R3 = _elementary(angles)
    G1, G2, G3 = GENERATORS
    return np.array([R3 @ R2 @ G1 @ R1, R3 @ G2 @ R2 @ R1, G3 @ R3 @ R2 @ R1])


def rotation_angles(R: np.ndarray) -> np.ndarray:
    """Return rx, ry, rz such that `exact_rotation` gives R, with |ry| at most 90°."""
    rx = np.arctan2(-R[2, 1], R[2, 2])
    # Taking rz from what is left keeps the product right at ry = ±90°, where rx is arbitrary.
    rest = R @ exact_rotation([rx, 0, 0]).T
    return np.array([rx, np.arctan2(rest[2, 0], rest[2, 2]), np.arctan2(rest[0, 1], rest[1, 1])])
