"""`verify`, `verify_optimal` and `first_fit`: the definitions, in a caller's own terms."""

from collections import Counter
from collections.abc import Callable, Iterable, Set
from dataclasses import replace
from itertools import count
from typing import Any

from grundy_ref.core.errors import (
    GrundyRefError,
    InputError,
    InvalidColoringError,
    TooLargeError,
    require,
)
from grundy_ref.core.graph import Coloring, Graph, Order, Vertex, check_graph
from grundy_ref.core.problems import CHROMATIC, CONNECTED_GRUNDY, ORDER_PROBLEMS, check_problem
from grundy_ref.core.result import Result
from grundy_ref.core.run import BudgetSpent, Run, check_budget
from grundy_ref.core.system.processes import Command
from grundy_ref.definitions.deciding import better_coloring
from grundy_ref.definitions.first_fit import first_fit as plain_first_fit
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.formats.colorings import Claim
from grundy_ref.grundy.connecting import connect_components
from grundy_ref.solving.claims import check_claim, check_kind_of_colors, claim_in
from grundy_ref.solving.proofs import NoVerdict, cnf_text, decided_by_sat

TIME_TO_DECIDE = 60  # seconds
LARGE = 5000  # vertices: up to here the plain search holds at most about 250 MB
VERTICES_HELD = 200_000  # on a larger graph, the steps of the search times the vertices


class NotOptimalError(GrundyRefError):
    """A valid coloring is not optimal, as the better `coloring` shows.

    `message` says so. `order` gives that coloring by first-fit, or is None for χ and χb.

    >>> try:
    ...     verify_optimal(nx.path_graph(4), "grundy", [1, 2, 1, 2])
    ... except NotOptimalError as better:
    ...     max(better.coloring.values())
    3
    """

    def __init__(self, message: str, coloring: Coloring, order: Order | None) -> None:
        super().__init__(message, coloring, order)
        self.coloring, self.order = coloring, order

    def __str__(self) -> str:
        return str(self.args[0])


class NotDecidedError(GrundyRefError):
    """`verify_optimal` could neither confirm nor refute that a valid coloring is optimal.

    >>> from grundy_ref import solve
    >>> G = nx.gnp_random_graph(40, 0.5, seed=0)
    >>> verify_optimal(G, solve(G, iterations=20), time_limit=0.01)
    Traceback (most recent call last):
    grundy_ref.solving.verifying.NotDecidedError: ...
    """


def verify(
    G: Graph,
    problem: str | Result,
    coloring: Result | Iterable[Any] | None = None,
    order: Iterable[Vertex] | None = None,
    *,
    connect: bool = False,
) -> int:
    """The number of colors, or an InvalidColoringError that names the vertex and the rule.

    `coloring` is a coloring of `G` for `problem`: a dict, pairs of vertex and color, a list of
    colors in the order of G, color classes, a stored solution, or a Result, which may also stand
    for the problem. Colors count from 0 or 1, or are words where their order does not matter. For
    the Grundy problems `order` is the first-fit order, which will do alone. `connect` first joins
    the components, for connected-grundy.

    >>> verify(nx.path_graph("abcd"), "grundy", order="adbc")
    3
    >>> verify(nx.path_graph("abc"), "chromatic", [{"a", "c"}, {"b"}])
    2
    >>> verify(nx.path_graph("abc"), "grundy", {"a": 1, "b": 3, "c": 1})
    Traceback (most recent call last):
    grundy_ref.core.errors.InvalidColoringError: vertex 'b' has color 3 but no neighbor of ...
    """
    if isinstance(problem, Result):
        require(coloring is None, "give a Result, or a problem and a coloring")
        problem, coloring = problem.problem, problem
    require(isinstance(problem, str), "after the graph give a Result, or a problem and a coloring")
    check_problem(problem)
    check_graph(G)
    if isinstance(coloring, Result):
        return _verify_result(G, problem, coloring, order, connect)
    claim = Claim() if coloring is None else _claim_given(G, problem, coloring)
    if order is not None:
        require(problem in ORDER_PROBLEMS, f"a {problem} solution has no order")
        claim = replace(claim, order=list(order))
    return check_claim(G, problem, replace(claim, own_labels=True), connect)


def _claim_given(G: Graph, problem: str, coloring: Iterable[Any]) -> Claim:
    """A collection that is no coloring of G is an invalid solution, not a wrong argument."""
    require(
        isinstance(coloring, Iterable) and not isinstance(coloring, str | bytes),
        "this needs a coloring: a dict from vertex to color, a list of colors or a list of color "
        "classes",
    )
    try:
        claim = claim_in(coloring, G)
        check_kind_of_colors(problem, claim)
    except InputError as error:
        if isinstance(coloring, Set):
            raise
        raise InvalidColoringError(str(error)) from None
    return claim


