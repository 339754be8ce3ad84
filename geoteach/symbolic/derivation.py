"""A chain of equations, each verified under stated premises, and its display."""

import ast
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from sympy import MatrixBase

from geoteach.symbolic import layout, matrix_proof, scalar_proof
from geoteach.symbolic.given import (
    Assumption,
    Declaration,
    Definition,
    Fact,
    Given,
    relevant,
)
from geoteach.symbolic.instances import instances
from geoteach.symbolic.latex import formula, symbol, terms
from geoteach.symbolic.syntax import DerivationError, evaluate, names_in, parse
from geoteach.symbolic.typesetting import sentence, words


@dataclass(frozen=True)
class Step:
    """A verified equation. `left` is empty where it continues the line before."""

    left: str
    right: str
    reason: str
    proved: bool


@dataclass(frozen=True, repr=False)
class Derivation:
    """The premises that were used and the steps that follow from them."""

    facts: tuple[Fact, ...]
    steps: tuple[Step, ...]
    lemmas: tuple[str, ...]  # the equations proved so far
    goal: str = ""
    result: bool = False
    earlier: tuple[Fact, ...] = ()  # the facts that other derivations have shown

    def latex(self, shown: int | None = None) -> str:
        """Return aligned LaTeX, with blank space for the steps after the first `shown`."""
        sequences = _sequences(self.facts)
        lines = []
        for step in self.steps:
            left = formula(step.left, sequences) if step.left else ""
            boxed = self.result and step is self.steps[-1]
            right = terms(step.right, sequences)
            lines.append(layout.Line(left, right, step.reason, step.proved, boxed))
        new = [fact for fact in self.facts if fact not in self.earlier]
        old = [fact for fact in self.facts if fact in self.earlier]
        blocks = [
            layout.heading(self.goal),
            layout.listed("Given", _premises(new, sequences)),
            layout.chain(lines, shown),
            layout.listed("Provided that", _conditions(self, sequences), small=True),
            layout.listed("As before", _premises(old, sequences), small=True),
            layout.legend(lines),
        ]
        return "\n".join(f"$${block}$$" for block in blocks if block)

    def _repr_latex_(self) -> str:
        return self.latex()

    def __repr__(self) -> str:
        proved = sum(step.proved for step in self.steps)
        return f"Derivation: {proved} steps proved, {len(self.steps) - proved} checked on instances"


def derive(
    given: Given,
    *steps: tuple[str, str],
    using: Sequence[Derivation] = (),
    goal: str = "",
    result: bool = False,
) -> Derivation:
    """Verify a chain of equations.

    Parameters
    ----------
    given : Given
        The symbols, definitions and assumptions.
    *steps : (equation, reason)
        ``"left = right"``, or ``"= right"`` to continue the step before. The reason is
        text, with any LaTeX between dollar signs.
    using : sequence of Derivation
        Earlier derivations from the same premises, whose proved steps a proof may use.
    goal : str
        A sentence to show on top, written like a reason.
    result : bool
        Whether to box the last line.

    Raises
    ------
    DerivationError
        Naming the first step that does not hold.

    Examples
    --------
    >>> derive(Given(A="n x m", B="m x n"), ("(A*B).T = B.T*A.T", "transposing reverses"))
    Derivation: 1 steps proved, 0 checked on instances
    """
    if not steps or not all(isinstance(step, tuple) and len(step) == 2 for step in steps):
        raise DerivationError("Give each step as a pair of strings: (equation, reason).")
    if not all(set(earlier.facts) <= set(given.facts) for earlier in using):
        raise DerivationError("An earlier derivation rests on other premises. Leave it out.")
    lemmas = [lemma for earlier in using for lemma in earlier.lemmas]
    names = {name for lemma in lemmas for name in names_in(lemma)}
    for number, step in enumerate(steps, 1):
        with _blaming(number, *step):
            names |= names_in(step[0])
    facts, verified, previous = relevant(given.facts, names), [], ""
    for number, (equation, reason) in enumerate(steps, 1):
        left, _, right = (part.strip() for part in equation.partition("="))
        with _blaming(number, equation, reason):
            if "=" in right or not (right and (left or previous)):
                raise DerivationError(
                    "it must read 'left = right', or '= right' after another step"
                )
            claim = f"{left or previous} = {right}"
            verified.append(Step(left, right, reason, _verify(facts, claim, lemmas)))
        if verified[-1].proved:  # a proof may rest on proofs only
            lemmas.append(claim)
        previous = right
    for text in (goal, *(step.reason for step in verified)):
        sentence(text)
    shown = tuple(fact for earlier in using for fact in earlier.facts)
    return Derivation(facts, tuple(verified), tuple(lemmas), goal, result, shown)


