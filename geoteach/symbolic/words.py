"""Sums of products of matrices of any size, and the search for a proof that one is zero.

A proof is a list of known zeros, each multiplied by matrices on the left and right, of which the
goal is a linear combination with rational factors. Nothing is ever divided by a symbol.
"""

import itertools
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from geoteach.symbolic.terms import NUMBER, OutOfReach, Shape

MOST_TERMS = 3000  # a product that multiplies out to more is left to the instances


class Letter(str):
    """A matrix or a number. The search rewrites heavy letters, the definitions, into light ones."""

    shape: Shape
    weight: int
    turned: "Letter"
    is_row: bool
    is_column: bool


def letter(name: str, shape: Shape, symmetric: bool = False, weight: int = 1) -> Letter:
    """Return a letter that knows its transpose. Letters of different kinds never compare equal."""
    plain = Letter(f"{name} {shape} {symmetric} {weight}")
    turned = plain if symmetric or shape == NUMBER else Letter(plain + "'")
    for one, other, sizes in ((plain, turned, shape), (turned, plain, shape[::-1])):
        one.shape, one.weight, one.turned = sizes, weight, other
        one.is_row, one.is_column = sizes[0] == 1, sizes[1] == 1
    return plain


Word = tuple[Letter, ...]


class Product(NamedTuple):
    """Numbers times a matrix. Each number is the trace of a word; the empty word is an identity."""

    weight: int
    numbers: tuple[Word, ...]
    word: Word

    def letters(self) -> Iterator[Letter]:
        """Yield the letters of the numbers and of the matrix."""
        return itertools.chain(*self.numbers, self.word)


Terms = dict[Product, Any]  # each product with its rational factor


def turned(word: Word) -> Word:
    """Return the transpose of a word."""
    return tuple(each.turned for each in reversed(word))


def product(numbers: Iterable[Word], word: Word) -> Product:
    """Return a product in its standard form, with each 1×1 stretch of the word moved in front."""
    numbers = list(numbers)
    cuts = [k + 1 for k, each in enumerate(word) if each.is_column]
    if word and word[0].is_row:
        cuts.insert(0, 0)
    if len(cuts) > 1:
        numbers += [min(word[a:b], turned(word[a:b])) for a, b in itertools.pairwise(cuts)]
        word = word[: cuts[0]] + word[cuts[-1] :]
    weight = sum(each.weight for part in (*numbers, word) for each in part)
    return Product(weight, tuple(sorted(numbers)), word)


def traced(numbers: Iterable[Word], word: Word, size: Any) -> Terms:
    """Return numbers times the trace of a word, which no rotation or transposition changes."""
    if not word:
        return {product([*numbers, *extra], ()): factor for extra, factor in _size(size)}
    rotations = [word[k:] + word[:k] for k in range(len(word))]
    for rotation in rotations:
        if rotation[0].is_row:
            return {product(numbers, rotation): 1}
    return {product([*numbers, min(rotations + list(map(turned, rotations)))], ()): 1}


@lru_cache(maxsize=256)
def _size(size: Any) -> list[tuple[list[Word], int]]:
    """Return a size such as n - 1 as its summands, each a list of numbers with a factor."""
    summands: list[tuple[list[Word], int]] = []
    for symbol, count in size.as_coefficients_dict().items():
        if symbol == 1:
            summands.append(([], int(count)))
        else:
            summands.append(([(letter(f"size {symbol}", NUMBER),)], int(count)))
    return summands


def add_to(terms: Terms, more: Terms, factor: Any = 1) -> None:
    """Add a multiple of `more` to `terms`."""
    for key, value in more.items():
        terms[key] = terms.get(key, 0) + factor * value
        if not terms[key]:
            del terms[key]


class Polynomial:
    """A sum of products, all of one shape."""

    def __init__(self, shape: Shape, terms: Terms) -> None:
        self.shape, self.terms = shape, terms

    @staticmethod
    def of(*word: Letter) -> "Polynomial":
        """Return a single product of letters."""
        return Polynomial((word[0].shape[0], word[-1].shape[1]), {product([], word): 1})

    @staticmethod
    def identity(size: Any, factor: Any = 1) -> "Polynomial":
        """Return a multiple of an identity matrix."""
        return Polynomial((size, size), {product([], ()): factor})

    def __add__(self, other: "Polynomial") -> "Polynomial":
        if self.shape != other.shape:  # blocks that are cut differently
            raise OutOfReach
        terms = dict(self.terms)
        add_to(terms, other.terms)
        return Polynomial(self.shape, terms)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + Polynomial(other.shape, {key: -c for key, c in other.terms.items()})

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if self.shape[1] != other.shape[0]:
            raise OutOfReach
        return self._times(other, (self.shape[0], other.shape[1]))

    def scaled(self, number: "Polynomial") -> "Polynomial":
        """Multiply by a 1×1 polynomial."""
        return self._times(number, self.shape)

    def _times(self, other: "Polynomial", shape: Shape) -> "Polynomial":
        if len(self.terms) * len(other.terms) > MOST_TERMS:
            raise OutOfReach
        terms: Terms = {}
        for a, first in self.terms.items():
            for b, second in other.terms.items():
                add_to(terms, {product(a.numbers + b.numbers, a.word + b.word): first * second})
        return Polynomial(shape, terms)

    def transposed(self) -> "Polynomial":
        """Return the transpose."""
        terms = {product(key.numbers, turned(key.word)): c for key, c in self.terms.items()}
        return Polynomial(self.shape[::-1], terms)

    def trace(self) -> "Polynomial":
        """Return the trace."""
        if self.shape[0] != self.shape[1]:
            raise OutOfReach
        terms: Terms = {}
        for key, factor in self.terms.items():
            add_to(terms, traced(key.numbers, key.word, self.shape[0]), factor)
        return Polynomial(NUMBER, terms)

    def key(self) -> Any:
        """Return something hashable that equal polynomials share."""
        return self.shape, frozenset(self.terms.items())


