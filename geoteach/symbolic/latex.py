"""Formulas as LaTeX, in the order and with the brackets that their author wrote."""

import ast
import re
from collections.abc import Collection

from geoteach.symbolic.syntax import parse

_GREEK = {"lam": r"\lambda", "phi": r"\varphi", "ell": r"\ell", "nabla": r"\nabla"} | {
    name: "\\" + name
    for name in ["alpha", "beta", "gamma", "delta", "Delta", "eta", "theta", "kappa", "mu", "xi"]
    + ["pi", "rho", "sigma", "Sigma", "tau", "Phi", "omega", "Omega"]
}
_ACCENTS = {"hat": r"\hat", "bar": r"\bar", "tilde": r"\tilde"}
_RAISED = {"plus": "+", "star": "*", "prime": r"\prime"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


def symbol(name: str, indexed: bool = False) -> str:
    r"""Return a name as LaTeX: ``xi_hat`` is ξ̂, ``N_plus`` N⁺, ``Delta_x`` Δx, ``x_0`` x₀.

    >>> print(symbol("xi_hat_opt"), symbol("d_phi"))
    \hat{\xi}_{\mathrm{opt}} d\varphi
    """
    parts = [part for part in name.split("_") if part]
    prefix = _GREEK.get(parts.pop(0), "d") if parts[0] in ("d", "Delta") and parts[1:] else ""
    base, low, high = _GREEK.get(parts[0], parts[0]), [], ""
    for part in parts[1:] + ["i"] * indexed:
        if part in _ACCENTS:
            base = f"{_ACCENTS[part]}{{{base}}}"
        elif part in _RAISED:
            high = f"^{{{_RAISED[part]}}}"
        else:
            low.append(_GREEK.get(part, rf"\mathrm{{{part}}}" if len(part) > 2 else part))
    return prefix + " " * (len(prefix) > 1) + base + (f"_{{{','.join(low)}}}" if low else "") + high


def formula(text: str, sequences: Collection[str] = ()) -> str:
    """Return a formula as LaTeX; the names in `sequences` get the index i."""
    return _print(parse(text), sequences)[0]


def terms(text: str, sequences: Collection[str] = ()) -> list[str]:
    """Return a formula as LaTeX, cut before each of its outermost plus and minus signs."""
    whole, node = formula(text, sequences), parse(text)
    pieces: list[str] = []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        node = node.left
        start = _print(node, sequences)[0]
        pieces.insert(0, whole.removeprefix(start).strip())
        whole = start
    return [whole, *pieces]


def _print(node: ast.expr, sequences: Collection[str]) -> tuple[str, int]:
    """Return the LaTeX of a node and how tightly it binds."""

    def at_least(child: ast.expr, level: int = _SUM) -> str:
        text, binding = _print(child, sequences)
        if binding >= level and not (
            level == _PRODUCT and vars(child).get("bracketed") and binding == level
        ):
            return text
        return rf"\left({text}\right)" if re.search("frac|sum|matrix", text) else f"({text})"

    match node:
        case ast.Name(name):
            text = symbol(name, name in sequences)
            return text, _POWER if "^" in text else _ATOM
        case ast.UnaryOp(_, operand):
            return "-" + at_least(operand, _PRODUCT), _SUM
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
            sign = "+" if isinstance(op, ast.Add) else "-"
            last = (
                at_least(right) if _print(right, sequences)[1] > _SUM else at_least(right, _POWER)
            )
            return f"{at_least(left)} {sign} {last}", _SUM
        case ast.BinOp(left, ast.Mult(), right):
            leading_minus = _starts_with_minus(left)
            first, second = (
                at_least(left, _SUM if leading_minus else _PRODUCT),
                at_least(right, _PRODUCT),
            )
            dotted = second[0].isdigit() or (_is_open_ended(left) and not _is_open_ended(right))
            return first + (
                r"\cdot " if dotted else r"\,"
            ) + second, _SUM if leading_minus else _PRODUCT
        case ast.BinOp(left, ast.Div(), right):
            if _starts_with_minus(left):
                return rf"-\frac{{{at_least(left)[1:]}}}{{{at_least(right)}}}", _SUM
            return rf"\frac{{{at_least(left)}}}{{{at_least(right)}}}", _POWER
        case ast.BinOp(ast.Call(ast.Name("sin" | "cos" as name), [angle]), ast.Pow(), right):
            return rf"\{name}^{{{at_least(right)}}} {at_least(angle, _ATOM)}", _POWER
        case ast.BinOp(left, ast.Pow(), right):
            return f"{at_least(left, _ATOM)}^{{{at_least(right)}}}", _POWER
        case ast.Attribute(value):
            return at_least(value, _ATOM) + r"^{\mathsf{T}}", _POWER
        case ast.List(rows):
            cells = [row.elts if isinstance(row, ast.List) else [row] for row in rows]
            body = r"\\".join("&".join(map(at_least, row)) for row in cells)
            return rf"\begin{{bmatrix}}{body}\end{{bmatrix}}", _ATOM
        case ast.Call(ast.Name("inv"), [matrix]):
            return at_least(matrix, _ATOM) + "^{-1}", _POWER
        case ast.Call(ast.Name("sqrt"), [argument]):
            return rf"\sqrt{{{at_least(argument)}}}", _POWER
        case ast.Call(ast.Name("Sum"), [term]):
            return rf"\sum_i {at_least(term, _PRODUCT)}", _PRODUCT
        case ast.Call(ast.Name("gauss"), [term]):
            return f"[{_print(term, ())[0]}]", _ATOM
        case ast.Call(ast.Name("diff"), [term, by]):
            if isinstance(term, ast.Name):
                return rf"\frac{{\partial {at_least(term)}}}{{\partial {at_least(by)}}}", _POWER
            return (
                rf"\frac{{\partial}}{{\partial {at_least(by)}}} {at_least(term, _PRODUCT)}",
                _PRODUCT,
            )
        case ast.Call(ast.Name("at"), [term, name, value]):
            return (
                rf"\left.{at_least(term, _PRODUCT)}\right|_{{{at_least(name)}={at_least(value)}}}",
                _PRODUCT,
            )
        case ast.Call(ast.Name("first_order"), [term, *_]):
            return rf"\operatorname{{lin}}\left[{at_least(term)}\right]", _POWER
        case ast.Call(ast.Name(name), arguments):
            shown = rf"\operatorname{{{'ln' if name == 'log' else name}}}"
            if len(arguments) == 1:
                return f"{shown} {at_least(arguments[0], _ATOM)}", _POWER
            return f"{shown}({', '.join(map(at_least, arguments))})", _POWER
    return ast.unparse(node), _ATOM


def _starts_with_minus(node: ast.expr) -> bool:
    """Say whether a node is a product or quotient whose first factor is negated."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
        return _starts_with_minus(node.left)
    return isinstance(node, ast.UnaryOp)


def _is_open_ended(node: ast.expr) -> bool:
    """Say whether a following factor could be misread as part of this one, as after sin x."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Pow):
        return _is_open_ended(node.right if isinstance(node.op, ast.Mult) else node.left)
    if isinstance(node, ast.UnaryOp):
        return _is_open_ended(node.operand)
    return isinstance(node, ast.Call) and ast.unparse(node.func) in ("Sum", "sin", "cos", "log")
