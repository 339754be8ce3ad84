"""Find the tables in a sheet, and read their cells with errors that name the place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from geoteach.errors import InputError, listing
from geoteach.io.read import quantities
from geoteach.io.read.sheets import Sheet, StoredNumber
from geoteach.io.read.vocabulary import TYPES, Header, plain, read_header

T = TypeVar("T")
_WORDS = {"id", "from", "to", "backsight", "set", "type", "role"}
_BLANKS = {"", "-", "–", "—", "na", "n/a", "nan", "null", "none"}


@dataclass
class Block:
    """One table: its header and the rows under it."""

    sheet: Sheet
    header: Header
    rows: list["Row"] = field(default_factory=list)

    @cached_property
    def marks(self) -> str:
        """The decimal marks that the table uses."""
        numeric = self.header.columns.keys() - _WORDS
        cells = (row.text(key) for row in self.rows for key in numeric)
        typed = (cell for cell in cells if not isinstance(cell, StoredNumber))
        return quantities.decimal_marks(typed, self.sheet.delimiter)

    def require(self, *keys: str) -> None:
        """Refuse a table that lacks one of these columns."""
        if missing := [key for key in keys if key not in self.header.columns]:
            strange = f" Not understood: {listing(self.header.unused)}." * bool(self.header.unused)
            raise InputError(
                f"{self.sheet.name}: the table of {self.header.kind} has no column "
                f"{listing(missing)}. Add or rename it.{strange}"
            )


@dataclass(frozen=True, slots=True)
class Row:
    """One row of a table; cells are asked for by the meaning of their column."""

    block: Block
    number: int
    cells: list[str]

    @property
    def place(self) -> str:
        """The file and row, for messages."""
        return f"{self.block.sheet.name}, row {self.number}"

    def text(self, key: str) -> str:
        """Return a cell as it stands, or '' if there is none."""
        position = self.block.header.columns.get(key, len(self.cells))
        return self.cells[position] if position < len(self.cells) else ""

    def has(self, key: str) -> bool:
        """Say whether a cell holds a value, rather than nothing or a dash."""
        return key in self.block.header.columns and self.text(key).lower() not in _BLANKS

    def name(self, key: str) -> str:
        """Return a cell that must not be empty."""
        if not (text := self.text(key)):
            raise InputError(f"{self.place}: {key} is empty. Fill it in, or remove the row.")
        return str(text)

    def parse(self, key: str, parser: Callable[..., T], *arguments: object) -> T:
        """Return ``parser(text, decimal marks, *arguments)`` of a cell."""
        text = self.name(key)
        marks = "." if isinstance(self.text(key), StoredNumber) else self.block.marks
        try:
            return parser(text, marks, *arguments)
        except ValueError as problem:
            raise InputError(f"{self.place}: {key} {text[:60]!r} {problem}.") from None

    def unit(self, key: str, units: dict[str, float]) -> str:
        """Return the unit in a column's heading."""
        return quantities.heading_unit(self.block.header.units.get(key, ()), units)

    def length(self, key: str, units: dict[str, float] = quantities.LENGTHS) -> float:
        """Return a cell in metres."""
        return self.parse(key, quantities.length, self.unit(key, units), units)

    def optional(self, key: str) -> float | None:
        """Return a cell in metres, or None if it is blank."""
        return self.length(key) if self.has(key) else None


def blocks_in(sheet: Sheet, notes: list[str]) -> list[Block]:
    """Split a sheet at its header rows. Titles are passed over; other omissions are noted."""
    blocks: list[Block] = []
    for number, cells in sheet.rows:
        filled = [cell for cell in cells if cell]
        place = f"{sheet.name}, row {number}"
        has_numbers = any(cell.lstrip("+-−")[:1].isdigit() for cell in filled)
        if not (blocks and has_numbers) and (header := read_header(cells)):
            if header.repeated:
                raise InputError(
                    f"{place}: the columns {header.repeated[0]} mean the same. "
                    "Remove or rename one."
                )
            if header.unused:
                notes.append(f"Columns not used: {listing(header.unused)}.")
            blocks.append(Block(sheet, header))
        elif not blocks:
            if sum(cell[-1].isdigit() for cell in filled) > 1 and len(filled) > 3:
                notes.append(f"{place} stands above the header and was not read.")
        elif not blocks[-1].rows and (units := _units_row(blocks[-1].header, cells)):
            blocks[-1].header = replace(blocks[-1].header, units=units)
        elif _is_remark(blocks[-1].header, filled):
            notes.append(f"{place} was taken as a remark: {' '.join(filled)[:60]}")
        elif any(cells[blocks[-1].header.width :]) and sheet.delimiter:
            raise InputError(
                f"{place}: more cells than the header has. If the numbers have decimal commas, "
                "separate the cells with semicolons."
            )
        else:
            blocks[-1].rows.append(Row(blocks[-1], number, cells))
    notes += [
        f"{sheet.name}: a table of {b.header.kind} has no rows." for b in blocks if not b.rows
    ]
    return blocks


def _units_row(header: Header, cells: list[str]) -> dict[str, tuple[str, ...]] | None:
    """Return the units of a second header row such as ``,m,m,mm``."""
    words = [cell.strip("()[]-–").lower() for cell in cells] + [""] * header.width
    named = [words[position] for key, position in header.columns.items() if key in _WORDS]
    if any(named) or not all(word in quantities.UNITS for word in words if word):
        return None
    return header.units | {key: (words[i],) for key, i in header.columns.items() if words[i]}


def _is_remark(header: Header, filled: list[str]) -> bool:
    """Tell a comment, a caption or a row of totals from a damaged row of data."""
    words = re.split(r"[\s;,]+", " ".join(filled))
    numbers = sum(word[-1:].isdigit() for word in words)
    if plain(filled[0]) in ("total", "totals", "totales", "sum", "suma"):
        return True
    if filled[0].startswith("#"):  # but #12 may be the id of a point
        return not filled[0][1:2].isdigit() and (
            len(filled) == 1 or "type" in header.columns or not numbers
        )
    lone = len(filled) == 1 and numbers < 2 and plain(words[0]) not in TYPES
    return lone and (header.kind != "points" or len(words) > 2)
