"""Calling a function in a child process, which can be ended whatever it is doing.

The child is a plain subprocess, so it also works from a notebook, from a script without a
`__main__` guard and inside a pool worker. Calls and answers travel as pickles.
"""

import atexit
import faulthandler
import io
import math
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from queue import Empty, Queue
from time import monotonic
from typing import Any, NamedTuple, TypeVar

from grundy_ref.core.system.processes import ending_group, exit_in_words, own_group

T = TypeVar("T")

START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"
POLL_SECONDS = 0.05
LEAVING_SECONDS = 2.0  # for an idle child to flush its files and exit
MOST_IDLE = 16  # children
MESSAGES_AHEAD = 1000  # a child that is so far ahead of its parent waits


class ChildDied(Exception):
    """The child ended in the middle of a call; the message says how."""


class _Call(NamedTuple):
    function: Callable[[], object]
    folder: str
    environment: dict[str, str]


class _Message(NamedTuple):
    kind: str  # "news", "stdout", "stderr", "result" or "error"
    content: Any


class Child:
    """One child, which takes one call after another."""

    def __init__(self) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-c", START, *sys.path, str(Path(__file__).parents[3])],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **own_group(),  # Ctrl-C is the parent's business
        )
        self._ending = ExitStack()
        self._ending.enter_context(ending_group(self.process))
        self._messages: Queue[_Message | None] = Queue(MESSAGES_AHEAD)
        threading.Thread(target=self._read, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        """Whether it can take another call."""
        return self.process.poll() is None

    def call(
        self,
        function: Callable[[], T],
        hear: Callable[[Any], object] = lambda _: None,
        is_over: Callable[[], bool] = lambda: False,
    ) -> T:
        """What the function returns or raises, run in our present folder and environment.

        `hear` gets whatever it hands to `tell_parent`, and what it prints is printed here. Once
        `is_over()`, the child is ended, and that is a TimeoutError.
        """
        assert self.process.stdin
        try:
            with suppress(OSError):  # a dead child is noticed below
                self.process.stdin.write(pickle.dumps(_Call(function, os.getcwd(), {**os.environ})))
                self.process.stdin.flush()
            kind, content = self._outcome(hear, is_over)
        except BaseException:
            self.end()
            raise
        if kind == "error":
            raise content
        result: T = content
        return result

    def _outcome(self, hear: Callable[[Any], object], is_over: Callable[[], bool]) -> _Message:
        timed_out = False
        while True:
            if not timed_out and is_over():
                timed_out = True
                self._ending.close()  # what it has sent by now is still read
            message = self._next_message()
            if message is None:
                raise TimeoutError if timed_out else ChildDied(exit_in_words(self._exit_status()))
            if message.kind in ("result", "error"):
                return message
            if message.kind == "news":
                hear(message.content)
            elif message.kind in ("stdout", "stderr"):
                print(message.content, end="", file=getattr(sys, message.kind), flush=True)

    def _next_message(self) -> _Message | None:
        """None at the end, and an empty one now and then so that the clock is looked at."""
        try:
            return self._messages.get(timeout=POLL_SECONDS)
        except Empty:
            if self.is_alive:
                return _Message("", None)
        self._ending.close()  # a fork of the dead child may hold the pipe open
        with suppress(Empty):
            return self._messages.get(timeout=LEAVING_SECONDS)
        return None

    def _exit_status(self) -> int:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(LEAVING_SECONDS)
        self._ending.close()
        return self.process.returncode

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout as pipe, suppress(Exception):  # the end, or a torn message
            while True:
                self._messages.put(pickle.load(pipe))
        self._messages.put(None)

    def end(self, gently: bool = False) -> None:
        """End it and whatever it has started; `gently` lets an idle one leave by itself first."""
        assert self.process.stdin
        with suppress(OSError, subprocess.TimeoutExpired):
            if gently:
                self.process.stdin.close()
                self.process.wait(LEAVING_SECONDS)
        self._ending.close()
        with suppress(OSError):
            self.process.stdin.close()
        with suppress(Empty):  # so that the reader can finish
            while True:
                self._messages.get_nowait()


def after(seconds: float | None) -> Callable[[], bool]:
    """The `is_over` of a call that gets so many seconds from now; None is no limit."""
    deadline = math.inf if seconds is None else monotonic() + seconds
    return lambda: monotonic() > deadline


# The longest unused first. The key has the process, since a fork must not use its parent's.
_idle: dict[tuple[int, object], Child] = {}
_idle_lock = threading.Lock()


@contextmanager
def kept_child(purpose: object) -> Iterator[Child]:
    """A child that is then kept for the next block with this purpose, since its start is slow."""
    key = os.getpid(), (purpose, *sys.path)
    with _idle_lock:
        child = _idle.pop(key, None)
    if child and not child.is_alive:
        child.end()
    child = child if child and child.is_alive else Child()
    try:
        yield child
    finally:
        with _idle_lock:
            is_kept = child.is_alive and _idle.setdefault(key, child) is child
        if not is_kept:
            child.end(gently=True)
        _end_idle_children(keep=MOST_IDLE)


@atexit.register
def _end_idle_children(keep: int = 0) -> None:
    with _idle_lock:
        own = [key for key in _idle if key[0] == os.getpid()]
        spare = [_idle.pop(key) for key in own[: max(0, len(own) - keep)]]
    for child in spare:
        child.end(gently=True)


class _Parent:
    """The child's end of the pipes. A fork of the child must not use it."""

    def __init__(self) -> None:
        self.calls, self.answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        self.pid, self.lock = os.getpid(), threading.RLock()

    def send(self, kind: str, content: object) -> bool:
        if os.getpid() != self.pid:
            return False
        data = pickle.dumps(_Message(kind, content))
        with self.lock:
            self.answers.write(data)
            self.answers.flush()
        return True


class _Printed(io.RawIOBase):
    """What Python prints goes to the parent's stream of that name, which may be a notebook's."""

    def __init__(self, parent: _Parent, stream: str) -> None:
        self.parent, self.stream = parent, stream

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return 2

    def write(self, data: Any) -> int:
        with suppress(OSError):
            if not self.parent.send(self.stream, bytes(data).decode(errors="replace")):
                os.write(2, data)
        return len(data)


_parents: list[_Parent] = []  # in a child, its one parent


def tell_parent(news: object) -> None:
    """In a child: hand `news` to the `hear` of the call."""
    _parents[0].send("news", news)


def serve() -> None:
    """The child's main loop, until the parent closes the pipe."""
    _parents.append(parent := _Parent())
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # what C code or a subprocess prints must not pass for a result
    faulthandler.enable()
    del sys.argv[1:]
    streams = [
        io.TextIOWrapper(_Printed(parent, name), "utf-8", "replace", line_buffering=True)  # type: ignore[type-var]
        for name in ("stdout", "stderr")
    ]
    while parent.calls.peek(1):
        sys.stdout, sys.stderr = streams
        outcome = _perform(parent.calls)
        for stream in streams:
            with suppress(ValueError):  # the function has closed it
                stream.flush()
        if not parent.send(*outcome):
            os._exit(0)  # a fork that has come back here


def _perform(calls: io.BufferedReader) -> _Message:
    call: _Call = pickle.load(calls)
    try:
        os.chdir(call.folder)
        if call.environment != dict(os.environ):
            os.environ.clear()
            os.environ.update(call.environment)
        return _Message("result", call.function())
    except Exception as error:
        return _Message("error", error)
