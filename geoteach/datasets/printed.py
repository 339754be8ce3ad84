"""Set computed figures beside published ones, and fail if a computed figure moves."""

import csv
from decimal import Decimal
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from geoteach.display import Table, fixed
from geoteach.errors import GeoteachError, InputError, listing

_HALF = 0.5001  # of the last digit, and a hair more, since a tie may be printed either way


def figures() -> list[dict[str, str]]:
    """Return the rows of printed.csv: example, quantity, printed, recomputed, remark."""
    with Path(__file__).with_name("printed.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _decimals(number: str) -> int:
    return -int(Decimal(number).as_tuple().exponent)


def _rounds_to(value: float, number: str) -> bool:
    return abs(value - float(number)) <= _HALF * 10.0 ** -_decimals(number)


def compare(example: str, *computed: ArrayLike) -> Table:
    """Return printed figure, computed figure and verdict for a worked example.

    Parameters
    ----------
    example : str
        Its name in ``printed.csv``.
    *computed : array_like
        The figures in that file's order, and in the units that its rows name.

    Raises
    ------
    GeoteachError
        If a figure differs from its independent recomputation in the last digit recorded.
    """
    rows = [row for row in figures() if row["example"] == example]
    values = [float(value) for part in computed for value in np.ravel(part)]
    if len(values) != len(rows) or not rows:
        known = listing(dict.fromkeys(row["example"] for row in figures()), 30)
        raise InputError(
            f"{example!r} has {len(rows)} figures, not {len(values)}. Examples: {known}."
        )
    lines = []
    for row, value in zip(rows, values):
        shown = fixed(value, _decimals(row["recomputed"]))
        if not _rounds_to(value, row["recomputed"]):
            raise GeoteachError(
                f"{example}, {row['quantity']}: computed {shown}, but it should be "
                f"{row['recomputed']}. The data or a cell above has changed; restore it."
            )
        if not row["printed"]:
            verdict = f"✓ agrees with {row['remark']}"
        elif _rounds_to(value, row["printed"]):
            verdict = "✓ agrees"
        else:
            verdict = row["remark"] or "✗ differs"
        lines.append((row["quantity"], row["printed"] or row["recomputed"], shown, verdict))
    heading = "printed" if all(row["printed"] for row in rows) else "printed or reference"
    return Table.from_rows(["quantity", heading, "computed", "verdict"], lines)
