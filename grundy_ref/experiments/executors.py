"""Where runs are done: in this process, in a process pool or on a Dask cluster."""

import pickle
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from typing import Any

from grundy_ref.core.errors import InputError, InputWarning, require
from grundy_ref.core.system.pool import Pool, main_is_a_file

CONNECT_SECONDS = 10

# An executor, and a function that says how many runs it can do at a time.
Workers = tuple[Executor, Callable[[], int]]


class _InThisProcess(Executor):
    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(function(*args, **kwargs))
        return future


@contextmanager
def workers(jobs: int, scheduler: str | None) -> Iterator[Workers]:
    """The executor for these options; leaving the block abandons the runs in flight."""
    if scheduler is not None:
        yield from _cluster(scheduler)
    elif jobs > 1:
        with Pool(jobs) as pool:
            yield pool, lambda: pool.jobs
    else:
        yield _InThisProcess(), lambda: 1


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
        yield client.get_executor(pure=False), lambda: max(1, sum(client.nthreads().values()))
