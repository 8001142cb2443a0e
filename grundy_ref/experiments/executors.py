"""Where runs are done: in this process, in a process pool or on a Dask cluster."""

import pickle
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from typing import TypeAlias

from grundy_ref.core.errors import InputError, InputWarning, require
from grundy_ref.core.system.children import kept_child
from grundy_ref.core.system.pool import Pool, main_is_a_file
from grundy_ref.experiments.tasks import Record, Task, perform

CONNECT_SECONDS = 10

# A function that starts a run, and one that says how many can be under way at a time.
Workers: TypeAlias = tuple[Callable[[Task], Future[Record]], Callable[[], int]]


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[Workers]:
    """Those for these options; leaving the block abandons the runs in flight."""
    if scheduler is not None:
        yield from _cluster(scheduler)
    elif jobs > 1:
        with Pool(jobs) as pool:
            yield partial(pool.submit, perform), lambda: pool.jobs
    else:
        yield _here, lambda: 1


def _here(task: Task) -> Future[Record]:
    future: Future[Record] = Future()
    future.set_result(perform(task))
    return future


def check_sendable(code: object) -> None:
    """Raise an InputError unless another process could find the functions in `code`."""
    try:
        # pickle writes the name of a module behind its length, which is 8 here.
        cannot_be_imported = b"\x08__main__" in pickle.dumps(code) and not main_is_a_file()
    except (pickle.PicklingError, AttributeError, TypeError):
        cannot_be_imported = True
    require(
        not cannot_be_imported,
        "with jobs, a function must stand at the top level of a file, where the other processes "
        "can import it; a lambda, an inner function or one from a notebook needs jobs=1",
    )


def _cluster(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask; install it with: pip install 'dask[distributed]' "
            "(the extra grundy_ref[cluster])"
        ) from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        threads = client.nthreads()
        if not threads or max(threads.values()) > 1:
            shared = "runs in one worker share a core; start the workers with --nthreads 1"
            message = shared if threads else "the cluster has no workers yet; waiting for one"
            warnings.warn(message, InputWarning, stacklevel=2)
        submit = partial(client.get_executor(pure=False).submit, _on_a_worker)
        yield submit, lambda: max(1, sum(client.nthreads().values()))


def _on_a_worker(task: Task) -> Record:
    """Dask cannot end a thread, so the run is in a child, which ends when its client has gone."""
    from distributed import get_worker
    from distributed.protocol.pickle import dumps  # which can also send a notebook's function

    worker = get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    with kept_child(__name__) as child:
        call = partial(_perform_pickled, dumps(task))
        return child.call(call, is_over=lambda: state.state == "cancelled")


def _perform_pickled(task: bytes) -> Record:
    return perform(pickle.loads(task))
