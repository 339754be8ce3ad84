"""Seeded random matrices of rational numbers that satisfy a derivation's premises exactly."""

import random
from functools import lru_cache
from typing import Any

import sympy as sp
from sympy.matrices.exceptions import NonInvertibleMatrixError
from sympy.polys.matrices import DomainMatrix

from geoteach.symbolic.given import SIZES, Assumption, Declaration, Definition, Fact
from geoteach.symbolic.syntax import MATRIX_FUNCTIONS, DerivationError, differences, evaluate, parse

DRAWS_PER_SIZE = 2


class Instance(dict[str, Any]):
    """Values by name; a definition is worked out when it is first needed."""

    def __init__(self, values: dict[str, Any], definitions: dict[str, str]) -> None:
        super().__init__(values)
        self.given, self.definitions = values, definitions

    def __contains__(self, name: object) -> bool:
        return name in self.given or name in self.definitions

    def __missing__(self, name: str) -> Any:
        self[name] = evaluate(parse(self.definitions[name]), self)
        return self[name]

    def misfit(self, equation: str) -> list[Any]:
        """Return the entries of left minus right."""
        return differences(*(evaluate(parse(side), self) for side in equation.split("=")))

    def replaced(self, values: dict[str, Any]) -> "Instance":
        """Return the instance with other values for some symbols."""
        return Instance(self.given | values, self.definitions)


@lru_cache(maxsize=64)
def instances(facts: tuple[Fact, ...]) -> list[Instance]:
    """Return `DRAWS_PER_SIZE` instances at each of the `SIZES`."""
    found: list[Instance] = []
    for count, sizes in enumerate(SIZES, 1):
        for attempt in range(DRAWS_PER_SIZE + 8):
            try:
                found.append(_draw(facts, sizes, random.Random(100 * count + attempt)))
            except NonInvertibleMatrixError:  # by bad luck, unless it happens every time
                continue
            if len(found) == count * DRAWS_PER_SIZE:
                break
        else:
            raise DerivationError(
                "a definition inverts a matrix that the assumptions leave singular"
            )
    return found


def _draw(facts: tuple[Fact, ...], sizes: dict[str, int], rng: random.Random) -> Instance:
    values = MATRIX_FUNCTIONS | {f"I_{letter}": sp.eye(size) for letter, size in sizes.items()}
    values |= {"I_2": sp.eye(2), "I_3": sp.eye(3)}
    defined = {fact.name for fact in facts if isinstance(fact, Definition)}
    values |= {letter: sp.Integer(size) for letter, size in sizes.items() if letter not in defined}
    values |= {f.name: _random(f, sizes, rng) for f in facts if isinstance(f, Declaration)}
    instance = Instance(values, {f.name: f.formula for f in facts if isinstance(f, Definition)})
    assumptions = [fact for fact in facts if isinstance(fact, Assumption)]
    special = {f.name for f in facts if isinstance(f, Declaration) and (f.quality or not f.shape)}
    for assumption in assumptions:
        if special.intersection(assumption.unknowns):
            raise DerivationError("solve_for must name general matrices, without further qualities")
        instance = _satisfy(instance, assumption, rng)
    for equation in (equation for a in assumptions for equation in a.equations):
        if any(instance.misfit(equation)):
            raise DerivationError(
                f"the assumption {equation} cannot be met. Solve for another symbol"
            )
    for name in instance.definitions:
        instance[name]  # an inverse that does not exist shows here
    return instance


def _random(symbol: Declaration, sizes: dict[str, int], rng: random.Random) -> Any:
    if symbol.shape is None:
        sign = 1 if "positive" in symbol.quality else rng.choice([-1, 1])
        return sp.Rational(sign * rng.randint(1, 99), rng.randint(2, 9))
    numbers = {letter: sp.Integer(size) for letter, size in sizes.items()}
    rows, columns = (int(evaluate(parse(size), numbers)) for size in symbol.shape)
    if symbol.quality == "selection":
        left_out = rng.randrange(rows)
        return sp.diag(*(int(i != left_out) for i in range(rows)))
    M = sp.Matrix(
        rows, columns, [rng.choice([-1, 1]) * rng.randint(1, 30) for _ in range(rows * columns)]
    )
    if symbol.quality == "positive definite":
        return M * M.T + sp.eye(rows)
    return M + M.T if symbol.quality == "symmetric" else M


def _satisfy(instance: Instance, assumption: Assumption, rng: random.Random) -> Instance:
    """Give the unknowns a random solution of the assumption, which is linear in their entries."""
    shapes = {name: instance[name].shape for name in assumption.unknowns}
    count = sum(rows * columns for rows, columns in shapes.values())

    def with_entries(entries: list[Any]) -> Instance:
        stream = iter(entries)
        matrices = {
            name: sp.Matrix(r, c, [next(stream) for _ in range(r * c)])
            for name, (r, c) in shapes.items()
        }
        return instance.replaced(matrices)

    def misfit(entries: list[Any]) -> list[Any]:
        trial = with_entries(entries)
        return [value for equation in assumption.equations for value in trial.misfit(equation)]

    # The misfit at zero and at each unit vector reveals the linear system.
    offset = misfit([0] * count)
    units = [misfit([int(i == j) for i in range(count)]) for j in range(count)]
    system = [[unit[i] - b for unit in units] + [-b] for i, b in enumerate(offset)]
    reduced, pivots = DomainMatrix.from_Matrix(sp.Matrix(system)).to_field().rref()
    entries: list[Any] = [0 if j in pivots else rng.randint(-30, 30) for j in range(count)]
    free = list(entries)
    for row, pivot in zip(reduced.to_Matrix().tolist(), pivots):
        if pivot < count:
            entries[pivot] = row[-1] - sum(a * x for a, x in zip(row, free))
    return with_entries(entries)
