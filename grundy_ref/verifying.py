"""`verify` and `first_fit`: the definitions, for a caller's graph and in a caller's own terms."""

from collections import Counter
from collections.abc import Iterable, Set
from numbers import Integral
from typing import Any

import networkx as nx

from grundy_ref.core.errors import InputError, InvalidColoringError, require
from grundy_ref.core.graph import Coloring, Graph, Vertex, check_graph
from grundy_ref.core.problems import CONNECTED_GRUNDY, ORDER_PROBLEMS, check_problem
from grundy_ref.core.result import Result
from grundy_ref.definitions.first_fit import first_fit as plain_first_fit
from grundy_ref.definitions.verifiers import check_each_once, verify_coloring
from grundy_ref.grundy.connecting import DISCONNECTED, connect_components


def verify(
    G: Graph,
    problem: str | Result,
    coloring: Result | Iterable[Any] | None = None,
    order: Iterable[Vertex] | None = None,
    *,
    connect: bool = False,
) -> int:
    """The number of colors, or an InvalidColoringError that names the vertex and the rule.

    The coloring is a dict, a list of colors in the order of G, a list of color classes or a Result,
    which may also stand for the problem. Colors may count from 0 or 1. For the Grundy problems the
    order alone will do.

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
    if problem == CONNECTED_GRUNDY and G and not nx.is_connected(G):
        require(connect, DISCONNECTED)
        G = connect_components(G)
    order = None if order is None else list(order)
    if coloring is None and order is not None and problem in ORDER_PROBLEMS:
        check_each_once(G, order, "order")
        coloring = plain_first_fit(G, order)
    colors = _as_dict(G, problem, coloring)
    plain = {
        v: k if isinstance(k, bool) or not isinstance(k, Integral) else int(k)
        for v, k in colors.items()
    }
    return verify_coloring(G, problem, plain, order)


def _verify_result(
    G: Graph, problem: str, result: Result, order: Iterable[Vertex] | None, connect: bool
) -> int:
    if order is None and problem == result.problem:
        order = result.order
    value = verify(G, problem, result.coloring, order, connect=connect or bool(result.added_edges))
    if value != result.value:
        raise InvalidColoringError(f"the value is given as {result.value}, but {value} are used")
    return value


def _as_dict(G: Graph, problem: str, coloring: Any) -> Coloring:
    if not isinstance(coloring, Iterable) or isinstance(coloring, str | bytes):
        raise InputError(
            f"a {problem} solution needs a coloring: a dict from vertex to color, a list of colors "
            "or a list of color classes"
        )
    by_key = hasattr(coloring, "items")  # also a pandas Series
    pairs = list(coloring.items() if by_key else enumerate(coloring, 1))  # type: ignore[attr-defined]
    if pairs and all(isinstance(x, Iterable) and not isinstance(x, str) for _, x in pairs):
        members = [(v, color) for color, vertices in pairs for v in vertices]
        check_each_once(G, [v for v, _ in members], "color classes")
        return dict(members)
    if by_key:
        check_each_once(G, [v for v, _ in pairs], "coloring")
        return dict(pairs)
    require(not isinstance(coloring, Set), "a set of colors does not say which vertex has which")
    if len(pairs) != len(G):
        raise InvalidColoringError(f"{len(pairs)} colors are listed for {len(G)} vertices")
    return {v: color for v, (_, color) in zip(G, pairs, strict=True)}


def first_fit(G: Graph, order: Iterable[Vertex]) -> Coloring:
    """Give each vertex of `order` in turn the lowest color that no earlier neighbor has.

    >>> first_fit(nx.path_graph("abcd"), "adbc")
    {'a': 1, 'd': 1, 'b': 2, 'c': 3}
    """
    check_graph(G)
    order = list(order)
    for v, count in Counter(order).items():
        require(v in G, f"vertex {v!r} is in the order but not in the graph")
        require(count == 1, f"vertex {v!r} is in the order {count} times")
    return plain_first_fit(G, order)
