"""A chain of equations, each verified under stated premises, and its display."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from sympy import MatrixBase

from geoteach.symbolic import matrix_proof, scalar_proof
from geoteach.symbolic.given import (
    SIZES,
    Assumption,
    Declaration,
    Definition,
    Fact,
    Given,
    relevant,
)
from geoteach.symbolic.instances import DRAWS_PER_SIZE, instances
from geoteach.symbolic.latex import formula, symbol, words
from geoteach.symbolic.syntax import DerivationError, evaluate, names_in, parse

STEP_START, COLUMN = "{}", " & "  # begin and divide a step's line; slides are cut at them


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

    def latex(self, shown: int | None = None) -> str:
        """Return aligned LaTeX, with blank space for the steps after the first `shown`."""
        sequences = _sequences(self.facts)
        lines = []
        for number, step in enumerate(self.steps, 1):
            reason = f"({number}) {step.reason} [{'proved' if step.proved else 'checked'}]"
            wrapped = r"\\[-3pt]".join(map(words, textwrap.wrap(reason, 42)))
            cells = [
                formula(step.left, sequences) if step.left else "",
                "{}= " + formula(step.right, sequences),
                "",
                rf"{{\small\begin{{array}}{{l}}{wrapped}\end{{array}}}}",
            ]
            hidden = shown is not None and number > shown
            lines.append(
                STEP_START + COLUMN.join(rf"\phantom{{{c}}}" if hidden else c for c in cells)
            )
        body = "\\\\[3pt]\n".join(lines)
        blocks = [_premises(self.facts, sequences), f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}"]
        blocks.append(rf"{{\scriptsize{words(self._method())}}}")
        return "\n".join(f"$${block}$$" for block in blocks if block)

    def _method(self) -> str:
        matrices = _has_matrices(self.facts)
        methods = {
            True: "Proved: symbolically" + ", for any size" * matrices + ".",
            False: f"Checked: exactly, on {DRAWS_PER_SIZE * len(SIZES)} random rational instances"
            + f" of {len(SIZES)} sizes" * matrices
            + "; not a proof.",
        }
        return " ".join(
            text for proved, text in methods.items() if any(s.proved is proved for s in self.steps)
        )

    def _repr_latex_(self) -> str:
        return self.latex()

    def __repr__(self) -> str:
        proved = sum(step.proved for step in self.steps)
        return f"Derivation: {proved} steps proved, {len(self.steps) - proved} checked on instances"


def derive(given: Given, *steps: tuple[str, str], using: Sequence[Derivation] = ()) -> Derivation:
    """Verify a chain of equations.

    Parameters
    ----------
    given : Given
        The symbols, definitions and assumptions.
    *steps : (equation, reason)
        ``"left = right"``, or ``"= right"`` to continue the step before. The reason is plain text.
    using : sequence of Derivation
        Earlier derivations from the same premises, whose proved steps a proof may use.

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
    return Derivation(facts, tuple(verified), tuple(lemmas))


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


def _premises(facts: tuple[Fact, ...], sequences: list[str]) -> str:
    items: list[tuple[str, int]] = []  # LaTeX, and roughly how wide it is
    for fact in facts:
        if isinstance(fact, Assumption):
            equations = list(fact.equations)
        elif isinstance(fact, Definition):
            equations = [f"{fact.name} = {fact.formula}"]
        else:
            equations = []
            if fact.shape and fact.quality:
                items.append((symbol(fact.name) + words(f" {fact.quality}"), 4 + len(fact.quality)))
        for equation in equations:
            latex = " = ".join(formula(side, sequences) for side in equation.split("="))
            rows = equation.count("],") + 1
            items.append(
                (latex, 5 + len(equation.replace(" ", "").replace("*", "")) * 2 // (2 + rows))
            )
    lines: list[list[str]] = [[]]
    width = 0
    for latex, size in items:
        if width + size > 78 and lines[-1]:
            lines.append([])
            width = 0
        lines[-1].append(latex)
        width += size
    body = r",\\&".join(r",\quad ".join(line) for line in lines)
    return rf"\begin{{aligned}}\text{{Given}}\quad&{body}\end{{aligned}}" if items else ""