class Zeros:
    """Polynomials known to be zero, filed under the first letter of each of their terms."""

    def __init__(self) -> None:
        self.seen: set[Any] = set()
        self.filed: dict[Letter, list[tuple[Product, Terms]]] = defaultdict(list)

    def add(self, zero: Polynomial) -> None:
        """Remember a zero, and its transpose."""
        for each in (zero, zero.transposed()):
            if each.key() in self.seen:
                continue
            self.seen.add(each.key())
            for pattern in each.terms:
                if pattern.word:
                    self.filed[pattern.word[0]].append((pattern, each.terms))
                elif pattern.numbers and each.shape == NUMBER:
                    self.filed[pattern.numbers[0][0]].append((pattern, each.terms))

    def imply(self, goal: Terms, effort: int) -> bool:
        """Try to combine the goal from about `effort` multiples of the zeros."""
        basis: dict[Product, Terms] = {}  # in echelon form, by their heaviest products
        waiting: deque[Product] = deque()
        visited: set[Product] = set()
        while goal and effort > 0:
            # What is left of the goal comes first, and then its neighbours, the nearest first.
            fresh = [key for key in goal if key not in visited]
            if not fresh and not waiting:
                break
            for key in fresh or [waiting.popleft()]:
                if key not in visited:
                    visited.add(key)
                    for multiple in self._multiples(key):
                        effort -= 1
                        waiting.extend(other for other in multiple if other not in visited)
                        _extend(basis, multiple)
            goal = _remainder(goal, basis)
        return not goal

    def _multiples(self, key: Product) -> Iterator[Terms]:
        """Yield multiples of the zeros in which this product occurs."""
        _, numbers, word = key
        for start, first in enumerate(word):
            for pattern, zero in self.filed[first]:
                end = start + len(pattern.word)
                if pattern.word and word[start:end] == pattern.word:
                    yield _between(numbers, word[:start], zero, pattern, word[end:])
        for position, cycle in enumerate(numbers):
            others = numbers[:position] + numbers[position + 1 :]
            for start, first in enumerate(cycle):
                rotation = cycle[start:] + cycle[:start]
                for pattern, zero in self.filed[first]:
                    if not pattern.word:
                        yield _between(numbers, (), zero, pattern, word)
                    elif rotation[: len(pattern.word)] == pattern.word:
                        yield _in_trace(others, rotation, zero, pattern, word)


def _without(numbers: tuple[Word, ...], taken: tuple[Word, ...]) -> list[Word] | None:
    rest = list(numbers)
    for number in taken:
        if number not in rest:
            return None
        rest.remove(number)
    return rest


def _between(numbers: Any, before: Word, zero: Terms, pattern: Product, after: Word) -> Terms:
    """Return the multiple of a zero in which its `pattern` stands between two words."""
    rest = _without(numbers, pattern.numbers)
    terms: Terms = {}
    if rest is not None:
        for key, factor in zero.items():
            add_to(terms, {product([*rest, *key.numbers], before + key.word + after): factor})
    return terms


def _in_trace(numbers: Any, cycle: Word, zero: Terms, pattern: Product, word: Word) -> Terms:
    """Return the multiple of a zero in which its `pattern` starts a trace."""
    rest = _without(numbers, pattern.numbers)
    terms: Terms = {}
    if rest is not None:
        for key, factor in zero.items():
            inside = key.word + cycle[len(pattern.word) :]
            for trace, count in traced([*rest, *key.numbers], inside, cycle[0].shape[0]).items():
                add_to(terms, {product(trace.numbers, word): factor * count})
    return terms


def _extend(basis: dict[Product, Terms], row: Terms) -> None:
    """Add a row to the basis, by one round of Gaussian elimination."""
    while row:
        heaviest = max(row)
        lead = row[heaviest]
        if heaviest not in basis:
            scale = lead if lead in (1, -1) else 1 / Fraction(lead)  # integers are quicker
            basis[heaviest] = {key: factor * scale for key, factor in row.items()}
            return
        add_to(row, basis[heaviest], -lead)


def _remainder(goal: Terms, basis: dict[Product, Terms]) -> Terms:
    """Return what the basis cannot remove from the goal."""
    goal = dict(goal)
    while reducible := [key for key in goal if key in basis]:
        heaviest = max(reducible)
        add_to(goal, basis[heaviest], -goal[heaviest])
    return goal
