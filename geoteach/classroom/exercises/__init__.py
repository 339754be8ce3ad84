"""Check the answers to exercises, and keep count of those solved."""

from typing import Any

from geoteach.classroom import lessons
from geoteach.classroom.kit.marking import Feedback, mark
from geoteach.display import Table
from geoteach.errors import InputError, listing

__all__ = ["check", "progress"]

EXERCISES = {
    name: e for number in lessons.numbers() for name, e in lessons.exercises(number).items()
}
_latest: dict[str, str] = {}


def check(exercise: str, answer: Any) -> Feedback:
    """Say whether an answer is right and, if it is not, what seems to have gone wrong.

    Parameters
    ----------
    exercise : str
        Its id, such as ``"1.2"``.
    answer
        A number, list, array, SymPy expression or function, in the unit that the task names.
        ``...`` counts as not attempted.
    """
    if exercise not in EXERCISES:
        raise InputError(
            f"There is no exercise {exercise!r}. The ids are text: {listing(EXERCISES)}."
        )
    status, advice = mark(EXERCISES[exercise], answer)
    _latest[exercise] = status
    return Feedback(exercise, status, advice)


def progress(lesson: int) -> Table:
    """Return the outcome of the latest check of each exercise of a lesson, in this kernel."""
    ids = [name for name in EXERCISES if name.startswith(f"{lesson}.")]
    if not ids:
        raise InputError(
            f"Lesson {lesson!r} has no exercises. Give the lesson's number, such as 6."
        )
    status = [_latest.get(name, "not attempted") for name in ids]
    columns = {"exercise": ids, "topic": [EXERCISES[name].topic for name in ids], "status": status}
    return Table(columns, title=f"Solved: {status.count('correct')} of {len(ids)}")
