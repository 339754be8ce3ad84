"""What a derivation starts from: symbols, definitions and assumptions."""

import copy
import re
from dataclasses import dataclass

from geoteach.symbolic.syntax import DerivationError, names_in

# Random instances are drawn at each of these sizes. No difference of two letters is the same
# in all three, so neither a dropped transpose nor a wrong count can hide behind the sizes.
SIZES = (
    {"n": 4, "m": 3, "d": 1, "l": 2, "r": 2},
    {"n": 7, "m": 5, "d": 2, "l": 3, "r": 1},
    {"n": 6, "m": 4, "d": 3, "l": 3, "r": 5},
)
_SCALARS = ("real", "positive", "sequence", "positive sequence")
_SIZE = r"([nmdlr1-9](?:[-+][nmdlr1-9])*)"
_MATRIX = re.compile(rf"{_SIZE} x {_SIZE} ?(symmetric|positive definite|selection)?")


@dataclass(frozen=True)
class Declaration:
    """A symbol: a scalar if it has no `shape`."""

    name: str
    shape: tuple[str, str] | None
    quality: str


@dataclass(frozen=True)
class Definition:
    """A name for a formula."""

    name: str
    formula: str


@dataclass(frozen=True)
class Assumption:
    """Equations that hold, and the symbols to choose so that they do."""

    equations: tuple[str, ...]
    unknowns: tuple[str, ...]


Fact = Declaration | Definition | Assumption


class Given:
    """The premises of a derivation. Each method returns a longer list of premises.

    Parameters
    ----------
    reals : str
        Names of real numbers, separated by spaces.
    **symbols : str
        ``"positive"``; ``"sequence"`` or ``"positive sequence"`` for a quantity with an index
        i; or a shape such as ``"n x m"`` in the letters n, m, d, l, r, which may be followed by
        ``symmetric``, ``positive definite`` or ``selection`` (diagonal, with zeros and ones).
        A matrix has the highest rank that the assumptions allow.

    Examples
    --------
    >>> model = Given(A="n x m", P="n x n positive definite").let(N="A.T*P*A")
    >>> free = Given(A="n x m", E="d x m").assume("A*E.T = 0", solve_for="A")
    """

    def __init__(self, reals: str = "", /, **symbols: str) -> None:
        declared = dict.fromkeys(reals.split(), "real") | symbols
        self.facts: tuple[Fact, ...] = tuple(_declare(*item) for item in declared.items())

    def also(self, reals: str = "", /, **symbols: str) -> "Given":
        """Declare more symbols."""
        return self._with(*Given(reals, **symbols).facts)

    def let(self, **definitions: str) -> "Given":
        """Define names, each in terms of what comes before it."""
        return self._with(*(Definition(*item) for item in definitions.items()))

    def assume(self, *equations: str, solve_for: str) -> "Given":
        """Assume equations, which must be linear in the declared symbols named in `solve_for`."""
        declared = {fact.name for fact in self.facts if isinstance(fact, Declaration)}
        if not declared.issuperset(solve_for.split()) or any(e.count("=") != 1 for e in equations):
            raise DerivationError(
                "Write each assumption as 'left = right', and solve for declared symbols."
            )
        return self._with(Assumption(equations, tuple(solve_for.split())))

    def _with(self, *facts: Fact) -> "Given":
        names = [f.name for f in (*self.facts, *facts) if not isinstance(f, Assumption)]
        if twice := {name for name in names if names.count(name) > 1}:
            raise DerivationError(
                f"{', '.join(sorted(twice))} is given twice. Choose another name."
            )
        longer = copy.copy(self)
        longer.facts = self.facts + facts
        return longer


def _declare(name: str, description: str) -> Declaration:
    if description in _SCALARS:
        return Declaration(name, None, description)
    if not (match := _MATRIX.fullmatch(description)):
        raise DerivationError(
            f"{name} is declared as {description!r}. Use one of {', '.join(_SCALARS)}, or a shape "
            "such as 'n x m' or 'n x n positive definite'."
        )
    return Declaration(name, (match[1], match[2]), match[3] or "")


def relevant(facts: tuple[Fact, ...], names: set[str]) -> tuple[Fact, ...]:
    """Return the facts that bear on these names, directly or through one another."""
    uses = {
        fact: ({fact.name}, names_in(fact.formula) if isinstance(fact, Definition) else set())
        if not isinstance(fact, Assumption)
        else (set(fact.unknowns), set().union(*map(names_in, fact.equations)))
        for fact in facts
    }
    for _ in facts:
        names = names.union(*(needs for about, needs in uses.values() if about & names))
    return tuple(fact for fact in facts if uses[fact][0] & names)
