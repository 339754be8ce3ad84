"""Check the answers to exercises, and keep count of those solved."""

from typing import Any

from geoteach.classroom import lessons
from geoteach.classroom.kit.marking import Feedback, Problem, mark
from geoteach.classroom.kit.marking.kinds import Question, questions
from geoteach.display import Table
from geoteach.errors import InputError, listing

__all__ = ["check", "progress"]

_latest: dict[str, str] = {}


def check(exercise: str | Question, answer: Any) -> Feedback:
    """Say whether an answer is right and, if it is not, what seems to have gone wrong.

    Parameters
    ----------
    exercise : str, Exercise, Choice or MissingLine
        Its id, such as ``"1.2"``, or an exercise of your own.
    answer
        A number, list, array, SymPy expression or function, in the unit that the task names.
        ``...`` counts as not attempted.
    """
    if isinstance(exercise, Question):
        return Feedback(f"on {exercise.topic}", *mark(exercise, answer))
    if isinstance(exercise, Problem):
        raise InputError("Check a problem part by part: check(problem.parts[0], answer).")
    number = str(exercise).partition(".")[0]
    known = _questions(int(number)) if number.isdecimal() else {}
    if exercise not in known:
        ids = listing(map(repr, known), 30) or "such as '6.1'"
        raise InputError(f"There is no exercise {exercise!r}. The ids are text: {ids}.")
    status, advice = mark(known[exercise], answer)
    _latest[exercise] = status
    return Feedback(exercise, status, advice)


def progress(lesson: int) -> Table:
    """Return the outcome of the latest check of each exercise of a lesson, in this kernel."""
    known = _questions(lesson)
    if not known:
        raise InputError(
            f"Lesson {lesson!r} has no exercises. Give the lesson's number, such as 6."
        )
    status = [_latest.get(name, "not attempted") for name in known]
    topics = [question.topic for question in known.values()]
    columns = {"exercise": list(known), "topic": topics, "status": status}
    return Table(columns, title=f"Solved: {status.count('correct')} of {len(known)}")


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
