"""Stop reading a long sheet as soon as it names too many stations."""

from collections.abc import Iterator, Mapping
from itertools import chain, islice

from geoteach.io import files
from geoteach.io.read.cells.sheets import Rows
from geoteach.io.read.columns.headers import read_header
from geoteach.io.read.columns.tables import has_numbers

_STATIONS = ("id", "at", "from", "to")


def within_limit(
    name: str, rows: Iterator[tuple[int, list[str]]], choices: Mapping[str, str]
) -> Rows:
    """Return all the rows. A short sheet is not looked into: the network is counted later."""
    first_rows = list(islice(rows, files.MOST_STATIONS))
    if len(first_rows) < files.MOST_STATIONS:
        return first_rows
    kept = []
    positions: list[int] = []
    stations: set[str] = set()
    for row in chain(first_rows, rows):
        kept.append(row)
        _, cells = row
        if has_numbers(cells):
            stations.update(cells[i] for i in positions if i < len(cells) and cells[i])
            files.require_station_count(name, len(stations))
        elif header := read_header(cells, choices):
            positions = [header.columns[key] for key in _STATIONS if key in header.columns]
    return kept
