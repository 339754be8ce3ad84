"""The errors that geoteach raises on purpose. Each message names a cause and a remedy."""

from collections.abc import Iterable


class GeoteachError(ValueError):
    """Base of every refusal; the command line prints it and exits with status 2."""


class InputError(GeoteachError):
    """A file, a value or an argument cannot be used as given."""


class NetworkError(GeoteachError):
    """The observations and the datum do not determine the unknowns."""


class ConvergenceError(GeoteachError):
    """The iteration did not settle, so there is no result."""


def listing(names: Iterable[object], most: int = 8) -> str:
    """Join names for a message, cutting a long list short."""
    texts = [str(name) for name in names]
    rest = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest
