"""Advice and random inputs that the answers of several lessons share."""

import numpy as np

NO_WEIGHTS = "You left the weights out."
ONE_OVER_SIGMA = "You weighted by 1/σ. A weight is 1/σ²."
POSITION_VECTOR = "Those rotations are position vector. The task asks for coordinate frame."


def random_model(rng: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Draw a design matrix, and positive numbers to serve as its weights or sigmas."""
    n = rng.integers(4, 8)  # small enough to show, when a function fails on it
    return rng.normal(size=(n, rng.integers(2, 4))), rng.uniform(0.5, 3, n)


def random_covariance(rng: np.random.Generator, size: int) -> np.ndarray:
    """Draw a positive definite matrix."""
    root = rng.normal(size=(size, size + 2))
    return root @ root.T
