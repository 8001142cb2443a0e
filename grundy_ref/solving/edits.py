"""Which of the algorithms' own files a user has edited.

released.json has a digest of each file as it was tested. `python .ci/seal.py` renews it.
"""

import ast
import hashlib
import json
import os
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TypeAlias

Digests: TypeAlias = dict[str, str]  # by the file's path in the package

PACKAGE = Path(__file__).parents[1]
RELEASED = Path(__file__).with_name("released.json")
ALGORITHMS = ("definitions", "grundy", "b_coloring", "chromatic", "fast", "search")
THEIR_HELPERS = ("core/graph.py", "core/vertex_queue.py", "integer_programs/model.py")


def digests_on_disk() -> Digests:
    """Those of all files that decide what a method computes."""
    paths = [path for name in ALGORITHMS for path in sorted((PACKAGE / name).rglob("*.py"))]
    files = [*THEIR_HELPERS, *(path.relative_to(PACKAGE).as_posix() for path in paths)]
    return {file: _digest(file) for file in files}


def edited(modules: Iterable[str] | None = None) -> Digests:
    """The edited files among these modules and all that they import, or else among all.

    They are as this process found them when it began.
    """
    if modules is None or not _EDITED_AT_START:
        return _EDITED_AT_START
    used = _with_imports(tuple(modules))
    return {file: digest for file, digest in _EDITED_AT_START.items() if file in used}


def edited_since_start(modules: Iterable[str] | None = None) -> list[str]:
    """Likewise the files that have changed since; either version of them may be running."""
    changed = [file for file, time in _TIMES_AT_START.items() if _time(file) != time]
    changed = [file for file in changed if _digest(file) != _AT_START[file]]
    if modules is None or not changed:
        return changed
    return [file for file in changed if file in _with_imports(tuple(modules))]


def _digest(file: str) -> str:
    """Line ends do not count, since git may convert them."""
    path = PACKAGE / file
    lines = path.read_bytes().splitlines() if path.is_file() else []
    return hashlib.sha256(b"\n".join(lines)).hexdigest()[:12]


def _time(file: str) -> int | None:
    try:
        return os.stat(os.path.join(PACKAGE, file)).st_mtime_ns
    except FileNotFoundError:
        return None


@cache
def _with_imports(modules: tuple[str, ...]) -> set[str]:
    found: set[str] = set()
    waiting = list(modules)
    while waiting:
        file = waiting.pop().removeprefix("grundy_ref.").replace(".", "/") + ".py"
        if file in _AT_START and file not in found:
            found.add(file)
            for node in ast.walk(ast.parse((PACKAGE / file).read_bytes())):
                if isinstance(node, ast.Import):
                    waiting += [alias.name for alias in node.names]
                elif isinstance(node, ast.ImportFrom) and node.module:
                    waiting += [node.module, *(f"{node.module}.{x.name}" for x in node.names)]
    return found


_AT_START = digests_on_disk()
_TIMES_AT_START = {file: _time(file) for file in _AT_START}
_EDITED_AT_START = dict(sorted(_AT_START.items() - json.loads(RELEASED.read_bytes()).items()))
