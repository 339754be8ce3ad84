"""The value of a term on one instance: sums written out, and derivatives carried along.

Nothing here is shared with the provers, so that it can catch them out.
"""

import itertools
from decimal import Decimal
from functools import lru_cache
from typing import Any

from geoteach.symbolic.arithmetic import (
    ONE,
    PI,
    Moving,
    Undefined,
    apply,
    diagonal,
    split,
    times,
    zeros,
)
from geoteach.symbolic.terms import INDEX, NUMBER, Scope, Term

_LEVELS = itertools.count()
Move = tuple[str, list[Any]]  # a name, and the direction in which each of its values moves


class Instance(Scope):
    """Sizes, and for each symbol a list of values: n for a sequence, and otherwise one."""

    def __init__(self, sizes: dict[str, int], values: dict[str, Any]) -> None:
        super().__init__(values | {INDEX: 0})
        self.sizes = sizes

    def extent(self, term: Term) -> list[int]:
        """Return the numbers of rows and columns."""
        return [_count(size, tuple(self.sizes.items())) for size in term.shape]

    def every(self, term: Term, indexed: bool = False) -> list[Any]:
        """Return the value of a term for each i, or its only value."""
        if indexed or INDEX in term.names:
            return [self.changing({INDEX: i}).value(term) for i in range(self.sizes["n"])]
        return [self.value(term)]

    def forget(self) -> None:
        """Free the values of a step, but keep the costly ones that later steps will need too."""
        self.known = {t: value for t, value in self.known.items() if t.op in ("defined", "inv")}

    def compute(self, term: Term) -> Any:
        """Work out one operation."""
        if term.op in ("symbol", "defined") and term.name in self.values:
            return self.values[term.name][self.values[INDEX] if INDEX in term.names else 0]
        match term.op, term.args:
            case "number", _:
                return [[Decimal(term.name)]]
            case "size", _:
                return [[Decimal(self.sizes[term.name])]]
            case "pi", _:
                return [[PI]]
            case "Sum", [body]:
                return apply("add", *self.every(body, indexed=True))
            case "diff", [body, variable]:
                return self._derivative(body, variable)
            case "at", [body, variable, value]:
                values = self.every(value, INDEX in variable.names)
                return self.changing({variable.name: values}).value(body)
            case "first_order", [body, *small]:
                return self._first_order(body, small)
            case "Expect" | "Cov", _:
                return self._moment(term)
        args = [self.value(arg) for arg in term.args]
        try:
            return self._operation(term, args)
        except Undefined as error:
            culprit = term.args[0] if term.args[0].node else "an operand"
            raise type(error)(f"{culprit} {error}") from None

    def _operation(self, term: Term, args: list[Any]) -> Any:
        match term.op:
            case "defined":
                return args[0]
            case "zeros":
                return zeros(*self.extent(term))
            case "identity":
                return diagonal([ONE] * self.extent(term)[0])
            case "power":
                return apply("exp", apply("scale", args[1], apply("log", args[0])))
        return apply(term.op, *args)

    def rate(self, term: Term, *moves: Move) -> Any:
        """Return the derivative of a term along one move after the other."""
        if not moves:
            return self.value(term)
        (name, directions), level = moves[0], next(_LEVELS)
        moving = [Moving(level, *pair) for pair in zip(self.values[name], directions)]
        return split(self.changing({name: moving}).rate(term, *moves[1:]), level)[1]

    def unit_moves(self, variable: Term, i: int) -> list[Move]:
        """Return a move for each entry of a column, or the one for member i of a sequence."""
        moves = []
        for row in diagonal([ONE] * self.extent(variable)[0]):
            directions = _still(self.values[variable.name])
            directions[i] = [[entry] for entry in row]
            moves.append((variable.name, directions))
        return moves

    def _derivative(self, body: Term, variable: Term) -> Any:
        here = self.changing({variable.name: self.every(variable)})
        moves = here.unit_moves(variable, self.values[INDEX] if INDEX in variable.names else 0)
        columns = apply("beside", *(here.rate(body, move) for move in moves))
        return apply("transpose", columns) if body.shape == NUMBER else columns

    def _first_order(self, body: Term, small: list[Term]) -> Any:
        """Start where the small quantities are zero, and follow the tangent to their values."""
        moves = {each.name: self.every(each) for each in small}
        origin = self.changing({name: _still(values) for name, values in moves.items()})
        changes = [origin.rate(body, move) for move in moves.items()]
        return apply("add", origin.value(body), *changes)

    def _moment(self, term: Term) -> Any:
        """Expand about the mean. The series of a quadratic form ends at second order."""
        means = {}
        for random in term.randoms():
            means[random.name] = self.every(random.args[1], INDEX in random.args[0].names)
        centre = self.changing(means)
        pairs = []  # unit vectors u, and s = Σu: the products u sᵀ add up to the dispersion Σ
        for symbol, _, dispersion in (random.args for random in term.randoms()):
            for i, spread in enumerate(self.every(dispersion, INDEX in symbol.names)):
                for name, unit in centre.unit_moves(symbol, i):
                    spread_out = [apply("product", spread, u) for u in unit]
                    pairs.append(((name, unit), (name, spread_out)))
        f = term.args[0]
        if term.op == "Expect":
            return apply("add", centre.value(f), *(times(0.5, centre.rate(f, *p)) for p in pairs))
        g = term.args[1]
        parts = [times(0, _outer(centre.value(f), centre.value(g)))]
        parts += [_outer(centre.rate(f, u), centre.rate(g, s)) for u, s in pairs]
        if f.degree(means) == g.degree(means) == 2:
            for (u, s), (v, t) in itertools.product(pairs, repeat=2):
                parts.append(times(0.5, _outer(centre.rate(f, u, v), centre.rate(g, s, t))))
        return apply("add", *parts)


@lru_cache(maxsize=4096)
def _count(size: Any, sizes: tuple[tuple[str, int], ...]) -> int:
    return int(size.subs({letter: dict(sizes)[letter.name] for letter in size.free_symbols}))


def _still(values: list[Any]) -> list[Any]:
    return [times(0, value) for value in values]


def _outer(a: Any, b: Any) -> Any:
    return apply("product", a, apply("transpose", b))
