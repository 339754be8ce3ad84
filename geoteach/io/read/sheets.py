"""From a CSV, TSV or xlsx file, or a DataFrame, to numbered rows of text."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from geoteach.errors import InputError
from geoteach.io.files import decode, marked_encoding, require_size
from geoteach.io.read.vocabulary import read_header

_TITLE_ROWS = 100  # how far down a header is looked for


class StoredNumber(str):
    """The text of a cell that held a true number, whose decimal mark is beyond doubt."""


@dataclass(frozen=True)
class Sheet:
    """Rows of trimmed text with their row numbers; blank rows are left out."""

    name: str
    rows: list[tuple[int, list[str]]]
    delimiter: str = ""


def sheets_in(name: str, content: bytes, notes: list[str]) -> list[Sheet]:
    """Return the sheets of a workbook, or the one sheet of a text file."""
    if content.startswith(b"PK\x03\x04"):
        return _workbook(name, content)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{name}: an old or password-protected Excel file. Save it as xlsx or CSV."
        )
    text = decode(name, content)
    if not marked_encoding(content) and len(text) == len(content) and not text.isascii():
        notes.append(f"{name} was read as Windows-1252. If its ids look wrong, save it as UTF-8.")
    for delimiter in ",;\t| ":
        if any(
            read_header(cells)
            for _, cells in islice(_rows(name, text, delimiter, False), _TITLE_ROWS)
        ):
            return [Sheet(name, list(_rows(name, text, delimiter, True)), delimiter)]
    return [Sheet(name, list(islice(_rows(name, text, ",", False), 1)))]


def sheet_of_frame(name: str, frame: Any) -> Sheet:
    """Return a pandas DataFrame as a sheet, with its rows numbered from 1."""
    if any(label is not None for label in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    values = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    rows = [list(map(_text, row)) for row in [list(frame.columns), *values]]
    return Sheet(name, [(number, cells) for number, cells in enumerate(rows) if any(cells)])


def _trim(cell: str) -> str:
    cell = cell.strip()
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell).strip("\u200b\u200e\u200f\ufeff \u00a0")
    # Spreadsheets protect text as ="007" or '=1+1.
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell[:1] == "'" and cell[1:2] in tuple("=+-@'") else cell


def _rows(name: str, text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    # Blanks after a closing quote are common in typed files, and no fault.
    if strict and delimiter != " ":
        text = re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n|$)', '"', text)
    lines = io.StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            if any(trimmed := list(map(_trim, cells))):
                yield number, trimmed
            number = reader.line_num + 1
    except csv.Error:
        if strict:
            raise InputError(
                f"{name}, row {number}: a quotation mark is not closed. Close or remove it."
            ) from None


def _workbook(name: str, content: bytes) -> list[Sheet]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_size(f"{name}, unpacked", sum(entry.file_size for entry in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = []
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs store a wrong size
                rows = ([_cell(cell) for cell in row] for row in sheet.iter_rows())
                numbered = [(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]
                sheets.append(Sheet(f"{name}, sheet {sheet.title}", numbered))
            return sheets
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside openpyxl
        raise InputError(
            f"{name}: not a readable xlsx workbook ({error}). Save it again as xlsx or CSV."
        ) from None


def _cell(cell: Any) -> str:
    if isinstance(cell.value, int) and re.fullmatch("0+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # 7 shown as 007
    return _text(cell.value)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return StoredNumber(f"{value:.15g}")
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):  # what Excel makes of an angle typed as 12:34:56
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        return f"{'-' * (value.days < 0)}{minutes // 60:.0f}:{minutes % 60:.0f}:{seconds:.6f}"
    return "" if value is None else _trim(str(value))
