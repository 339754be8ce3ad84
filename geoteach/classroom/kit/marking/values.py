"""Compare an answer with the right one, and with the usual wrong ones."""

import copy
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from geoteach.classroom.kit.marking.kinds import Exercise
from geoteach.units import ARCSEC, DEGREE

Solver = Callable[..., Any]


# What can happen to any answer, whatever the subject.
_SLIPS: dict[str, list[Solver]] = {
    "The sign is reversed.": [np.negative],
    "It is off by a factor of 1000: metres for millimetres, or the reverse?": [
        lambda x: x * 1e3,
        lambda x: x / 1e3,
    ],
    "It is off by a factor of a million: check ppm, or m² against mm².": [
        lambda x: x * 1e6,
        lambda x: x / 1e6,
    ],
    "That is the square of what is asked: σ² where σ is wanted?": [np.square],
    "That is the square root of what is asked: σ where σ² is wanted?": [np.sqrt],
    "Check the unit of the angle: NumPy works in radians.": [
        lambda x, factor=factor: x * factor for factor in (DEGREE, 1 / DEGREE, ARCSEC, 1 / ARCSEC)
    ],
}


class _Unusable(Exception):
    """The answer cannot be compared; the message says why."""


def mark_value(exercise: Exercise, answer: Any) -> tuple[str, str]:
    """Return the status of an answer, and advice."""
    try:
        cases, given = _evaluate(exercise, answer)
        if any(map(_is_blank, given)):
            return "not attempted", ""
        right = [np.asarray(_value(exercise.right, case), dtype=float) for case in cases]
        values = [_as_array(value, expected) for value, expected in zip(given, right)]
    except _Unusable as problem:
        return "not yet", str(problem)

    def matches(candidates: list[Any], tolerance: Any) -> bool:
        pairs = [
            (exercise.canonical(a), exercise.canonical(np.asarray(b, dtype=float)))
            for a, b in zip(values, candidates)
        ]
        return all(
            np.all(
                np.abs(a - b)
                <= (tolerance if np.any(tolerance) else 1e-7 * np.abs(b).max() + 1e-12)
            )
            for a, b in pairs
        )

    if matches(right, exercise.tolerance):
        return "correct", ""
    for advice, wrong in exercise.mistakes.items():
        if matches([_value(wrong, case) for case in cases], exercise.tolerance):
            return "not yet", advice
    with np.errstate(invalid="ignore"):
        for advice, slips in _SLIPS.items():
            for slip in slips:
                if all(
                    np.allclose(a, slip(b), rtol=5e-3, atol=1e-9 * np.abs(a).max())
                    for a, b in zip(values, right)
                ):
                    return "not yet", advice
    if not cases[0] and matches(right, 20 * np.asarray(exercise.tolerance)):
        return "not yet", "That is close. Look for a small slip of method, or for early rounding."
    return "not yet", "That is none of the usual slips. Read the task again, then try the hint."


def _is_blank(value: Any) -> bool:
    return value is Ellipsis or (isinstance(value, list | tuple) and any(map(_is_blank, value)))


def _evaluate(exercise: Exercise, answer: Any) -> tuple[list[tuple[Any, ...]], list[Any]]:
    """Return the cases to try, and the answer's value in each."""
    names = list(inspect.signature(exercise.right).parameters) if callable(exercise.right) else []
    rng = np.random.default_rng()
    if not names or _is_blank(answer):
        return [()], [answer]
    if exercise.inputs:
        if not callable(answer):
            raise _Unusable("Pass the function itself, without calling it.")
        cases = [exercise.inputs(rng) for _ in range(20)]
        try:
            return cases, [answer(*copy.deepcopy(case)) for case in cases]
        except Exception as error:  # whatever the student's code raises is feedback
            raise _Unusable(
                f"On fresh inputs your function raised {type(error).__name__}: {error}"
            ) from None
    if isinstance(answer, sp.MatrixBase) and answer.shape == (1, 1):
        answer = answer[0]
    if not isinstance(answer, sp.Expr):
        raise _Unusable(f"Give a SymPy expression in {', '.join(names)}.")
    if strange := sorted({str(s) for s in answer.free_symbols} - set(names)):
        raise _Unusable(f"Use only {', '.join(names)}; the answer also has {', '.join(strange)}.")
    # Formulas that agree at random points are equivalent, however they are written.
    cases = [tuple(rng.uniform(0.1, 0.9, len(names))) for _ in range(5)]
    places = {s: names.index(str(s)) for s in answer.free_symbols}
    return cases, [answer.doit().subs({s: case[i] for s, i in places.items()}) for case in cases]


def _as_array(value: Any, expected: np.ndarray) -> np.ndarray:
    if value is None:
        raise _Unusable("The answer is None. Does the function end with return?")
    try:
        array = np.squeeze(np.array(value, dtype=float))
    except (TypeError, ValueError):
        raise _Unusable(
            "The answer should be made of real numbers. Look for a negative "
            "value under a root, or rows of unequal length."
        ) from None
    if array.shape != expected.shape:
        wanted = f"shape {expected.shape}" if expected.ndim else "one number"
        turned = " Is it transposed?" * (array.T.shape == expected.shape)
        raise _Unusable(f"The answer has shape {array.shape}, and {wanted} is wanted.{turned}")
    return array


def _value(answer: Any, case: tuple[Any, ...]) -> Any:
    return answer(*case) if callable(answer) else answer
