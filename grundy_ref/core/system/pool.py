"""A process pool whose workers leave Ctrl-C to their parent, and end with it."""

import _thread
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.context import SpawnContext
from typing import Any

WINDOWS_JOBS = 61  # the most processes that a pool can have there

_asked_to_stop = threading.Event()  # in a worker


class _Broadcast:
    """A message from the parent to all its workers, which is sent by closing a pipe.

    That reaches all of them at once, and it happens even if the parent is killed.
    """

    def __init__(self, context: SpawnContext) -> None:
        self.workers_end, self.parents_end = context.Pipe(duplex=False)

    def send(self) -> None:
        self.parents_end.close()


def _wait_for_broadcast(workers_end: Any) -> None:
    with suppress(EOFError, OSError):
        workers_end.recv()


class Pool(ProcessPoolExecutor):
    """A pool whose parent can tell the workers to return their results so far, and to exit."""

    def __init__(self, jobs: int) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would inherit the records' lock
        self.jobs = min(jobs, WINDOWS_JOBS) if sys.platform == "win32" else jobs
        self._interruption, self._exit = _Broadcast(context), _Broadcast(context)
        listened_to = self._interruption.workers_end, self._exit.workers_end
        super().__init__(self.jobs, context, _follow_parent, listened_to)

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        """Submit a call. That may start a worker, which inherits the signal mask and `__main__`."""
        with ExitStack() as stack:
            if sys.platform != "win32":  # so that Ctrl-C cannot kill it during its imports
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
                stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            main = vars(sys.modules["__main__"])
            if "__file__" in main and not main_is_a_file():  # else it would import "<stdin>"
                stack.callback(main.update, __file__=main.pop("__file__"))
            return super().submit(function, *args, **kwargs)

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt in the workers' present and later `interruptible` blocks."""
        self._interruption.send()

    def __exit__(self, *_: object) -> None:
        """Abandon the work in flight."""
        self._interruption.send()
        self._exit.send()
        self.shutdown(cancel_futures=True)
        self._interruption.workers_end.close()
        self._exit.workers_end.close()


def main_is_a_file() -> bool:
    """Whether a worker could import the main module, which it cannot for a notebook."""
    return os.path.isfile(getattr(sys.modules["__main__"], "__file__", None) or "")


@contextmanager
def interruptible() -> Iterator[None]:
    """In a worker: the block gets one KeyboardInterrupt when the parent asks for it."""

    def on_signal(*_: object) -> None:
        if _asked_to_stop.is_set():
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            raise KeyboardInterrupt

    signal.signal(signal.SIGINT, on_signal)
    try:
        on_signal()
        yield
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _follow_parent(interruption: Any, exit: Any) -> None:
    """In a worker: listen for the parent's two messages, which come in this order."""

    def listen() -> None:
        _wait_for_broadcast(interruption)
        _asked_to_stop.set()
        if sys.platform == "win32":
            _thread.interrupt_main()
        else:  # a real signal also ends a wait
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        _wait_for_broadcast(exit)
        os._exit(0)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Thread(target=listen, daemon=True).start()
