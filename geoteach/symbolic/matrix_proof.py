"""Symbolic proofs of matrix identities, valid at any size.

Matrices become SymPy symbols that do not commute. The difference of the two sides is
multiplied out, and each premise or earlier proved step is used to replace a long product by
shorter ones. If nothing is left, the identity is proved; otherwise nothing has been shown.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import Any

import sympy as sp

from geoteach.symbolic.given import SIZES, Assumption, Declaration, Fact
from geoteach.symbolic.syntax import evaluate, parse

Word = tuple[str, ...]  # a product of matrices, by name
Terms = dict[Word, sp.Expr]  # a sum of words, each with its scalar factor
Rule = tuple[Word, Terms]


class _OutOfReach(Exception):
    """The formula uses something, such as a trace, that this algebra does not know."""


def proves(facts: tuple[Fact, ...], equation: str, lemmas: Sequence[str], is_number: bool) -> bool:
    """Try to prove an equation from the facts and `lemmas`; `is_number` says that it is 1×1."""
    definitions = sum(not isinstance(fact, Assumption | Declaration) for fact in facts)
    try:
        # A step often turns on one definition, so unfold them one at a time, the latest first.
        for folded in reversed(range(definitions + 1)):
            algebra = _algebra(facts, folded)
            difference = algebra.difference(equation)
            if is_number:  # a number is its own transpose
                difference += algebra.transpose(difference)
            shortening = [algebra.rules_for(algebra.difference(lemma)) for lemma in lemmas[::-1]]
            as_written = [algebra.left_to_right(lemma) for lemma in lemmas[::-1]]
            learnt = [[], sum(as_written, []), sum(shortening, []), *as_written, *shortening]
            # Multiplying by a matrix that has an inverse makes no equation truer.
            goals = [_terms(M * difference) for M in [1, *algebra.inverses]]
            for extra, goal in product(learnt, goals):
                if _vanishes(goal, extra + algebra.rules) or _vanishes(goal, algebra.rules + extra):
                    return True
    except _OutOfReach:
        pass
    return False


@lru_cache(maxsize=4096)
def _terms(expression: sp.Expr) -> Terms:
    terms: Terms = defaultdict(int)
    for term in sp.Add.make_args(sp.expand(expression)):
        scalars, matrices = term.args_cnc()
        powers = [factor.as_base_exp() for factor in matrices]
        if not all(base.is_Symbol and power.is_Integer and power > 0 for base, power in powers):
            raise _OutOfReach
        terms[tuple(base.name for base, power in powers for _ in range(power))] += sp.Mul(*scalars)
    return {word: factor for word, factor in terms.items() if factor != 0}


def _vanishes(terms: Terms, rules: list[Rule]) -> bool:
    """Rewrite until nothing changes, and say whether nothing is left."""
    by_first = defaultdict(list)
    for rank, (pattern, replacement) in enumerate(rules):
        by_first[pattern[0]].append(((bool(replacement), rank), pattern, replacement))
    for _ in range(30):
        after: Terms = defaultdict(int)
        for word, factor in terms.items():
            for new, multiple in _rewritten(word, by_first).items():
                after[new] += factor * multiple
        before, terms = terms, {word: factor for word, factor in after.items() if factor != 0}
        if terms == before or len(terms) > 200:
            break
    return not terms


def _rewritten(word: Word, by_first: dict[str, list[Any]]) -> Terms:
    """Apply the first rule that fits, preferring one that gives zero."""
    fits = [
        (priority, start, start + len(pattern), replacement)
        for start, name in enumerate(word)
        for priority, pattern, replacement in by_first[name]
        if word[start : start + len(pattern)] == pattern
    ]
    if not fits:
        return {word: 1}
    _, start, end, replacement = min(fits)
    return {word[:start] + middle + word[end:]: factor for middle, factor in replacement.items()}


class _Algebra:
    """Symbols with their transposes and rules; the first `folded` definitions stay as letters."""

    def __init__(self, facts: tuple[Fact, ...], folded: int) -> None:
        self.transposes: dict[str, sp.Symbol] = {}
        self.inverses: dict[sp.Expr, sp.Symbol] = {}
        self.rules: list[Rule] = []
        self.values: dict[str, Any] = {f"I_{size}": sp.S.One for size in [*SIZES[0], 2, 3]}
        self.values |= {letter: sp.Symbol(letter) for letter in SIZES[0]}
        self.values |= {".T": self.transpose, "inv": self.inverse, "tr": _give_up, "det": _give_up}
        for fact in facts:
            if isinstance(fact, Assumption):
                for equation in fact.equations:
                    self.rules += self.rules_for(self.difference(equation))
            elif isinstance(fact, Declaration):
                self.values[fact.name] = self.declare(fact)
            else:
                value = evaluate(parse(fact.formula), self.values)
                if folded > 0 and not value.is_commutative:
                    value = self.matrix(fact.name, self.is_symmetric(value))
                self.values[fact.name], folded = value, folded - 1

    def declare(self, fact: Declaration) -> sp.Symbol:
        if fact.shape is None:
            return sp.Symbol(fact.name)
        matrix = self.matrix(fact.name, symmetric=bool(fact.quality))
        if fact.quality == "selection":
            self.rules += self.rules_for(matrix * matrix - matrix)
        return matrix

    def matrix(self, name: str, symmetric: bool) -> sp.Symbol:
        plain = sp.Symbol(name, commutative=False)
        turned = plain if symmetric else sp.Symbol(name + ".T", commutative=False)
        self.transposes |= {plain.name: turned, turned.name: plain}
        return plain

    def transpose(self, expression: sp.Expr) -> sp.Expr:
        terms = _terms(expression).items()
        return sp.Add(*(c * sp.Mul(*map(self.transposes.get, word[::-1])) for word, c in terms))

    def is_symmetric(self, expression: sp.Expr) -> bool:
        return not _terms(expression - self.transpose(expression))

    def inverse(self, expression: sp.Expr) -> sp.Expr:
        M = sp.expand(expression)
        if M not in self.inverses:
            W = self.matrix(f"inverse {len(self.inverses)}", self.is_symmetric(M))
            self.inverses |= {M: W, sp.expand(self.transpose(M)): self.transposes[W.name]}
            self.rules += self.rules_for(W * M - 1) + self.rules_for(M * W - 1)
        return self.inverses[M]

    def difference(self, equation: str) -> sp.Expr:
        left, right = (evaluate(parse(side), self.values) for side in equation.split("="))
        return left - right

    def left_to_right(self, equation: str) -> list[Rule]:
        """Return rules that replace the left side, if it is one product, by the right."""
        left, right = (evaluate(parse(side), self.values) for side in equation.split("="))
        pairs = [(left, right), (self.transpose(left), self.transpose(right))]
        return [
            (word, _terms(b))
            for a, b in pairs
            for word in _terms(a)
            if word and _terms(a) == {word: 1}
        ]

    def rules_for(self, zero: sp.Expr) -> list[Rule]:
        """Solve zero = 0, and its transpose, for the longest product in it."""
        rules = []
        for terms in (_terms(zero), _terms(self.transpose(zero))):
            longest = max(terms, key=lambda word: (len(word), word), default=())
            if longest and terms[longest].is_Number:
                rest = {word: -c / terms[longest] for word, c in terms.items() if word != longest}
                rules.append((longest, rest))
        return rules


_algebra = lru_cache(maxsize=64)(_Algebra)


def _give_up(matrix: sp.Expr) -> None:
    raise _OutOfReach
