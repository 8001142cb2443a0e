"""Running a Python function on one graph, as `Program` runs a command."""

import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from grundy_ref.core.graph import Graph
from grundy_ref.crosscheck.program import hang
from grundy_ref.crosscheck.report import Fault


class _TimeIsUp(BaseException):
    """Passes through the function's own `except Exception`."""


class Function:
    """A function, called on a copy of the graph, with an exception or a hang as a Fault."""

    first_vertex = 0

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.time_limit: float | None = None
        self.can_be_stopped = _alarm_is_free()

    def cap_memory(self, small_case: Callable[[], object], generous: bool) -> None:
        """A function shares our memory, so it has no cap of its own."""

    def __call__(self, G: Graph, *input: Any) -> Any:
        copy = G.copy()
        try:
            with _alarm(self.time_limit):
                return self.function(copy, *input)
        except _TimeIsUp:
            raise hang(self.time_limit or 0) from None
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{place.filename}, line {place.lineno}"
            cause = f"the function raised {error!r} ({where})"
            raise Fault("crash", cause, how=f"crashed ({type(error).__name__})") from None


def _alarm_is_free() -> bool:
    """Only the main thread gets signals, and someone else's running timer is left alone."""
    main = threading.current_thread() is threading.main_thread()
    return main and hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_REAL)[0]


@contextmanager
def _alarm(seconds: float | None) -> Iterator[None]:
    if seconds is None or not _alarm_is_free():
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    previous = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, min(seconds, 1e8))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
