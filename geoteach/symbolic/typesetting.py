"""Sentences as LaTeX, and the breaking of lines, for which MathJax has no means of its own."""

import re
from collections.abc import Iterable

from geoteach.symbolic.syntax import DerivationError

_SPECIAL = {"\\": r"\backslash ", "^": r"\hat{}", "~": r"\sim ", "<": r"\lt ", ">": r"\gt "}
_MATHEMATICS = re.compile(r"\$([^$]+)\$")

# Widths in em, rounded up from MathJax's font.
_LETTER, _CAPITAL, _TEXT_LETTER = 0.55, 0.8, 0.47
_OPERATOR, _BRACKET, _THIN_SPACE = 1.25, 0.42, 0.17
_SCRIPT_SCALE = 0.7
_UNIT = 0.05  # a measured part of a formula is replaced by one "@" for each of these
_INVISIBLE = r"\\(left|right|hat|bar|tilde|mathsf|mathrm|boxed)(?![a-z])"


def words(text: str) -> str:
    """Return plain text as LaTeX, leaving text mode for each character that has a meaning."""
    latex = ""
    for position, part in enumerate(re.split(r"([\\^~<>{}$&#%_])", text)):
        if position % 2:
            latex += _SPECIAL.get(part, "\\" + part)
        elif part:
            latex += rf"\text{{{part}}}"
    return latex


def sentence(text: str) -> str:
    """Return text as LaTeX. What stands between two dollar signs is LaTeX already."""
    latex = ""
    for position, part in enumerate(_MATHEMATICS.split(text)):
        if position % 2:
            latex += _inline(part)
        else:
            latex += words(re.sub(r"\s+", " ", part))
    return latex


def _inline(mathematics: str) -> str:
    """Return an author's LaTeX so that it cannot spoil the lines around it."""
    if re.search(r"[\a\b\f\n\r\t\v][a-z]", mathematics):  # as from "$\theta$"
        raise DerivationError(f'Python ate a backslash in {mathematics!r}. Write r"..." for "...".')
    mathematics = " ".join(mathematics.split())
    depth = 0
    for brace in re.findall(r"\\.|[{}]", mathematics):
        depth += {"{": 1, "}": -1}.get(brace, 0)
        if depth < 0:
            break
    if depth != 0:
        raise DerivationError(f"The braces in ${mathematics}$ do not pair up. Add the missing one.")
    mathematics = re.sub(r"(?<!\\)([%#])", r"\\\1", mathematics).replace(" & ", "&")
    return "{" + mathematics.replace("<", r"\lt ").replace(">", r"\gt ") + " }"


def wrapped(text: str, room: float) -> list[str]:
    """Return a sentence as lines of LaTeX, each at most `room` em wide if it can be."""
    lines: list[str] = []
    for word in re.findall(r"(?:\$[^$]+\$|\S)+", text):
        if lines and width(sentence(f"{lines[-1]} {word}")) <= room:
            lines[-1] += " " + word
        else:
            lines.append(word)
    return [sentence(line) for line in lines]


def filled(items: Iterable[str], joint: str, room: float) -> list[str]:
    """Join pieces of LaTeX into lines, each at most `room` em wide if it can be."""
    lines: list[str] = []
    for item in items:
        if lines and width(lines[-1] + joint + item) <= room:
            lines[-1] += joint + item
        else:
            lines.append(item)
    return lines


def width(latex: str) -> float:
    """Estimate how wide LaTeX will be drawn, in em."""
    latex = re.sub(r"\\text\{([^{}]*)\}", lambda m: _block(_TEXT_LETTER * len(m[1])), latex)
    latex = re.sub(r"\\(begin|end)\{bmatrix\}", lambda m: "«" if m[1] == "begin" else "»", latex)
    latex = re.sub(r"\\operatorname\{(\w+)\}|\\(sin|cos|tan)", r"\\,\1\2\\,", latex)
    latex = re.sub(_INVISIBLE, "", latex)
    rules = [
        (r"\\frac\{([^{}«]*)\}\{([^{}«]*)\}", lambda m: max(map(_flat, m.groups())) + _BRACKET),
        (r"[_^]\{([^{}«]*)\}", lambda m: _SCRIPT_SCALE * _flat(m[1])),
        (r"«([^{}«»]*)»", lambda m: _matrix_width(m[1])),
    ]
    while True:  # from the innermost group outwards
        before = latex
        for pattern, measure in rules:
            latex = re.sub(pattern, lambda m, measure=measure: _block(measure(m)), latex)  # type: ignore[misc]
        if latex == before:
            latex = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r" \1 ", latex)
        if latex == before:
            return _flat(latex)


def _block(em: float) -> str:
    return "@" * round(em / _UNIT)


def _matrix_width(body: str) -> float:
    rows = [row.split("&") for row in body.split(r"\\")]
    return sum(max(map(_flat, column)) + 1 for column in zip(*rows))


def _flat(latex: str) -> float:
    """Return the width of LaTeX in which nothing is stacked."""
    known = {r"\,": _THIN_SPACE, r"\quad": 1, r"\sum": 1.6, r"\sqrt": 1, r"\ne": _OPERATOR}
    known |= dict.fromkeys(["+", "-", "=", r"\times", r"\ge", r"\le", r"\gt", r"\lt"], _OPERATOR)
    known |= dict.fromkeys("()[],|", _BRACKET)
    total = _UNIT * latex.count("@")
    for token in re.findall(r"\\[a-zA-Z]+|\\.|[^\s{}_^@]", latex):
        total += known.get(token, _CAPITAL if token.lstrip("\\")[:1].isupper() else _LETTER)
    return total
