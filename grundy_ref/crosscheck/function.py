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


def guarded(function: Callable[..., Any], time_limit: float | None) -> Callable[..., Any]:
    """The function on a copy of the graph, with an exception or a hang turned into a Fault."""

    def ask(G: Graph, *input: Any) -> Any:
        try:
            with _alarm(time_limit):
                return function(G.copy(), *input)
        except _TimeIsUp:
            raise hang(time_limit or 0) from None
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{place.filename}, line {place.lineno}"
            raise Fault("crash", f"the function raised {error!r} ({where})") from None

    return ask


@contextmanager
def _alarm(seconds: float | None) -> Iterator[None]:
    """Only the main thread gets signals, and someone else's running timer is left alone."""
    possible = (
        hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    )
    if seconds is None or not possible or signal.getitimer(signal.ITIMER_REAL)[0]:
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
