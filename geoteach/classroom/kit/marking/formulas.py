"""Evaluate a student's SymPy formula, and find a special case in which it fails."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import sympy as sp

from geoteach.classroom.kit.marking.kinds import SEED, Exercise, Unusable
from geoteach.classroom.kit.marking.patterns import agree
from geoteach.errors import listing

CASES = 8  # formulas that agree at so many random points are equivalent, however they are written
RANGE = (0.1, 0.9)  # valid for a length, a weight, a probability and a correlation alike


def symbols_of(exercise: Exercise) -> list[str]:
    """Return the names that the right answer depends on; none if it is a plain value."""
    return list(inspect.signature(exercise.right).parameters) if callable(exercise.right) else []


def draw_points(names: list[str]) -> list[tuple[Any, ...]]:
    """Return values for the symbols."""
    rng = np.random.default_rng(SEED)
    return [tuple(rng.uniform(*RANGE, len(names))) for _ in range(CASES)]


def as_function(answer: Any, names: list[str]) -> Callable[..., Any]:
    """Return a formula as a function of the symbols' values, or raise `Unusable`."""
    wanted = f"Give a SymPy expression in {listing(names)}"
    if isinstance(answer, str):
        raise Unusable(f"{wanted}, without quotes. A power is written **.")
    if isinstance(answer, sp.Equality):
        raise Unusable(f"{wanted}: only the right-hand side of your equation.")
    if isinstance(answer, int | float):
        answer = sp.sympify(answer)
    if not isinstance(answer, sp.Expr | sp.MatrixBase):
        raise Unusable(f"{wanted}, not an object of type {type(answer).__name__}.")
    if strange := sorted({str(symbol) for symbol in answer.free_symbols} - set(names)):
        raise Unusable(f"Use only {listing(names)}; the answer also has {listing(strange)}.")
    formula = answer.doit()

    def function(*values: float) -> Any:
        by_name = dict(zip(names, values))
        return formula.subs({symbol: by_name[str(symbol)] for symbol in formula.free_symbols})

    return function


def special_case(exercise: Exercise, answer: Any) -> str:
    """Name the symbols that a formula lacks, and simple values at which it is wrong."""
    names = symbols_of(exercise)
    function = as_function(answer, names)
    present = {str(symbol) for symbol in sp.sympify(answer).free_symbols}
    missing = [name for name in names if name not in present and _matters(exercise, name)]
    advice = ""
    if missing:  # a symbol can cancel for want of brackets, so show what arrived
        advice = f"It should depend on {listing(missing)}, but it was read as {answer}. "
    for case in _simple_cases(len(names)):
        try:
            right = np.asarray(exercise.right(*np.array(case, dtype=float)), dtype=float)
            given = np.array(function(*map(sp.Rational, case)), dtype=float).reshape(right.shape)
        except (TypeError, ValueError, ArithmeticError):  # outside the formula's range
            continue
        if np.all(np.isfinite([given, right])) and not agree(exercise, given, right):
            values = ", ".join(f"{name} = {value}" for name, value in zip(names, case))
            return f"{advice}With {values} it should give {_text(right)}, not {_text(given)}."
    return advice.strip()


def _matters(exercise: Exercise, name: str) -> bool:
    names = symbols_of(exercise)
    first, second = draw_points(names)[:2]
    changed = [b if other == name else a for other, a, b in zip(names, first, second)]
    return not np.array_equal(exercise.right(*first), exercise.right(*changed))


def _simple_cases(count: int) -> Iterator[list[float]]:
    """Yield values for `count` symbols, those that are easiest to think about first."""
    if count > 1:
        yield [1] * count
    for special in (2, 0.5, 0):
        for place in range(count):
            yield [special if other == place else 1 for other in range(count)]
    yield [(place + 2) / 10 for place in range(count)]


def _text(value: np.ndarray) -> str:
    style: Any = {"float": lambda entry: f"{round(entry, 12):z.5g}"}
    return np.array2string(value, separator=", ", formatter=style).replace("\n", "")
