"""Running a foreign program on one graph, and reading what it prints."""

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from grundy_ref.core.errors import InputError, InputWarning, InvalidColoringError, require
from grundy_ref.core.graph import Graph
from grundy_ref.core.system.processes import command_line, ending_group, exit_in_words, own_group
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.steps.judging import Algorithm
from grundy_ref.crosscheck.steps.protocol import Input, Step, input_lines, printed_steps
from grundy_ref.formats.colorings import Claim
from grundy_ref.formats.dimacs import dimacs_text
from grundy_ref.formats.solutions import parse_solutions
from grundy_ref.formats.source import Source, excerpt

PLACEHOLDERS = ("input", "order", "keys", "seed", "seconds")
MAX_OUTPUT = 1 << 20  # bytes
MAX_LOG = 16 << 20  # bytes of standard error that are kept
POLL_SECONDS = 0.004
NUMBER = re.compile(r"[-+]?[0-9]{1,18}(\.0*)?")
CANNOT_START = re.compile(
    r"no such file|not found|can.?t open|cannot open|cannot find|could not find|no module named"
    r"|unable to access|permission denied|does not exist|(syntax|indentation|import)error",
    re.IGNORECASE,
)
MEMORY_CAP = 4 << 30  # bytes


class Program:
    """A command as a function from a graph, and perhaps an order or keys, to what it claims."""

    first_vertex = 1
    can_be_stopped = True

    def __init__(self, command: Sequence[str], pattern: str | None) -> None:
        require(command and not isinstance(command, str), "the command must be a list of words")
        self.command = list(map(os.fspath, command))
        self.time_limit: float | None = None
        self.seed = 0
        self.memory: int | None = None
        self.has_started = False
        try:
            self.pattern = None if pattern is None else re.compile(pattern, re.MULTILINE)
        except re.error as error:
            raise InputError(f"the pattern is no regular expression: {error}") from None

    def cap_memory(self, small_case: Callable[[], object], generous: bool) -> None:
        """Cap the memory from now on, unless that breaks a small case, as with a sanitizer."""
        if sys.platform == "linux":
            half = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2
            self.memory = half if generous else min(half, MEMORY_CAP)
            try:
                small_case()
            except Fault as fault:
                self.memory = None if fault.kind == "crash" else self.memory
        else:
            warnings.warn("this system cannot cap the program's memory", InputWarning, stacklevel=2)

    def has(self, placeholder: str) -> bool:
        """Whether some word of the command has this name in braces."""
        return any(f"{{{placeholder}}}" in word for word in self.command)

    def check_placeholders(self, by: str, filled: Collection[str]) -> None:
        """Refuse one of ours that is not `filled`, since the program would get it as text."""
        known = ", ".join(["{}", *(f"{{{name}}}" for name in filled)])
        for name in filter(self.has, PLACEHOLDERS):
            require(name in filled, f"{by} does not fill {{{name}}}; it fills {known}")

    def __call__(self, G: Graph, input: list[int] | dict[int, float] | None = None) -> Claim:
        numbers = [input[v] for v in G] if isinstance(input, dict) else input or []
        return self._read(G, self._output(G, list(map(repr, numbers))))

    def steps(self, G: Graph, input: Input, algorithm: Algorithm) -> list[Step]:
        """The lines of its output that begin with one of the algorithm's words."""
        return printed_steps(self._output(G, input_lines(input)), algorithm.forms)

    def _output(self, G: Graph, input: list[str]) -> str:
        with tempfile.TemporaryDirectory(
            prefix="grundy-ref-", ignore_cleanup_errors=True
        ) as folder:
            names = "graph.col", "input.txt", "out", "err"
            graph, numbers, out, err = (Path(folder, name) for name in names)
            graph.write_text(dimacs_text(G))
            numbers.write_text("".join(f"{line}\n" for line in input))
            status = self._run(graph, numbers, out, err)
            if status != 0:
                raise self._crash(status, err.read_text(errors="replace").strip())
            self.has_started = True
            return out.read_bytes().decode("utf-8-sig", errors="replace").replace("\r\n", "\n")

    def _crash(self, status: int, errors: str) -> Exception:
        last = errors.rpartition("\n")[2][:200]
        if not self.has_started and (status in (126, 127) or CANNOT_START.search(errors)):
            cause = next(filter(CANNOT_START.search, errors.splitlines()), last)
            return InputError(f"cannot run {command_line(self.command)}: {cause[:200]}")
        self.has_started = True
        how = exit_in_words(status)
        said = f"; it said {last!r}" if last else ""
        error = "".join(re.findall(r"\w+(?:Error|Exception)\b", errors)[-1:]) or re.sub(
            r"\d+", "", last
        )
        return Fault("crash", f"the program crashed ({how}){said}", how=f"crashed ({how}) {error}")

    def _limit_memory(self) -> None:
        if sys.platform == "linux" and self.memory:
            import resource

            with contextlib.suppress(ValueError):  # a lower cap is there already
                resource.setrlimit(resource.RLIMIT_DATA, (self.memory, self.memory))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    def _run(self, graph: Path, numbers: Path, out: Path, err: Path) -> int:
        values = dict.fromkeys(["input", "order", "keys"], str(numbers))
        values |= {"": str(graph), "seed": str(self.seed)}
        words = [
            re.sub(r"\{(\w*)\}", lambda match: values.get(match[1], match[0]), word)
            for word in self.command
        ]
        given = Path(os.devnull) if self.has("") else graph
        # Files, not pipes: a grandchild that keeps a pipe open would block the reading.
        with given.open("rb") as stdin, out.open("wb") as stdout, err.open("ab") as stderr:
            try:
                process = subprocess.Popen(
                    words,
                    stdin=stdin,
                    stdout=stdout,
                    stderr=stderr,
                    preexec_fn=self._limit_memory if self.memory else None,
                    **own_group(),
                )
            except OSError as error:
                hint = (
                    "; there is no shell, so give each word on its own" if " " in words[0] else ""
                )
                raise InputError(f"cannot run {self.command[0]}: {error.strerror}{hint}") from None
        started = time.monotonic()
        with ending_group(process):
            while True:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(POLL_SECONDS)
                if out.stat().st_size > MAX_OUTPUT:
                    raise Fault("endless", f"too much output: over {MAX_OUTPUT:,} bytes")
                if process.returncode is not None:
                    return process.returncode
                if err.stat().st_size > MAX_LOG:  # only its end is ever read
                    with contextlib.suppress(OSError):
                        os.truncate(err, 0)
                if self.time_limit is not None and time.monotonic() - started > self.time_limit:
                    raise hang(self.time_limit)

    def _read(self, G: Graph, output: str) -> Claim:
        text = output.strip()
        shown = text[:200] or None
        if self.pattern is not None:
            matches = list(self.pattern.finditer(text))
            if not matches:
                cause = f"the pattern is not in the output {excerpt(text)}"
                raise Fault("unreadable", cause, shown)
            last = matches[-1]
            text = next((group for group in last.groups() if group), last[0]).strip()
            if len(numbers := re.findall(r"[-+]?[0-9.]*[0-9]", text)) != 1:
                raise Fault("unreadable", f"the pattern picks {excerpt(text)}: no value", shown)
            text = numbers[0]
        if NUMBER.fullmatch(text):
            return Claim(value=int(text.partition(".")[0]))
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                return parse_solutions(
                    Source("the output", text.encode(), asked_encoding="utf-8"), G
                )[-1]
        except InvalidColoringError as error:
            raise Fault("invalid", f"the solution is invalid: {error}", shown) from None
        except InputError as error:
            hint = "; --pattern picks the value out of other text" if text else ""
            raise Fault("unreadable", f"cannot read {error}{hint}", shown) from None


def hang(
    time_limit: float,
    advice: str = "if it is only slow, raise the time limit",
) -> Fault:
    """The fault of giving no answer in time."""
    return Fault(
        "hang", f"it timed out: no answer within {time_limit:g} s; {advice}", how="timed out"
    )
