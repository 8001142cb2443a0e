"""`solve`: check and number the graph, run the method, verify, relabel."""

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import Any

from grundy_ref.core.deadline_graph import DeadlineGraph
from grundy_ref.core.errors import (
    GrundyRefError,
    Interrupted,
    InvalidColoringError,
    ModelNotWrittenError,
    VariantError,
    WrongAnswerError,
    require,
)
from grundy_ref.core.flags import CUT_SHORT, GREEDY_FALLBACK, TIMED_OUT, WITHOUT_FAST
from grundy_ref.core.graph import (
    Edge,
    Graph,
    Order,
    check_graph,
    renumbered_colors,
)
from grundy_ref.core.numbers import whole
from grundy_ref.core.origin import origin_of
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    GRUNDY,
)
from grundy_ref.core.result import Result
from grundy_ref.core.run import Run, Solution, check_budget
from grundy_ref.core.trace import Listener, current_listener, listening, tracing
from grundy_ref.core.trace import trace as tell
from grundy_ref.definitions.verifiers import b_vertices, verify_coloring
from grundy_ref.grundy.bounds import max_degree_plus_one
from grundy_ref.grundy.connecting import DISCONNECTED, connecting_edges
from grundy_ref.search.start import offer_greedy, prove_first_bound
from grundy_ref.solving.edits import edited, edited_since_start
from grundy_ref.solving.initial import initial_solution
from grundy_ref.solving.method import Method
from grundy_ref.solving.methods import find_method
from grundy_ref.solving.variants.dispatch import host_for, run_variant
from grundy_ref.solving.variants.hosts import Host


def solve(
    G: Graph,
    problem: str = GRUNDY,
    method: str | Callable[..., object] | Method = "auto",
    time_limit: float | None = 10,
    iterations: int | None = None,
    seed: int = 0,
    fast: bool = False,
    *,
    connect: bool = False,
    initial: Any = None,
    trace: Listener | None = None,
    progress: Callable[[Run], object] | None = None,
    **parameters: Any,
) -> Result:
    """The best coloring that the method finds, verified, with proved bounds on the optimum.

    G is the graph and `problem` one of the four. `method` is a name, or your own function of G or
    of (G, rng, run). `time_limit` is in seconds, or None for no limit; `iterations` is a budget
    that `seed` makes repeatable. `fast` takes the quicker inner loops, and `connect` joins the
    components first. `initial` is a solution from which auto, exact or heuristic begins: a Result,
    a coloring or a file. `trace` is called with each Event and `progress` with the Run whenever its
    value or bound improves. Further keywords are the method's own `parameters`. Ctrl-C raises
    Interrupted, which carries the Result so far.

    >>> result = solve(nx.path_graph("abcd"), "grundy")
    >>> result.value, result.optimal
    (3, True)
    >>> solve(nx.petersen_graph(), "chromatic", "hea", iterations=5, crossover="gga").value
    3
    """
    # Prepare.
    chosen = find_method(problem, method)
    if initial is not None and chosen.takes("initial"):  # a user's function with such a parameter
        parameters["initial"], initial = initial, None
    chosen = chosen.with_parameters(parameters)
    seed = whole(seed, "seed")
    check_budget(time_limit, iterations)
    require(
        trace is None or callable(trace), "trace must be a function of one event, such as print"
    )
    # A user's code and the solver are loaded before the clock starts.
    with host_for(chosen) as host:
        run = _new_run(chosen, time_limit, iterations, progress)
        H, added = working_copy(G, problem, connect)
        start = None if initial is None else initial_solution(G, chosen, initial)
        listener, labels = trace or current_listener(), list(G)

        # Run. A trace tells the steps of the paper code, so it turns the fast path off.
        fast = fast and not listener and _fast_path_is_tested(chosen, run)
        with tracing(listener and (lambda event: listener(event.relabelled(labels)))):
            cut_short = _run(chosen, host, H, labels, run, seed, fast, start)

    # Finish.
    _complete(chosen, H, run)
    result = _verified_result(H, problem, chosen.name, seed, run, labels, added)
    result = _with_origin(result, G)
    with tracing(listener):
        _tell_result(result, run)
    _raise_if_unfinished(result, cut_short, run.model_failure)
    return result


def _new_run(
    method: Method, time_limit: object, iterations: object, progress: Callable[[Run], object] | None
) -> Run:
    run = Run(*check_budget(time_limit, iterations), minimize=method.problem == CHROMATIC)
    run.on_progress = progress
    if model_file := method.given.get("write_model"):
        run.model_failure = f"cannot write {model_file}: the run ended before it had a model"
    return run


def _fast_path_is_tested(method: Method, run: Run) -> bool:
    """It stands in only for the code that it was tested against, or it would hide an edit."""
    if not method.fast:
        return True
    modules = method.fast.modules
    files = ", ".join(sorted({*edited(modules), *edited_since_start(modules)}))
    if files:
        note = f"the fast path does not apply to the edited {files}, so the paper code ran"
        run.flag(WITHOUT_FAST, note)
    return not files


