"""The four formulations as methods: check the size, start warm, solve, read the order."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

from grundy_ref.core.files import PathLike
from grundy_ref.core.graph import Graph, Order
from grundy_ref.core.mip_model import Assignment, Model, check_model_size
from grundy_ref.core.mip_runner import check_options, solve_model
from grundy_ref.core.run import Run, anytime
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy import ip_representatives as rep
from grundy_ref.grundy import ip_standard as std
from grundy_ref.grundy.bounds import delta2_plus_one
from grundy_ref.grundy.greedy import greedy


class Formulation(NamedTuple):
    """How to build a model, to turn an order into its variables, and to turn them back."""

    build: Callable[[Graph, str], Model]
    start: Callable[[Graph, Order], Assignment]
    read: Callable[[Graph, Assignment], Order]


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


@anytime
def ip_standard(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    *,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> None:
    """Solve the standard formulation from the best greedy order.

    >>> ip_standard(nx.path_graph(4), Random(0), Run()).value
    3
    """
    check_options(solver, write_model)
    U = run.bound or delta2_plus_one(G)
    grundy_rows = [(min(U, d + 1) * min(U - 1, d) // 2, d) for _, d in G.degree]
    rows = sum(count for count, _ in grundy_rows) + G.number_of_edges() * U
    terms = sum(count * (d + 1) for count, d in grundy_rows)
    _check_size(G, rows, terms, connected)
    formulation = CONNECTED_STANDARD if connected else STANDARD
    _solve(formulation, G, rng, run, connected, solver, write_model)


@anytime
def ip_representatives(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    *,
    solver: str = "highs",
    write_model: PathLike | None = None,
) -> None:
    """Solve the formulation by representatives from the best greedy order.

    >>> ip_representatives(nx.path_graph(4), Random(0), Run(), connected=True).value
    2
    """
    check_options(solver, write_model)
    n, m = len(G), G.number_of_edges()
    pairs = n * (n + 1) // 2 - m
    rows = n * pairs + 3 * n * n
    _check_size(G, rows, rows * (2 + 2 * m * pairs // n**3), connected)
    formulation = CONNECTED_REPRESENTATIVES if connected else REPRESENTATIVES
    _solve(formulation, G, rng, run, connected, solver, write_model)


def _check_size(G: Graph, rows: int, terms: int, connected: bool) -> None:
    if connected:  # each Grundy row comes once per period, and sums over the earlier periods
        rows, terms = rows * len(G), terms * len(G) ** 2 // 2
    check_model_size(rows, terms, instead="brkga-ls")


def _solve(
    formulation: Formulation,
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool,
    solver: str,
    write_model: PathLike | None,
) -> None:
    warm = greedy(G, rng, run, connected)
    if warm is None or warm.order is None:
        return
    start = formulation.start(G, warm.order)
    outcome = solve_model(partial(formulation.build, G), start, run, solver, write_model)
    if outcome.assignment is not None:
        order = formulation.read(G, outcome.assignment)
        run.offer(first_fit(G, order), order)
    if outcome.bound is not None:
        run.prove(outcome.bound)
