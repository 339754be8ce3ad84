"""A progress line for long runs, shown only on a terminal."""

import sys
import threading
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
def on_terminal(delay_s: float = 1.0) -> Iterator[None]:
    """Show the latest announcement on standard error once the run has lasted `delay_s`."""
    if not sys.stderr.isatty():
        yield
        return
    began, stage, finished = time.monotonic(), "Starting", threading.Event()
    blank = "\r" + " " * 70 + "\r"

    def write(news: str | None = None) -> None:
        nonlocal stage
        stage, elapsed = news or stage, time.monotonic() - began
        if elapsed >= delay_s:
            print(f"{blank}[{elapsed:.0f} s] {stage[:56]} ...", end="", file=sys.stderr, flush=True)

    def tick() -> None:  # one stage can take many seconds
        while not finished.wait(0.5):
            write()

    token, clock = _listener.set(write), threading.Thread(target=tick)
    clock.start()
    try:
        yield
    finally:
        finished.set()
        clock.join()
        _listener.reset(token)
        print(blank, end="", file=sys.stderr, flush=True)
