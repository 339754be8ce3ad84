"""Proofs for matrices of any size: terms become polynomials in letters that do not commute.

A value is a grid of polynomials, which has more than one cell only for a block matrix. Each
definition, inverse and function becomes a letter, and what is known of it becomes a zero.
"""

import contextlib
import itertools
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp

from geoteach.symbolic.given import SYMMETRIC, Assumption, Fact
from geoteach.symbolic.reading import Reader
from geoteach.symbolic.terms import NUMBER, OutOfReach, Scope, Shape, Term
from geoteach.symbolic.words import (
    Letter,
    Polynomial,
    Product,
    Word,
    Zeros,
    letter,
    product,
    turned,
)

# Work is counted in multiples of known zeros, not in seconds, so that every machine agrees.
QUICK, THOROUGH = 300, 3000
_SMALL = "δ"  # starts the name of a change in a variable, or of a random deviation
Grid = Any  # a NumPy array of polynomials


class MatrixProver(Scope):
    """Proves equations from facts and from the equations that it has learnt."""

    def __init__(self, reader: Reader, facts: tuple[Fact, ...]) -> None:
        super().__init__({})
        self.reader = reader
        self.zeros = Zeros()
        self.meanings: dict[Letter, Polynomial] = {}  # of defined letters, fully unfolded
        self.letters: dict[Any, Grid] = {}  # for inverses and functions, by their arguments
        self.invertible: list[Grid] = []
        self.counter = itertools.count()
        self.unread = [e for fact in facts if isinstance(fact, Assumption) for e in fact.equations]

    def learn(self, equation: str) -> None:
        """Let later proofs use an equation."""
        self.unread.append(equation)

    def proves(self, equation: str) -> bool:
        """Try to prove an equation. False means only that no proof was found."""
        while self.unread:
            with contextlib.suppress(OutOfReach):
                self._know(self.value(self.reader.difference(self.unread.pop(0))))
        goal = self.value(self.reader.difference(equation))
        if self._is_zero(goal, QUICK):
            return True
        # Multiplying by a matrix that has an inverse makes no equation truer.
        for matrix in reversed(self.invertible):
            for a, b in ((matrix, goal), (goal, matrix)):
                with contextlib.suppress(OutOfReach):
                    if self._is_zero(_multiplied(a, b), QUICK):
                        return True
        return self._is_zero(goal, THOROUGH)

    def _is_zero(self, grid: Grid, effort: int) -> bool:
        return all(self.zeros.imply(cell.terms, effort) for cell in grid.flat)

    def _know(self, zero: Grid) -> None:
        for cell in zero.flat:
            self.zeros.add(cell)
            self.zeros.add(self._unfolded(cell))

    def compute(self, term: Term) -> Grid:
        """Work out one operation."""
        if term.op in ("symbol", "defined") and term.name in self.values:
            return self.values[term.name]
        match term.op, term.args:
            case "number", _:
                return _grid(_constant(Fraction(term.name)))
            case "size", _:
                return _grid(Polynomial.identity(sp.Symbol(term.name)).trace())
            case "identity", _:
                return _grid(Polynomial.identity(term.shape[0]))
            case "zeros", _:
                return _grid(Polynomial(term.shape, {}))
            case "symbol", _:
                return self._symbol(term)
            case "at", [body, variable, value]:
                return self.changing({variable.name: self.value(value)}).value(body)
            case "diff", [body, variable]:
                return self._derivative(body, variable)
            case "first_order", [body, *small]:
                return self._first_order(body, small)
            case "Expect" | "Cov", _:
                return self._moment(term)
            case "Sum", _:
                raise OutOfReach
        return self._operation(term, [self.value(arg) for arg in term.args])

    def _operation(self, term: Term, args: list[Grid]) -> Grid:
        match term.op, args:
            case "defined", [body]:
                return body if self.outer or body.size > 1 else self._defined(body.item())
            case "add", [a, b]:
                return _added(a, b)
            case "scale" | "product", [a, b]:
                return _multiplied(a, b)
            case "transpose", [a]:
                return _transposed(a)
            case "beside", _ if len({tuple(c.shape[0] for c in a[:, 0]) for a in args}) == 1:
                return np.hstack(args)
            case "tr", [a] if len(a) == len(a.T):
                return _grid(_each(Polynomial.trace, a.diagonal()).sum())
            case "inv", [a]:
                return self._inverse(a)
            case "beside" | "tr", _:
                raise OutOfReach
        # Of any other function, only this is used: equal arguments give equal values.
        key = (term.op, *map(self._key, args))
        if key not in self.letters:
            self.letters[key] = _grid(Polynomial.of(self._letter(NUMBER)))
            if term.op == "sqrt":
                self._know(self.letters[key] @ self.letters[key] - args[0])
        return self.letters[key]

    def _letter(self, shape: Shape, symmetric: bool = False, weight: int = 1) -> Letter:
        return letter(f"#{next(self.counter)}", shape, symmetric, weight)

    def _symbol(self, term: Term) -> Grid:
        quality = term.quality
        M = Polynomial.of(letter(f"symbol {term.name}", term.shape, quality in SYMMETRIC))
        if quality == "selection" or "idempotent" in quality:
            self.zeros.add(M * M - M)
        if quality == "orthogonal":
            self.zeros.add(M * M.transposed() - Polynomial.identity(term.shape[0]))
            self.zeros.add(M.transposed() * M - Polynomial.identity(term.shape[0]))
        return _grid(M)

    def _defined(self, body: Polynomial) -> Grid:
        meaning = self._unfolded(body)
        weight = 1 + max((key.weight for key in body.terms), default=0)
        name = self._letter(body.shape, meaning.key() == meaning.transposed().key(), weight)
        self.meanings[name] = meaning
        self.meanings[name.turned] = meaning.transposed()
        self.zeros.add(Polynomial.of(name) - body)
        return _grid(Polynomial.of(name))

    def _unfolded(self, polynomial: Polynomial) -> Polynomial:
        def spelt_out(word: Word, size: Any) -> Polynomial:
            result = Polynomial.identity(size)
            for each in word:
                result *= self.meanings.get(each) or Polynomial.of(each)
            return result

        total = Polynomial(polynomial.shape, {})
        for key, factor in polynomial.terms.items():
            part = spelt_out(key.word, polynomial.shape[0])
            for cycle in key.numbers:
                part = part.scaled(spelt_out(cycle, cycle[0].shape[0]).trace())
            total += part.scaled(_constant(factor))
        return total

    def _key(self, argument: Grid) -> Any:
        """Return what identifies the argument of an inverse or a function."""
        for cell in argument.flat:
            for key in cell.terms:
                if any(each.startswith(_SMALL) for each in key.letters()):
                    raise OutOfReach  # a letter would hide that it varies
        return argument.shape, tuple(self._unfolded(cell).key() for cell in argument.flat)

    def _inverse(self, matrix: Grid) -> Grid:
        if matrix.size > 1 or len(matrix.item().terms) != 1:
            return self._inverse_letters(matrix)
        # If a product has an inverse, so have its numbers and its square stretches.
        [(key, factor)] = matrix.item().terms.items()
        size = matrix.item().shape[0]
        result = _grid(Polynomial.identity(size, 1 / Fraction(factor)))
        parts = [Polynomial.of(*cycle).trace() for cycle in key.numbers]
        cuts = [0] + [k + 1 for k, each in enumerate(key.word) if each.shape[1] == size]
        parts += [Polynomial.of(*key.word[a:b]) for a, b in itertools.pairwise(cuts)]
        for part in parts:
            result = _multiplied(self._inverse_letters(_grid(part)), result)
        return result

    def _inverse_letters(self, matrix: Grid) -> Grid:
        sizes = [cell.shape[0] for cell in matrix[:, 0]]
        if sizes != [cell.shape[1] for cell in matrix[0]]:
            raise OutOfReach
        key = self._key(matrix)
        turned_key = self._key(_transposed(matrix))
        if key not in self.letters:
            symmetric = key == turned_key and matrix.size == 1
            cells = [Polynomial.of(self._letter((r, c), symmetric)) for r in sizes for c in sizes]
            inverse = np.reshape(np.array(cells), matrix.shape)
            self.letters[turned_key] = _transposed(inverse)
            self.letters[key] = inverse
            self.letters[self._key(inverse)] = matrix
            self.invertible.append(matrix)
        inverse = self.letters[key]
        for unit in (inverse @ matrix, matrix @ inverse):
            for i, size in enumerate(sizes):
                unit[i, i] -= Polynomial.identity(size)
            self._know(unit)
        return inverse

    def _small(self, shape: Shape) -> Letter:
        return letter(f"{_SMALL}{next(self.counter)}", shape)

    def _derivative(self, body: Term, variable: Term) -> Grid:
        """Put x + δ for x, and read the factor of δ."""
        delta = self._small(variable.shape)
        moved = _added(self.value(variable), _grid(Polynomial.of(delta)))
        values = self.changing({variable.name: moved}).value(body)

        def slope(key: Product, shape: Shape) -> Polynomial | None:
            if _count(key, delta) != 1:
                return None
            rest, columns = _opened(key, delta)
            if not columns:  # the word ends in δ
                return _single(shape, rest.numbers, rest.word[:-1])
            if body.shape == NUMBER:
                return _single(shape, rest.numbers, columns[0])
            return _single(shape, rest.numbers, rest.word + turned(columns[0]))

        def derivative(cell: Polynomial) -> Polynomial:
            shape = cell.shape
            if variable.shape != NUMBER:
                shape = variable.shape if body.shape == NUMBER else (shape[0], variable.shape[0])
            return _mapped(cell, shape, slope)

        return _each(derivative, values)

    def _first_order(self, body: Term, small: list[Term]) -> Grid:
        """Put δx for each x, drop the higher powers of the number δ, and set it to 1."""
        delta = self._small(NUMBER)
        shrunk = {x.name: _multiplied(_grid(Polynomial.of(delta)), self.value(x)) for x in small}

        def kept(key: Product, shape: Shape) -> Polynomial | None:
            rest = _opened(key, delta)[0]
            return _single(shape, rest.numbers, rest.word) if _count(key, delta) <= 1 else None

        return _each(lambda c: _mapped(c, c.shape, kept), self.changing(shrunk).value(body))

    def _moment(self, term: Term) -> Grid:
        """Put mean + δ for each random quantity. Then E{δ} = 0, and E{δδᵀ} is the dispersion."""
        spreads, drawn = {}, {}
        for symbol, mean, dispersion in (random.args for random in term.randoms()):
            delta = self._small(symbol.shape)
            drawn[symbol.name] = _added(self.value(mean), _grid(Polynomial.of(delta)))
            spreads[delta] = self.value(dispersion).item()

        def mean_of(key: Product, shape: Shape) -> Polynomial | None:
            counts = {delta: _count(key, delta) for delta in spreads}
            if sum(counts.values()) > 2:
                raise OutOfReach
            if not any(counts.values()):
                return Polynomial(shape, {key: 1})
            for delta, count in counts.items():
                if count == 2:
                    return _second_moment(key, shape, delta, spreads[delta])
            return None

        def expected(grid: Grid) -> Grid:
            return _each(lambda cell: _mapped(cell, cell.shape, mean_of), grid)

        scope = self.changing(drawn)
        f = scope.value(term.args[0])
        if term.op == "Expect":
            return expected(f)
        g = _transposed(scope.value(term.args[1]))
        return expected((f - expected(f)) @ (g - expected(g)))


