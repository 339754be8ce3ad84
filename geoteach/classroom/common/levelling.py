"""Small levelling networks as dense matrices. A field book lists (from, to, rise in m, ...)."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np


def design(unknowns: Sequence[str], book: Sequence[Any]) -> np.ndarray:
    """Return the design matrix, with a column for each of the points named."""
    A = np.zeros((len(book), len(unknowns)))
    for row, (start, end, *_) in enumerate(book):
        if start in unknowns:
            A[row, unknowns.index(start)] = -1
        if end in unknowns:
            A[row, unknowns.index(end)] = 1
    return A


def observed_minus_computed(heights: Mapping[str, float], book: Sequence[Any]) -> np.ndarray:
    """Return y in millimetres, from approximate heights in metres."""
    y = [rise - (heights[end] - heights[start]) for start, end, rise, *_ in book]
    return 1000 * np.array(y)
