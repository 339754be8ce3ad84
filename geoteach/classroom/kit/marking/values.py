"""Mark a number, an array, a formula or a function: each is compared by its values."""

import copy
from typing import Any

import numpy as np

from geoteach.classroom.kit.marking import formulas, functions, patterns
from geoteach.classroom.kit.marking.kinds import CORRECT, NOT_ATTEMPTED, NOT_YET, Exercise, Unusable
from geoteach.classroom.kit.marking.patterns import agree
from geoteach.classroom.kit.marking.reading import as_array, is_blank
from geoteach.classroom.kit.marking.slips import slips

Values = list[np.ndarray]  # one for each case that is tried; a plain answer has one case


def mark_value(exercise: Exercise, answer: Any) -> tuple[str, str]:
    """Return the status of an answer, and advice."""
    try:
        with np.errstate(all="ignore"):  # a nan is answered with advice, not with a warning
            return _mark(exercise, answer)
    except Unusable as problem:
        return NOT_YET, str(problem)


def _mark(exercise: Exercise, answer: Any) -> tuple[str, str]:
    symbols = formulas.symbols_of(exercise)
    if exercise.inputs:
        cases = functions.draw_cases(exercise.inputs, answer)
        results = [functions.call(exercise, answer, case) for case in cases]
    elif symbols:
        cases = formulas.draw_points(symbols)
        formula = formulas.as_function(answer, symbols)
        results = [formula(*case) for case in cases]
    else:
        cases, results = [()], [answer]
    if is_blank(results):
        return NOT_ATTEMPTED, ""
    right = _values(exercise.right, cases)
    try:
        given = [
            as_array(result, expected, exercise.tolerance)
            for result, expected in zip(results, right)
        ]
    except Unusable as problem:
        if advice := _mistake_of_another_shape(exercise, results, cases):
            return NOT_YET, advice
        if not exercise.inputs:
            raise
        names = functions.about_arguments(exercise, answer)
        return NOT_YET, f"{problem} {names}".strip() + functions.example(exercise, answer, cases[0])
    passed = [agree(exercise, a, b) for a, b in zip(given, right)]
    if all(passed):
        return CORRECT, ""
    for advice, mistake in exercise.mistakes.items():
        if all(agree(exercise, a, b) for a, b in zip(given, _values(mistake, cases))):
            return NOT_YET, advice
    if advice := _slip(exercise, given, right):
        return NOT_YET, advice
    first = passed.index(False)
    if exercise.inputs:
        words = functions.about_arguments(exercise, answer)
        words = words or functions.about_results(exercise, answer, given, right)
        return NOT_YET, words + functions.example(exercise, answer, cases[first])
    words = formulas.special_case(exercise, answer) if symbols else ""
    words = words or patterns.describe(exercise, given[first], right[first])
    if exercise.checkpoint:
        words += f" Test your work against this: {exercise.checkpoint}"
    return NOT_YET, words.strip()


def _mistake_of_another_shape(
    exercise: Exercise, results: list[Any], cases: list[tuple[Any, ...]]
) -> str:
    """Return the advice of a listed mistake that has the answer's shape and values."""
    for advice, mistake in exercise.mistakes.items():
        wrong = _values(mistake, cases)
        try:
            given = [as_array(a, b, exercise.tolerance) for a, b in zip(results, wrong)]
        except Unusable:
            continue
        if all(agree(exercise, a, b) for a, b in zip(given, wrong)):
            return advice
    return ""


def _values(answer: Any, cases: list[tuple[Any, ...]]) -> Values:
    """Return the values of the right answer, or of a listed mistake."""
    if callable(answer):
        return [np.asarray(answer(*copy.deepcopy(case)), dtype=float) for case in cases]
    return [np.asarray(answer, dtype=float)] * len(cases)


def _slip(exercise: Exercise, given: Values, right: Values) -> str:
    """Return advice if one general slip explains the answer in every case."""
    answer = np.concatenate([value.ravel() for value in given])
    target = np.concatenate([value.ravel() for value in right])
    slack = np.concatenate([patterns.allowance(exercise, value).ravel() for value in right])
    if np.all(np.abs(target) <= slack):
        return ""  # any answer comes near zero if it is divided by enough
    if patterns.rounded_too_far(answer, target):
        return "That is right as far as it goes. Give more digits."
    for advice, mended in slips(exercise, answer):
        # An answer with a slip in it is often rounded too.
        if np.all(np.abs(mended - target) <= np.maximum(slack, patterns.NEAR * np.abs(target))):
            return advice
    return ""
