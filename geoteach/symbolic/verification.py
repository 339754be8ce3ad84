"""The verdict on a step: refused, checked on instances, or proved."""

import contextlib
import re
from collections.abc import Callable, Sequence
from functools import cached_property

from geoteach.symbolic.conditions import Conditions, not_zero, order_of_sizes
from geoteach.symbolic.deadline import TooSlow, within
from geoteach.symbolic.given import (
    Assumption,
    Declaration,
    Definition,
    Fact,
    Inequality,
    Moments,
    formulas,
    mentioned,
    named,
    relevant,
)
from geoteach.symbolic.instances import trials_for
from geoteach.symbolic.latex import symbol
from geoteach.symbolic.matrix_proof import MatrixProver
from geoteach.symbolic.reading import reader_for
from geoteach.symbolic.scalar_proof import ScalarProver, is_scalar
from geoteach.symbolic.syntax import DerivationError, names_in_gauss_brackets, sides
from geoteach.symbolic.terms import INDEX, NUMBER, OutOfReach, Term

# Instances for every step, and for one without a proof. Those of numbers alone are cheap.
FOR_EVERY_STEP, FOR_MATRICES, FOR_NUMBERS = 6, 16, 48
# Several times what the hardest steps of a course need.
SECONDS_TO_TRY, SECONDS_TO_PROVE = 8.0, 5.0


class Verifier:
    """Judges the steps of one derivation in turn, and gathers the conditions that they need."""

    def __init__(self, given: tuple[Fact, ...], names: set[str], lemmas: Sequence[str]) -> None:
        self.facts = relevant(given, names)
        self.letters = _size_letters(self.facts, names)
        self.reader = reader_for(given, _size_letters(given, names))
        self.order = order_of_sizes(self.reader, self.reader.sizes)
        self.trials = trials_for(self.reader, self.facts, self.order)
        self.sequences: list[str] = []
        self.conditions = Conditions(self.sequences)
        self.matrix_prover = MatrixProver(self.reader, self.facts)
        self.equations = list(lemmas)
        for lemma in lemmas:
            self.matrix_prover.learn(lemma)

    @cached_property
    def scalar_prover(self) -> ScalarProver:
        """The prover for steps without a declared matrix."""
        prover = ScalarProver(self.reader, self.facts)
        self.conditions.found += map(not_zero, prover.divisors)
        return prover

    def read_premises(self) -> None:
        """Refuse premises that make no sense, and note their conditions."""
        _in_time(self._read_premises)

    def _read_premises(self) -> None:
        terms = []
        printed: dict[str, str] = {}
        for fact in self.facts:
            if isinstance(fact, Declaration | Definition):
                terms.append(self.reader.read(fact.name))
                if INDEX in terms[-1].names:
                    self.sequences.append(fact.name)
                look = symbol(fact.name, fact.name in self.sequences).replace(" ", "")
                if printed.setdefault(look, fact.name) != fact.name:
                    raise DerivationError(
                        f"{printed[look]} and {fact.name} print alike. Rename one"
                    )
            elif isinstance(fact, Assumption):
                for equation in fact.equations:
                    terms.append(self.reader.difference(equation))
                    self.conditions.assumed |= terms[-1].names
            elif isinstance(fact, Moments):
                terms += map(self.reader.read, (fact.mean, fact.dispersion))
        for term in terms:
            self.conditions.collect(term)
        for fact in self.facts:
            for text in formulas(fact):
                self._name_constants(text)
        for fact in self.reader.facts:  # a misspelt name would make it seem to bear on nothing
            if isinstance(fact, Inequality):
                for side in sides(fact.chain):
                    self.reader.read(side)

    def _name_constants(self, text: str) -> None:
        self.conditions.name_constants(names_in_gauss_brackets(text) & self.reader.named.keys())

    def verify(self, equation: str) -> bool:
        """Return True for a proof and False for a check on instances; raise for a wrong step."""
        # Instances come first even where a proof follows. They catch inverses that never exist and
        # premises that contradict each other, from which anything could be proved.
        self._try(equation, FOR_EVERY_STEP)
        self.equations.append(equation)
        self._name_constants(equation)
        try:
            proved = within(SECONDS_TO_PROVE, lambda: self._prove(equation))
        except Exception:  # out of reach or of time, or SymPy has failed: nothing is proved
            proved = False
        if not proved:
            scalar = is_scalar(self.reader.difference(equation))
            self._try(equation, FOR_NUMBERS if scalar else FOR_MATRICES)
        return proved

    def _try(self, equation: str, count: int) -> None:
        def work() -> None:
            self.trials.check(*self.reader.equation(equation), count, FOR_EVERY_STEP)
            self.conditions.collect(self.reader.difference(equation))

        _in_time(work)

    def _prove(self, equation: str) -> bool:
        if is_scalar(self.reader.difference(equation)):
            with contextlib.suppress(OutOfReach):
                if self.scalar_prover.proves(equation):
                    return True
        return self.matrix_prover.proves(equation)

    def confirm_together(self) -> None:
        """Refuse steps whose conditions exclude each other, for then a proof could be empty."""
        if len(self.equations) > 1:
            # A zero has a value where all its operands have one.
            everything = Term("zeros", map(self.reader.difference, self.equations), NUMBER)
            _in_time(lambda: self.trials.check(everything, everything, 1, 1))


def _in_time(work: Callable[[], object]) -> None:
    try:
        within(SECONDS_TO_TRY, work)
    except (TooSlow, RecursionError):
        raise DerivationError("it is too hard to verify. Split it into smaller steps") from None


def _size_letters(facts: tuple[Fact, ...], names: set[str]) -> frozenset[str]:
    """Return the letters in shapes and identities, and n if there are sequences."""
    names = names.union(*map(mentioned, facts))
    letters = {name[-1] for name in names if re.fullmatch("I_[a-z]", name)}
    declared = [fact for fact in facts if isinstance(fact, Declaration)]
    for fact in declared:
        letters.update(re.findall("[a-z]", "".join(fact.shape or ())))
    if names & {"Sum", "gauss"} or any("sequence" in fact.quality for fact in declared):
        letters.add("n")
    if "n" in names and "n" not in named(facts):
        letters.add("n")
    return frozenset(letters)
