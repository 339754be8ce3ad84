"""Symbolic proofs of matrix identities, valid at any size.

Matrices become SymPy symbols that do not commute. The difference of the two sides is
multiplied out, and each premise is used to replace a long product by shorter ones. If
nothing is left, the identity is proved. If something is, nothing has been shown either way.
"""

from typing import Any

import sympy as sp

from geoteach.symbolic.given import SIZES, Assumption, Declaration, Definition, Fact
from geoteach.symbolic.syntax import evaluate, parse

Word = tuple[sp.Symbol, ...]


class _OutOfReach(Exception):
    """The formula uses a trace or a determinant, which this algebra does not know."""


def proves(facts: tuple[Fact, ...], equation: str, is_number: bool) -> bool:
    """Try to prove an equation; `is_number` says that both sides are 1×1."""
    definitions = [fact.name for fact in facts if isinstance(fact, Definition)]
    try:
        unfolded = _Algebra(facts, set(), set())
        symmetric = {name for name in definitions if unfolded.is_symmetric(unfolded.values[name])}
        # A step often turns on one definition, so unfold them one at a time, the latest first.
        for count in reversed(range(len(definitions) + 1)):
            algebra = _Algebra(facts, set(definitions[:count]), symmetric)
            difference = algebra.difference(equation)
            if is_number:  # a number is its own transpose
                difference += algebra.transpose(difference)
            if algebra.reduce(difference) == 0:
                return True
    except _OutOfReach:
        pass
    return False


def _terms(expression: sp.Expr) -> list[tuple[sp.Expr, Word]]:
    """Multiply out, and return each term's scalar factor and its matrices in order."""
    terms = []
    for term in sp.Add.make_args(sp.expand(expression)):
        scalars, matrices = term.args_cnc()
        powers = [factor.as_base_exp() for factor in matrices]
        if not all(base.is_Symbol and power.is_Integer and power > 0 for base, power in powers):
            raise _OutOfReach
        terms.append(
            (sp.Mul(*scalars), tuple(base for base, power in powers for _ in range(power)))
        )
    return terms


class _Algebra:
    """Symbols, their transposes, and rules that rewrite products."""

    def __init__(self, facts: tuple[Fact, ...], folded: set[str], symmetric: set[str]) -> None:
        self.transposes: dict[sp.Symbol, sp.Symbol] = {}
        self.inverses: dict[sp.Expr, sp.Symbol] = {}
        self.rules: list[tuple[Word, sp.Expr]] = []
        self.values: dict[str, Any] = {f"I_{letter}": sp.S.One for letter in SIZES[0]}
        self.values |= {".T": self.transpose, "inv": self.inverse, "tr": _give_up, "det": _give_up}
        for fact in facts:
            if isinstance(fact, Assumption):
                for equation in fact.equations:
                    self.vanishes(self.difference(equation))
            elif isinstance(fact, Declaration):
                self.values[fact.name] = self.declare(fact)
            else:
                value = evaluate(parse(fact.formula), self.values)
                keep = fact.name in folded and not value.is_commutative
                self.values[fact.name] = (
                    self.matrix(fact.name, fact.name in symmetric) if keep else value
                )

    def declare(self, fact: Declaration) -> sp.Symbol:
        if fact.shape is None:
            return sp.Symbol(fact.name)
        matrix = self.matrix(fact.name, symmetric=bool(fact.quality))
        if fact.quality == "selection":
            self.vanishes(matrix * matrix - matrix)
        return matrix

    def matrix(self, name: str, symmetric: bool) -> sp.Symbol:
        plain = sp.Symbol(name, commutative=False)
        turned = plain if symmetric else sp.Symbol(name + ".T", commutative=False)
        self.transposes |= {plain: turned, turned: plain}
        return plain

    def transpose(self, expression: sp.Expr) -> sp.Expr:
        return sp.Add(
            *(
                c * sp.Mul(*(self.transposes[m] for m in word[::-1]))
                for c, word in _terms(expression)
            )
        )

    def is_symmetric(self, expression: sp.Expr) -> bool:
        return sp.expand(expression - self.transpose(expression)) == 0

    def inverse(self, expression: sp.Expr) -> sp.Expr:
        M = sp.expand(expression)
        if M not in self.inverses:
            W = self.matrix(f"inv{len(self.inverses)}", self.is_symmetric(M))
            self.inverses |= {M: W, sp.expand(self.transpose(M)): self.transposes[W]}
            self.vanishes(W * M - 1)
            self.vanishes(M * W - 1)
        return self.inverses[M]

    def difference(self, equation: str) -> sp.Expr:
        left, right = (evaluate(parse(side), self.values) for side in equation.split("="))
        return left - right

    def vanishes(self, expression: sp.Expr) -> None:
        """Record that an expression and its transpose are zero, as rules for their longest terms."""
        for zero in (expression, self.transpose(expression)):
            factor, word = max(_terms(zero), key=lambda term: (len(term[1]), str(term[1])))
            if word and factor.is_Number:
                self.rules.append((word, sp.expand(sp.Mul(*word) - zero / factor)))

    def reduce(self, expression: sp.Expr) -> sp.Expr:
        for _ in range(30):
            before = sp.expand(expression)
            expression = sp.Add(*(c * self._rewrite(word) for c, word in _terms(before)))
            if expression == before:
                break
        return sp.expand(expression)

    def _rewrite(self, word: Word) -> sp.Expr:
        for pattern, replacement in sorted(self.rules, key=lambda rule: rule[1] != 0):
            for start in range(len(word) - len(pattern) + 1):
                if word[start : start + len(pattern)] == pattern:
                    return sp.Mul(*word[:start], replacement, *word[start + len(pattern) :])
        return sp.Mul(*word)


def _give_up(matrix: sp.Expr) -> None:
    raise _OutOfReach
