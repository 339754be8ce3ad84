"""The errors that geoteach raises on purpose. Each message names a cause and a remedy."""

import linecache
import traceback
from collections.abc import Iterable


class GeoteachError(ValueError):
    """Base of every refusal; the command line prints it and exits with status 2."""

    def _render_traceback_(self) -> list[str]:
        """Give IPython the message and the reader's own line, in place of a long traceback."""
        lines = [f"{type(self).__name__}: {self}"]
        for frame, number in traceback.walk_tb(self.__traceback__):
            source = linecache.getline(frame.f_code.co_filename, number).strip()
            if source and frame.f_globals.get("__name__") == "__main__":
                lines.append(f"  from line {number}: {source}")
        return lines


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
