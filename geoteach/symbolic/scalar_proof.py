"""Verify identities between numbers, sums of any length, and matrices written out in full."""

import random
from typing import Any

import sympy as sp

from geoteach.symbolic.given import SIZES, Assumption, Declaration, Definition, Fact
from geoteach.symbolic.instances import DRAWS_PER_SIZE, Instance
from geoteach.symbolic.syntax import MATRIX_FUNCTIONS, DerivationError


def symbolic_values(facts: tuple[Fact, ...]) -> Instance:
    """Return SymPy symbols for the premises, and the functions that a formula may use."""
    declared = [fact for fact in facts if isinstance(fact, Declaration)]
    symbols = {
        f.name: sp.Symbol(f.name, positive=True)
        if "positive" in f.quality
        else sp.Symbol(f.name, real=True)
        for f in declared
    }
    sequences = {symbols[f.name] for f in declared if "sequence" in f.quality}
    n = sp.Symbol("n", positive=True)

    def total(term: sp.Expr) -> sp.Expr:
        # Sums are linear. What remains under each is a new symbol, so no length is assumed.
        result = sp.S.Zero
        for part in sp.Add.make_args(sp.expand(term)):
            constant, indexed = part.as_independent(*sequences, as_Add=False)
            if not indexed.free_symbols <= sequences:
                raise DerivationError(f"the sum over {indexed} cannot be multiplied out")
            result += constant * (n if indexed == 1 else sp.Symbol(f"[{indexed}]", real=True))
        return result

    values: dict[str, Any] = MATRIX_FUNCTIONS | {"Sum": total, "gauss": total, "n": n, "pi": sp.pi}
    values |= {
        name: getattr(sp, name) for name in ["sqrt", "exp", "log", "sin", "cos", "atan2", "diff"]
    }
    values |= {"I_2": sp.eye(2), "I_3": sp.eye(3), "first_order": _first_order}
    values["at"] = lambda term, name, value: term.subs(name, value)
    for fact in facts:
        if isinstance(fact, Definition):  # it may reuse a name such as n
            values.pop(fact.name, None)
    instance = Instance(
        values | symbols, {f.name: f.formula for f in facts if isinstance(f, Definition)}
    )
    for fact in facts:
        if isinstance(fact, Assumption):
            misfits = [entry for equation in fact.equations for entry in instance.misfit(equation)]
            solutions = sp.solve(misfits, [symbols[name] for name in fact.unknowns], dict=True)
            if len(solutions) != 1:
                raise DerivationError(f"{', '.join(fact.equations)} must have exactly one solution")
            instance = instance.replaced(
                {name: instance[name].subs(solutions[0]) for name in symbols}
            )
    return instance


def _first_order(term: sp.Expr, *small: sp.Symbol) -> sp.Expr:
    """Return the Taylor series to first order in the quantities `small`."""
    zero = dict.fromkeys(small, 0)
    return sum((term.diff(name).subs(zero) * name for name in small), term.subs(zero))


def verify(differences: list[sp.Expr]) -> bool:
    """Return True if all are zero by proof, False if only on instances; raise if they are not."""
    left = [d for d in differences if not _multiplies_out_to_zero(d)]
    rng = random.Random(1)
    for difference in left:
        for draw in range(DRAWS_PER_SIZE * len(SIZES)):
            # The first draw is all negative and the second all positive, to catch lost signs.
            values = {
                name: sp.Rational(rng.randint(1, 99), rng.randint(2, 9))
                * (1 if name.is_positive else (-1, 1, rng.choice([-1, 1]))[min(draw, 2)])
                for name in sorted(difference.free_symbols, key=str)
            }
            value = difference.subs(values)
            if value != 0 and (value.is_zero is False or sp.simplify(value) != 0):
                raise DerivationError(f"its two sides differ at {values}")
    return all(sp.simplify(difference) == 0 for difference in left)


def _multiplies_out_to_zero(difference: sp.Expr) -> bool:
    """Try the quick proof, by polynomial algebra.

    Each root, sine and cosine becomes a letter. The numerator is then zero if it is a sum of
    multiples of root² − radicand and of sin² + cos² − 1.
    """
    expression = sp.expand_trig(difference) if difference.has(sp.sin, sp.cos) else difference
    powers = [p for p in expression.atoms(sp.Pow) if p.exp.is_Rational and p.exp.q == 2]
    roots = {power.base: sp.Dummy() for power in powers}
    angles = {f.args[0]: (sp.Dummy(), sp.Dummy()) for f in expression.atoms(sp.sin, sp.cos)}
    letters = {power: roots[power.base] ** power.exp.p for power in powers}
    for angle, (sine, cosine) in angles.items():
        letters |= {sp.sin(angle): sine, sp.cos(angle): cosine}
    zeros = [root**2 - radicand for radicand, root in roots.items()]
    zeros += [sine**2 + cosine**2 - 1 for sine, cosine in angles.values()]
    numerators = [e.xreplace(letters).as_numer_denom()[0] for e in (expression, *zeros)]
    names = [*roots.values(), *sum(angles.values(), ()), *sorted(expression.free_symbols, key=str)]
    ring = sp.ring([*names, sp.Dummy()], sp.QQ)[0]
    try:
        numerator, *relations = map(ring.from_expr, numerators)
    except ValueError:  # a logarithm or the like is left
        return sp.expand(sp.numer(sp.together(difference))) == 0
    return not (numerator.rem(relations) if relations else numerator)
