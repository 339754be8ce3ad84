"""Give up on work that takes too long, on any system and outside the main thread too."""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")
_GLANCE_SECONDS = 0.1  # between looks at the clock
_GRACE_SECONDS = 1.0  # for the worker to unwind


class TooSlow(Exception):
    """The time is up."""


class _Stop(BaseException):
    """Ends the worker. No ``except Exception`` in a library can swallow it."""


def within(seconds: float, work: Callable[[], Result]) -> Result:
    """Return the result of `work`, or raise TooSlow after so many seconds of processor time.

    Windows has no alarm signal, and a new process would have to load SymPy again. So the work
    runs in a thread, into which CPython is asked to throw an exception when the time is up.
    """
    outcome: dict[str, Any] = {}

    def run() -> None:
        try:
            outcome["result"] = work()
        except Exception as error:
            outcome["error"] = error
        except _Stop:
            pass

    worker = threading.Thread(target=run, daemon=True)
    end = time.process_time() + seconds  # so that a busy machine reaches the same verdict
    worker.start()
    try:
        while worker.is_alive() and time.process_time() < end:
            worker.join(_GLANCE_SECONDS)
    finally:  # also when the user interrupts the kernel
        if not outcome:
            thread, stop = ctypes.c_ulong(worker.ident or 0), ctypes.py_object(_Stop)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, stop)
            worker.join(_GRACE_SECONDS)
    if "error" in outcome:
        raise outcome["error"]
    if "result" not in outcome:
        raise TooSlow
    return outcome["result"]
