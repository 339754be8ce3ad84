"""Matrices of long decimals, with exact derivatives. A number is a 1×1 matrix.

A sum that cancels down to its rounding errors is set to exactly zero. So equal things compare as
equal, and a zero divisor or a singular matrix is seen for what it is.
"""

import decimal
import operator
from collections.abc import Iterable
from decimal import Decimal
from typing import Any, NamedTuple

import mpmath

DIGITS = 300
NOISE = Decimal("1e-200")  # leaves 100 digits for the growth of rounding errors
LARGEST_EXPONENT = 400  # beyond it, 1 + exp(x) would drown one of its terms in NOISE
_TRAPS: list[Any] = [decimal.Overflow, decimal.Underflow, decimal.InvalidOperation]
CONTEXT = decimal.Context(DIGITS, Emin=-9999, Emax=9999, traps=_TRAPS)
ZERO, ONE = Decimal(0), Decimal(1)
_PRECISE = mpmath.mp.clone()
_PRECISE.dps = DIGITS
PI = Decimal(str(_PRECISE.pi))

Matrix = list[list[Decimal]]


class Undefined(ArithmeticError):
    """A formula has no value on this instance."""


class NotReal(Undefined):
    """A root or a logarithm of a negative number."""


class Moving(NamedTuple):
    """A value with its rate of change. Nested derivatives have rising levels."""

    level: int
    value: Any
    rate: Any


def total(terms: Iterable[Decimal]) -> Decimal:
    """Add up, and return zero if only rounding errors are left."""
    terms = list(terms)
    result = sum(terms, ZERO)
    return result if abs(result) > NOISE * max(map(abs, terms)) else ZERO


def zeros(rows: int, columns: int) -> Matrix:
    """Return a matrix of zeros."""
    return [[ZERO] * columns for _ in range(rows)]


def diagonal(entries: list[Decimal]) -> Matrix:
    """Return a diagonal matrix."""
    matrix = zeros(len(entries), len(entries))
    for i, entry in enumerate(entries):
        matrix[i][i] = entry
    return matrix


def eliminate(matrix: Matrix, columns: int) -> tuple[Matrix, list[int], Decimal]:
    """Run Gauss-Jordan on the first `columns`; return the rows, pivot columns and determinant."""
    rows, determinant = list(matrix), ONE
    pivots: list[int] = []
    for j in range(columns):
        top = len(pivots)
        heights = [abs(row[j]) for row in rows[top:]]
        if not any(heights):
            determinant = ZERO
            continue
        best = top + heights.index(max(heights))
        rows[top], rows[best] = rows[best], rows[top]
        determinant *= rows[top][j] if best == top else -rows[top][j]
        rows[top] = [entry / rows[top][j] for entry in rows[top]]
        for i, row in enumerate(rows):
            if i != top and row[j]:
                rows[i] = [total([a, -row[j] * b]) if b else a for a, b in zip(row, rows[top])]
        pivots.append(j)
    return rows, pivots, determinant


def split(quantity: Any, level: int) -> tuple[Any, Any]:
    """Return the value of a quantity, and its rate of change at one level."""
    if isinstance(quantity, Moving) and quantity.level == level:
        return quantity.value, quantity.rate
    return quantity, times(0, quantity)


def times(factor: float, quantity: Any) -> Any:
    """Multiply by a plain number."""
    return apply("scale", [[Decimal(factor)]], quantity)


def apply(op: str, *args: Any) -> Any:
    """Carry out an operation on matrices, moving or not."""
    levels = [arg.level for arg in args if isinstance(arg, Moving)]
    if not levels:
        return _plain(op, *args)
    values, rates = zip(*(split(arg, max(levels)) for arg in args))
    result = apply(op, *values)
    return Moving(max(levels), result, _rate(op, result, values, rates))


def _plain(op: str, a: Matrix, *others: Matrix) -> Matrix:
    match op:
        case "add":
            return [list(map(total, zip(*rows))) for rows in zip(a, *others)]
        case "scale":
            return [[a[0][0] * entry for entry in row] for row in others[0]]
        case "product":
            columns = list(zip(*others[0]))
            return [[total(map(operator.mul, row, column)) for column in columns] for row in a]
        case "transpose":
            return list(map(list, zip(*a)))
        case "beside":
            return [[entry for row in rows for entry in row] for rows in zip(a, *others)]
        case "tr":
            return [[total(row[i] for i, row in enumerate(a))]]
        case "det":
            return [[eliminate(a, len(a))[2]]]
        case "inv":
            rows, _, determinant = eliminate(_plain("beside", a, diagonal([ONE] * len(a))), len(a))
            if not determinant:
                raise Undefined("is singular" if len(a) > 1 else "is zero")
            return [row[len(a) :] for row in rows]
    return [[_function(op, *(number[0][0] for number in (a, *others)))]]


def _function(op: str, x: Decimal, *others: Decimal) -> Decimal:
    if op in ("sqrt", "log") and x < 0:
        raise NotReal("is negative")
    if op in ("log", "atan2") and not any([x, *others]):
        raise Undefined("is zero")
    if op == "exp" and abs(x) > LARGEST_EXPONENT:
        raise Undefined("leads to a number too large to try")
    if op == "sqrt":
        return x.sqrt()
    result = Decimal(str(getattr(_PRECISE, op)(*(_PRECISE.mpf(str(a)) for a in (x, *others)))))
    if op in ("sin", "cos", "log") and abs(result) < NOISE * min(abs(x), ONE):
        return ZERO  # as sin(pi) and log(1) are
    return result


def _number(quantity: Any) -> Decimal:
    """Return the plain value of a number, moving or not."""
    while isinstance(quantity, Moving):
        quantity = quantity.value
    return quantity[0][0]


def _rate(op: str, result: Any, values: Any, rates: Any) -> Any:
    """Return the derivative of an operation, by the chain rule."""
    a, da = values[0], rates[0]
    b, db = values[-1], rates[-1]
    match op:
        case "scale" | "product":
            return apply("add", apply(op, da, b), apply(op, a, db))
        case "inv":
            return times(-1, apply("product", apply("product", result, da), result))
        case "det":
            return apply("scale", result, apply("tr", apply("product", apply("inv", a), da)))
        case "sqrt":
            return apply("scale", apply("inv", times(2, result)), da)
        case "exp":
            return apply("scale", result, da)
        case "log":
            return apply("scale", apply("inv", a), da)
        case "sin":
            return apply("scale", apply("cos", a), da)
        case "cos":
            return apply("scale", apply("sin", a), times(-1, da))
        case "atan2":
            if _number(a) == 0 and _number(b) < 0 and _number(da) != 0:
                raise Undefined("passes through zero where atan2 jumps from pi to -pi")
            square = apply("add", apply("scale", a, a), apply("scale", b, b))
            cross = apply("add", apply("scale", b, da), apply("scale", a, times(-1, db)))
            return apply("scale", apply("inv", square), cross)
    return apply(op, *rates)  # the other operations are linear
