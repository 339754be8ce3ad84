"""Weights of a Helmert fit, applied by scaling its equations to unit variance."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from geoteach.errors import InputError

Whitener = Callable[[np.ndarray], np.ndarray]
_MOST_ASYMMETRY = 1e-9  # of the largest entry: more than this is a slip, and not rounding


def whitener(
    sigma: ArrayLike | None, covariance: ArrayLike | None, shape: tuple[int, ...]
) -> Whitener:
    """Return a function that takes equations (points, axes, columns) to rows of unit weight."""
    count, dim = shape
    if covariance is None:
        std = np.asarray(1.0 if sigma is None else sigma, dtype=float)
        if std.shape not in ((), (count,), shape) or not np.all((std > 0) & np.isfinite(std)):
            raise InputError("sigma must be positive: one value, one per point or per coordinate.")
        std = np.broadcast_to(std.T, (dim, count)).T
        return lambda rows: (rows / std[:, :, None]).reshape(count * dim, -1)
    if sigma is not None:
        raise InputError("Both sigma and covariance are given. Give one of them.")
    matrix = np.asarray(covariance, dtype=float)
    if matrix.shape not in ((count, dim, dim), (count * dim, count * dim)):
        raise InputError(
            f"The covariance has shape {matrix.shape}. Give {(count, dim, dim)}, a matrix per "
            f"point, or {(count * dim, count * dim)}."
        )
    rounding = _MOST_ASYMMETRY * np.abs(matrix).max()
    symmetric = np.allclose(matrix, np.swapaxes(matrix, -1, -2), atol=rounding)
    if not symmetric or np.linalg.eigvalsh(matrix).min() <= 0:
        raise InputError(
            "The covariance is not symmetric and positive definite. Check its entries."
        )
    W = np.linalg.inv(np.linalg.cholesky(matrix))
    if W.ndim == 3:
        return lambda rows: (W @ rows).reshape(count * dim, -1)
    return lambda rows: W @ rows.reshape(count * dim, -1)
