"""Doing the runs that a file of records does not hold yet."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from contextlib import closing
from dataclasses import dataclass, field

from grundy_ref.core.errors import GrundyRefError
from grundy_ref.core.numbers import whole
from grundy_ref.core.system.files import PathLike
from grundy_ref.experiments.executors import check_sendable, workers
from grundy_ref.experiments.records import appending
from grundy_ref.experiments.tasks import Record, Task, needs_retry, run_key
from grundy_ref.experiments.versions import to_repeat
from grundy_ref.solving.variants.opened import are_unchanged

RECOUNT_SECONDS = 2  # how soon a worker that joins a cluster gets work


@dataclass
class Progress:
    """How far an experiment is. `failed` counts earlier failures that were skipped, too.

    >>> Progress(total=3).seconds_left is None
    True
    """

    total: int
    skipped: int = 0
    finished: int = 0
    failed: int = 0
    last: Record | None = field(default=None, repr=False)
    started: float = field(default_factory=time.monotonic, repr=False)

    @property
    def seconds_left(self) -> float | None:
        """An estimate from the runs so far, or None before the first."""
        left = self.total - self.skipped - self.finished
        return (time.monotonic() - self.started) * left / self.finished if self.finished else None


def run_experiment(
    tasks: Iterable[Task],
    path: PathLike,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Progress:
    """Do those of the `tasks` that the file at `path` lacks, and append their records.

    They run in so many `jobs`, for which a script needs a main guard, or on the Dask cluster whose
    `scheduler` has this address. `progress` is called with the Progress after each run.

    >>> from grundy_ref.experiments import plan
    >>> for seeds in 1, 3:
    ...     run_experiment(plan(["petersen"], "grundy", ["greedy"], seeds), folder / "runs.jsonl")
    Progress(total=1, skipped=0, finished=1, failed=0)
    Progress(total=3, skipped=1, finished=2, failed=0)
    """
    jobs = whole(jobs, "jobs", least=1)
    by_key = {run_key(task.head): task for task in tasks}
    if jobs > 1 and scheduler is None:
        check_sendable([(task.variant, task.parameters) for task in by_key.values()])
    state, report = Progress(len(by_key)), progress or (lambda _: None)
    with appending(path) as (records, append):
        for record in to_repeat(records, (task.head for task in by_key.values())):
            append(record)
        for record in records:
            key = run_key(record)
            if key in by_key and not needs_retry(record) and are_unchanged(record.get("files", {})):
                del by_key[key]
                state.skipped += 1
                state.failed += "error" in record
        report(state)
        with closing(_records(deque(by_key.values()), jobs, scheduler)) as finishing:
            for record in finishing:
                append(record)
                state.last = record
                state.finished += 1
                state.failed += "error" in record
                report(state)
    return state


def _records(
    waiting: deque[Task], jobs: int, scheduler: str | None
) -> Generator[Record, None, None]:
    """Yield a record for each task.

    A worker that dies breaks the whole pool, so each unfinished run gets a second try alone.
    """
    while waiting:
        for task in (yield from _until_broken(waiting, jobs, scheduler)):
            if (yield from _until_broken(deque([task]), jobs, scheduler)):
                yield task.failed("the worker process died", retry=True)


def _until_broken(
    waiting: deque[Task], jobs: int, scheduler: str | None
) -> Generator[Record, None, list[Task]]:
    """Yield records as runs finish, and return the tasks that a broken pool took with it."""
    running: dict[Future[Record], Task] = {}
    lost: list[Task] = []
    with workers(jobs, scheduler) as (submit, capacity):
        while running or (waiting and not lost):
            for _ in range(0 if lost else min(len(waiting), capacity() - len(running))):
                task = waiting.popleft()
                try:
                    running[submit(task)] = task
                except BrokenExecutor:
                    lost.append(task)
            wait(running, RECOUNT_SECONDS, FIRST_COMPLETED)
            # Unlike `wait`, `done` also knows of a future that a lost scheduler cancelled.
            for future in [future for future in running if future.done()]:
                task = running.pop(future)
                try:
                    yield future.result()
                except BrokenExecutor:
                    lost.append(task)
                except CancelledError:
                    raise GrundyRefError("the scheduler is gone; start again to go on") from None
                except Exception as error:
                    yield task.failed(f"{type(error).__name__}: {error}", retry=True)
    return lost
