"""One folder for each lesson, named after its notebook: its figures, explorers and answers.

The folder of ``06_schaffrin_optimum.ipynb`` is ``l06_schaffrin_optimum``. It is found by that
name, so a new lesson needs no entry in any list.
"""

import pkgutil
import re
from importlib import import_module
from importlib.util import find_spec
from typing import Any


def rooms() -> dict[int, str]:
    """Return the module name of each lesson's folder, by the lesson's number."""
    found = {}
    for module in pkgutil.iter_modules(__path__):
        if match := re.match(r"l(\d\d)_", module.name):
            found[int(match[1])] = f"{__name__}.{module.name}"
    return found


def numbers() -> list[int]:
    """Return the numbers of the lessons, in order."""
    return sorted(rooms())


def exercises(lesson: int) -> dict[str, Any]:
    """Return a lesson's exercises by their ids; none if it has no folder or no answers.py."""
    room = rooms().get(lesson)
    if room is None or find_spec(f"{room}.answers") is None:
        return {}
    return import_module(f"{room}.answers").EXERCISES
