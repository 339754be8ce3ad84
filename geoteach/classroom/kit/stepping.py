"""Show a derivation with buttons that reveal it step by step."""

from collections.abc import Sequence
from typing import Any

import ipywidgets as widgets

from geoteach import symbolic
from geoteach.symbolic import Given

__all__ = ["Given", "derive"]


class Stepper:
    """A derivation that shows whole where no kernel runs, and with buttons where one does."""

    def __init__(self, derivation: symbolic.Derivation) -> None:
        self.derivation, self.shown = derivation, len(derivation.steps)
        self.formulas = widgets.HTMLMath(derivation.latex())
        self.restart = widgets.Button(description="Step by step")
        self.next = widgets.Button(description="Next step", disabled=True)
        self.restart.on_click(lambda _: self._show(1))
        self.next.on_click(lambda _: self._show(self.shown + 1))
        self.widget = widgets.VBox([self.formulas, widgets.HBox([self.restart, self.next])])

    def _show(self, count: int) -> None:
        self.shown = min(count, len(self.derivation.steps))
        self.formulas.value = self.derivation.latex(self.shown)
        self.next.disabled = self.shown == len(self.derivation.steps)

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        still = {"text/latex": self.derivation.latex(), "text/plain": repr(self.derivation)}
        return self.widget._repr_mimebundle_(**options) | still


def derive(given: Given, *steps: tuple[str, str], using: Sequence[Stepper] = ()) -> Stepper:
    """Verify a derivation and display it; the arguments are those of `geoteach.symbolic.derive`."""
    return Stepper(symbolic.derive(given, *steps, using=[s.derivation for s in using]))
