"""Going through the GRAPH arguments in several processes, in order and in bounded memory."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from itertools import count
from time import monotonic
from typing import TypeAlias

from grundy_ref.cli.each_graph import all_inputs
from grundy_ref.cli.terminal import BAD_INPUT, DONE, complain
from grundy_ref.core.errors import GrundyRefError, InputError
from grundy_ref.core.processes import result_of
from grundy_ref.experiments.executors import workers
from grundy_ref.inputs import Input

Show: TypeAlias = Callable[[str, str], bool]  # a text and a line to store; False ends the work
Work: TypeAlias = Callable[[int, Input, Show], bool]
Batch: TypeAlias = list[tuple[int, Input] | InputError]
Said: TypeAlias = list[tuple[str, str] | GrundyRefError]

BATCH_SECONDS, LARGEST_BATCH = 0.03, 100  # small graphs travel together
BATCHES_PER_JOB = 16  # under way; so many let the other jobs go on beside one hard graph


def for_each_in_parallel(
    arguments: list[str], format: str | None, work: Work, show: Show, jobs: int
) -> int:
    """As `for_each_graph`; what `work` shows in another process is shown here."""
    status, size, wanted = DONE, 1, True

    def deliver(future: Future[tuple[Said, float]]) -> None:
        nonlocal status, size, wanted
        said, seconds_each = future.result()
        size = max(1, min(2 * size, LARGEST_BATCH, int(BATCH_SECONDS / (seconds_each + 1e-9))))
        for item in said if wanted else []:
            if isinstance(item, InputError):
                complain(item)
                status = BAD_INPUT
            elif isinstance(item, GrundyRefError):
                raise item
            else:
                wanted = wanted and show(*item)

    # A thread prints, so that results appear while this one waits for input.
    with ThreadPoolExecutor(1) as printer, workers(jobs, None) as (pool, _):
        under_way: deque[Future[None]] = deque()

        def submit(batch: Batch, room: int) -> None:
            under_way.append(printer.submit(deliver, pool.submit(_work_through, work, batch)))
            while under_way and wanted and (len(under_way) > room or under_way[0].done()):
                result_of(under_way.popleft())

        batch: Batch = []
        numbers = count(1)
        try:
            for one in all_inputs(arguments, format):
                batch.append(one if isinstance(one, InputError) else (next(numbers), one))
                if len(batch) >= size or not under_way or under_way[-1].done():
                    submit(batch, BATCHES_PER_JOB * jobs)
                    batch = []
                if not wanted:
                    break
            submit(batch, 0)
        except BrokenExecutor:
            raise GrundyRefError("a job was killed, perhaps for lack of memory") from None
    return status


def _work_through(work: Work, batch: Batch) -> tuple[Said, float]:
    said: Said = []
    started = monotonic()

    def keep(text: str, line: str) -> bool:
        said.append((text, line))
        return True

    for item in batch:
        if isinstance(item, InputError):
            said.append(item)
            continue
        try:
            work(*item, keep)
        except InputError as error:
            said.append(InputError(f"{item[1].name}: {error}"))
        except GrundyRefError as error:
            said.append(error)
    return said, (monotonic() - started) / max(1, len(batch))
