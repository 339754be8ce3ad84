"""Proofs by SymPy for numbers, sums of any length, and matrices that are written out in full."""

from typing import Any

import sympy as sp
from sympy.printing.precedence import PRECEDENCE

from geoteach.symbolic.given import Assumption, Declaration, Fact
from geoteach.symbolic.reading import HIGHEST_POWER, Reader
from geoteach.symbolic.terms import INDEX, NUMBER, OutOfReach, Scope, Term

MOST_OPERATIONS = 80  # beyond this, SymPy's simplify is slow and seldom succeeds
_COUNT = sp.Symbol("size n", positive=True)


class Member(sp.Dummy):
    """The member i of a sequence."""


class Total(sp.Function):
    """A sum over i that cannot be split further. Its length is never assumed."""

    def _eval_derivative(self, variable: sp.Symbol) -> sp.Expr:
        term = self.args[0]
        if not isinstance(variable, Member):
            return _total(term.diff(variable))
        if any(inner.has(variable) for inner in term.atoms(Total)):
            raise OutOfReach
        return term.diff(variable)  # only term i holds member i

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        latex = rf"\left(\sum_i {printer.parenthesize(self.args[0], PRECEDENCE['Add'])}\right)"
        return f"{latex}^{{{exp}}}" if exp else latex

    def _eval_is_positive(self) -> bool | None:
        return self.args[0].is_positive or None

    def _eval_is_real(self) -> bool | None:
        return self.args[0].is_real or None


def _has_index(expression: sp.Expr) -> bool:
    if isinstance(expression, Total):
        return False
    return isinstance(expression, Member) or any(map(_has_index, expression.args))


def _total(term: sp.Expr) -> sp.Expr:
    """Sum term by term, and take out each factor without an index."""
    result = sp.S.Zero
    for part in sp.Add.make_args(sp.expand(term)):
        factors = sp.Mul.make_args(sp.factor_terms(part))
        indexed = [factor for factor in factors if _has_index(factor)]
        constant = sp.Mul(*(factor for factor in factors if not _has_index(factor)))
        result += constant * (Total(sp.Mul(*indexed)) if indexed else _COUNT)
    return result


def _put(expression: sp.Expr, values: dict[sp.Expr, sp.Expr]) -> sp.Expr:
    changed = expression.xreplace(values)
    return sp.sympify(changed).replace(Total, _total)


def is_scalar(term: Term) -> bool:
    """Say whether every symbol in a term is a number or a sequence, and every size is known."""
    parts = term.parts()
    if any(part.op == "symbol" and part.shape != NUMBER for part in parts):
        return False
    return all(size.is_number for part in parts for size in part.shape or ())


class ScalarProver(Scope):
    """Proves equations from the facts alone. Every value is a SymPy matrix."""

    def __init__(self, reader: Reader, facts: tuple[Fact, ...]) -> None:
        super().__init__({})
        self.reader = reader
        self.solutions: list[dict[sp.Expr, sp.Expr]] = []
        self.divisors: list[sp.Expr] = []  # what solving the assumptions divided by
        for fact in facts:
            if isinstance(fact, Declaration):
                kind = Member if "sequence" in fact.quality else sp.Symbol
                sign = {"positive": True} if "positive" in fact.quality else {"real": True}
                self.values[fact.name] = sp.Matrix([kind(fact.name, **sign)])
        for fact in facts:
            if isinstance(fact, Assumption):
                self._solve(fact)

    def _solve(self, assumption: Assumption) -> None:
        """Solve a regular square part of the linear system, by Cramer's rule."""
        terms = list(map(self.reader.difference, assumption.equations))
        if not all(map(is_scalar, terms)):
            return
        misfits = sp.Matrix([entry for term in terms for entry in self._solved(term)])
        symbols = [self.values[name][0] for name in assumption.unknowns]
        # A sequence under a sum cannot be solved for, but the sum can.
        sums = sorted((s for s in misfits.atoms(Total) if s.has(*symbols)), key=str)
        letters = {unknown: sp.Dummy() for unknown in sums or symbols}
        misfits = misfits.xreplace(letters)
        system = misfits.jacobian(list(letters.values()))
        columns = list(system.rref(simplify=True)[1])
        rows = list(system.T.rref(simplify=True)[1])
        square = system.extract(rows, columns)
        if not columns or system.has(*letters.values()):
            return
        unknowns = [list(letters)[j] for j in columns]
        rest = misfits.xreplace({letters[unknown]: 0 for unknown in unknowns}).extract(rows, [0])
        back = {dummy: unknown for unknown, dummy in letters.items()}
        divisor = square.det()
        solution = (-square.adjugate() * rest / divisor).xreplace(back)
        if not (divisor.is_positive or divisor.is_negative):
            self.divisors.append(sp.factor(divisor))
        self.solutions.append(dict(zip(unknowns, solution)))

    def _solved(self, term: Term) -> list[sp.Expr]:
        entries = list(self.value(term))
        for solution in self.solutions:
            entries = [_put(entry, solution) for entry in entries]
        return entries

    def proves(self, equation: str) -> bool:
        """Try to prove an equation. False means only that no proof was found."""
        return all(map(_is_zero, self._solved(self.reader.difference(equation))))

    def compute(self, term: Term) -> sp.Matrix:
        """Work out one operation."""
        if term.op in ("symbol", "defined") and term.name in self.values:
            return self.values[term.name]
        match term.op, term.args:
            case "number", _:
                return sp.Matrix([sp.Rational(term.name)])
            case "pi", _:
                return sp.Matrix([sp.pi])
            case "size", _:
                return sp.Matrix([sp.Symbol(f"size {term.name}", positive=True)])
            case "identity", _:
                return sp.eye(term.shape[0])
            case "zeros", _:
                return sp.zeros(*term.shape)
            case "at", [body, variable, value]:
                return self.changing({variable.name: self.value(value)}).value(body)
            case "diff", [body, variable]:
                return self.derivative(body, variable, self.value(variable))
            case "first_order", [body, *small]:
                t = sp.Dummy(real=True)
                line = self.changing({x.name: t * self.value(x) for x in small}).value(body)
                return (line + line.diff(t)).applyfunc(lambda entry: _put(entry, {t: sp.S.Zero}))
            case "Expect" | "Cov", _:
                return self._moment(term)
        return _operation(term.op, *map(self.value, term.args))

    def derivative(self, body: Term, variable: Term, at: sp.Matrix, order: int = 1) -> sp.Matrix:
        """Differentiate by a variable, and put `at` for it."""
        kind = Member if INDEX in variable.names else sp.Dummy
        free = sp.Matrix([kind(real=True) for _ in at])
        result = self.changing({variable.name: free}).value(body)
        for _ in range(order):
            result = sp.Matrix.hstack(*(result.applyfunc(lambda e, x=x: e.diff(x)) for x in free))
        result = result.T if body.shape == NUMBER else result
        return result.applyfunc(lambda entry: _put(entry, dict(zip(free, at))))

    def _moment(self, term: Term) -> sp.Matrix:
        """Expand about the mean: to second order for Expect, and for Cov of linear forms."""
        forms = [arg for arg in term.args if arg.op != "random"]
        means = {random.name: self.value(random.args[1]) for random in term.randoms()}
        if INDEX in term.names or (term.op == "Cov" and max(f.degree(means) for f in forms) > 1):
            raise OutOfReach
        centre = self.changing(means)
        result = centre.value(forms[0]) if term.op == "Expect" else sp.zeros(*term.shape)
        for symbol, _, dispersion in (random.args for random in term.randoms()):
            mean = means[symbol.name]
            if term.op == "Expect":
                share = centre.derivative(forms[0], symbol, mean, order=2) / 2
            else:
                f, g = (centre.derivative(form, symbol, mean) for form in forms)
                share = f * g.T
            share *= self.value(dispersion)[0]
            result += share.applyfunc(_total) if INDEX in symbol.names else share
        return result


