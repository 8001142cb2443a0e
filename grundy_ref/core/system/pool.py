"""The standard library's process pool, with workers that leave Ctrl-C to their parent."""

import _thread
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import ExitStack, contextmanager
from multiprocessing.connection import wait
from typing import Any

WINDOWS_JOBS = 61  # the most processes that a pool can have there
SAFE_PATH = "PYTHONSAFEPATH"  # keeps a select.py in the working folder out of a worker's start
OURS = "grundy-ref"  # its value, if we have set it

_asked_to_stop = threading.Event()  # in a worker


class Pool(ProcessPoolExecutor):
    """The parent tells its workers two things, each by closing a pipe: to stop, and to exit.

    That reaches all of them at once, and it happens even if the parent is killed.
    """

    def __init__(self, jobs: int) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would inherit the records' lock
        self.jobs = min(jobs, WINDOWS_JOBS) if sys.platform == "win32" else jobs
        (stop, self._stop), (exit, self._exit) = context.Pipe(False), context.Pipe(False)
        with _starting():
            super().__init__(self.jobs, context, _follow, (stop, exit))

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        """Submit a call, which may start a worker."""
        with _starting():
            return super().submit(function, *args, **kwargs)

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt in the workers' present and later `interruptible` blocks."""
        self._stop.close()

    def __exit__(self, *_: object) -> None:
        """Abandon the work in flight."""
        self._stop.close()
        self._exit.close()
        self.shutdown(cancel_futures=True)


def main_is_a_file() -> bool:
    """Whether a worker could import the main module, which it cannot for a notebook."""
    return os.path.isfile(getattr(sys.modules["__main__"], "__file__", None) or "")


@contextmanager
def _starting() -> Iterator[None]:
    """A new process inherits the environment, the signal mask and `__main__`."""
    with ExitStack() as stack:
        if SAFE_PATH not in os.environ:
            os.environ[SAFE_PATH] = OURS
            stack.callback(os.environ.pop, SAFE_PATH, None)
        if sys.platform != "win32":  # so that Ctrl-C cannot kill it during its imports
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        main = vars(sys.modules["__main__"])
        if "__file__" in main and not main_is_a_file():  # else it would import "<stdin>"
            stack.callback(main.update, __file__=main.pop("__file__"))
        yield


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


def _follow(stop: Any, exit: Any) -> None:
    """In a worker: listen for the parent's two messages, which come in this order."""

    def listen() -> None:
        wait([stop])
        _asked_to_stop.set()
        if sys.platform == "win32":
            _thread.interrupt_main()
        else:  # a real signal also ends a wait
            signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
        wait([exit])
        os._exit(0)

    if os.environ.get(SAFE_PATH) == OURS:  # a user's script must find the modules beside it
        del os.environ[SAFE_PATH]
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    threading.Thread(target=listen, daemon=True).start()
