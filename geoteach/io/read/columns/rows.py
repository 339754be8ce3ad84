"""Find the tables in a sheet, and read their cells with errors that name the place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from geoteach.errors import InputError, listing
from geoteach.io.read.cells import quantities
from geoteach.io.read.cells.sheets import Sheet, StoredNumber
from geoteach.io.read.columns.headers import Header, read_header
from geoteach.io.read.columns.vocabulary import TYPES, plain

T = TypeVar("T")
_TEXT_COLUMNS = {"id", "from", "to", "backsight", "set", "type", "role"}
_BLANKS = {"", "-", "–", "—", "na", "n/a", "nan", "null", "none"}
_TOTALS = {"total", "totals", "totales", "sum", "suma"}
_QUOTED = 60  # characters of a cell or a remark: enough to find it by
_DATA_CELLS = 4  # a title may hold a date, but is seldom as many cells wide as this
_DATA_NUMBERS = 2  # a caption may hold one number ("Day 2"); more suggest measurements
_ID_WORDS = 2  # "BM 12" alone in a row is a point; anything longer is a sentence


@dataclass
class Block:
    """One table: its header and the rows under it."""

    sheet: Sheet
    header: Header
    rows: list["Row"] = field(default_factory=list)

    @cached_property
    def marks(self) -> str:
        """The decimal marks that the table uses."""
        numeric = self.header.columns.keys() - _TEXT_COLUMNS
        cells = (row.text(key) for row in self.rows for key in numeric)
        typed = (cell for cell in cells if not isinstance(cell, StoredNumber))
        return quantities.decimal_marks(typed, self.sheet.delimiter)

    def has(self, key: str) -> bool:
        """Say whether the table has a column with this meaning."""
        return key in self.header.columns

    def require(self, *keys: str) -> None:
        """Refuse a table that lacks one of these columns."""
        missing = [key for key in keys if not self.has(key)]
        if not missing:
            return
        message = (
            f"{self.sheet.name}: the table of {self.header.kind} has no column "
            f"{listing(missing)}. Add or rename it."
        )
        if self.header.unused:
            message += f" Not understood: {listing(self.header.unused)}."
        raise InputError(message)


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
        position = self.block.header.columns.get(key)
        if position is None or position >= len(self.cells):
            return ""
        return self.cells[position]

    def has(self, key: str) -> bool:
        """Say whether a cell holds a value, rather than nothing or a dash."""
        return key in self.block.header.columns and self.text(key).lower() not in _BLANKS

    def required(self, key: str) -> str:
        """Return a cell that must not be empty."""
        text = self.text(key)
        if not text:
            raise InputError(f"{self.place}: {key} is empty. Fill it in, or remove the row.")
        return str(text)

    def parse(self, key: str, parser: Callable[..., T], *arguments: object) -> T:
        """Return ``parser(text, decimal marks, *arguments)`` of a cell."""
        text = self.required(key)
        marks = "." if isinstance(self.text(key), StoredNumber) else self.block.marks
        try:
            return parser(text, marks, *arguments)
        except ValueError as problem:
            raise InputError(f"{self.place}: {key} {text[:_QUOTED]!r} {problem}.") from None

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
        has_numbers = any(cell.lstrip("+-−")[:1].isdigit() for cell in cells)
        # Under a header, a row with a number is data. Not asking saves most of the time.
        header = None if blocks and has_numbers else read_header(cells)
        if header:
            _check_header(header, f"{sheet.name}, row {number}", notes)
            blocks.append(Block(sheet, header))
        elif blocks:
            _add_row(blocks[-1], number, cells, notes)
        elif _looks_like_data(cells):
            notes.append(f"{sheet.name}, row {number} stands above the header and was not read.")
    for block in blocks:
        if not block.rows:
            notes.append(f"{sheet.name}: a table of {block.header.kind} has no rows.")
    return blocks


def _check_header(header: Header, place: str, notes: list[str]) -> None:
    if header.repeated:
        raise InputError(
            f"{place}: the columns {header.repeated[0]} mean the same. Remove or rename one."
        )
    if header.unused:
        notes.append(f"Columns not used: {listing(header.unused)}.")


def _add_row(block: Block, number: int, cells: list[str], notes: list[str]) -> None:
    """Take a row under a header as its units, as a remark or as data."""
    row = Row(block, number, cells)
    filled = [cell for cell in cells if cell]
    if not block.rows and (units := _units_row(block.header, cells)):
        block.header = replace(block.header, units=units)
    elif _is_remark(block.header, filled):
        notes.append(f"{row.place} was taken as a remark: {' '.join(filled)[:_QUOTED]}")
    elif any(cells[block.header.width :]) and block.sheet.delimiter:
        raise InputError(
            f"{row.place}: more cells than the header has. If the numbers have decimal commas, "
            "separate the cells with semicolons."
        )
    else:
        block.rows.append(row)


def _units_row(header: Header, cells: list[str]) -> dict[str, tuple[str, ...]] | None:
    """Return the units of a second header row such as ``,m,m,mm``, or None if it is not one."""
    words = [cell.strip("()[]-–").lower() for cell in cells]
    if any(word and word not in quantities.UNITS for word in words):
        return None
    units = dict(header.units)
    for key, position in header.columns.items():
        if position < len(words) and words[position]:
            if key in _TEXT_COLUMNS:
                return None  # a point may be called M or G
            units[key] = (words[position],)
    return units


def _is_remark(header: Header, filled: list[str]) -> bool:
    """Tell a comment, a caption or a row of totals from a damaged row of data."""
    first = filled[0]
    alone = len(filled) == 1
    if plain(first) in _TOTALS:
        return True
    if not alone and not first.startswith("#"):
        return False
    words = re.split(r"[\s;,]+", " ".join(filled))
    numbers = _count_numbers(words)
    if first.startswith("#"):
        if first[1:2].isdigit():  # #12 may be the id of a point
            return False
        return alone or "type" in header.columns or numbers == 0
    if numbers >= _DATA_NUMBERS or plain(words[0]) in TYPES:  # data with the wrong delimiter
        return False
    return header.kind != "points" or len(words) > _ID_WORDS


def _looks_like_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) >= _DATA_CELLS and _count_numbers(filled) >= _DATA_NUMBERS


def _count_numbers(words: list[str]) -> int:
    return sum(word[-1:].isdigit() for word in words)