def _grid(cell: Polynomial) -> Grid:
    return np.array([[cell]])


def _constant(value: Fraction) -> Polynomial:
    if value.denominator == 1:
        return Polynomial.identity(sp.S.One, value.numerator)  # integers are quicker
    return Polynomial.identity(sp.S.One, value)


def _transposed(grid: Grid) -> Grid:
    return _each(Polynomial.transposed, grid.T)


def _each(function: Callable[[Polynomial], Polynomial], grid: Grid) -> Grid:
    return np.frompyfunc(function, 1, 1)(grid)


def _added(a: Grid, b: Grid) -> Grid:
    if a.shape == b.shape:
        return a + b
    for one, other in ((a, b), (b, a)):
        if one.size == 1 and not one.item().terms:
            return other
        is_identity = one.size == 1 and not any(key.word for key in one.item().terms)
        if is_identity and len(other) == len(other.T):  # it can be cut to fit
            result = other.copy()
            for i, cell in enumerate(other.diagonal()):
                result[i, i] += Polynomial((cell.shape[0], cell.shape[0]), one.item().terms)
            return result
    raise OutOfReach


def _multiplied(a: Grid, b: Grid) -> Grid:
    for number, other in ((a, b), (b, a)):
        if number.size == 1 and number.item().shape == NUMBER:
            return np.frompyfunc(Polynomial.scaled, 2, 1)(other, number)
    if a.shape[1] != b.shape[0]:
        raise OutOfReach
    return a @ b


