"""Tell which edition of a lesson a copy was made from, and whether anyone has written in it.

An edition is the list of its cells' fingerprints. Only the kind and the text of a cell count,
so running a lesson changes nothing. A copy is stamped with that list in its metadata.
"""

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple

STAMP = "geoteach_edition"
# The first release made its copies without a stamp. This file holds theirs, and never changes.
_FIRST_EDITION = Path(__file__).with_name("first_edition.json")
_DIGITS = 8  # hexadecimal; an edit goes unnoticed about once in a hundred million


class Standing(NamedTuple):
    """How a copy compares with the installed lesson."""

    outdated: bool
    own_work: bool  # it has a cell that its edition had not


def fingerprints(notebook: Any) -> list[str]:
    """Return a short code for each cell that is not empty."""
    codes = []
    for cell in notebook["cells"]:
        text = "".join(cell["source"]).strip()  # a file may hold it whole, or as a list of lines
        if text:
            digest = hashlib.sha256(f"{cell['cell_type']}\n{text}".encode())
            codes.append(digest.hexdigest()[:_DIGITS])
    return codes


def stamp(lesson: Any) -> None:
    """Record in a lesson's metadata what its cells are now."""
    lesson["metadata"][STAMP] = " ".join(fingerprints(lesson))


def standing(copy: Any, lesson: Any, name: str) -> Standing:
    """Compare a student's notebook with the installed lesson of the same file name."""
    cells = fingerprints(copy)
    current = fingerprints(lesson)
    if cells == current:
        return Standing(outdated=False, own_work=False)
    stamped = copy["metadata"].get(STAMP)
    origin = stamped.split() if isinstance(stamped, str) else _likely_origin(cells, current, name)
    return Standing(outdated=origin != current, own_work=not set(cells) <= set(origin))


def _likely_origin(cells: list[str], current: list[str], name: str) -> list[str]:
    """Return the edition, first or current, from which a copy without a stamp differs least."""
    first = json.loads(_FIRST_EDITION.read_bytes()).get(name, "").split()
    if set(cells).isdisjoint(first):
        return current
    differences_from_first = len(set(cells) ^ set(first))
    differences_from_current = len(set(cells) ^ set(current))
    return first if differences_from_first <= differences_from_current else current