def _verify_result(
    G: Graph, problem: str, result: Result, order: Iterable[Vertex] | None, connect: bool
) -> int:
    if order is None and problem == result.problem:
        order = result.order
    value = verify(G, problem, result.coloring, order, connect=connect or bool(result.added_edges))
    if value != result.value:
        raise InvalidColoringError(f"the value is given as {result.value}, but {value} are used")
    return value


def verify_optimal(
    G: Graph,
    problem: str | Result,
    coloring: Result | Iterable[Any] | None = None,
    order: Iterable[Vertex] | None = None,
    *,
    connect: bool = False,
    time_limit: float | None = TIME_TO_DECIDE,
    sat: Command | None = None,
    checker: Command | None = None,
) -> int:
    """The number of colors, once a plain search has confirmed that no coloring is better.

    `G`, `problem`, `coloring`, `order` and `connect` are as for `verify`, which comes first. A
    better coloring raises NotOptimalError, which carries it. After `time_limit` seconds, unless
    that is None, it raises NotDecidedError. The command `sat` of a SAT solver takes the place of
    the plain search, and then the command `checker`, if given, must accept its proof.

    >>> verify_optimal(nx.path_graph("abcd"), "grundy", order="adbc")
    3
    >>> verify_optimal(nx.path_graph("abcd"), "grundy", order="abcd")
    Traceback (most recent call last):
    grundy_ref.solving.verifying.NotOptimalError: not optimal: there is a grundy solution ...
    """
    time_limit, _ = check_budget(time_limit)
    value = verify(G, problem, coloring, order, connect=connect)
    check_optimum(G, _name_of(problem), value, time_limit, sat, checker)
    return value


def optimality_cnf(
    G: Graph,
    problem: str | Result,
    coloring: Result | Iterable[Any] | None = None,
    order: Iterable[Vertex] | None = None,
    *,
    connect: bool = False,
) -> str:
    """A formula in DIMACS CNF that is satisfiable exactly if a better coloring exists.

    `G`, `problem`, `coloring`, `order` and `connect` are as for `verify`, which comes first.

    >>> optimality_cnf(nx.path_graph("abcd"), "grundy", order="adbc").splitlines()[2]
    'c claim: the Grundy number is at most 3'
    """
    value = verify(G, problem, coloring, order, connect=connect)
    return cnf_text(G, _name_of(problem), value)


def _name_of(problem: str | Result) -> str:
    return problem.problem if isinstance(problem, Result) else problem


def check_optimum(
    G: Graph,
    problem: str,
    value: int,
    time_limit: float | None,
    sat: Command | None = None,
    checker: Command | None = None,
) -> str:
    """The second half of `verify_optimal`, for the `value` of a solution that `verify` took.

    With `sat`, it returns who says that the value is optimal.
    """
    require(sat is not None or checker is None, "a checker needs a SAT solver")
    if problem == CONNECTED_GRUNDY:
        G = connect_components(G)
    undecided = f"not decided whether {value} colors are optimal"
    try:
        if sat is None:
            better = better_coloring(G, problem, value, _limits(G, problem, time_limit)) or ""
        else:
            better = decided_by_sat(G, problem, value, sat, checker, Run(time_limit))
    except NoVerdict as cause:
        raise NotDecidedError(f"{undecided}: {cause}") from None
    except BudgetSpent:
        raise NotDecidedError(f"{undecided}: the {time_limit:g} s ran out") from None
    except (RecursionError, TooLargeError):
        way = "a plain search" if sat is None else "a formula"
        raise NotDecidedError(f"{undecided}: the graph is too large for {way}") from None
    if isinstance(better, str):
        return better
    order = list(better) if problem in ORDER_PROBLEMS else None
    colors = verify_coloring(G, problem, better, order)
    message = f"not optimal: there is a {problem} solution with {colors} colors"
    raise NotOptimalError(message, better, order)


def _limits(G: Graph, problem: str, time_limit: float | None) -> Callable[[], None]:
    """What the plain search calls at each step, to be stopped when time or memory runs out.

    Except for χ, each step keeps sets of nearly all vertices. So a large graph gets only a few
    steps, which is enough where the degrees decide.
    """
    clock, steps = Run(time_limit), count(1)

    def check() -> None:
        clock.check()
        if problem != CHROMATIC and len(G) > LARGE and next(steps) * len(G) > VERTICES_HELD:
            raise TooLargeError("the plain search would need too much memory")

    return check


def first_fit(G: Graph, order: Iterable[Vertex]) -> Coloring:
    """Give each vertex of `order` in turn the lowest color that no earlier neighbor in `G` has.

    >>> first_fit(nx.path_graph("abcd"), "adbc")
    {'a': 1, 'd': 1, 'b': 2, 'c': 3}
    """
    check_graph(G)
    order = list(order)
    for v, times in Counter(order).items():
        require(v in G, f"vertex {v!r} is in the order but not in the graph")
        require(times == 1, f"vertex {v!r} is in the order {times} times")
    return plain_first_fit(G, order)
