"""Guesses at what the author of a formula meant, for the message that refuses it."""

import difflib
import re
from collections.abc import Collection, Mapping

_TRANSPOSE = "Write a transpose as A.T"
_IDENTITY = "Give the identity its size, as in I_n"
_NO_INDEX = "A sequence is written without its index, as in Sum(p*y)"

_TYPOS = {  # the first pattern that an unreadable formula shows gives the advice
    r"^$": "A formula is missing",
    r"\b(np|numpy|sp|sympy|math)\.": "Name a function without its library, as in sqrt(x)",
    r"\^T|['ᵀ]|\.(?!T\b)[A-Za-z]|\.T\(\)": f"{_TRANSPOSE} and an inverse as inv(A)",
    r"[\^²³⁻]": "Write a power with two stars, as in x**2",
    r"[−–·×÷]": "Use the keyboard's own signs: + - * /",
    r"[\\${}]": "Write it as in Python, not in LaTeX: A.T*xi_hat",
    r"[|√]": "Write abs(x) for |x|, and sqrt(x) for √x",
    r"\blambda\b": "Python keeps the word lambda to itself: write lam",
    r"=": "Give one side of the equation only, without =",
    r"\w\[\w\]": _NO_INDEX,
    r"\b(sin|cos|tan|log|exp|tr|det)( \w|\*\*)": "Put the argument in brackets, as in sin(x)**2",
    r"\w\[|[\w)\]] [\w(\[]|\)[\w(]|\b\d+[A-Za-z(]": "Put * between factors, as in 2*x*(y + 1)",
    r"(^|[-+*/(] ?)[+/]|(^|[-+/(] ?|\* )\*|[-+*/] ?($|[)\],])": "An operator lacks a term",
    r"\d,\d": "Write decimals with a point, as in 0.5",
}
_OTHER_SPELLINGS = {"E": "Expect", "D": "Disp", "Var": "Disp", "ln": "log", "trace": "tr"}
_NO_FUNCTIONS = {
    "transpose": _TRANSPOSE,
    "I": _IDENTITY,
    "eye": _IDENTITY,
    "norm": "Write the length of a column as sqrt(v.T*v)",
    "diag": "Declare a diagonal matrix, as in Given(D='n x n diagonal')",
}


def on_syntax(source: str) -> str:
    """Return advice on a formula that cannot be parsed."""
    for opening, closing in ("()", "[]"):
        opened, closed = source.count(opening), source.count(closing)
        if opened != closed:
            return f"Its brackets do not pair up: {opened} '{opening}' and {closed} '{closing}'"
    for pattern, advice in _TYPOS.items():
        if re.search(pattern, source):
            return advice
    return "Use numbers, names, + - * / **, .T, lists and functions such as inv(A)"


def on_name(name: str, known: Collection[str]) -> str:
    """Return advice on a name that is not among the known ones."""
    if all(letter in known for letter in name):
        return f"Did you mean {'*'.join(name)}?"
    if re.fullmatch(r"I_?\w?", name):
        return _IDENTITY
    if name == "T":
        return _TRANSPOSE
    if name.endswith("_i") and name.removesuffix("_i") in known:
        return _NO_INDEX
    untransposed = name.removesuffix("T").rstrip("_")
    if untransposed in known:
        return f"Did you mean {untransposed}.T?"
    close = [other for other in known if other.lower() == name.lower()]
    close += difflib.get_close_matches(name, known)
    if close:
        return f"Did you mean {close[0]}?"
    if known:
        return f"Use one of {', '.join(known)}, or declare it in Given(...)"
    return "Declare it in Given(...)"


def on_function(name: str, known: Collection[str], usages: Mapping[str, str]) -> str:
    """Return advice on a call of something that is no function."""
    if name in _NO_FUNCTIONS and name not in known:
        return _NO_FUNCTIONS[name]
    close = difflib.get_close_matches(_OTHER_SPELLINGS.get(name, name), usages, 1)
    options = [usages[other] for other in close]
    if name in known:
        options.insert(0, f"{name}*(...)")
    if options:
        return f"Did you mean {' or '.join(options)}?"
    return f"Use one of {', '.join(usages)}"
