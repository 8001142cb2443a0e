"""Running a foreign program on one graph, and reading what it prints."""

import contextlib
import io
import os
import re
import signal
import subprocess
import tempfile
import time
import warnings
from collections.abc import Sequence
from pathlib import Path

from grundy_ref.core.errors import InputError, InputWarning, InvalidColoringError, require
from grundy_ref.core.graph import Graph
from grundy_ref.crosscheck.report import Fault
from grundy_ref.formats.dimacs import dimacs_text
from grundy_ref.formats.solutions import Claim, parse_solutions
from grundy_ref.formats.source import Source, excerpt

MAX_OUTPUT = 1 << 20  # bytes, on either stream
POLL_SECONDS = 0.004
NUMBER = re.compile(r"[-+]?[0-9]{1,18}(\.0*)?")


class Program:
    """A command as a function from a graph to what it claims."""

    def __init__(self, command: Sequence[str], pattern: str | None, time_limit: float | None):
        require(command and not isinstance(command, str), "the command must be a list of words")
        self.command, self.time_limit = list(map(os.fspath, command)), time_limit
        try:
            self.pattern = None if pattern is None else re.compile(pattern, re.MULTILINE)
        except re.error as error:
            raise InputError(f"the pattern is no regular expression: {error}") from None

    def __call__(self, G: Graph) -> Claim:
        with tempfile.TemporaryDirectory(prefix="grundy-ref-") as folder:
            graph, out, err = (Path(folder, name) for name in ("graph.col", "out", "err"))
            graph.write_text(dimacs_text(G))
            status = self._run(graph, out, err)
            if status != 0:
                last = err.read_text(errors="replace").strip().rpartition("\n")[2]
                how = f"was ended by signal {-status}" if status < 0 else f"exit status {status}"
                said = f"; it said {last[:200]!r}" if last else ""
                raise Fault("crash", f"the program crashed ({how}){said}")
            return self._read(G, out.read_bytes())

    def _run(self, graph: Path, out: Path, err: Path) -> int:
        words = [word.replace("{}", str(graph)) for word in self.command]
        given = graph if words == self.command else Path(os.devnull)
        # Files, not pipes: a grandchild that keeps a pipe open would block the reading.
        with given.open("rb") as stdin, out.open("wb") as stdout, err.open("wb") as stderr:
            try:
                process = subprocess.Popen(
                    words, stdin=stdin, stdout=stdout, stderr=stderr, start_new_session=True
                )
            except OSError as error:
                hint = "; there is no shell, so give each word on its own" * (" " in words[0])
                raise InputError(f"cannot run {self.command[0]}: {error.strerror}{hint}") from None
        started = time.monotonic()
        try:
            while True:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(POLL_SECONDS)
                if max(out.stat().st_size, err.stat().st_size) > MAX_OUTPUT:
                    raise Fault("endless", f"too much output: over {MAX_OUTPUT:,} bytes")
                if process.returncode is not None:
                    return process.returncode
                if self.time_limit is not None and time.monotonic() - started > self.time_limit:
                    raise hang(self.time_limit)
        finally:
            _end_group(process)

    def _read(self, G: Graph, output: bytes) -> Claim:
        text = output.decode("utf-8-sig", errors="replace").replace("\r\n", "\n").strip()
        shown = text[:200] or None
        if self.pattern is not None:
            matches = list(self.pattern.finditer(text))
            if not matches:
                raise Fault(
                    "unreadable", f"the pattern is not in the output {excerpt(text)}", shown
                )
            last = matches[-1]
            text = next((group for group in last.groups() if group), last[0]).strip()
            if len(numbers := re.findall(r"[-+]?[0-9.]*[0-9]", text)) != 1:
                raise Fault("unreadable", f"the pattern picks {excerpt(text)}: no value", shown)
            text = numbers[0]
        if NUMBER.fullmatch(text):
            return Claim(value=int(text.partition(".")[0]))
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                return parse_solutions(Source("the output", io.BytesIO(text.encode())), G)[-1]
        except InvalidColoringError as error:
            raise Fault("invalid", f"the solution is invalid: {error}", shown) from None
        except InputError as error:
            hint = "; --pattern picks the value out of other text" if text else ""
            raise Fault("unreadable", f"cannot read {error}{hint}", shown) from None


def hang(time_limit: float) -> Fault:
    """The fault of giving no answer in time."""
    advice = "if it is only slow, raise the time limit or lower the number of vertices"
    return Fault("hang", f"it timed out: no answer within {time_limit:g} s; {advice}")


def _end_group(process: "subprocess.Popen[bytes]") -> None:
    """End the program and whatever it started."""
    if hasattr(os, "killpg"):
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()