@contextmanager
def _blaming(number: int, equation: str, reason: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, AttributeError) as error:  # SymPy's shape errors are ValueErrors
        raise DerivationError(
            f"Step {number}, '{equation}' ({reason}), fails: {str(error).rstrip('.')}. "
            "Look for a sign, a transpose or a missing assumption."
        ) from None


def _sequences(facts: tuple[Fact, ...]) -> list[str]:
    """Return the names that carry the index i."""
    names = [f.name for f in facts if isinstance(f, Declaration) and "sequence" in f.quality]
    for fact in facts:
        used = names_in(fact.formula) if isinstance(fact, Definition) else set()
        if isinstance(fact, Definition) and used & set(names) and not used & {"Sum", "gauss"}:
            names.append(fact.name)
    return names


def _has_matrices(facts: tuple[Fact, ...]) -> bool:
    return any(isinstance(fact, Declaration) and fact.shape for fact in facts)


def _verify(facts: tuple[Fact, ...], equation: str, lemmas: list[str]) -> bool:
    """Return True for a proof and False for a check on instances; raise if the step is wrong."""
    if not _has_matrices(facts):
        return scalar_proof.verify(scalar_proof.symbolic_values(facts).misfit(equation))
    # Instances come first even where a proof follows: they catch shapes that do not fit and
    # inverses that do not exist, which the symbols cannot see.
    if any(any(instance.misfit(equation)) for instance in instances(facts)):
        raise DerivationError("its two sides differ on random matrices that meet the assumptions")
    sides = [evaluate(parse(side), instances(facts)[-1]) for side in equation.split("=")]
    is_number = all(not isinstance(side, MatrixBase) or side.shape == (1, 1) for side in sides)
    return matrix_proof.proves(facts, equation, lemmas, is_number)


def _premises(facts: list[Fact], sequences: list[str]) -> list[str]:
    items = []
    for fact in facts:
        if isinstance(fact, Assumption):
            for equation in fact.equations:
                items.append(" = ".join(formula(side, sequences) for side in equation.split("=")))
        elif isinstance(fact, Definition):
            items.append(f"{formula(fact.name, sequences)} = {formula(fact.formula, sequences)}")
        elif fact.shape and fact.quality:
            items.append(symbol(fact.name) + words(f" {fact.quality}"))
        elif "positive" in fact.quality:
            items.append(formula(fact.name, sequences) + r" \gt 0")
    return items


def _conditions(derivation: Derivation, sequences: list[str]) -> list[str]:
    texts = [fact.formula for fact in derivation.facts if isinstance(fact, Definition)]
    texts += [side for step in derivation.steps for side in (step.left, step.right) if side]
    found = []
    for node in (node for text in texts for node in ast.walk(parse(text))):
        match node:
            case ast.Call(ast.Name("inv"), [matrix]):
                found.append(formula(ast.unparse(matrix), sequences) + words(" has an inverse"))
            case ast.BinOp(_, ast.Div(), divisor) if not isinstance(divisor, ast.Constant):
                found.append(formula(ast.unparse(divisor), sequences) + r" \ne 0")
    return list(dict.fromkeys(found))
