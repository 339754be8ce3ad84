"""Mark the missing line of a derivation, with the checker that verifies the lessons' own."""

import difflib
from typing import Any

import sympy as sp

from geoteach.classroom.kit.marking.kinds import CORRECT, NOT_YET, MissingLine
from geoteach.errors import listing
from geoteach.symbolic import DerivationError, Given, derive
from geoteach.symbolic.given import Declaration, Definition
from geoteach.symbolic.syntax import evaluate, names_in, parse


def mark_line(line: MissingLine, answer: Any) -> tuple[str, str]:
    """Return the status of a right-hand side, and advice."""
    if not isinstance(answer, str | int | float):
        return NOT_YET, f'Write the formula in quotes, in the style of "{line.left}".'
    formula = str(answer).replace("@", "*").split("=")[-1].strip()
    if advice := _typo(line, formula):
        return NOT_YET, advice
    if not _equal(line.given, line.left, formula):
        for advice, wrong in line.mistakes.items():
            if _equal(line.given, wrong, formula):
                return NOT_YET, advice
        return NOT_YET, "That does not equal the left side."
    if _repeats(line, formula):
        return NOT_YET, "That only repeats the left side. Carry out the step."
    if left_over := sorted(names_in(formula) & set(line.without)):
        return NOT_YET, f"That is true, but not finished: write it without {listing(left_over)}."
    return CORRECT, ""


def _equal(given: Given, left: str, right: str) -> bool:
    try:
        derive(given, (f"{left} = {right}", ""))
    except DerivationError:
        return False
    return True


def _typo(line: MissingLine, formula: str) -> str:
    """Return advice if a formula cannot be read or has an unknown name."""
    try:
        parse(formula)
    except DerivationError as error:
        return f"The checker {error}."
    known = [f.name for f in line.given.facts if isinstance(f, Declaration | Definition)]
    for name in sorted(names_in(formula) - set(known)):
        try:
            derive(line.given, (f"{line.left} = {formula}", ""))
        except DerivationError as error:
            if f" {name} is not known" in str(error):
                close = difflib.get_close_matches(name, known, 1)
                guess = f"Did you mean {close[0]}?" if close else f"Use {listing(known, 20)}."
                return f"The name {name} is not known. {guess}"
    return ""


def _repeats(line: MissingLine, formula: str) -> bool:
    """Say whether a formula is the left side, at most thinly disguised."""
    left = _outline(line.given, line.left)
    if _outline(line.given, line.right) == left:  # the step itself only regroups or reorders
        return formula.replace(" ", "") == line.left.replace(" ", "")
    return bool(_outline(line.given, formula) == left)


def _outline(given: Given, formula: str) -> Any:
    """Return a formula with nothing worked out, but without spare brackets, zeros and ones."""
    scalars = {f.name for f in given.facts if isinstance(f, Declaration) and not f.shape}
    values: dict[str, Any] = {".T": _Letter("T", commutative=False)}
    for name in names_in(formula):
        values[name] = _Letter(name, commutative=name in scalars)
    return evaluate(parse(formula), values)


class _Letter(sp.Symbol):
    def __call__(self, *arguments: Any) -> Any:
        return sp.Symbol(f"{self.name}{arguments}", commutative=False)
