"""What all kinds of problem have in common."""

from dataclasses import dataclass
from typing import Any

import numpy as np

FIRST_ROW = 2  # of a table's data, as a spreadsheet counts: the header is row 1
_BLUNDER_SIGMAS = (12, 16)  # enough for the tests to find, too little to be seen in the table


@dataclass(frozen=True)
class Problem:
    """What a student gets, and what the lecturer keeps."""

    title: str
    tables: dict[str, str]  # the text of each file, by its name
    loading: str  # the code that reads them
    tasks: tuple[str, ...]
    key: dict[str, Any]


def draw_blunder(rng: np.random.Generator, sigma: float, decimals: int) -> float:
    """Return the size of a blunder of either sign, in the unit of `sigma`."""
    sign = rng.choice([-1, 1])
    sigmas = rng.uniform(*_BLUNDER_SIGMAS)
    return round(float(sign * sigmas * sigma), decimals)
