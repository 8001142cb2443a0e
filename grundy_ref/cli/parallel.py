"""Going through the GRAPH arguments in several processes, in order and in bounded memory.

The main thread reads the graphs and sends them to the pool in batches. A second thread prints the
answers batch by batch, so that they appear even while the input stalls.
"""

from argparse import Namespace
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from threading import RLock
from time import monotonic
from typing import Any, NamedTuple, TypeAlias

from grundy_ref.cli.each_graph import Job, all_jobs
from grundy_ref.cli.terminal import DONE, complain
from grundy_ref.core.errors import GrundyRefError, InputError, VariantError
from grundy_ref.core.system.pool import Pool, interruptible

BATCH_SECONDS = 0.03  # a batch holds as many graphs as take about this long to solve
LARGEST_BATCH = 100
BATCHES_PER_JOB = 16  # sent but not yet printed; enough that one hard graph stalls no other job
WAIT_SECONDS = 0.25  # at a time: on Windows, Ctrl-C does not end a wait


class _Answer(NamedTuple):
    text: str  # to show
    line: str  # to store


class _Failure(NamedTuple):
    error: GrundyRefError
    graph: str = ""


class _BatchOutcome(NamedTuple):
    outputs: list[_Answer | _Failure]
    seconds_for_each: float


# Takes the text to print and the JSON line to store, and returns False if no more are wanted.
Show: TypeAlias = Callable[[str, str], bool]
Work: TypeAlias = Callable[[Job, Show], bool]
Batch: TypeAlias = list[Job | InputError]


def for_each_in_parallel(args: Namespace, work: Work, show: Show, cases: Sequence[Any]) -> int:
    """As `for_each_graph`; what `work` shows in another process is shown here."""
    with ThreadPoolExecutor(1) as printer, Pool(args.jobs) as pool:
        batches = _Batches(partial(pool.submit, _work_through, work), printer, show)
        try:
            for job in all_jobs(args, cases):
                batches.add(job)
                batches.wait(until_at_most=BATCHES_PER_JOB * pool.jobs)
                if batches.is_stopped:
                    break
            batches.send()
            batches.wait(until_at_most=0)
        except KeyboardInterrupt:  # workers return their best so far, unless Ctrl-C comes again
            pool.interrupt()
            with suppress(BrokenExecutor):
                batches.wait(until_at_most=0)
            raise
        except BrokenExecutor:
            raise GrundyRefError("a job was killed, perhaps for lack of memory") from None
    return batches.exit_status


class _Batches:
    """The batch that is being filled, and those that are sent but not yet printed."""

    def __init__(
        self, submit: Callable[[Batch], Future[_BatchOutcome]], printer: Executor, show: Show
    ) -> None:
        self.submit, self.printer, self.show = submit, printer, show
        self.exit_status = DONE
        self.is_stopped = False  # since no more answers are wanted, or by `fatal_error`
        self.fatal_error: GrundyRefError | None = None
        self.filling: Batch = []
        self.batch_size = 1
        self.printing: deque[Future[None]] = deque()  # for the main thread to wait on
        self.not_yet_printed = 0
        self.lock = RLock()  # both threads may send a batch

    def add(self, item: Job | InputError) -> None:
        """A batch goes out when it is full, or when the pool would else be idle."""
        with self.lock:
            self.filling.append(item)
            if len(self.filling) >= self.batch_size or not self.not_yet_printed:
                self.send()

    def send(self) -> None:
        with self.lock:
            if self.filling and not self.is_stopped:
                self.printing.append(self.printer.submit(self._print, self.submit(self.filling)))
                self.filling = []
                self.not_yet_printed += 1

    def wait(self, until_at_most: int) -> None:
        """Wait until at most so many batches are under way, and raise what went wrong in one."""
        printing = self.printing
        while printing and not self.is_stopped:
            if len(printing) <= until_at_most and not printing[0].done():
                break
            if wait([printing[0]], WAIT_SECONDS).done:
                printing.popleft().result()
        if self.fatal_error:
            raise self.fatal_error

    def _print(self, batch: Future[_BatchOutcome]) -> None:
        """Print a finished batch, and adapt the size of the next. This runs in its own thread."""
        outputs, seconds_for_each = batch.result()
        fitting = int(BATCH_SECONDS / (seconds_for_each + 1e-9))
        self.batch_size = max(1, min(2 * self.batch_size, LARGEST_BATCH, fitting))
        for output in outputs:
            if self.is_stopped:
                break
            if isinstance(output, _Answer):
                self.is_stopped = not self.show(output.text, output.line)
            elif isinstance(output.error, InputError | VariantError):
                self.exit_status = max(self.exit_status, complain(output.error, output.graph))
            else:
                self.fatal_error, self.is_stopped = output.error, True
        with self.lock:
            self.not_yet_printed -= 1
            if not self.not_yet_printed:
                self.send()


def _work_through(work: Work, batch: Batch) -> _BatchOutcome:
    """Solve a batch in a worker, and collect its answers and errors."""
    outputs: list[_Answer | _Failure] = []
    started = monotonic()

    def keep(text: str, line: str) -> bool:
        outputs.append(_Answer(text, line))
        return True

    with suppress(KeyboardInterrupt), interruptible():
        for item in batch:
            if isinstance(item, InputError):
                outputs.append(_Failure(item))
                continue
            try:
                work(item, keep)
            except GrundyRefError as error:
                outputs.append(_Failure(error, item.input.name))
    return _BatchOutcome(outputs, (monotonic() - started) / max(1, len(batch)))
