"""End a Python loop that has run for too long."""

import sys
import time
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class OutOfTime(BaseException):
    """Not an Exception, so that a learner's `except Exception` cannot swallow it."""


def run_within(seconds: float, work: Callable[[], T]) -> T:
    """The result of `work`, or OutOfTime. A browser has no threads."""
    return (by_monitoring if sys.platform == "emscripten" else by_thread)(seconds, work)


def by_thread(seconds: float, work: Callable[[], T]) -> T:
    """Unlike an alarm, this works on Windows and off the main thread."""
    import ctypes
    import threading

    caller, done = ctypes.c_ulong(threading.get_ident()), threading.Event()
    running = True

    def watch() -> None:
        wait = min(seconds, threading.TIMEOUT_MAX)
        while not done.wait(wait) and running:
            ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(OutOfTime))
            wait = 0.05  # A bare `except:` may swallow the first few.

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        return work()
    finally:
        running = False
        done.set()
        watcher.join()


def by_monitoring(seconds: float, work: Callable[[], T]) -> T:
    """Look at the clock as loops turn and functions start. It needs Python 3.12."""
    monitoring: Any = vars(sys)["monitoring"]
    tool = next(n for n in (4, 3, 5, 2, 1, 0) if monitoring.get_tool(n) is None)
    events = monitoring.events.JUMP, monitoring.events.PY_START
    deadline = time.monotonic() + seconds

    def look(*_: object) -> None:
        if time.monotonic() > deadline:
            raise OutOfTime

    monitoring.use_tool_id(tool, "stsg_widgets")
    try:
        for event in events:
            monitoring.register_callback(tool, event, look)
        monitoring.set_events(tool, sum(events))
        return work()
    finally:
        monitoring.set_events(tool, 0)
        monitoring.free_tool_id(tool)
