"""Running a method that contains a user's code, and checking what comes back.

Code given as FILE.py:NAME runs in a child process, which sends back its colorings and trace events
as they happen. If any argument cannot be sent to a child, such as a function from a notebook,
everything runs in the caller's process.
"""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from grundy_ref.core.errors import VariantError, WrongAnswerError
from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.remarks import OVERRAN, WITHOUT_FAST
from grundy_ref.core.run import Run, Solution
from grundy_ref.core.system.children import tell_parent
from grundy_ref.core.trace import Event, listening, trace, tracing
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.solving.method import Method
from grundy_ref.solving.methods import find_method
from grundy_ref.solving.variants import running
from grundy_ref.solving.variants.hosts import Host, can_travel, loaded_here, loaded_late
from grundy_ref.solving.variants.parts import faulting

UNWINDING_SECONDS = 0.25  # how long the parent still waits after the child's own time-out
UNREMARKED_SECONDS = 0.1  # a run gets a note if it takes over 1.1 times its limit plus this


class _State(NamedTuple):
    """What a child's run has so far."""

    best: Solution | None
    iterations: int
    details: dict[str, Any]
    notes: list[str]
    model_failure: str | None


@contextmanager
def host_for(method: Method) -> Iterator[Host | None]:
    """Load the user's code, before the run's clock starts; None stands for this process."""
    if not method.references:
        yield None
    elif can_travel([method.function if method.is_variant else None, *method.given.values()]):
        with Host(method.references) as host:
            yield host
    else:
        with loaded_here(method.references):
            yield None


def run_variant(
    method: Method, host: Host | None, G: Graph, labels: Order, run: Run, seed: int, fast: bool
) -> None:
    """Run the method on the numbered graph G, whose vertices the caller calls `labels`."""
    most = running.with_grace(run.time_limit)  # seconds, after which the method is ended
    try:
        if host:
            was_ended = _run_in_child(method, host, G, run, seed, fast, most)
        else:
            was_ended = running.run_here(method, G, run, seed, fast, most)
    except WrongAnswerError as error:
        raise _with_labels(error, labels) from None
    if run.best is None:
        raise _no_answer(method.culprit, run, was_ended)
    if was_ended:
        run.notes.append(f"{method.culprit} {OVERRAN} and was ended")
    elif run.time_limit and run.seconds > 1.1 * run.time_limit + UNREMARKED_SECONDS:
        took = f"it took {run.seconds:.1f} s, for {run.time_limit:g}"
        run.notes.append(f"{method.culprit} {OVERRAN}: {took}")
    if fast and _replaces_fast_code(method):
        run.notes.append(f"{WITHOUT_FAST} {method.culprit}, which skews a comparison at equal time")


def _replaces_fast_code(method: Method) -> bool:
    """Whether the user's code replaces something that --fast would speed up.

    That includes the local search, since the fast decoder has its own.
    """
    sped_up = {method.fast and method.fast.keyword, "local_search"}
    return method.is_variant or not sped_up.isdisjoint(method.own_parts)


def _no_answer(name: str, run: Run, was_ended: bool) -> VariantError:
    if was_ended or run.seconds_left <= 0:
        return VariantError(f"{name} timed out: no answer within {run.time_limit:g} s")
    return WrongAnswerError(f"{name} gave no coloring: it returned None and offered none")


def _with_labels(error: WrongAnswerError, labels: Order) -> WrongAnswerError:
    vertex = vars(error).get("vertex")
    if vertex not in range(len(labels)) or labels == list(range(len(labels))):
        return error
    assert vertex is not None
    text = re.sub(r"(vertex|neighbor) (\d+)", lambda m: f"{m[1]} {labels[int(m[2])]!r}", str(error))
    wrong = WrongAnswerError(f"{text} (the function knows the vertex as {vertex})")
    wrong.vertex = labels[int(vertex)]
    return wrong


def _run_in_child(
    method: Method, host: Host, G: Graph, run: Run, seed: int, fast: bool, most: float | None
) -> bool:
    def hear(news: Event | _State) -> None:
        if isinstance(news, Event):
            trace(news.kind, **news.fields, source=news.source)
            return
        best, run.iterations, run.details, run.notes, run.model_failure = news
        if best is not None and run.improves(best.value):
            with faulting(method.culprit, method.problem), tracing(None):
                verify_coloring(G, method.problem, best.coloring, best.order)
                run.offer(best.coloring, best.order)

    theirs = copy(run)
    theirs.on_progress = None
    sent = replace(method, fast=None, siblings=())
    call = partial(_in_child, sent, G, theirs, seed, fast, most, bool(listening()))
    deadline = math.inf if most is None else run.started + most + UNWINDING_SECONDS
    try:
        was_ended = host.call(call, hear, deadline)
    except TimeoutError:
        return True
    if was_ended:
        host.child.end()  # with whatever it has started
    return was_ended


def _in_child(
    method: Method, G: Graph, run: Run, seed: int, fast: bool, most: float | None, is_traced: bool
) -> bool:
    def report(run: Run) -> None:
        tell_parent(_State(run.best, run.iterations, run.details, run.notes, run.model_failure))

    if not method.is_variant:  # restore its fast path, which cannot be sent to a child
        method = replace(method, fast=find_method(method.problem, method.name).fast)
    run.on_progress = report
    try:
        with tracing(tell_parent if is_traced else None):
            return running.run_here(method, G, run, seed, fast, most)
    finally:
        if late := ", ".join(loaded_late()):
            run.notes.append(f"the hash of {method.culprit} misses {late}; import that at the top")
        report(run)
