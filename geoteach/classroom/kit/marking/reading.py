"""Turn an answer into an array of the wanted shape, or say what stands in the way."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import sympy as sp

from geoteach.classroom.kit.marking.kinds import Unusable
from geoteach.classroom.kit.marking.patterns import DEFAULT_PRECISION, NOISE
from geoteach.errors import listing

_DECIMAL_COMMA = "Write a decimal point, and no comma inside a number: to Python, 1,5 is a pair."
_NUMBER = r"[-+]?[\d.]+"
_UNIT = r"[^\W\d]|[°′″%'\"]"  # how a unit begins: with a letter, or one of these signs
_SUMMARIES: dict[str, Any] = {"sum": np.sum, "mean": np.mean, "norm": np.linalg.norm}


def is_blank(answer: Any) -> bool:
    """Say whether an answer still has the dots that the student is to replace."""
    return any(item is Ellipsis for item in _items(answer))


def as_array(answer: Any, right: np.ndarray, tolerance: Any) -> np.ndarray:
    """Return an answer as real numbers in the shape of `right`, or raise `Unusable`."""
    for item in _items(answer):
        if advice := _about_item(item):
            raise Unusable(advice)
    try:
        array = np.squeeze(np.array(answer, dtype=complex))
    except (TypeError, ValueError, OverflowError):
        what = f"is an object of type {type(answer).__name__}"
        if isinstance(answer, list | tuple):
            sizes = [len(part) if hasattr(part, "__len__") else 1 for part in answer]
            what = f"has parts that do not make one array (their lengths are {listing(sizes)})"
            if isinstance(answer, tuple) and np.size(right) in sizes:
                what += "; if a function returned several things, pass on only one"
        raise Unusable(f"The answer {what}, and {_size(right)} is wanted.") from None
    if np.any(array.imag) and np.all(np.isfinite(array)):
        raise Unusable("The answer is complex. Look for a negative value under a root.")
    if array.shape != np.squeeze(right).shape:
        raise Unusable(_about_shape(answer, array.real, np.squeeze(right), np.min(tolerance)))
    return array.real.reshape(right.shape)


def _items(answer: Any) -> Iterator[Any]:
    """Yield what an answer is made of, however deep its lists are nested."""
    if isinstance(answer, list | tuple):
        for part in answer:
            yield from _items(part)
    else:
        yield answer


def _about_item(item: Any) -> str:
    if item is None:
        return (
            "The answer is None. Is a return missing, or did you keep the result of print or show?"
        )
    if isinstance(item, Mapping):
        return "That is a dict. Give its values alone: one number, or a list in the task's order."
    if isinstance(item, set):
        return "Curly brackets make a set, which has no order. Use square brackets."
    if isinstance(item, str):
        return _about_text(item.strip())
    if isinstance(item, sp.Basic | sp.MatrixBase):
        if names := sorted(map(str, item.free_symbols)):
            return f"The answer still has symbols in it. Put in numbers for {listing(names)}."
    elif callable(item):
        return "That is a function, and its result is wanted. Call it, with brackets."
    return ""


def _about_text(text: str) -> str:
    if re.fullmatch(rf"{_NUMBER}([eE][-+]?\d+)?", text):
        return ""
    if re.fullmatch(r"[-+]?[\d.]+,\d+[^,]*", text):
        return f"{_DECIMAL_COMMA} Leave out quotes and units."
    if re.match(rf"({_NUMBER} *)?({_UNIT})", text) and re.fullmatch(r"[\d.+-].*|\S{1,3}", text):
        return "Leave the unit out: give the bare number, without quotes, in the task's unit."
    return "That is text, and real numbers are wanted. Leave out the quotes, and any words."


def _about_shape(answer: Any, array: np.ndarray, right: np.ndarray, tolerance: float) -> str:
    def close(a: Any, b: Any) -> np.ndarray:
        return np.isclose(a, b, rtol=DEFAULT_PRECISION, atol=tolerance + NOISE)

    if _has_decimal_commas(answer, right):
        return _DECIMAL_COMMA
    given = f"has shape {array.shape}" if array.ndim else "is one number"
    advice = f"The answer {given}, and {_size(right)} is wanted."
    if array.T.shape == right.shape:
        return f"{advice} Is it transposed?"
    if array.size == right.size:
        return f"{advice} The count of entries is right: arrange them anew."
    if array.shape == (right.size, right.size) and close(np.diag(array), right.ravel()).all():
        return f"{advice} Its diagonal is right: give that alone."
    for name, summary in _SUMMARIES.items():
        if right.ndim == 0 and array.size and right != 0 and close(summary(array), right):
            return f"{advice} Take the {name} of yours."
        if array.ndim == 0 and array != 0 and close(summary(right), array):
            return f"{advice} Yours is only the {name} of the whole."
    if array.ndim == 2 and right.shape == array.shape[:1]:
        return f"{advice} Give one number for each row."
    if array.size > right.size and all(close(array, value).any() for value in right.flat):
        return f"{advice} All that is wanted is in it: leave out the rest."
    if 0 < array.size < right.size and all(close(right, value).any() for value in array.flat):
        return f"{advice} Each of your values belongs in it: add the rest."
    return advice


def _has_decimal_commas(answer: Any, right: np.ndarray) -> bool:
    """Say whether commas seem to have cut numbers in two, as in ``12,4341``."""
    items = list(_items(answer))
    if not (right.size < len(items) <= 2 * right.size and type(items[0]) is int):
        return False
    if right.size == 1:  # typed with no brackets, a number with a comma becomes a tuple
        return isinstance(answer, tuple) and type(items[1]) in (int, float) and items[1] >= 0
    whole_numbers = all(type(item) is int for item in items)
    return whole_numbers and items[0] == int(right.flat[0]) and bool(np.any(right % 1))


def _size(right: np.ndarray) -> str:
    if right.ndim == 0:
        return "one number"
    if right.ndim == 1:
        return f"a list of {right.size} numbers"
    return f"shape {right.shape}"
