"""Child processes, where Windows differs."""

import os
import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, TypeAlias

from grundy_ref.core.errors import InputError, require

Command: TypeAlias = str | Sequence[str]

NEW_PROCESS_GROUP = 0x200  # Windows
GUARD = 'read line; kill -s KILL -- "-$0" 2>/dev/null'  # its input ends when this process does


def own_group() -> dict[str, Any]:
    """The arguments of `Popen` for a child that Ctrl-C does not reach."""
    if sys.platform == "win32":
        return {"creationflags": NEW_PROCESS_GROUP}
    return {"start_new_session": True}


@contextmanager
def ending_group(process: "subprocess.Popen[bytes]") -> Iterator[None]:
    """End such a child `process` and whatever it started, after the block or when we are killed."""
    with ExitStack() as stack:
        try:
            if sys.platform != "win32":  # nothing of ours runs after `kill -9`, so a guard waits
                words = ["/bin/sh", "-c", GUARD, str(process.pid)]
                guard = subprocess.Popen(words, stdin=subprocess.PIPE, **own_group())
                stack.enter_context(guard)
                stack.callback(guard.kill)
            yield
        finally:
            with suppress(OSError):
                if sys.platform != "win32":
                    os.killpg(process.pid, signal.SIGKILL)
                elif process.poll() is None:
                    words = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
                    subprocess.run(words, capture_output=True)
            process.kill()
            process.wait()


def exit_in_words(status: int) -> str:
    """How a process ended.

    >>> exit_in_words(3), exit_in_words(-11)
    ('exit status 3', 'signal 11, SIGSEGV')
    """
    with suppress(ValueError):  # a shell reports a signal as 128 + its number
        return f"signal {(one := signal.Signals(max(-status, status - 128))).value}, {one.name}"
    return f"exit status {status:#x}" if status > 255 else f"exit status {status}"  # Windows


def command_line(words: Sequence[str]) -> str:
    """The words as this system's shell needs them."""
    return subprocess.list2cmdline(words) if sys.platform == "win32" else shlex.join(words)


def words_of(command: Command) -> list[str]:
    """A command as its words; text is split at spaces outside quotes.

    >>> words_of("solver 'my file'")
    ['solver', 'my file']
    """
    if isinstance(command, str):  # on Windows a backslash is part of a path
        try:
            command = shlex.split(
                command.replace("\\", "\\\\") if sys.platform == "win32" else command
            )
        except ValueError as error:
            raise InputError(f"cannot split {command!r}: {str(error).lower()}") from None
    require(command, "a command cannot be empty")
    return list(map(os.fspath, command))
