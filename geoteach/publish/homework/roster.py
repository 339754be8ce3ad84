"""Read a class list, and give each student a safe folder name that others do not affect."""

import csv
import hashlib
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from geoteach.display import printable
from geoteach.errors import InputError
from geoteach.io.files import decode, read_bytes
from geoteach.io.read.cells.sheets import workbook_sheets
from geoteach.io.read.columns import plain

_NAMES = {"name", "student", "fullname", "firstname", "lastname", "surname"}
_NAMES |= {"nombre", "nombres", "apellido", "apellidos", "alumno", "estudiante"}
_NUMBERS = {"id", "studentid", "email", "correo", "legajo", "matricula"}


@dataclass(frozen=True)
class Student:
    """A name, and an identity that tells namesakes apart."""

    name: str
    identity: str

    @property
    def folder(self) -> str:
        """Letters of the name in ASCII, and a code that no other student shares."""
        letters = unicodedata.normalize("NFKD", self.name).encode("ascii", "ignore").decode()
        slug = "-".join(re.findall("[a-z0-9]+", letters.lower()))[:40] or "student"
        return f"{slug}-{hashlib.sha256(self.identity.encode()).hexdigest()[:8]}"


def read_roster(path: Path) -> list[Student]:
    """Read one name a line, or a table whose header has a column of names."""
    content = read_bytes(path)
    if content.startswith(b"PK\x03\x04"):
        rows = [cells for _, cells in workbook_sheets(path.name, content)[0].rows]
        entries = _from_table(rows) or [(" ".join(cells), "") for cells in rows]
    else:
        lines = [line for line in decode(path.name, content).splitlines() if line.strip(" \t,;")]
        delimiter = max(",;\t", key="".join(lines[:1]).count)
        entries = _from_table(list(csv.reader(lines, delimiter=delimiter))) or [
            (line.strip().strip('"'), "") for line in lines
        ]
    students, seen = [], Counter[str]()
    for text, number in entries:
        if name := unicodedata.normalize("NFC", " ".join(printable(text).split())):
            seen[f"{name}/{number}"] += 1
            students.append(Student(name, f"{name}/{number}/{seen[f'{name}/{number}']}"))
    if not students:
        raise InputError(f"{path}: no names. Write one student's name on each line.")
    return students


def _from_table(rows: list[list[str]]) -> list[tuple[str, str]] | None:
    """Return names and student numbers, or None if no row near the top is a header."""
    for start, header in enumerate(rows[:10]):
        words = [plain(cell) for cell in header]
        if not _NAMES.isdisjoint(words) and (start == 0 or len(words) > 1):
            return [
                (
                    " ".join(cell for word, cell in zip(words, row) if word in _NAMES),
                    next((cell.strip() for word, cell in zip(words, row) if word in _NUMBERS), ""),
                )
                for row in rows[start + 1 :]
            ] or [("", "")]
    return None
