"""A formula reduced to a few operations, and the scope in which it takes a value."""

import ast
import copy
from collections.abc import Iterable
from typing import Any, Self

import sympy as sp

Shape = tuple[sp.Expr, sp.Expr]
NUMBER: Shape = (sp.S.One, sp.S.One)
INDEX = "#"  # stands among the names of a term that depends on the index i


class Term:
    """An operation on other terms. `reading` lists the operations.

    `names` holds every name that the value depends on, also through definitions. Only a zero
    whose surroundings have not yet given it a shape has none.
    """

    def __init__(self, op: str, args: Iterable["Term"], shape: Any, name: str = "") -> None:
        self.op = op
        self.args = tuple(args)
        self.shape = shape
        self.name = name
        self.names: frozenset[str] = frozenset().union(*(arg.names for arg in self.args))
        self.node: ast.expr | None = None  # how the author wrote it
        self.quality = ""  # of a symbol, as it was declared

    def __str__(self) -> str:
        return ast.unparse(self.node).replace(" * ", "*") if self.node else "0"

    def parts(self, but: "Term | None" = None) -> list["Term"]:
        """Return this term and all under it, once each, leaving out the term `but`."""
        found: dict[Term, None] = {}
        waiting = [self]
        while waiting:
            term = waiting.pop()
            if term not in found and term is not but:
                found[term] = None
                waiting += term.args
        return list(found)

    def symbols(self, but: "Term | None" = None) -> set[str]:
        """Return the names of the declared symbols among those parts."""
        return {part.name for part in self.parts(but) if part.op in ("symbol", "random")}

    def degree(self, names: Iterable[str]) -> float:
        """Return the degree as a polynomial in these symbols, or infinity if it is none."""
        if self.names.isdisjoint(names):
            return 0
        degrees = [arg.degree(names) for arg in self.args]
        match self.op:
            case "symbol":
                return 1
            case "scale" | "product":
                return sum(degrees)
            case "add" | "transpose" | "tr" | "beside" | "Sum" | "defined" | "zeros":
                return max(degrees)
            case "diff":
                return degrees[0]
            case "Expect" | "Cov" if set(names) <= {arg.name for arg in self.randoms()}:
                return 0
        return float("inf")

    def randoms(self) -> list["Term"]:
        """Return the random quantities of a moment, each with its symbol, mean and dispersion."""
        return [arg for arg in self.args if arg.op == "random"]


class Scope:
    """Values for names. `at`, `diff` and their kin work in an inner scope that changes some."""

    def __init__(self, values: dict[str, Any]) -> None:
        self.values = values
        self.changed: set[str] = set()
        self.outer: Self | None = None
        self.known: dict[Term, Any] = {}

    def changing(self, values: dict[str, Any]) -> Self:
        """Return an inner scope. Definitions that depend on these names follow them."""
        inner = copy.copy(self)
        Scope.__init__(inner, self.values | values)
        inner.changed = set(values)
        inner.outer = self
        return inner

    def value(self, term: Term) -> Any:
        """Return the value of a term, working it out only once."""
        if self.outer and self.changed.isdisjoint(term.names):
            return self.outer.value(term)
        if term not in self.known:
            self.known[term] = self.compute(term)
        return self.known[term]

    def compute(self, term: Term) -> Any:
        """Work out one operation."""
        raise NotImplementedError


class OutOfReach(Exception):
    """A prover does not know an operation. The step can still be checked."""
