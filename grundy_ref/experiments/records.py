"""The file of run records: one line of JSON for each run, only ever appended to."""

import json
import math
import os
import sys
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import IO, TypeVar

from grundy_ref.core.errors import InputError, InputWarning, require
from grundy_ref.core.flags import (
    CUT_SHORT,
    FLAGS,
    GREEDY_FALLBACK,
    MODEL_SKIPPED,
    OVERRAN,
    TIMED_OUT,
    WITHOUT_FAST,
)
from grundy_ref.core.system.files import PathLike, check_writable
from grundy_ref.core.version import check_format
from grundy_ref.experiments.tasks import Record, needs_retry, run_key
from grundy_ref.formats.source import Source, excerpt, is_packed, read_source
from grundy_ref.integer_programs.solving import UNFINISHED

K = TypeVar("K", bound=Hashable)
T = TypeVar("T")

START = '{"format": '  # of every record
NAMES = ("graph", "problem", "method")
SOLUTION = ("coloring", "order", "b_vertices")
NUMBERS = ("value", "lower_bound", "upper_bound", "seconds", "time_to_best")
OUTCOME = ("value", "lower_bound", "upper_bound", "version", "files")
ALL_ITS_TIME = 0.95  # of the limit
FLAGS_IN_NOTES = {
    "had found no coloring yet": GREEDY_FALLBACK,
    "was not reached by the search": GREEDY_FALLBACK,
    "the integer program was skipped": MODEL_SKIPPED,
    "the time limit ended the run after": CUT_SHORT,
    "a fault ended the run": CUT_SHORT,
    "overran the time limit": OVERRAN,
    "the fast path does not apply to": WITHOUT_FAST,
}


def read_runs(*paths: PathLike, colorings: bool = True) -> list[Record]:
    """The records in the files at `paths`. The order of the files makes no difference.

    A failure gives way to a success of that run, and a run that is there twice counts twice only if
    its results differ. A torn line gives a warning.

    Without their `colorings` they take much less memory.

    >>> from grundy_ref.experiments import plan, run_experiment
    >>> _ = run_experiment(plan(["petersen"], "chromatic", ["exact"]), folder / "runs.jsonl")
    >>> [record["value"] for record in read_runs(folder / "runs.jsonl")]
    [3]
    """
    records = []
    for path in paths:
        source = read_source(path)
        for number, line in source.lines():
            if record := _record(source, number, line):
                for name in () if colorings else SOLUTION:
                    record.pop(name, None)
                records.append(record)
    dropped: set[int] = set()
    similar = grouped(records, lambda run: (run["graph"], run["method"], str(run.get("seed"))))
    for runs in similar.values():
        if len(runs) > 1:  # only these need the slow key
            for tries in grouped(runs, run_key).values():
                dropped |= set(map(id, tries)) - set(map(id, _kept(tries)))
    return [record for record in records if id(record) not in dropped]


def grouped(records: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """The records by what the function `key` makes of each.

    >>> grouped([{"n": 5}, {"n": 6}], lambda record: record["n"] % 2)
    {1: [{'n': 5}], 0: [{'n': 6}]}
    """
    groups: dict[K, list[T]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def _kept(tries: list[Record]) -> Iterable[Record]:
    """Of the records of one run, one for each outcome that no other try has put right."""

    def is_outdone(record: Record) -> bool:
        files = record.get("files", {}).items()
        better = [other for other in tries if _failure(other) < _failure(record)]
        return any(files <= other.get("files", {}).items() for other in better)

    in_order = sorted(tries, key=json.dumps) if tries[1:] else tries
    return {str([*map(x.get, OUTCOME)]): x for x in in_order if not is_outdone(x)}.values()


def _failure(record: Record) -> tuple[bool, bool]:
    return needs_retry(record), "error" in record


def flags_of(record: Record) -> list[str]:
    """Those of FLAGS that a finished run has. Up to release 1, its notes and times told them."""
    if TIMED_OUT in record:
        return [flag for flag in FLAGS if record.get(flag)]
    notes = record.get("notes", [])[record.get("graph_warnings", 0) :]
    flags = {flag for note in notes for words, flag in FLAGS_IN_NOTES.items() if words in note}
    is_late = record.get("seconds", 0) >= ALL_ITS_TIME * (record.get("time_limit") or math.inf)
    has_stopped = record.get("details", {}).get("solver_status") in UNFINISHED
    is_through = record.get("iterations", 0) >= (record.get("iteration_limit") or math.inf)
    if not record.get("optimal") and (has_stopped or (is_late and not is_through)):
        flags.add(TIMED_OUT)
    return [flag for flag in FLAGS if flag in flags]


@contextmanager
def appending(path: PathLike) -> Iterator[tuple[list[Record], Callable[[Record], None]]]:
    """The records so far, and a function that adds one and has it on disk when it returns."""
    check_writable(path)
    regular = os.path.isfile(path) or not os.path.exists(path)
    require(regular and path != "-", f"{path} is no file in which runs can be kept")
    require(not is_packed(path), f"cannot append to {path}: it is zipped")
    with open(path, "ab+", buffering=0) as file:
        _lock(file, path)
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            records = read_runs(path)  # refuses any other kind of file before it is touched
        _mend_last_line(file, path)

        def append(record: Record) -> None:
            line = memoryview((json.dumps(record) + "\n").encode())
            while line:
                line = line[file.write(line) :]
            os.fsync(file.fileno())

        yield records, append


def _record(source: Source, number: int, line: str) -> Record | None:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        if line.startswith(START[: min(2, len(line))]):
            source.warn(number, "skipped a record that is cut short")
            return None
        record = None
    if isinstance(record, dict):
        try:
            check_format(record)
        except InputError as error:
            raise source.error(number, str(error)) from None
        named = set(map(type, map(record.get, NAMES))) == {str}
        measured = set(map(type, map(record.get, NUMBERS))) <= {int, float}
        limit, parameters = record.get("time_limit") or 0, record.get("parameters", {})
        named &= isinstance(limit, int | float) and isinstance(parameters, dict)
        if named and (measured or "error" in record):
            return record
    raise source.error(number, f"expected a run record, not {excerpt(line)}")


def _lock(file: IO[bytes], path: PathLike) -> None:
    busy = PermissionError if sys.platform == "win32" else BlockingIOError
    try:
        if sys.platform == "win32":
            import msvcrt

            file.seek(2**31 - 2)  # a locked byte cannot be read, so it lies beyond the records
            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except busy:
        raise InputError(f"another experiment is writing to {path}") from None
    except OSError:
        message = f"{path} cannot be locked, so let no other experiment write to it"
        warnings.warn(message, InputWarning, stacklevel=2)


def _mend_last_line(file: IO[bytes], path: PathLike) -> None:
    """Finish a last line that lacks only its end, and drop one that is torn."""
    file.seek(0)
    data = file.read()
    require(b"\0" not in data[:4], f"cannot append to {path}: it is not UTF-8")
    if not (last := data.rpartition(b"\n")[2]).strip():
        return
    try:
        json.loads(last)
    except ValueError:
        ours = last.startswith(START.encode()[: len(last)]) or last != data
        require(ours, f"cannot append to {path}: it holds no run records")
        file.truncate(len(data) - len(last))
        message = f"{path}: dropped the last record, which was cut short"
        warnings.warn(message, InputWarning, stacklevel=2)
    else:
        file.write(b"\n")
