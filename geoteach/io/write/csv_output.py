"""Results as CSV that a spreadsheet opens safely."""

import csv
import io
import math
from collections.abc import Iterable, Sequence

import numpy as np

from geoteach.display import fixed
from geoteach.network import Adjustment


def to_csv(result: Adjustment) -> str:
    """Return the adjusted points as CSV: coordinates, sigmas and standard ellipses in metres."""
    headings = ["id", *result.axes, *(f"s{axis}" for axis in result.axes)]
    columns = [result.coordinates, result.std]
    if "xy" in result.axes:
        headings, columns = [*headings, "a", "b", "azimuth_deg"], [*columns, result.ellipses]
    rows = [[name, *values] for name, values in zip(result.ids, np.hstack(columns).tolist())]
    if result.geocentric:
        headings += ["latitude_deg", "longitude_deg", "ellipsoidal_height"]
        for row, latitude, longitude, height in zip(rows, *result.geodetic):
            row += [Digits(fixed(latitude, 10)), Digits(fixed(longitude, 10)), height]
    return csv_text(headings, rows)


class Digits(str):
    """A number that is already formatted, and so is not to be protected as text."""


def csv_text(headings: Sequence[str], rows: Iterable[Sequence[object]], decimals: int = 6) -> str:
    """Return CSV with a byte-order mark for Excel, and with text that cannot run as a formula."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            return "" if math.isnan(value) else fixed(value, decimals)
        risky = type(value) is str and value.startswith(tuple("=+-@'\t\r"))
        return f"'{value}" if risky else value

    buffer = io.StringIO()
    csv.writer(buffer).writerows([headings, *(map(cell, row) for row in rows)])
    return "\ufeff" + buffer.getvalue()
