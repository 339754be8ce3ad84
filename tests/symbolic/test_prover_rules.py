"""Hold what the provers make of random formulas against the instances, which share no rule.

A false rule shows here even if no pair of formulas that an author writes happens to expose it.
"""

import decimal
import itertools
import random

import numpy as np
import pytest
import sympy as sp

from geoteach.symbolic import DerivationError, Given, arithmetic
from geoteach.symbolic.evaluation import Instance
from geoteach.symbolic.matrix_proof import MatrixProver
from geoteach.symbolic.reading import Reader
from geoteach.symbolic.scalar_proof import ScalarProver, Total
from geoteach.symbolic.terms import OutOfReach

SIZES = {"n": 3, "m": 2}
FORMULAS = 150
SEEDS = range(2)

MATRICES = (
    Given("t u", A="n x m", F="n x n", G="m x m", C="n x n symmetric", y="n x 1", b="n x 1")
    .also(x="m x 1")
    .let(N="A.T*C*A", e="y - A*x", q="t*b.T*e")
    .random("y", "A*x", "C")
    .random("u", "t", "t**2")
)
# The ways to write each kind of value: s a number, v a column, M a square matrix.
MATRIX_RULES = {
    "s": "t; u; q; 2; n; x.T*N*x | {s} + {s}; {s}*{s}; {v}.T*{v}; tr({M}); inv({s}); diff({s}, t);"
    "Expect({s}); Cov({s}, {s}); at({s}, y, {v}); first_order({s}, t, b);"
    "tr([[{M}, {v}], [{v}.T, {s}]]); [{v}, {s}].T*[{v}, {s}]",
    "v": "y; b; e; A*G*x | {v} - {v}; {M}*{v}; {s}*{v}; diff({s}, y); diff({s}, b); Expect({v});"
    "Cov({v}, {s}); at({v}, t, {s}); diff({v}, t); [[{M}, {v}]]*[{v}, {s}]",
    "M": "F; C; I_n; A*inv(N)*A.T | {M} + {M}; {M}*{M}; {M}.T; {s}*{M}; {v}*{v}.T; inv({M});"
    "diff({v}, b); diff({v}, y); Expect({M}); Cov({v}, {v}); first_order({M}, F); at({M}, C, {M})",
}
NUMBERS = (
    Given("x t", a="positive", y="sequence", v="sequence", p="positive sequence")
    .let(c="Sum(p*y)/Sum(p)", e="y - c")
    .random("y", "x", "a/p")
)
NUMBER_RULES = {
    "s": "x; t; a; y; v; p; c; e; n; 2 | {s} + {s}; {s}*{s}; {s}*{s}; {s}/{s}; {s}**2; Sum({s});"
    "Sum({s}*v); abs({s}); sin({s}); log(a*({s})**2); atan2({s}, {s}); diff({s}, x); diff({s}, v);"
    "diff({s}, y); at({s}, v, {s}); at({s}, a, {s}); first_order({s}, v, x); Expect(Sum({s}));"
    "Disp(Sum({s}))"
}


def formula(rules, kind, depth, rng):
    leaves, branches = rules[kind].split("|")
    first, *rest = rng.choice((branches if depth else leaves).split(";")).split("{")
    for part in rest:
        first += f"({formula(rules, part[0], rng.randrange(depth), rng)}){part[2:]}"
    return first


def samples(given, rules, seed):
    """Yield a reader, an instance, a random term, and its value for each i."""
    rng = random.Random(seed)
    reader = Reader(given.facts, frozenset(SIZES))
    instance = Instance(SIZES, {})
    for name in reader.named:
        symbol = reader.read(name)
        if symbol.op == "symbol":
            count = SIZES["n"] if "sequence" in symbol.quality else 1
            instance.values[name] = [drawn(symbol, instance, rng) for _ in range(count)]
    for _ in range(FORMULAS):
        text = formula(rules, rng.choice(list(rules)), 4, rng)
        try:
            term = reader.read(text)
            with decimal.localcontext(arithmetic.CONTEXT):
                values = instance.every(term)
        except (DerivationError, ArithmeticError):
            continue
        yield reader, instance, term, np.array(values, dtype=float)


