"""Running a method that contains a user's code, and checking what comes back.

Code given as FILE.py:NAME runs in a child process, which sends back its colorings and trace events
as they happen. If any argument cannot be sent to a child, such as a function from a notebook,
everything runs in the caller's process.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from copy import copy
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from grundy_ref.core.errors import VariantError, WrongAnswerError
from grundy_ref.core.flags import OVERRAN, TIMED_OUT, WITHOUT_FAST
from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.run import Run, Solution, with_grace
from grundy_ref.core.system.children import tell_parent
from grundy_ref.core.trace import Event, listening, trace, tracing
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.integer_programs.in_a_child import load_or_refuse, start_solver
from grundy_ref.integer_programs.runner import check_options
from grundy_ref.solving.method import MODEL_PARTS, Method
from grundy_ref.solving.methods import find_method
from grundy_ref.solving.variants import running
from grundy_ref.solving.variants.hosts import Host, can_travel, hosting, loaded_here
from grundy_ref.solving.variants.parts import faulting

UNREMARKED_SECONDS = 0.1  # a run gets a note if it takes over 1.1 times its limit plus this


class _State(NamedTuple):
    """What a child's run has so far."""

    best: Solution | None
    iterations: int
    details: dict[str, Any]
    notes: list[str]
    flags: set[str]
    files: dict[str, str]
    model_failure: str | None


@contextmanager
def host_for(method: Method) -> Iterator[Host | None]:
    """Load the user's code and the solver; None stands for this process."""
    load_solver = _solver_loader(method)
    if method.references and can_travel(method.handed_in):
        with hosting(method.references) as host:
            if load_solver:
                host.call(load_solver)
            yield host
    else:
        with loaded_here(method.references) if method.references else nullcontext():
            if load_solver:
                load_solver()
            yield None


def _solver_loader(method: Method) -> Callable[[], None] | None:
    """A user's model is solved where their code runs, and ours in a child of its own."""
    if not method.formulation:
        return None
    check_options(solver := method.given.get("solver", "highs"), None)
    if set(MODEL_PARTS) & set(method.own_parts):
        return partial(load_or_refuse, solver)
    return partial(start_solver, solver, method.formulation.build)


def run_variant(
    method: Method, host: Host | None, G: Graph, labels: Order, run: Run, seed: int, fast: bool
) -> None:
    """Run the method on the numbered graph G, whose vertices the caller calls `labels`."""
    most = with_grace(run.time_limit)  # seconds, after which the method is ended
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
        run.flags.add(TIMED_OUT)
        run.flag(OVERRAN, f"{method.culprit} overran the time limit and was ended")
    elif run.time_limit and run.seconds > 1.1 * run.time_limit + UNREMARKED_SECONDS:
        took = f"it took {run.seconds:.1f} s, for {run.time_limit:g}"
        run.flag(OVERRAN, f"{method.culprit} overran the time limit: {took}")
    if fast and _replaces_fast_code(method):
        skews = "which skews a comparison at equal time"
        run.flag(WITHOUT_FAST, f"the fast path does not apply to {method.culprit}, {skews}")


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
        best, run.iterations, run.details, run.notes, run.flags, run.files, run.model_failure = news
        if best is not None and run.improves(best.value):
            with faulting(method.culprit, method.problem), tracing(None):
                verify_coloring(G, method.problem, best.coloring, best.order)
                run.offer(best.coloring, best.order)

    theirs = copy(run)
    theirs.on_progress = None
    sent = replace(method, fast=None, siblings=())
    call = partial(_in_child, sent, G, theirs, seed, fast, bool(listening()))
    try:
        host.call(call, hear, None if most is None else most - run.seconds)
    except TimeoutError:
        return True
    return False


def _in_child(method: Method, G: Graph, run: Run, seed: int, fast: bool, is_traced: bool) -> None:
    def report(run: Run) -> None:
        figures = run.iterations, run.details, run.notes, run.flags, run.files, run.model_failure
        tell_parent(_State(run.best, *figures))

    if not method.is_variant:  # restore its fast path, which cannot be sent to a child
        method = replace(method, fast=find_method(method.problem, method.name).fast)
    run.on_progress = report
    try:
        with tracing(tell_parent if is_traced else None):
            running.run_here(method, G, run, seed, fast, None)  # the parent keeps the time
    finally:
        report(run)
