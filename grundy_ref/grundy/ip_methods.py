"""The four formulations as methods: start warm, solve, read the order."""

from collections.abc import Callable
from functools import partial
from random import Random

from grundy_ref.core.flags import GREEDY_FALLBACK
from grundy_ref.core.graph import Coloring, Graph, Order
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.core.run import Run, Solution, anytime
from grundy_ref.core.system.files import PathLike
from grundy_ref.core.trace import tracing
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy import ip_representatives as rep
from grundy_ref.grundy import ip_standard as std
from grundy_ref.grundy.greedy import greedy
from grundy_ref.grundy.model_sizes import check_representatives, check_standard
from grundy_ref.integer_programs.describing import Drawing
from grundy_ref.integer_programs.model import Assignment, Formulation, Model
from grundy_ref.integer_programs.runner import check_options, solve_model
from grundy_ref.integer_programs.solving import Outcome

ONLY_THE_START = "the solver had found no coloring yet; this is a greedy one"

STANDARD = Formulation(std.build_standard, std.start_standard, std.read_standard)
CONNECTED_STANDARD = Formulation(
    std.build_connected_standard, std.start_connected_standard, std.read_connected_standard
)
REPRESENTATIVES = Formulation(
    rep.build_representatives, rep.start_representatives, rep.read_representatives
)
CONNECTED_REPRESENTATIVES = Formulation(
    rep.build_connected_representatives,
    rep.start_connected_representatives,
    rep.read_connected_representatives,
)


@checked(G=nonempty_graph)
def solve_from_greedy(
    formulation: Formulation, G: Graph, run: Run, connected: bool, solver: Callable[..., Outcome]
) -> None:
    """Carvalho et al. (2024), Section 5.2: the best greedy order is the solver's warm start.

    `solver` is `solve_model` with its options.

    >>> run = Run()
    >>> solver = partial(solve_model, run=run, solver="highs", write_model=None)
    >>> solve_from_greedy(STANDARD, nx.path_graph(4), run, False, solver)
    >>> run.value, run.bound
    (3, 3)
    """
    warm = greedy(G, 0, run, connected)
    if warm and warm.order:
        run.flag(GREEDY_FALLBACK, ONLY_THE_START)  # until a solution comes: the run may be ended
        outcome = solver(partial(formulation.build, G), formulation.start(G, warm.order))
        if outcome.assignment is not None:
            run.notes.remove(ONLY_THE_START)
            run.flags.remove(GREEDY_FALLBACK)
            order = formulation.read(G, outcome.assignment)
            run.offer(first_fit(G, order), order)
        if outcome.bound is not None:
            run.prove(outcome.bound, outcome.solver)


@anytime
def ip_standard(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    build: Callable[[Graph, str], Model] | None = None,
    start: Callable[[Graph, Order], Assignment] | None = None,
    read: Callable[[Graph, Assignment], Order] | None = None,
    *,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> Solution | None:
    """Solve the standard formulation from the best greedy order.

    `build`, `start` and `read` replace the functions of those names. `solver` is "highs" or "cbc",
    and `write_model` an .lp or .mps file for the model.

    >>> ip_standard(nx.path_graph(4), 0, Run()).value
    3
    """
    check_options(solver, write_model)
    if build is None:
        check_standard(G, run.bound, connected, solver, write_model)
    ours = CONNECTED_STANDARD if connected else STANDARD
    _solve(ours.changed(build, start, read), G, run, connected, solver, write_model)
    return run.best


@anytime
def ip_representatives(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    build: Callable[[Graph, str], Model] | None = None,
    start: Callable[[Graph, Order], Assignment] | None = None,
    read: Callable[[Graph, Assignment], Order] | None = None,
    *,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> Solution | None:
    """Solve the formulation by representatives from the best greedy order, as `ip_standard` does.

    >>> ip_representatives(nx.path_graph(4), 0, Run(), connected=True).value
    2
    """
    check_options(solver, write_model)
    if build is None:
        check_representatives(G, connected, solver, write_model)
    ours = CONNECTED_REPRESENTATIVES if connected else REPRESENTATIVES
    _solve(ours.changed(build, start, read), G, run, connected, solver, write_model)
    return run.best


def _solve(
    formulation: Formulation,
    G: Graph,
    run: Run,
    connected: bool,
    solver: str,
    write_model: PathLike | None,
) -> None:
    def coloring(assignment: Assignment) -> Coloring:
        with tracing(None):
            return first_fit(G, formulation.read(G, assignment))

    solving = partial(
        solve_model,
        run=run,
        solver=solver,
        write_model=write_model,
        is_users=formulation.is_users,
        drawing=Drawing(list(G), coloring),
    )
    solve_from_greedy(formulation, G, run, connected, solving)
