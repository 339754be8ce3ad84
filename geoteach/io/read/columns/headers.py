"""Decide whether a row is a header, of which kind of table, and what each heading means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from geoteach.io.read.cells.quantities import UNITS
from geoteach.io.read.columns.vocabulary import COLUMNS, plain

# A table may have both "id" and "name". The word that the vocabulary lists first is used.
_MAY_HAVE_RIVALS = ("id", "type", "from", "to")


@dataclass(frozen=True)
class Header:
    """What a header row says.

    Attributes
    ----------
    kind : str
        points, observations, baselines or pairs.
    columns : dict of str to int
        The position of each column that was understood.
    units : dict of str to tuple of str
        The units named in its heading.
    unused, repeated : list of str
        Headings that were not understood, and those that mean the same as another.
    """

    kind: str
    width: int
    columns: dict[str, int]
    units: dict[str, tuple[str, ...]]
    unused: list[str]
    repeated: list[str]


def split_units(heading: str) -> tuple[str, tuple[str, ...]]:
    """Split ``sigma (mm)``, ``sigma [mm/cc]`` or ``sigma_mm`` into name and units."""
    if bracketed := re.fullmatch(r"(?P<name>.*?)[(\[](?P<units>.*)[)\]]", heading):
        units = re.split(r"\s*(?:[/,;]|\bor\b)\s*", bracketed["units"].strip().lower())
        return bracketed["name"], tuple(unit for unit in units if unit)
    suffixed = re.fullmatch(r"(?P<name>.+?)[\s_/]+(?P<unit>\w+)", heading)
    if suffixed and suffixed["unit"].lower() in UNITS:
        return suffixed["name"], (suffixed["unit"].lower(),)
    return heading, ()


def read_header(cells: Sequence[str]) -> Header | None:
    """Return what a row means as a header, or None if it is not one."""
    words, units = [], []
    for cell in cells:
        name, named_units = split_units(cell)
        words.append(plain(name))
        units.append(named_units)
    # A lone N or E is more often a row number or a remark than a coordinate.
    if not ("e" in words and "n" in words):
        words = ["" if word in ("e", "n") else word for word in words]
    for kind, meanings in COLUMNS.items():
        columns, clashes = _match(words, meanings)
        if _is_table(kind, set(columns)):
            column_units = {key: units[position] for key, position in columns.items()}
            unused = [cell for i, cell in enumerate(cells) if cell and i not in columns.values()]
            repeated = [f"{cells[first]!r} and {cells[second]!r}" for first, second in clashes]
            return Header(kind, len(cells), columns, column_units, unused, repeated)
    return None


def _match(
    words: list[str], meanings: dict[str, str]
) -> tuple[dict[str, int], list[tuple[int, int]]]:
    """Return the position of each meaning, and the pairs of positions that mean the same."""
    columns: dict[str, int] = {}
    clashes = []
    for word, key in meanings.items():
        positions = [i for i, other in enumerate(words) if other == word]
        for position in positions:
            if key not in columns:
                columns[key] = position
            elif word == words[columns[key]] or key not in _MAY_HAVE_RIVALS:
                clashes.append((columns[key], position))
    return columns, clashes


def _is_table(kind: str, keys: set[str]) -> bool:
    if kind == "pairs":
        return {"x_source", "x_target"} <= keys
    if kind == "baselines":
        return {"from", "to", "dx"} <= keys
    if kind == "observations":
        return {"from", "to"} <= keys
    return "id" in keys and not keys.isdisjoint({"x", "y", "z", "east", "north", "height", "role"})
