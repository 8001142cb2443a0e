"""Exit statuses, signals, and output that survives the loss of its reader."""

import errno
import io
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TextIO

from grundy_ref.core.errors import VariantError
from grundy_ref.core.system.text import harmless

DONE = 0
CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130
READER_LEFT = (errno.EPIPE, errno.EIO, errno.EINVAL)  # EINVAL: a pipe on Windows

_lost_output: list[str] = []  # why results could not be printed


def escape_what_the_terminal_lacks() -> None:
    """Where the output's encoding lacks Γ or ≤, write its code."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def replace_closed_streams() -> None:
    """Give each a stand-in that fails when used, or the next file opened would take its number."""
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:
            wrong_way = os.open(os.devnull, os.O_WRONLY if mode == "r" else os.O_RDONLY)
            os.set_inheritable(wrong_way, True)
            setattr(sys, name, os.fdopen(wrong_way, mode, encoding="utf-8", closefd=False))


def final_status(status: int) -> int:
    """The exit `status`, unless results were lost on their way to standard output."""
    tell("", end="")  # what others have left in the buffers
    say()
    if _lost_output:
        return max(status, complain(f"cannot write to standard output: {_lost_output.pop()}"))
    return status


def _write(stream: TextIO, text: str) -> bool:
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        if stream is not sys.stderr and error.errno not in READER_LEFT:
            _lost_output.append(
                "it is closed" if error.errno == errno.EBADF else str(error.strerror)
            )
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return False
    return True


def tell(text: object, end: str = "\n") -> bool:
    """Print a result; False if nobody reads on, as after `| head`. The work may still matter."""
    show_progress()
    return _write(sys.stdout, f"{text}{end}")


def show_progress(text: str = "") -> None:
    """Rewrite the progress line, on a terminal only; without text, clear it."""
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        clear = " " * width + "\r" if sys.platform == "win32" else "\x1b[K"
        _write(sys.stderr, f"\r{clear}{harmless(text)[:width]}")


def say(*lines: object) -> None:
    """Lines on standard error."""
    show_progress()
    _write(sys.stderr, "".join(harmless(str(line)) + "\n" for line in lines))


def complain(error: object, about: str = "") -> int:
    """Print an error, `about` a graph or not, and return the exit status that it calls for."""
    say(*getattr(error, "traceback", "").splitlines())
    cause = f"{about}: {error}" if about else str(error)
    say(*f"grundy-ref: error: {cause}".split("\n"))
    return CHECK_FAILED if isinstance(error, VariantError) else BAD_INPUT


@contextmanager
def signals_as_ctrl_c() -> Iterator[None]:
    """SIGTERM and SIGHUP interrupt as Ctrl-C does, unless they are ignored, as under nohup."""
    main_thread = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    with ExitStack() as stack:
        for one in known:
            if main_thread and signal.getsignal(one) == signal.SIG_DFL:
                signal.signal(one, signal.default_int_handler)
                stack.callback(signal.signal, one, signal.SIG_DFL)
        yield
