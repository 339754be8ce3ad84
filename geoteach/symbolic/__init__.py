"""Derivations whose every step is verified, and the symbolic observation models."""

from geoteach.symbolic.derivation import Derivation, Step, derive
from geoteach.symbolic.given import Given
from geoteach.symbolic.models import observation_model
from geoteach.symbolic.syntax import DerivationError

__all__ = ["Derivation", "DerivationError", "Given", "Step", "derive", "observation_model"]
