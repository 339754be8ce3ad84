"""A second opinion on a step, which shares no code with the checker.

It works in NumPy's floats, with difference quotients for derivatives, least squares for the
assumptions and a cubature for the moments. A value has the axes (index i, row, column).
"""

import ast
import itertools
import operator
import re

import numpy as np

STEP = 1e-3  # of the five-point difference quotient
AGREE, DIFFER = 1e-6, 1e-3  # relative to the larger side, or to 1; between them there is no verdict
WORST_CONDITION = 1e6
FUNCTIONS = {name: getattr(np, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "abs")}
FUNCTIONS |= {"atan": np.arctan, "asin": np.arcsin, "acos": np.arccos, "atan2": np.arctan2}
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


class NoValue(Exception):
    """This instance cannot decide."""


def number(value):
    return np.full((1, 1, 1), float(value))


def is_number(value):
    return value.shape[1:] == (1, 1)


def is_bare_zero(value):
    return is_number(value) and not value.any()


def turned(value):
    return value.swapaxes(1, 2)


def plus(a, b):
    if a.shape[1:] != b.shape[1:] and not (is_bare_zero(a) or is_bare_zero(b)):
        raise ValueError("shapes")
    return a + b


def times(a, b):
    if is_bare_zero(a) or is_bare_zero(b):
        return number(0)
    return a * b if is_number(a) or is_number(b) else a @ b


def inverse(value):
    if value.shape[1] != value.shape[2]:
        raise ValueError("shapes")
    if not np.isfinite(value).all() or np.linalg.cond(value).max() > WORST_CONDITION:
        raise NoValue
    return np.linalg.inv(value)


def blocks(grid):
    length = max(len(cell) for row in grid for cell in row)
    widths = [max(cell.shape[2] for cell in column) for column in zip(*grid)]
    rows = []
    for row in grid:
        height = max(cell.shape[1] for cell in row)
        cells = [plus(np.zeros((length, height, w)), cell) for cell, w in zip(row, widths)]
        rows.append(np.concatenate(cells, axis=2))
    return np.concatenate(rows, axis=1)


def slope(function):
    near = plus(function(STEP), -function(-STEP))
    far = plus(function(2 * STEP), -function(-2 * STEP))
    return plus(8 * near, -far) / (12 * STEP)


def cubature(count):
    """Yield weights and points that integrate degree 5 exactly under the standard normal law."""
    axes = np.sqrt(3) * np.eye(count)
    yield 1 + (count**2 - 7 * count) / 18, np.zeros(count)
    for axis, sign in itertools.product(axes, (1, -1)):
        yield (4 - count) / 18, sign * axis
    for a, b in itertools.combinations(axes, 2):
        for point in (a + b, a - b, b - a, -a - b):
            yield 1 / 36, point


