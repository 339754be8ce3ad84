"""What the steps take for granted: inverses, divisors and radicands, and the order of the sizes."""

from collections.abc import Collection

import sympy as sp

from geoteach.symbolic.given import Inequality, mentioned
from geoteach.symbolic.latex import symbol, tree
from geoteach.symbolic.reading import Reader
from geoteach.symbolic.scalar_proof import Member
from geoteach.symbolic.terms import NUMBER, Term
from geoteach.symbolic.typesetting import filled, words

INVERTIBLE = words(" is invertible")
_ROOM = 30.0  # em, for a list of matrices that shares one verb
_POSITIVE, _NOT_NEGATIVE, _ANY = 2, 1, 0

# What `at` and `first_order` have put for variables, the innermost first. None stands for zero.
Place = tuple[tuple[Term, Term | None], ...]


def order_of_sizes(reader: Reader, letters: Collection[str]) -> tuple[str, ...]:
    """Return the stated order of these sizes, and the usual one where nothing is stated."""
    stated = [f for f in reader.facts if isinstance(f, Inequality) and mentioned(f) <= reader.sizes]
    ordered = set().union(*map(mentioned, stated))
    chains = [fact.chain for fact in stated if mentioned(fact) & set(letters)]
    for usual in ("nmld", "nr"):
        present = [letter for letter in usual if letter in letters]
        if len(present) > 1 and len(ordered.intersection(usual)) < 2:
            chains.append(" > ".join(present).replace("l > d", "l >= d"))
    return tuple(chains)