def _operation(op: str, a: sp.Matrix, *others: sp.Matrix) -> sp.Matrix:
    match op:
        case "defined":
            return a
        case "add":
            return a + others[0]
        case "scale":
            return others[0].applyfunc(lambda entry: a[0] * entry)
        case "product":
            return a * others[0]
        case "transpose":
            return a.T
        case "beside":
            return sp.Matrix.hstack(a, *others)
        case "Sum":
            return a.applyfunc(_total)
        case "inv":  # by the determinant, the only divisor that is known not to be zero
            return sp.Matrix([1 / a[0]]) if len(a) == 1 else a.adjugate() / a.det("berkowitz")
        case "tr" | "det":
            return sp.Matrix([a.trace() if op == "tr" else a.det("berkowitz")])
    if op == "power" and any(abs(k) > HIGHEST_POWER for k in others[0].atoms(sp.Rational)):
        raise OutOfReach  # Python cannot be interrupted while it works out a huge integer
    function = sp.Pow if op == "power" else getattr(sp, op)
    return sp.Matrix([function(a[0], *(other[0] for other in others))])


def _is_zero(difference: sp.Expr) -> bool:
    if difference == 0 or _multiplies_out_to_zero(difference):
        return True
    if difference.has(sp.log, sp.exp) and _multiplies_out_to_zero(sp.expand(difference)):
        return True
    return sp.count_ops(difference) <= MOST_OPERATIONS and sp.simplify(difference) == 0


def _multiplies_out_to_zero(difference: sp.Expr) -> bool:
    """Try the quick proof, by polynomial algebra.

    Each root, sum and function becomes a letter. The numerator is then zero if it is a sum of
    multiples of root² − radicand and of sin² + cos² − 1.
    """
    expression = sp.expand_trig(difference) if difference.has(sp.sin, sp.cos) else difference
    letters: dict[Any, sp.Expr] = {f: sp.Dummy() for f in expression.atoms(sp.Function)}
    letters[sp.pi] = sp.Dummy()
    roots: dict[sp.Expr, sp.Dummy] = {}
    for power in expression.atoms(sp.Pow):
        if power.exp.is_Rational and power.exp.q == 2:
            letters[power] = roots.setdefault(power.base, sp.Dummy()) ** power.exp.p
        elif not power.exp.is_Integer:
            letters[power] = sp.Dummy()
    zeros = [root**2 - radicand for radicand, root in roots.items()]
    for angle in {f.args[0] for f in expression.atoms(sp.sin, sp.cos)}:
        sine = letters.setdefault(sp.sin(angle), sp.Dummy())
        cosine = letters.setdefault(sp.cos(angle), sp.Dummy())
        zeros.append(sine**2 + cosine**2 - 1)
    numerators = [e.xreplace(letters).as_numer_denom()[0] for e in (expression, *zeros)]
    # Roots come first, so that the division removes their squares.
    names = [*roots.values(), *(letters[f] for f in sorted(letters, key=str) if not f.is_Pow)]
    names += sorted(sp.Tuple(*numerators).free_symbols - set(names), key=str)
    ring = sp.ring(names, sp.QQ)[0]
    numerator, *relations = map(ring.from_expr, numerators)
    return not (numerator.rem(relations) if relations else numerator)
