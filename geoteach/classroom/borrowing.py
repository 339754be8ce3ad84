"""Lend the answer to one part of a problem, so that a slip there does not block the next."""

from typing import Any

import numpy as np

from geoteach.classroom import lessons
from geoteach.classroom.kit.marking import Exercise, Problem
from geoteach.errors import InputError


def borrow(part: str) -> Any:
    """Return the right answer to a part of a field problem, to carry on with.

    Parameters
    ----------
    part : str
        The part's id, such as ``"6.P1"``.

    Returns
    -------
    number, array or function
        In the unit that the task names.
    """
    number = str(part).partition(".")[0]
    exercises = lessons.exercises(int(number)) if number.isdecimal() else {}
    for name, problem in exercises.items():
        if not isinstance(problem, Problem):
            continue
        for count, question in enumerate(problem.parts, 1):
            if part == f"{name}{count}" and isinstance(question, Exercise):
                return _answer(question)
    raise InputError(
        f"There is nothing to borrow for {part!r}. Name a computed part of a field problem, "
        "such as '6.P1'. Decisions and other exercises have a folded solution instead."
    )


def _answer(question: Exercise) -> Any:
    if question.inputs:
        return question.right  # the answer is a function
    value = question.right() if callable(question.right) else question.right
    copied = np.array(value, dtype=float)  # or a change to it would change the marking
    return copied if copied.ndim else float(copied)