def drawn(symbol, instance, rng):
    rows, columns = instance.extent(symbol)
    low = 0.5 if "positive" in symbol.quality else -2
    matrix = np.array([[rng.uniform(low, 2) for _ in range(columns)] for _ in range(rows)])
    if symbol.quality == "symmetric":
        matrix = matrix + matrix.T
    return [[decimal.Decimal(entry) for entry in row] for row in matrix]


class Letters:
    """NumPy values for the letters of a prover."""

    def __init__(self, prover, instance):
        self.prover, self.instance = prover, instance

    def letter(self, letter):
        if letter.endswith("'"):
            return self.letter(letter.turned).T
        kind, name = letter.split()[:2]
        if kind == "size":
            return np.array([[SIZES[name]]])
        if kind == "symbol":
            return np.array(self.instance.values[name][0], dtype=float)
        if letter in self.prover.meanings:
            return self.polynomial(self.prover.meanings[letter])
        for matrix in self.prover.invertible:
            inverse = self.prover.letters[self.prover._key(matrix)].item()
            if [list(key.letters()) for key in inverse.terms] == [[letter]]:
                return np.linalg.inv(self.polynomial(matrix.item()))
        raise AssertionError(letter)

    def word(self, word, size):
        value = np.eye(size)
        for letter in word:
            value = value @ self.letter(letter)
        return value

    def summands(self, terms, rows):
        for key, factor in terms.items():
            traces = [np.trace(self.word(w, count(w[0].shape[0]))) for w in key.numbers]
            yield float(factor) * np.prod(traces) * self.word(key.word, rows)

    def polynomial(self, polynomial):
        rows, columns = map(count, polynomial.shape)
        return sum(self.summands(polynomial.terms, rows), np.zeros((rows, columns)))


def count(size):
    return SIZES.get(str(size)) or int(size)


@pytest.mark.parametrize("seed", SEEDS)
def test_polynomials_have_the_value_of_their_formula_and_known_zeros_are_zero(seed):
    compared = zeros = 0
    for reader, instance, term, [expected] in samples(MATRICES, MATRIX_RULES, seed):
        prover = MatrixProver(reader, MATRICES.facts)
        try:
            polynomial = prover.value(term).item()
        except OutOfReach:
            continue
        letters = Letters(prover, instance)
        assert letters.polynomial(polynomial) == pytest.approx(expected, abs=1e-6), str(term)
        compared += 1
        for key in itertools.islice(polynomial.terms, 5):
            for multiple in filter(None, prover.zeros._multiples(key)):
                summands = np.array(list(letters.summands(multiple, len(expected))))
                assert abs(summands.sum(axis=0)).max() <= 1e-8 * abs(summands).max() + 1e-9
                zeros += 1
    assert compared > FORMULAS / 2 and zeros > FORMULAS / 10


def number(expression, values, i):
    """Return the value of a SymPy expression for member i, with its sums written out."""
    known = {symbol: value[i % len(value)] for symbol, value in values.items()}
    for total in expression.atoms(Total):
        known[total] = sum(number(total.args[0], values, k) for k in range(SIZES["n"]))
    return sp.sympify(expression.xreplace(known)).evalf(30)


@pytest.mark.parametrize("seed", SEEDS)
def test_sympy_expressions_have_the_value_of_their_formula(seed):
    compared = 0
    for reader, instance, term, expected in samples(NUMBERS, NUMBER_RULES, seed):
        prover = ScalarProver(reader, NUMBERS.facts)
        try:
            [expression] = prover.value(term)
        except OutOfReach:
            continue
        [length] = prover.value(reader.read("n"))
        values = {length: [sp.Integer(SIZES["n"])]}
        for name, [symbol] in prover.values.items():
            values[symbol] = [sp.Float(str(value[0][0]), 60) for value in instance.values[name]]
        found = [float(number(expression, values, i)) for i in range(len(expected))]
        assert found == pytest.approx(expected.ravel(), abs=1e-9), str(term)
        compared += 1
    assert compared > FORMULAS / 2
