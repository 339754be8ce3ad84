"""Level books: staff readings, which give height differences as backsight minus foresight."""

from collections import Counter

from geoteach.errors import InputError
from geoteach.io.read.columns import Block, Row, plain
from geoteach.io.read.observations.sigmas import Sigmas, sigma_columns
from geoteach.io.read.options import Remarks
from geoteach.network import Observation, Point

_KIND = "height-difference"
_LONGEST_STAFF = 8  # metres
_ROUNDING = 0.0015  # metres: what three figures rounded to millimetres may disagree by
_CHANGE_POINTS = {"cp", "tp", "pc", "wp"}  # if such a name recurs, it is another point each time


def levels_in(block: Block, sigmas: Sigmas, remarks: Remarks) -> list[Observation]:
    """Read a level book with a row for each point, or a row for each set-up."""
    if block.has("from") and block.has("to"):
        sights = [_set_up(row, remarks) for row in block.rows]
    else:
        block.require("id")
        sights = _down_the_page(block)
    keys = sigma_columns(block, _KIND)
    observations = []
    for row, station, target, value in sights:
        sigma = sigmas.of(row, _KIND, keys, value, "")
        observations.append(Observation(_KIND, station, target, value, sigma, source=row.place))
    return observations


def _reading(row: Row, key: str) -> float:
    reading = row.length(key)
    if abs(reading) > _LONGEST_STAFF:
        heading = row.block.header.heading(key)
        raise InputError(
            f"{row.place}: {heading} {row.text(key)} m is longer than a staff. Write the unit in "
            f"the heading, as in '{heading} (mm)', or say what it means with --column."
        )
    return reading


def _set_up(row: Row, remarks: Remarks) -> tuple[Row, str, str, float]:
    """Read a row with both readings. A difference that is written beside them is preferred."""
    ends = row.required("from"), row.required("to")
    if not row.has(_KIND):
        ahead = "intermediate" if row.has("intermediate") else "foresight"
        return row, *ends, _reading(row, "backsight") - _reading(row, ahead)
    written = row.length(_KIND)
    try:
        is_wrong = abs(row.length("backsight") - row.length("foresight") - written) > _ROUNDING
    except InputError:  # a line of several set-ups has no readings
        is_wrong = False
    if is_wrong:
        remarks.warnings.append(
            f"{row.place}: the height difference was used, but is not backsight minus foresight. "
            "Correct whichever is wrong."
        )
    return row, *ends, written


def _down_the_page(block: Block) -> list[tuple[Row, str, str, float]]:
    """A row's foresight ends one set-up, and its backsight begins the next."""
    sights = []
    station, backsight = "", None
    last_foresight = ""
    foresights = Counter(row.text("id") for row in block.rows if row.has("foresight"))
    for row in block.rows:
        name = row.text("id")
        is_nameless = not name or (plain(name) in _CHANGE_POINTS and foresights[name] > 1)
        if is_nameless:
            name = f"{name or 'CP'} ({row.place})"
        for key in ("intermediate", "foresight"):
            if not row.has(key):
                continue
            if backsight is None:
                raise InputError(
                    f"{row.place}: this {key} has no backsight above it. Give each point a row, "
                    "or give each set-up a row with the columns from, to, BS, FS."
                )
            sights.append((row, station, name, backsight - _reading(row, key)))
        if row.has("foresight"):
            backsight = None
            last_foresight = name
        if row.has("backsight"):
            # A change point may have its foresight in one row and its backsight in the next.
            station = last_foresight if is_nameless and last_foresight else name
            backsight = _reading(row, "backsight")
    return sights


def opening_benchmark(block: Block, remarks: Remarks) -> list[Point]:
    """Hold the first reduced level of a book, for a network that has no other heights."""
    first = block.rows[0]
    if not (first.has("height") and first.has("id")):
        return []
    remarks.warnings.append(
        f"{first.place}: {first.text('id')} is held at its reduced level, and every other level "
        "is computed. If the line closes on a second benchmark, list both in a table of points."
    )
    return [Point(first.required("id"), z=first.length("height"), role="fixed", source=first.place)]