def _single(shape: Shape, numbers: Any, word: Word) -> Polynomial:
    return Polynomial(shape, {product(numbers, word): 1})


def _mapped(cell: Polynomial, shape: Shape, rule: Any) -> Polynomial:
    """Apply a linear rule to each product. Those for which it gives None drop out."""
    total = Polynomial(shape, {})
    for key, factor in cell.terms.items():
        if image := rule(key, shape):
            total += image.scaled(_constant(factor))
    return total


def _count(key: Product, delta: Letter) -> int:
    return sum(each in (delta, delta.turned) for each in key.letters())


def _opened(key: Product, delta: Letter) -> tuple[Product, list[Word]]:
    """Take the numbers δᵀc out of a product; return the rest, and each column c."""
    numbers, columns = [], []
    for cycle in key.numbers:
        if cycle[0] == delta.turned:
            columns.append(cycle[1:])
        elif cycle[-1] == delta:
            columns.append(turned(cycle[:-1]))
        else:
            numbers.append(cycle)
    return product(numbers, key.word), columns


def _second_moment(key: Product, shape: Shape, delta: Letter, spread: Polynomial) -> Polynomial:
    """Return the expectation of a product that holds δ twice, with Σ as its dispersion."""

    def around(before: Word, after: Word) -> Polynomial:
        result = Polynomial.of(*before) * spread if before else spread
        return result * Polynomial.of(*after) if after else result

    rest, columns = _opened(key, delta)
    word = rest.word
    if len(columns) == 2:  # δᵀa δᵀb gives aᵀΣb
        return _single(shape, rest.numbers, word).scaled(around(turned(columns[0]), columns[1]))
    if columns and delta in columns[0]:  # δᵀMδ gives tr(MΣ)
        return _single(shape, rest.numbers, word).scaled(around(columns[0][:-1], ()).trace())
    if not columns:  # Aδ δᵀB gives AΣB
        at = word.index(delta)
        result = around(word[:at], word[at + 2 :])
    elif delta in word:  # Aδ b δᵀc gives AΣc b
        at = word.index(delta)
        result = around(word[:at], columns[0] + word[at + 1 :])
    else:  # the same, transposed
        at = word.index(delta.turned)
        result = around(word[:at] + turned(columns[0]), word[at + 1 :])
    return result.scaled(_single(NUMBER, rest.numbers, ()))
