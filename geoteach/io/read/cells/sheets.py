"""From a CSV, TSV or xlsx file, or a DataFrame, to numbered rows of text."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any

from geoteach.errors import InputError
from geoteach.io.files import decode, marked_encoding, require_size

_TITLE_ROWS = 100  # how far down a header is looked for
_DELIMITERS = ",;\t| "  # tried in this order
_XLSX_START = b"PK\x03\x04"  # as every zip archive
_OLD_EXCEL_START = b"\xd0\xcf\x11\xe0"
_INVISIBLE = "\u200b\u200e\u200f\ufeff \u00a0"  # spaces and marks that come with pasted text


class StoredNumber(str):
    """The text of a cell that held a true number, whose decimal mark is beyond doubt."""


@dataclass(frozen=True)
class Sheet:
    """Rows of trimmed text with their row numbers; blank rows are left out."""

    name: str
    rows: list[tuple[int, list[str]]]
    delimiter: str = ""


def sheets_in(
    name: str, content: bytes, notes: list[str], is_header: Callable[[list[str]], object]
) -> list[Sheet]:
    """Return the sheets of a workbook, or the one sheet of a text file.

    The delimiter of a text file is the first one with which `is_header` accepts a row.
    """
    if content.startswith(_XLSX_START):
        return workbook_sheets(name, content)
    if content.startswith(_OLD_EXCEL_START):
        raise InputError(
            f"{name}: an old or password-protected Excel file. Save it as xlsx or CSV."
        )
    text = decode(name, content)
    one_byte_a_letter = len(text) == len(content)  # in UTF-8, an accented letter takes more
    if one_byte_a_letter and not text.isascii() and not marked_encoding(content):
        notes.append(f"{name} was read as Windows-1252. If its ids look wrong, save it as UTF-8.")
    for delimiter in _DELIMITERS:
        top_rows = islice(_rows(name, text, delimiter, strict=False), _TITLE_ROWS)
        if any(is_header(cells) for _, cells in top_rows):
            return [Sheet(name, list(_rows(name, text, delimiter, strict=True)), delimiter)]
    # There is no header. The first row is enough for the message that will say so.
    first_row = islice(_rows(name, text, ",", strict=False), 1)
    return [Sheet(name, list(first_row))]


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
        cell = unicodedata.normalize("NFC", cell).strip(_INVISIBLE)
    # Spreadsheets protect text as ="007" or '=1+1.
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    if cell.startswith(("'=", "'+", "'-", "'@", "''")):
        return cell[1:]
    return cell


def _rows(name: str, text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    """Yield each row that is not blank, with the number of the line on which it begins."""
    # Blanks after a closing quote are common in typed files, and no fault.
    if strict and delimiter != " ":
        text = re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n|$)', '"', text)
    lines = io.StringIO(text, newline=None)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            trimmed = list(map(_trim, cells))
            if any(trimmed):
                yield number, trimmed
            number = reader.line_num + 1
    except csv.Error:
        if strict:
            raise InputError(
                f"{name}, row {number}: a quotation mark is not closed. Close or remove it."
            ) from None


def workbook_sheets(name: str, content: bytes) -> list[Sheet]:
    """Return the sheets of an xlsx file."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_size(f"{name}, unpacked", sum(entry.file_size for entry in archive.infolist()))
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            return [_sheet_of_worksheet(name, worksheet) for worksheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere inside openpyxl
        raise InputError(
            f"{name}: not a readable xlsx workbook ({error}). Save it again as xlsx or CSV."
        ) from None


def _sheet_of_worksheet(name: str, worksheet: Any) -> Sheet:
    worksheet.reset_dimensions()  # some programs store a wrong size
    rows = (list(map(_cell, row)) for row in worksheet.iter_rows())
    numbered = [(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]
    return Sheet(f"{name}, sheet {worksheet.title}", numbered)


def _cell(cell: Any) -> str:
    if isinstance(cell.value, int) and re.fullmatch("0+", cell.number_format or ""):
        return str(cell.value).zfill(len(cell.number_format))  # 7 shown as 007
    return _text(cell.value)


def _text(value: Any) -> str:
    if isinstance(value, float):
        return StoredNumber(f"{value:.15g}")  # the 15 digits that a spreadsheet keeps
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):  # what Excel makes of an angle typed as 12:34:56
        minutes, seconds = divmod(abs(value.total_seconds()), 60)
        degrees, minutes = divmod(minutes, 60)
        sign = "-" if value.days < 0 else ""
        return f"{sign}{degrees:.0f}:{minutes:.0f}:{seconds:.6f}"
    return "" if value is None else _trim(str(value))
