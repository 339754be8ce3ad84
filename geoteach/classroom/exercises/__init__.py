"""Check the answers to exercises, and keep count of those solved."""

from typing import Any

from geoteach.classroom import lessons
from geoteach.classroom.exercises.record import Record, default_path
from geoteach.classroom.kit.marking import Feedback, Problem, mark
from geoteach.classroom.kit.marking.kinds import CORRECT, NOT_ATTEMPTED, Question, questions
from geoteach.display import Table
from geoteach.errors import InputError, listing

__all__ = ["check", "progress"]

_record = Record(default_path())


def check(exercise: str | Question, answer: Any) -> Feedback:
    """Say whether an answer is right and, if it is not, what seems to have gone wrong.

    Parameters
    ----------
    exercise : str, Exercise, Choice or MissingLine
        Its id, such as ``"1.2"``, or an exercise of your own.
    answer
        A number, list, array, SymPy expression or function, in the unit that the task names;
        the letter of a choice, or a missing line, as text. ``...`` counts as not attempted.
    """
    if isinstance(exercise, Question):
        return Feedback(f"on {exercise.topic}", *mark(exercise, answer))
    if isinstance(exercise, Problem):
        raise InputError("Check a problem part by part: check(problem.parts[0], answer).")
    number = str(exercise).partition(".")[0]
    known = _questions(int(number)) if number.isdecimal() else {}
    if not isinstance(exercise, str) or exercise not in known:
        ids = listing(map(repr, known or ["6.1"]), 30)
        raise InputError(f"There is no exercise {exercise!r}. An id is text, such as {ids}.")
    status, advice = mark(known[exercise], answer)
    _record.note(exercise, status)
    return Feedback(exercise, status, advice)


def progress(lesson: int | None = None) -> Table:
    """Return the outcome of the latest attempt at each exercise of a lesson.

    In Jupyter the outcomes are kept in the file ``.geoteach-progress`` beside the notebooks.

    Parameters
    ----------
    lesson : int, optional
        Its number. Without one, the table has a row for each lesson of the course.
    """
    if lesson is None:
        return _overview()
    known = _questions(int(lesson)) if str(lesson).isdecimal() else {}
    if not known:
        raise InputError(
            f"Lesson {lesson!r} has no exercises. Give the lesson's number, such as 6."
        )
    outcomes = _record.read()
    status = [outcomes.get(name, NOT_ATTEMPTED) for name in known]
    topics = [question.topic for question in known.values()]
    columns = {"exercise": list(known), "topic": topics, "status": status}
    return _table(columns, status.count(CORRECT), len(known))


def _overview() -> Table:
    outcomes = _record.read()
    columns: dict[str, list[Any]] = {"lesson": [], "title": [], "solved": [], "total": []}
    for lesson in lessons.numbers():
        status = [outcomes.get(name) for name in _questions(lesson)]
        columns["lesson"].append(f"{lesson:02d}")
        columns["title"].append(lessons.title(lesson))
        columns["solved"].append(status.count(CORRECT))
        columns["total"].append(len(status))
    return _table(columns, sum(columns["solved"]), sum(columns["total"]))


def _table(columns: dict[str, list[Any]], solved: int, total: int) -> Table:
    notes = []
    if _record.path and _record.unsaved:
        notes.append(f"{_record.path} cannot be written, so a restart will forget new results.")
    return Table(columns, title=f"Solved: {solved} of {total}", notes=notes)


def _questions(lesson: int) -> dict[str, Question]:
    return questions(lessons.exercises(lesson))


def __getattr__(name: str) -> Any:
    """Gather the whole course's `EXERCISES` only for those who ask, as it loads every lesson."""
    if name != "EXERCISES":
        raise AttributeError(f"{__name__} has no {name!r}")
    course = {}
    for lesson in lessons.numbers():
        course.update(_questions(lesson))
    return course
