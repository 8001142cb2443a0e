"""Numbers alone: the papers' bounds, and each optimum if it is proved."""

from typing import Any

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.core.errors import NotProvedError
from grundy_ref.core.graph import Graph, check_graph, numbered
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.fast.bounds import psi_values
from grundy_ref.grundy.bounds import delta2_plus_one, max_degree_plus_one, psi_bound, stair_factor
from grundy_ref.solving.edits import edited
from grundy_ref.solving.solver import solve


def bounds(G: Graph) -> dict[str, int]:
    """The papers' upper bounds: m on the b-chromatic number, the others on the Grundy numbers.

    >>> bounds(nx.star_graph(5))
    {'max_degree_plus_one': 6, 'delta2_plus_one': 2, 'stair_factor': 2, 'psi': 3, 'm': 2}
    """
    check_graph(G)
    H = numbered(G)
    return {
        "max_degree_plus_one": max_degree_plus_one(H),
        "delta2_plus_one": delta2_plus_one(H),
        "stair_factor": stair_factor(H),
        "psi": psi_bound(H) if edited(["grundy.bounds"]) else max(psi_values(H), default=0),
        "m": m_bound(H),
    }


def _proved(G: Graph, problem: str, time_limit: float | None, options: dict[str, Any]) -> int:
    result = solve(G, problem, time_limit=time_limit, **options)
    if not result.optimal:
        raise NotProvedError(result)
    return result.value


def grundy_number(G: Graph, time_limit: float | None = 60, **options: Any) -> int:
    """Γ(G), proved, or a NotProvedError that carries the Result.

    `time_limit` is in seconds, or None for no limit; further `options` go to `solve`.

    >>> grundy_number(nx.path_graph(4))
    3
    """
    return _proved(G, GRUNDY, time_limit, options)


def connected_grundy_number(G: Graph, time_limit: float | None = 60, **options: Any) -> int:
    """Γc(G), proved, or a NotProvedError that carries the Result.

    `time_limit` is in seconds, or None for no limit; further `options` go to `solve`.

    >>> connected_grundy_number(nx.path_graph(4))
    2
    """
    return _proved(G, CONNECTED_GRUNDY, time_limit, options)


def b_chromatic_number(G: Graph, time_limit: float | None = 60, **options: Any) -> int:
    """χb(G), proved, or a NotProvedError that carries the Result.

    `time_limit` is in seconds, or None for no limit; further `options` go to `solve`.

    >>> b_chromatic_number(nx.cubical_graph())
    4
    """
    return _proved(G, B_COLORING, time_limit, options)


def chromatic_number(G: Graph, time_limit: float | None = 60, **options: Any) -> int:
    """χ(G), proved, or a NotProvedError that carries the Result.

    `time_limit` is in seconds, or None for no limit; further `options` go to `solve`.

    >>> chromatic_number(nx.petersen_graph())
    3
    """
    return _proved(G, CHROMATIC, time_limit, options)
