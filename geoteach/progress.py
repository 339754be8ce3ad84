"""A progress line for long runs, shown only on a terminal."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def announce(stage: str) -> None:
    """Say what is being done now. Silent outside `on_terminal`."""
    if listener := _listener.get():
        listener(stage)


@contextmanager
def on_terminal(delay_s: float = 0.7) -> Iterator[None]:
    """Show announcements on standard error once the run has lasted `delay_s` seconds."""
    began = time.monotonic()
    blank = "\r" + " " * 70 + "\r"

    def write(stage: str) -> None:
        elapsed = time.monotonic() - began
        if elapsed >= delay_s:
            print(f"{blank}[{elapsed:.0f} s] {stage[:56]} ...", end="", file=sys.stderr, flush=True)

    visible = sys.stderr.isatty()
    token = _listener.set(write if visible else None)
    try:
        yield
    finally:
        _listener.reset(token)
        if visible and time.monotonic() - began >= delay_s:
            print(blank, end="", file=sys.stderr, flush=True)
