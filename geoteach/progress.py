"""A progress line for long runs, shown only on a terminal."""

import shutil
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_TICK_S = 0.5  # often enough for the clock to show every second

_listener: ContextVar[Callable[[str], None] | None] = ContextVar("listener", default=None)


def announce(stage: str) -> None:
    """Say what is being done now. Silent outside `on_terminal`."""
    if listener := _listener.get():
        listener(stage)


class _Line:
    """The latest stage with a running clock. tqdm draws it, fits it to the window and wipes it."""

    def __init__(self, delay_s: float) -> None:
        self._delay_s = delay_s
        self._began = time.monotonic()
        self._stage = "Starting"
        self._bar: Any = None
        self._lock = threading.Lock()

    def show(self, stage: str = "") -> None:
        """Show a new stage, or the same one again with the present time."""
        with self._lock:
            self._stage = stage or self._stage
            elapsed = time.monotonic() - self._began
            if elapsed < self._delay_s:
                return
            if self._bar is None:
                from tqdm import tqdm  # only now, so that a short run never waits for it

                # Left to itself, tqdm draws nothing on a terminal that reports no size.
                width, height = shutil.get_terminal_size()
                self._bar = tqdm(bar_format="{desc}", leave=False, ncols=width - 1, nrows=height)
            self._bar.set_description_str(f"[{elapsed:.0f} s] {self._stage} ...")

    def wipe(self) -> None:
        """Leave the terminal as it was."""
        if self._bar is not None:
            self._bar.close()


@contextmanager
def on_terminal(delay_s: float = 1.0) -> Iterator[None]:
    """Show the latest announcement on standard error once the run has lasted `delay_s`."""
    if not sys.stderr.isatty():
        yield
        return
    line = _Line(delay_s)
    finished = threading.Event()

    def tick() -> None:  # one stage can take many seconds
        while not finished.wait(_TICK_S):
            line.show()

    token = _listener.set(line.show)
    clock = threading.Thread(target=tick)
    clock.start()
    try:
        yield
    finally:
        finished.set()
        clock.join()
        _listener.reset(token)
        line.wipe()