def working_copy(G: Graph, problem: str, connect: bool) -> tuple[DeadlineGraph, list[Edge]]:
    """The checked and numbered graph, and the edges that were added to connect it."""
    check_graph(G)
    H = DeadlineGraph.numbered(G)
    added = connecting_edges(H) if problem == CONNECTED_GRUNDY else []
    if added:
        require(connect, DISCONNECTED)
        H.add_edges_from(added)
        H = DeadlineGraph.numbered(H)
    return H, added


def _run(
    method: Method,
    host: Host | None,
    H: DeadlineGraph,
    labels: Order,
    run: Run,
    seed: int,
    fast: bool,
    start: Solution | None,
) -> KeyboardInterrupt | VariantError | None:
    """Let the method fill `run`. What cuts it short is returned, so that its best is not lost."""
    try:
        if listening():
            tell("run", method=method.name, problem=method.problem, n=len(H), m=H.number_of_edges())
        if start:
            run.offer(start.coloring, start.order)
            run.notes.append(f"began from a given solution with {start.value} colors")
        if not method.stands_alone:
            prove_first_bound(H, method.problem, run, fast=not edited(["grundy.bounds"]))
        if H and method.culprit:
            run_variant(method, host, H, labels, run, seed, fast)
        elif H:
            with H.until(run.deadline):
                method.function(H, Random(seed), run, **method.arguments(H, fast))
    except KeyboardInterrupt as interruption:
        run.notes.append("interrupted")
        return interruption
    except VariantError as error:
        error.files = run.files
        if run.best is None or isinstance(error, WrongAnswerError):
            raise
        run.flag(CUT_SHORT, f"a fault ended the run: {error}")
        return error
    return None


def _complete(method: Method, H: Graph, run: Run) -> None:
    """Say if the time ran out first, and see to it that there is a coloring."""
    if run.solved:
        run.flags.discard(TIMED_OUT)
    elif run.seconds_left <= 0 and run.iterations_left > 0:
        run.flags.add(TIMED_OUT)
        if run.iteration_limit:
            run.flag(CUT_SHORT, f"the time limit ended the run after {run.iterations} iterations")
    if run.best is None:
        if H:
            note = f"{method.name} had found no coloring yet; this is a greedy one"
            run.flag(GREEDY_FALLBACK, note)
        with tracing(None):
            offer_greedy(H, method.problem, run, hurried=True)


def _with_origin(result: Result, G: Graph) -> Result:
    """The result is only as sure as the reading of its graph, so it says how that went."""
    read_as, warnings = origin_of(G)
    notes = [*warnings, *result.notes]
    return replace(result, edges=G.number_of_edges(), read_as=read_as, notes=notes)


def _tell_result(result: Result, run: Run) -> None:
    assert run.best is not None
    used = sorted(set(run.best.coloring.values()))
    if renumbered := {old: new for new, old in enumerate(used, 1) if old != new}:
        tell("renumber", mapping=renumbered, coloring=result.coloring)
    remarks = "".join(f"; {note}" for note in result.notes)
    words = {"headline": result.headline, "reason": result.reason, "remarks": remarks}
    bound = result.lower_bound if run.minimize else result.upper_bound
    tell("result", **words, value=result.value, bound=bound, coloring=result.coloring)


def _raise_if_unfinished(
    result: Result, cut_short: KeyboardInterrupt | VariantError | None, model_failure: str | None
) -> None:
    """Each of these exceptions carries the result."""
    if isinstance(cut_short, VariantError):
        cut_short.result = result
        raise cut_short
    if cut_short:
        raise Interrupted(result) from None
    if model_failure:
        raise ModelNotWrittenError(model_failure, result)


def _verified_result(
    H: Graph, problem: str, method: str, seed: int, run: Run, labels: Order, added: list[Edge]
) -> Result:
    assert run.best is not None
    order, coloring = run.best.order, renumbered_colors(run.best.coloring, first=1)
    try:
        value = verify_coloring(H, problem, coloring, order)
    except InvalidColoringError as error:
        raise GrundyRefError(f"internal error: {method} gave a wrong coloring: {error}") from error
    trivial = min(1, len(H)) if run.minimize else max_degree_plus_one(H)
    bound = trivial if run.bound is None else run.bound
    lower, upper = (bound, value) if run.minimize else (value, bound)
    clique = run.clique or []
    if lower > upper or not all(H.has_edge(u, v) for u in clique for v in clique if u != v):
        raise GrundyRefError(f"internal error: {method} gave a wrong bound, {bound}")
    of_each_color = b_vertices(H, coloring) if problem == B_COLORING else None
    return Result(
        problem=problem,
        method=method,
        value=value,
        lower_bound=lower,
        upper_bound=upper,
        coloring={labels[v]: coloring[v] for v in H},
        order=None if order is None else [labels[v] for v in order],
        b_vertices=None
        if of_each_color is None
        else {color: labels[v] for color, v in of_each_color.items()},
        clique=[labels[v] for v in clique] if problem == CHROMATIC else None,
        added_edges=[(labels[u], labels[v]) for u, v in added],
        seed=seed,
        seconds=run.seconds,
        iterations=run.iterations,
        history=run.history,
        details=run.details,
        notes=run.notes,
        flags=frozenset(run.flags),
        files=run.files,
        reason=run.reason or ("any vertex needs a color" if run.minimize else "Δ + 1"),
    )