class Conditions:
    """Collects, as LaTeX, what must hold for terms to have a value."""

    def __init__(self, sequences: Collection[str]) -> None:
        self.sequences = sequences
        self.assumed: set[str] = set()  # the names in the assumptions
        self.found: list[str] = []
        self.visited: set[tuple[Term, Place, bool]] = set()

    def collect(self, term: Term, place: Place = (), smooth: bool = False) -> None:
        """Add the conditions of a term at a place. A term under `diff` must also be `smooth`."""
        place = _bearing_on(term, place)
        if (term, place, smooth) in self.visited:
            return
        self.visited.add((term, place, smooth))
        others = term.args
        match term.op, term.args:
            case "at", [body, variable, value]:
                self.collect(body, ((variable, value), *place), smooth)
                self._hold_fixed(body, [variable])
                others = term.args[1:]
            case "first_order", [body, *small]:
                origin = [(variable, None) for variable in small]
                self.collect(body, (*origin, *place), smooth=True)
                self._hold_fixed(body, small)
                others = term.args[1:]
            case "diff", [body, variable]:
                self.collect(body, place, smooth=True)
                self._hold_fixed(body, [variable])
                others = term.args[1:]
        for arg in others:
            self.collect(arg, place, smooth)
        changed = {variable.name for variable, _ in place}
        for condition in self._own(term, changed, smooth):
            if place:
                equations = [f"{self._latex(x)} = {self._latex(value)}" for x, value in place]
                condition += words(" at ") + ", ".join(equations)
            self.found.append(condition)

    def _hold_fixed(self, body: Term, variables: list[Term]) -> None:
        """Say what does not follow a variable, where an assumption suggests that it might."""
        varying = set().union(*(variable.names for variable in variables))
        fixed = (body.symbols() & self.assumed) - varying
        if fixed and varying & self.assumed:
            held = ", ".join(symbol(name, name in self.sequences) for name in sorted(fixed))
            moved = ", ".join(map(self._latex, variables))
            self.found.append(words("varying ") + moved + words(" does not change ") + held)

    def name_constants(self, names: Collection[str]) -> None:
        """Point out the constants among names that are printed without their index."""
        for name in sorted(names):
            if name not in self.sequences:
                self.found.append(symbol(name) + words(" is the same in each term of a sum"))

    def _own(self, term: Term, changed: set[str], smooth: bool) -> list[str]:
        if term.op not in ("inv", "log", "power", "sqrt", "atan2"):
            return []
        first = term.args[0]
        sign = self._sign(first, changed)
        if sign == _POSITIVE:
            return []
        match term.op:
            case "inv" if first.shape != NUMBER:
                return [self._latex(first) + INVERTIBLE]
            case "inv":
                return self._not_zero(first, changed)
            case "atan2" if self._sign(term.args[1], changed) != _POSITIVE:
                return [rf"({', '.join(map(self._latex, term.args))}) \ne (0, 0)"]
            case "sqrt" if not smooth:
                return [self._latex(first) + r" \ge 0"] if sign == _ANY else []
            case "sqrt" | "log" | "power":
                return [self._latex(first) + r" \gt 0"]
        return []

    def _not_zero(self, divisor: Term, changed: set[str]) -> list[str]:
        """Return the conditions on the factors of a divisor."""
        if divisor.op in ("number", "inv") or self._sign(divisor, changed) == _POSITIVE:
            return []
        if divisor.op == "sqrt":
            return [self._latex(divisor.args[0]) + r" \gt 0"]
        is_open = divisor.op == "defined" and divisor.name not in changed
        if divisor.op == "scale" or (is_open and divisor.args[0].op in ("scale", "sqrt")):
            return [item for arg in divisor.args for item in self._not_zero(arg, changed)]
        return [self._latex(divisor) + r" \ne 0"]

    def _sign(self, term: Term, changed: set[str]) -> int:
        """Say whether a number is plainly positive, or a matrix plainly positive definite."""
        if term.name in changed:
            return _ANY
        match term.op:
            case "symbol":
                return _POSITIVE if "positive" in term.quality else _ANY
            case "number":
                return _POSITIVE if float(term.name) > 0 else _ANY
            case "size" | "pi" | "identity" | "exp" | "power":
                return _POSITIVE
            case "sqrt":
                return max(self._sign(term.args[0], changed), _NOT_NEGATIVE)
            case "defined" | "Sum" | "inv":
                return self._sign(term.args[0], changed)
            case "scale" if term.args[0] is term.args[1]:
                return max(self._sign(term.args[0], changed), _NOT_NEGATIVE)
            case "scale" | "add":
                low, high = sorted(self._sign(arg, changed) for arg in term.args)
                return high if term.op == "add" and low != _ANY else low
        return _ANY

    def _latex(self, term: Term | None) -> str:
        return tree(term.node, self.sequences) if term and term.node else "0"


def _bearing_on(term: Term, place: Place) -> Place:
    """Keep the replacements that reach a term, directly or through one another."""
    names = set(term.names)
    kept = []
    for variable, value in place:
        if variable.name in names:
            kept.append((variable, value))
            if value:
                names |= value.names
    return tuple(kept)


def not_zero(divisor: sp.Expr) -> str:
    """Return as LaTeX that a divisor, which SymPy came upon, is not zero."""
    names = {x: symbol(x.name.split()[-1], isinstance(x, Member)) for x in divisor.free_symbols}
    return sp.latex(divisor, symbol_names=names) + r" \ne 0"


def brief(conditions: list[str]) -> list[str]:
    """Say 'invertible' once for all matrices, and leave out 'x ≥ 0' beside 'x > 0'."""
    matrices, others = [], []
    for item in dict.fromkeys(conditions):
        stricter = item.replace(r" \ge 0", r" \gt 0")
        if item.endswith(INVERTIBLE):
            matrices.append(item.removesuffix(INVERTIBLE))
        elif stricter == item or stricter not in conditions:
            others.append(item)
    if len(matrices) > 1:
        matrices[-2:] = [words(" and ").join(matrices[-2:]) + words(" are invertible")]
    elif matrices:
        matrices[0] += INVERTIBLE
    return filled(matrices, r",\ ", _ROOM) + others
