"""Homework: a different, reproducible, simulated problem for each student, and a key."""

import hashlib
import json
from pathlib import Path

import numpy as np
from nbformat.v4 import new_code_cell, new_markdown_cell

from geoteach.errors import InputError, listing
from geoteach.io.files import require_apart, write_whole
from geoteach.io.write.csv_output import csv_text
from geoteach.publish.homework.parts import Problem
from geoteach.publish.homework.problems import KINDS, make_problem
from geoteach.publish.homework.roster import Student, read_roster
from geoteach.publish.workbook import write_missing

__all__ = ["assign"]

_OVERVIEW = ["student", "folder", "sigma0", "blunder", "row in the table", "size (m)"]


def assign(kind: str, students: Path, out: Path, *, seed: int = 0, blunder: bool = False) -> str:
    """Write a folder for each student into `out`, and the key into ``<out>-key`` beside it.

    Parameters
    ----------
    kind : {"levelling", "trilateration", "gnss", "helmert"}
    students : Path
        One name a line, or a table with a column of names.
    out : Path
        Files that are already there are kept, so a late student can be added.
    seed : int
        With the kind and the name, it decides the problem.
    blunder : bool
        Plant one blunder that the lessons' methods find.

    Returns
    -------
    str
        What was written, in words.
    """
    if kind not in KINDS:
        raise InputError(f"There is no homework on {kind!r}. Use one of {listing(KINDS)}.")
    roster = read_roster(students)
    key_folder = Path(f"{out.resolve()}-key")
    settings = {"kind": kind, "seed": seed, "blunder": blunder}
    handouts: dict[Path, bytes] = {}
    keys = {}
    overview = []
    for student in roster:
        problem = make_problem(kind, _generator(kind, seed, student), blunder)
        folder = out / student.folder
        tables = {folder / name: text.encode() for name, text in problem.tables.items()}
        key_path = key_folder / f"{student.folder}.json"
        _require_same_homework(folder, tables, key_path, settings)
        handouts.update(tables)
        handouts[folder / "homework.ipynb"] = _starter(student, problem)
        key = {"student": student.name, "settings": settings, **problem.key}
        keys[key_path] = json.dumps(key, indent=1, ensure_ascii=False)
        overview.append(_overview_row(student, problem))
    keys[key_folder / "key.csv"] = csv_text(_OVERVIEW, overview, 4)

    key_folder.mkdir(parents=True, exist_ok=True)
    require_apart([key_folder / "key.csv"], [students])
    write_whole(keys)
    written = write_missing(handouts)
    return (
        f"{len(roster)} problems in {out}: {written} files written, "
        f"{len(handouts) - written} kept. "
        f"The key is in {key_folder}; do not hand it out."
    )


def _generator(kind: str, seed: int, student: Student) -> np.random.Generator:
    """Return random numbers that do not depend on who else is in the class."""
    digest = hashlib.sha256(f"{kind}/{seed}/{student.identity}".encode()).digest()
    return np.random.default_rng(int.from_bytes(digest))


def _overview_row(student: Student, problem: Problem) -> list[object]:
    row = [student.name, student.folder, problem.key["adjusted"]["sigma0"]]
    planted = problem.key["blunder"]
    if planted is None:
        return [*row, "", "", ""]
    return [*row, planted["observation"], planted["row"], planted["size"]]


def _require_same_homework(
    folder: Path, tables: dict[Path, bytes], key: Path, settings: dict[str, object]
) -> None:
    """Refuse to put a new key beside a problem that was made with other settings."""
    if key.exists():
        try:
            same = json.loads(key.read_bytes())["settings"] == settings
        except (ValueError, KeyError, TypeError):
            same = False
    elif folder.exists():  # the key is lost, so the tables must tell
        same = all(path.exists() and path.read_bytes() == table for path, table in tables.items())
    else:
        same = True
    if not same:
        raise InputError(
            f"{folder} or its key belongs to homework of another kind, seed or --blunder. "
            "Repeat those settings, or choose another --out."
        )


def _starter(student: Student, problem: Problem) -> bytes:
    # Indented, the name is shown as it is, whatever Markdown would make of it.
    heading = (
        f"# Homework: {problem.title}\n\nFor\n\n    {student.name}\n\n"
        "The data beside this notebook are simulated, and yours alone."
    )
    cells = [new_markdown_cell(heading), new_code_cell(problem.loading)]
    for number, task in enumerate(problem.tasks, 1):
        cells += [new_markdown_cell(f"**{number}.** {task}"), new_code_cell("")]
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # in place of a random one, so that the file is reproducible
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    metadata = {"kernelspec": kernel}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1).encode()
