"""What a derivation starts from: symbols, definitions and assumptions."""

import copy
import keyword
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from geoteach.symbolic.syntax import DerivationError, names_in, sides, signs

MOMENTS = frozenset({"Expect", "Disp", "Cov"})
SCALARS = ("real", "positive", "sequence", "positive sequence")
SYMMETRIC = ("symmetric", "positive definite", "diagonal", "selection", "symmetric idempotent")
_QUALITIES = (*SYMMETRIC, "orthogonal", "idempotent")
_SIZE = r"((?:[a-z]|[1-9]\d?)(?:[-+](?:[a-z]|[1-9]\d?))*)"
_MATRIX = re.compile(rf"{_SIZE} x {_SIZE} ?({'|'.join(_QUALITIES)})?")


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


@dataclass(frozen=True)
class Inequality:
    """An order of sizes, or a range of numbers."""

    chain: str


@dataclass(frozen=True)
class Moments:
    """What is known of a random quantity."""

    name: str
    mean: str
    dispersion: str
    normal: bool


Fact = Declaration | Definition | Assumption | Inequality | Moments


class Given:
    """The premises of a derivation. Each method returns a longer list of premises.

    Parameters
    ----------
    reals : str
        Names of real numbers, separated by spaces.
    **symbols : str
        ``"positive"``; ``"sequence"`` or ``"positive sequence"`` for a quantity with an index
        i; or a shape such as ``"n x m"`` in any small letters. A square shape may be followed by
        ``symmetric``, ``positive definite``, ``diagonal``, ``orthogonal``, ``idempotent``,
        ``symmetric idempotent`` or ``selection`` (diagonal, with zeros and ones).

    Examples
    --------
    >>> model = Given(A="n x m", P="n x n positive definite").let(N="A.T*P*A")
    >>> free = Given(A="n x m", E="d x m").assume("A*E.T = 0", solve_for="A")
    """

    def __init__(self, reals: str = "", /, **symbols: str) -> None:
        _require_text(reals, *symbols.values())
        declared = dict.fromkeys(reals.split(), "real") | symbols
        self.facts: tuple[Fact, ...] = tuple(_declare(*item) for item in declared.items())

    def also(self, reals: str = "", /, **symbols: str) -> "Given":
        """Declare more symbols."""
        return self._with(*Given(reals, **symbols).facts)

    def let(self, **definitions: str) -> "Given":
        """Define names, each in terms of what comes before it."""
        _require_text(*definitions.values())
        return self._with(*(Definition(_name(name), text) for name, text in definitions.items()))

    def assume(self, *equations: str, solve_for: str = "") -> "Given":
        """Assume equations, which must be linear in the declared symbols named in `solve_for`."""
        _require_text(*equations, solve_for)
        if not equations or any(signs(e) != ["="] or len(sides(e)) != 2 for e in equations):
            raise DerivationError("Write each assumption as 'left = right'. For < use where().")
        unknowns = tuple(map(_name, solve_for.split()))
        if not unknowns:
            raise DerivationError("Name the symbols that the assumption fixes: solve_for='x y'.")
        for name in unknowns:
            declared = self._declaration(name)
            if declared.shape and declared.quality:
                raise DerivationError(f"{name} is {declared.quality}. Solve for a general matrix.")
        return self._with(Assumption(equations, unknowns))

    def where(self, *inequalities: str) -> "Given":
        """State an order of sizes, such as ``"r >= m"``, or a range, such as ``"0 < e < 1"``."""
        _require_text(*inequalities)
        for chain in inequalities:
            if "=" in signs(chain) or not 0 < len(signs(chain)) == len(sides(chain)) - 1:
                raise DerivationError(f"{chain!r} is no inequality. Write it like 'n > m >= 2'.")
        return self._with(*map(Inequality, inequalities))

    def random(self, name: str, mean: str, dispersion: str, normal: bool = False) -> "Given":
        """Make a declared number, sequence or column random, and independent of all others."""
        _require_text(name, mean, dispersion)
        name = self._declaration(_name(name)).name
        if any(isinstance(fact, Moments) and fact.name == name for fact in self.facts):
            raise DerivationError(f"{name} is random already. Give its moments once.")
        return self._with(Moments(name, mean, dispersion, normal))

    def _declaration(self, name: str) -> Declaration:
        fact = named(self.facts).get(name)
        if not isinstance(fact, Declaration):
            raise DerivationError(f"{name} is not a declared symbol. Declare it in Given(...).")
        return fact

    def _with(self, *facts: Fact) -> "Given":
        longer = copy.copy(self)
        for fact in facts:
            if isinstance(fact, Declaration | Definition) and fact.name in named(longer.facts):
                raise DerivationError(f"{fact.name} is given twice. Choose another name.")
            longer.facts += (fact,)
        return longer


def _require_text(*values: object) -> None:
    for value in values:
        if not isinstance(value, str):
            raise DerivationError(f"The premise {value!r} is not a string. Put it in quotes.")


def _name(name: str) -> str:
    if not name.isidentifier() or name.startswith("_") or keyword.iskeyword(name):
        raise DerivationError(f"{name!r} cannot be a name. Write names like 'x y_1 lam'.")
    return unicodedata.normalize("NFKC", name)  # as Python reads it in a formula: ℓ is l


def _declare(name: str, description: str) -> Declaration:
    if description in SCALARS:
        return Declaration(_name(name), None, description)
    match = _MATRIX.fullmatch(description)
    if not match or (match[3] and match[1] != match[2]):
        raise DerivationError(
            f"{name} is declared as {description!r}. Use one of {', '.join(SCALARS)}, or a shape "
            f"such as 'n x m'. A square one may be followed by {', '.join(_QUALITIES)}."
        )
    return Declaration(_name(name), (match[1], match[2]), match[3] or "")


def named(facts: Iterable[Fact]) -> dict[str, Declaration | Definition]:
    """Return the facts that introduce a name, by that name."""
    return {fact.name: fact for fact in facts if isinstance(fact, Declaration | Definition)}


def formulas(fact: Fact) -> tuple[str, ...]:
    """Return the formulas and equations in a fact."""
    match fact:
        case Definition(_, formula) | Inequality(formula):
            return (formula,)
        case Assumption(equations):
            return equations
        case Moments(name, mean, dispersion):
            return (name, mean, dispersion)
    return ()


def mentioned(fact: Fact) -> set[str]:
    """Return the names in the formulas of a fact."""
    return set().union(*map(names_in, formulas(fact)))


def relevant(facts: tuple[Fact, ...], names: set[str]) -> tuple[Fact, ...]:
    """Return the facts that bear on these names, directly or through one another."""
    while True:
        found = tuple(fact for fact in facts if _subjects(fact) & names)
        more = names.union(*map(mentioned, found))
        if more == names:
            return found
        names = more


def _subjects(fact: Fact) -> set[str]:
    match fact:
        case Assumption(_, unknowns):
            return set(unknowns)
        case Inequality():
            return mentioned(fact)
        case Moments():
            return set(MOMENTS)
    return {fact.name}
