"""Exit statuses, signals, and output that survives the loss of its reader."""

import errno
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from grundy_ref.core.text import harmless

DONE, CHECK_FAILED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def _write(stream: TextIO, text: str) -> bool:
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EIO, errno.EINVAL):  # EINVAL: a pipe on Windows
            raise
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
        _write(sys.stderr, f"\r\x1b[K{harmless(text)[:width]}")


def say(message: object) -> None:
    """One line on standard error."""
    show_progress()
    _write(sys.stderr, harmless(str(message)) + "\n")


def complain(error: object) -> None:
    """An error message."""
    say(f"grundy-ref: error: {error}")


@contextmanager
def signals_as_ctrl_c() -> Iterator[None]:
    """SIGTERM and SIGHUP interrupt as Ctrl-C does, unless they are ignored, as under nohup."""
    main_thread = threading.current_thread() is threading.main_thread()
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    taken = [one for one in known if main_thread and signal.getsignal(one) == signal.SIG_DFL]
    for one in taken:
        signal.signal(one, signal.default_int_handler)
    try:
        yield
    finally:
        for one in taken:
            signal.signal(one, signal.SIG_DFL)
