"""Which files a command may replace, and what `solve` keeps of the one that it starts from."""

import json
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from grundy_ref.cli.terminal import tell
from grundy_ref.core.errors import require
from grundy_ref.core.system.files import check_writable, write_text
from grundy_ref.formats.source import is_packed, opened

RECORDS, SOLUTIONS, OTHER = "run records", "solutions", "something other than our solutions"
BINARY = "binary data, which may be packed run records"
PICTURES = (".png", ".pdf")
SOLUTION_KEYS = {"format", "problem", "coloring", "lower_bound", "upper_bound"}


def check_outputs(
    outputs: Iterable[str | None], inputs: Iterable[str | None] = (), replaces: str | None = OTHER
) -> None:
    """Refuse, before any work, a file that cannot be written or is also read.

    One that exists must be empty, or hold the kind of content that the command `replaces`.
    """
    taken = {_identity(path) for path in inputs if path == "-" or (path and os.path.isfile(path))}
    for path in outputs:
        if path is not None and path != "-":
            check_writable(path)
            used = _identity(path) in taken and (os.path.isfile(path) or not os.path.exists(path))
            require(not used, f"cannot write {path}: this command already uses that file")
            taken.add(_identity(path))
            require(replaces != SOLUTIONS or not is_packed(path), f"cannot write {path} packed")
            if replaces and os.path.isfile(path) and os.path.getsize(path):
                kinds = sorted(_kinds_in(path) - {replaces})
                require(not kinds, f"cannot write {path}: it holds {' and '.join(kinds)}")


def emit(text: str, path: str | None) -> None:
    """Store the text, or print it if there is no path."""
    if path is None or path == "-":
        tell(text, end="")
    else:
        write_text(path, text)


def numbered_path(path: str, number: int) -> Path:
    """out.svg for the first result, out-2.svg for the second."""
    first = Path(path)
    return first if number == 1 else first.with_stem(f"{first.stem}-{number}")


def merged(old: list[bytes], new: Iterable[bytes]) -> Iterator[bytes]:
    """Lines of solutions, without one that knows no more than another for its graph and problem."""
    known: dict[object, list[tuple[range, bytes]]] = {}
    for line in filter(bytes.strip, [*old, *new]):
        solution = json.loads(line)
        bounds = range(solution["lower_bound"], solution["upper_bound"] + 1)
        same = known.setdefault((solution.get("fingerprint"), solution["problem"]), [])
        if not any(_is_within(other, bounds) and other != bounds for other, _ in same):
            same[:] = [one for one in same if not _is_within(bounds, one[0])]
            same.append((bounds, line.removeprefix(b"\xef\xbb\xbf").rstrip() + b"\n"))
    return (line for same in known.values() for _, line in same)


def _is_within(inner: range, outer: range) -> bool:
    return outer.start <= inner.start and inner.stop <= outer.stop


def _kinds_in(path: str) -> set[str]:
    with opened(path) as file:
        kinds = {_kind_of(line) for line in file if line.strip()}
    return kinds - {BINARY} if path.lower().endswith(PICTURES) else kinds


def _kind_of(line: bytes) -> str:
    if b'"iteration_limit"' in line.replace(b"\0", b""):  # also if it is torn, or in UTF-16
        return RECORDS
    if "\ufffd" in line.decode(errors="replace"):
        return BINARY
    try:
        data: Any = json.loads(line) if b'"coloring"' in line else None
    except (ValueError, RecursionError):
        return OTHER
    return SOLUTIONS if isinstance(data, dict) and data.keys() >= SOLUTION_KEYS else OTHER


def _identity(path: str) -> object:
    """Equal for all names of one file, standard input among them."""
    try:
        status = os.fstat(sys.stdin.fileno()) if path == "-" else os.stat(path)
    except (OSError, ValueError):
        return os.path.realpath(path)
    return status.st_dev, status.st_ino
