"""The formulas of a derivation: SymPy's syntax, kept as a tree so that their order survives.

SymPy sorts and simplifies an expression as soon as it is built. A derivation must appear
as it was written, so each formula is parsed once and then printed, proved and evaluated.
"""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import sympy as sp

from geoteach.errors import GeoteachError


class DerivationError(GeoteachError):
    """A step is wrong, or cannot be read or verified."""


_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


@cache
def parse(text: str) -> ast.expr:
    """Parse a formula, refusing anything but arithmetic, ``.T``, lists and function calls."""
    source = " ".join(text.split()).replace("@", "*")
    try:
        tree = ast.parse(source, mode="eval").body
    except SyntaxError:
        raise DerivationError(f"cannot read {source!r}. Check its brackets and operators") from None
    for node in ast.walk(tree):
        allowed = (
            isinstance(
                node, (ast.Name, ast.Load, ast.List, ast.BinOp, ast.UnaryOp, ast.USub, *_OPERATORS)
            )
            or (isinstance(node, ast.Constant) and type(node.value) in (int, float))
            or (isinstance(node, ast.Attribute) and node.attr == "T")
            or (isinstance(node, ast.Call) and isinstance(node.func, ast.Name))
        )
        if not allowed:
            raise DerivationError(
                f"cannot read {source!r}. Use + - * / **, .T, lists and functions"
            )
        if isinstance(node, ast.BinOp):  # remember brackets written only for emphasis
            before, after = source[: node.col_offset], source[node.end_col_offset :]
            opened = re.search(r"(?<!\w)\( ?$", before)  # and not as the bracket of a call
            vars(node)["bracketed"] = bool(opened) and after.lstrip().startswith(")")
    return tree


def names_in(text: str) -> set[str]:
    """Return the names that a formula or an equation uses."""
    trees = [parse(side) for side in text.split("=") if side.strip()]
    return {node.id for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Name)}


def evaluate(node: ast.expr, values: Mapping[str, Any]) -> Any:
    """Compute a formula. `values` holds symbols, functions and ``.T`` by name."""
    match node:
        case ast.Constant(value):
            return sp.Rational(str(value))
        case ast.Name(name) if name not in values:
            raise DerivationError(
                f"{name} is not known. Declare it in Given(...) or define it with let"
            )
        case ast.Name(name):
            return values[name]
        case ast.UnaryOp(_, operand):
            return -evaluate(operand, values)
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](evaluate(left, values), evaluate(right, values))
        case ast.Attribute(value):
            return values[".T"](evaluate(value, values))
        case ast.Call(function, arguments):
            return evaluate(function, values)(*(evaluate(a, values) for a in arguments))
        case ast.List(rows):
            entries = [row.elts if isinstance(row, ast.List) else [row] for row in rows]
            return sp.Matrix([[evaluate(entry, values) for entry in row] for row in entries])
    raise DerivationError(f"cannot compute {ast.unparse(node)}")


MATRIX_FUNCTIONS: dict[str, Callable[..., Any]] = {
    ".T": lambda M: M.T,
    "inv": lambda M: M.inv(),
    "tr": lambda M: M.trace(),
    "det": lambda M: M.det(),
}


def differences(left: Any, right: Any) -> list[Any]:
    """Return the entries of left − right, where 0 stands for a zero matrix of any shape."""
    a, b = (
        side if isinstance(side, sp.MatrixBase) else sp.Matrix([side]) for side in (left, right)
    )
    if right is sp.S.Zero or left is sp.S.Zero:
        return list(a if right is sp.S.Zero else b)
    return list(a - b)