class World:
    """One instance of some premises."""

    def __init__(self, facts, seed):
        self.rng = np.random.default_rng(seed)
        self.facts = {}
        for fact in facts:
            self.facts.setdefault(type(fact).__name__, []).append(fact)
        self.definitions = {f.name: f.formula for f in self.all("Definition")}
        for _ in range(5000):
            self.draw()
            if self.values and all(self.holds(f.chain) for f in self.all("Inequality")):
                break
        else:
            raise NoValue
        for fact in self.all("Assumption"):
            self.satisfy(fact)

    def all(self, kind):
        return self.facts.get(kind, [])

    def draw(self):
        self.sizes = {letter: int(self.rng.integers(2, 7)) for letter in "abcefghijkopqrstuvwxyz"}
        self.sizes |= {"n": 7, "m": 5, "l": 3, "d": 2}
        if self.all("Inequality"):
            self.sizes |= {letter: int(self.rng.integers(2, 8)) for letter in "nmld"}
        self.values = {}
        for fact in self.all("Declaration"):
            shape = [eval(size, {}, self.sizes) for size in fact.shape or "11"]
            if min(shape) < 1:
                self.values = {}
                return
            self.values[fact.name] = self.sample(fact.quality, *shape)

    def sample(self, quality, rows, columns):
        length = self.sizes["n"] if "sequence" in quality else 1
        M = self.rng.normal(size=(length, rows, columns))
        if quality in ("positive", "positive sequence"):
            return self.rng.uniform(0.4, 1.6, M.shape)
        if quality in ("", "real", "sequence"):
            return M
        orthogonal = np.linalg.qr(M)[0]
        ones = np.diag(np.arange(rows) != 1).astype(float)[None]
        skewed = M + 4 * np.eye(rows)
        return {
            "symmetric": M + turned(M),
            "positive definite": M @ turned(M) / rows + np.eye(rows),
            "diagonal": M * np.eye(rows),
            "selection": ones,
            "orthogonal": orthogonal,
            "idempotent": skewed @ ones @ np.linalg.inv(skewed),
            "symmetric idempotent": orthogonal @ ones @ turned(orthogonal),
        }[quality]

    def holds(self, chain):
        parts = re.split("([<>]=?)", chain)
        values = [self.read(part, self.values) for part in parts[::2]]
        pairs = zip(parts[1::2], values, values[1:])
        return all(COMPARISONS[sign](a, b).all() for sign, a, b in pairs)

    def satisfy(self, assumption):
        def misfit():
            sides = [equation.split("=") for equation in assumption.equations]
            parts = [self.read(f"({a}) - ({b})", self.values).ravel() for a, b in sides]
            return np.concatenate(parts)

        entries = [(n, k) for n in assumption.unknowns for k in np.ndindex(self.values[n].shape)]
        start, columns = misfit(), []
        for name, position in entries:
            self.values[name][position] += 1
            columns.append(misfit() - start)
            self.values[name][position] -= 1
        change = np.linalg.lstsq(np.transpose(columns), -start, rcond=1e-10)[0]
        for (name, position), amount in zip(entries, change):
            self.values[name][position] += amount

    def read(self, text, values):
        return self.value(ast.parse(" ".join(text.split()), mode="eval").body, values)

    def value(self, node, values):
        match node:
            case ast.Constant(constant):
                return number(constant)
            case ast.Name(name) if name in values:
                return values[name]
            case ast.Name(name) if name in self.definitions:
                return self.read(self.definitions[name], values)
            case ast.Name(name) if name.startswith("I_"):
                return np.eye(eval(name[2:], {}, self.sizes))[None]
            case ast.Name(name):
                return number(np.pi if name == "pi" else self.sizes[name])
            case ast.UnaryOp(_, operand):
                return -self.value(operand, values)
            case ast.Attribute(operand):
                return turned(self.value(operand, values))
            case ast.List(rows):
                rows = [row.elts if isinstance(row, ast.List) else [row] for row in rows]
                return blocks([[self.value(cell, values) for cell in row] for row in rows])
            case ast.Call(ast.Name(name), arguments):
                return self.call(name, arguments, values)
        a, b = self.value(node.left, values), self.value(node.right, values)
        match node.op:
            case ast.Add():
                return plus(a, b)
            case ast.Sub():
                return plus(a, -b)
            case ast.Div():
                return times(a, inverse(b))
            case ast.Pow():
                return a**b if is_number(a) else np.linalg.matrix_power(a, int(b.item()))
        return times(a, b)

    def call(self, name, arguments, values):
        def body(changes):
            return self.value(arguments[0], values | changes)

        match name:
            case "at":
                return body({arguments[1].id: self.replacement(*arguments[1:], values)})
            case "diff":
                return self.derivative(body, arguments[1].id, self.value(arguments[1], values))
            case "first_order":
                small = {node.id: self.value(node, values) for node in arguments[1:]}

                def line(t):
                    return body({key: t * value for key, value in small.items()})

                return plus(line(0), slope(line))
            case "Expect":
                return sum(weight * body(point) for weight, point in self.points(values))
            case "Disp" | "Cov":
                return self.covariance(arguments[0], arguments[-1], values)
        args = [self.value(node, values) for node in arguments]
        match name:
            case "zeros":
                return np.zeros((1, int(args[0].item()), int(args[1].item())))
            case "inv":
                return inverse(args[0])
            case "det":
                return np.linalg.det(args[0])[:, None, None]
            case "tr":
                return np.trace(args[0], axis1=1, axis2=2)[:, None, None]
            case "Sum" | "gauss":
                return self.sizes["n"] * args[0].mean(axis=0, keepdims=True)
        return FUNCTIONS[name](*args)

    def replacement(self, variable, value, values):
        return plus(0 * self.value(variable, values), self.value(value, values))

    def derivative(self, body, name, start):
        slopes = []
        for unit in np.eye(start.size).reshape(-1, *start.shape):
            slopes.append(slope(lambda t, unit=unit: body({name: start + t * unit})))
        if len(start) > 1:  # term i by member i
            return np.stack([each[i % len(each)] for i, each in enumerate(slopes)])
        return np.concatenate(slopes, axis=1 if is_number(slopes[0]) else 2)

    def points(self, values):
        means, moves = {}, []
        for fact in self.all("Moments"):
            shape = self.values[fact.name].shape
            means[fact.name] = np.zeros(shape) + self.read(fact.mean, values)
            spread = self.read(fact.dispersion, values) + np.zeros((shape[0], 1, 1))
            variances, axes = np.linalg.eigh(spread)
            for i, j in np.ndindex(shape[:2]):
                move = np.zeros(shape)
                move[i, :, 0] = axes[i, :, j] * np.sqrt(max(variances[i, j], 0))
                moves.append((fact.name, move))
        for weight, point in cubature(len(moves)):
            drawn = dict(means)
            for j in np.flatnonzero(point):
                name, move = moves[j]
                drawn[name] = drawn[name] + point[j] * move
            yield weight, drawn

    def covariance(self, first, second, values):
        product, mean_f, mean_g = 0, 0, 0
        for weight, point in self.points(values):
            f, g = self.value(first, values | point), self.value(second, values | point)
            product = product + weight * f * turned(g)
            mean_f = mean_f + weight * f
            mean_g = mean_g + weight * g
        return product - mean_f * turned(mean_g)

    def verdict(self, equation):
        """Return True, False, or None if this instance cannot tell."""
        try:
            with np.errstate(all="ignore"):
                left, right = (self.read(side, self.values) for side in equation.split("="))
                gap = np.abs(plus(left, -right)).max()
                gap /= max(np.abs(left).max(), np.abs(right).max(), 1)
        except NoValue:
            return None
        except ValueError:  # shapes that do not fit
            return False
        if gap < AGREE:
            return True
        return False if gap > DIFFER else None
