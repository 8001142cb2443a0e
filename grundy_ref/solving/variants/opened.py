"""The user's files that a run opens. Its record has their digests, so that an edit is noticed.

Python tells an audit hook of each file that is opened, imported, loaded as a library or started.
"""

import hashlib
import os
import re
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache, lru_cache
from importlib.util import source_from_cache
from pathlib import Path
from typing import Any

from grundy_ref.solving.variants.references import is_installed

SYSTEM = {"bin", "dev", "etc", "lib", "lib64", "proc", "run", "sys", "usr", "Windows"}

_watching: list["Opened"] = []


class Opened:
    """What some code has read so far, but for its own output and the files that are `known`."""

    def __init__(self, known: Iterable[Path] = ()) -> None:
        self.ignored = set(map(str, known))
        self.pending: dict[str, int] = {}  # with the time of each when it was opened
        self.digests: dict[str, str] = {}
        self.since = 0

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Note what is opened in the block."""
        _add_the_hook()
        self.since = time.time_ns()
        _watching.append(self)
        try:
            yield
        finally:
            _watching.remove(self)
            self.files()

    def note(self, path: Any, is_written: bool = False) -> None:
        """It may be anything that stands for a file."""
        with suppress(TypeError, ValueError, OSError):
            path = os.path.abspath(os.fsdecode(path))
            path = source_from_cache(path) if path.endswith(".pyc") else path
            if is_written:
                self.ignored.add(path)
            elif path not in self.ignored and path not in self.digests:
                self.pending.setdefault(path, os.stat(path).st_mtime_ns)

    def files(self) -> dict[str, str]:
        """The digest of each. A file that has changed during the run is its output."""
        for path, changed in list(self.pending.items()):
            if os.path.isfile(path) and _is_users(Path(path)):
                is_old = not self.since <= changed <= time.time_ns()
                if is_old and os.stat(path).st_mtime_ns == changed:
                    self.digests[path] = digest(path)
        self.pending.clear()
        return {path: x for path, x in sorted(self.digests.items()) if path not in self.ignored}


def are_unchanged(files: Mapping[str, str]) -> bool:
    """Whether each of the files still has its digest."""
    return all(digest(path) == x for path, x in files.items())


def digest(path: str) -> str:
    """Twelve digits, or none if the file cannot be read."""
    try:
        status = os.stat(path)
        return _digest(path, status.st_ino, status.st_size, status.st_ctime_ns, status.st_mtime_ns)
    except OSError:
        return ""


@lru_cache(maxsize=10_000)
def _digest(path: str, *state: int) -> str:
    with open(path, "rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:12]


def _is_users(path: Path) -> bool:
    """It is no library's and, unless it is in the working folder, not the system's or hidden."""
    is_apart = path.parts[1] in SYSTEM or any(part.startswith(".") for part in path.parts)
    return not is_installed(path) and (path.is_relative_to(Path.cwd()) or not is_apart)


@cache
def _add_the_hook() -> None:
    sys.addaudithook(_hear)


def _hear(event: str, arguments: tuple[Any, ...]) -> None:
    for opened in _watching:
        if event == "open":
            opened.note(arguments[0], is_written=bool(arguments[2] & (os.O_WRONLY | os.O_CREAT)))
        elif event in ("ctypes.dlopen", "sqlite3.connect"):
            opened.note(arguments[0])
        elif event == "import":
            opened.note(arguments[1])  # the file of a compiled module
        elif event in ("subprocess.Popen", "os.system"):
            command = arguments[1] if event == "subprocess.Popen" else arguments[0]
            for word in command if isinstance(command, list | tuple) else [command]:
                for part in {os.fsdecode(word), *re.split(r"[\s=]", os.fsdecode(word))}:
                    opened.note(part)
