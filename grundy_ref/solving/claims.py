"""Checking what a stored or printed solution says against its graph."""

import warnings
from collections.abc import Callable, Hashable, Iterator
from itertools import combinations
from typing import Any

import networkx as nx

from grundy_ref.core.errors import InputError, InputWarning, InvalidColoringError, require
from grundy_ref.core.graph import (
    Coloring,
    Graph,
    Order,
    Vertex,
    fingerprint,
    renumbered_colors,
)
from grundy_ref.core.problems import (
    B_COLORING,
    CHROMATIC,
    CONNECTED_GRUNDY,
    ORDER_PROBLEMS,
    check_problem,
)
from grundy_ref.core.result import Result
from grundy_ref.core.run import Solution
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.definitions.verifiers import check_each_once, connected_order, verify_coloring
from grundy_ref.formats.answers import claim_of, is_order, plain_data
from grundy_ref.formats.builder import normal_form
from grundy_ref.formats.colorings import Claim, each_once
from grundy_ref.grundy.connecting import DISCONNECTED, connect_components, connecting_edges


def pair_up(
    graphs: list[tuple[str, Graph]], claims: list[Claim]
) -> Iterator[tuple[str, Graph, Claim]]:
    """Each graph with the solutions that carry its fingerprint, or else the one in its place."""
    by_fingerprint: dict[str | None, list[Claim]] = {}
    for claim in claims:
        by_fingerprint.setdefault(claim.fingerprint, []).append(claim)
    for i, (name, G) in enumerate(graphs):
        if own := by_fingerprint.get(fingerprint(G)):
            yield from ((name, G, claim) for claim in own)
        elif len(claims) == len(graphs) or (len(graphs) == 1 and None in by_fingerprint):
            for claim in [claims[i]] if len(claims) == len(graphs) else by_fingerprint[None]:
                if claim.fingerprint is not None:
                    message = f"{name}: the solution carries the fingerprint of another graph"
                    warnings.warn(message, InputWarning, stacklevel=2)
                yield name, G, claim
        else:
            raise InputError(f"none of the {len(claims)} solutions is for the graph {name}")


def check_claim(G: Graph, problem: str, claim: Claim, connect: bool = False) -> int:
    """The number of colors, if the coloring, the order and what is said about them all hold.

    >>> check_claim(nx.path_graph(3), "chromatic", Claim(coloring=[0, 1, 0], value=3))
    Traceback (most recent call last):
    grundy_ref.core.errors.InvalidColoringError: the value is given as 3, but there are 2 colors
    """
    require(
        claim.coloring is not None or claim.order is not None,
        "the solution has neither a coloring nor an order, so there is nothing to verify",
    )
    check_kind_of_colors(problem, claim)
    vertex = _vertex_finder(G, claim)
    coloring = coloring_of(G, claim)
    order = None
    if claim.order is not None and problem in ORDER_PROBLEMS:
        order = list(map(vertex, claim.order))
    if claim.added_edges and problem == CONNECTED_GRUNDY:
        added = {frozenset(map(vertex, edge)) for edge in claim.added_edges}
        ours = set(map(frozenset, connecting_edges(G)))
        _expect(added == ours, "the added edges are not the ones that --connect adds")
        connect = True

    value = _verified_value(G, problem, coloring, order, connect)
    if claim.value is not None:
        said = f"the value is given as {claim.value}, but there are {value} colors"
        _expect(claim.value == value, said)
    if coloring is not None and problem == B_COLORING:
        for color, label in claim.b_vertices.items():
            _check_b_vertex(G, coloring, vertex(label), color)
    for u, v in combinations(map(vertex, claim.clique), 2):
        _expect(G.has_edge(u, v), f"vertex {u!r} of the clique is not adjacent to {v!r}", u)
    if claim.problem in (None, problem):
        _check_bounds(claim, problem, value)
    return value


def check_kind_of_colors(problem: str, claim: Claim) -> None:
    """Words will do as colors only where their order does not matter."""
    unordered = claim.named_colors and problem in ORDER_PROBLEMS
    require(
        not unordered, f"the colors of a {problem} solution must be numbers, which have an order"
    )


def _verified_value(
    G: Graph, problem: str, coloring: Coloring | None, order: Order | None, connect: bool
) -> int:
    check_problem(problem)
    if problem == CONNECTED_GRUNDY and G and not nx.is_connected(G):
        require(connect, DISCONNECTED)
        G = connect_components(G)
    if coloring is None:
        require(order is not None, f"a {problem} solution needs a coloring; an order will not do")
        check_each_once(G, order or [], "order")
        coloring = first_fit(G, order or [])
    return verify_coloring(G, problem, coloring, order)


def claim_in(answer: Any, G: Graph, problem: str | None = None) -> Claim:
    """What the `answer` of a function or a caller says about G.

    For a Grundy `problem` a list of all vertices is an order; any other list holds colors.

    >>> claim_in((2, 0, 1), nx.path_graph(3), "grundy").order
    [2, 0, 1]
    """
    if isinstance(answer, Claim):
        return answer
    if isinstance(answer, Result):
        answer = answer.to_dict()
    elif isinstance(answer, Solution):
        answer = {"coloring": answer.coloring, "order": answer.order}
    if problem not in ORDER_PROBLEMS:
        return claim_of(answer, G=G)
    answer = plain_data(answer, G)
    return claim_of(answer, is_order(answer, G), G)


def solution_of(G: Graph, problem: str, claim: Claim) -> Solution:
    """The verified coloring in `claim`, with colors from 1 and for a Grundy `problem` its order."""
    check_claim(G, problem, claim)
    order = claim.order and list(map(_vertex_finder(G, claim), claim.order))
    coloring = renumbered_colors(coloring_of(G, claim) or first_fit(G, order or []), first=1)
    if problem not in ORDER_PROBLEMS:
        return Solution(coloring)
    if not order and problem == CONNECTED_GRUNDY:
        order = connected_order(G, coloring)
    return Solution(coloring, order or sorted(G, key=coloring.__getitem__))


def coloring_of(G: Graph, claim: Claim) -> Coloring | None:
    """The claim's coloring, by the vertices of G as far as it has them."""
    if isinstance(claim.coloring, list):
        counts = f"{len(claim.coloring)} colors are listed for {len(G)} vertices"
        _expect(len(claim.coloring) == len(G), counts)
        return dict(zip(G, claim.coloring, strict=True))
    if claim.coloring is None:
        return None
    vertex = _vertex_finder(G, claim)
    return each_once((vertex(label), color) for label, color in claim.coloring.items())


def _expect(condition: bool, message: str, vertex: Vertex = None) -> None:
    if not condition:
        raise InvalidColoringError(message, vertex)


def _vertex_finder(G: Graph, claim: Claim) -> Callable[[object], Vertex]:
    """Labels match as text. A solution on exactly 0..n-1 fits a graph on 1..n, and the reverse."""
    own = {v: v for v in G}
    by_text = {normal_form(v): v for v in G} | {str(v): v for v in G}
    listed = set(
        map(str, claim.coloring if isinstance(claim.coloring, dict) else claim.order or [])
    )
    for theirs, ours in () if claim.own_labels else ((0, 1), (1, 0)):
        shifted = {str(theirs + i): ours + i for i in range(len(G))}
        if listed == shifted.keys() and set(G) == set(shifted.values()):
            own, by_text = {}, shifted

    def vertex(label: object) -> Vertex:
        if label in G and label in own:  # the first test takes a list too, which has no hash
            return own[label]
        unknown = label if claim.own_labels and isinstance(label, Hashable) else str(label)
        return by_text.get(str(label), by_text.get(normal_form(label), unknown))

    return vertex


def _check_b_vertex(G: Graph, c: Coloring, v: Vertex, color: object) -> None:
    _expect(str(c.get(v)) == str(color), f"vertex {v!r} is no b-vertex of color {color}", v)
    missing = set(c.values()) - {c[u] for u in [v, *G[v]]}
    cause = f"has no neighbor of color {min(missing, default=0)}"
    _expect(not missing, f"vertex {v!r} is named as a b-vertex but {cause}", v)


def _check_bounds(claim: Claim, problem: str, value: int) -> None:
    """A bound cannot be verified here, but the coloring itself can refute it."""
    lower, upper = claim.lower_bound, claim.upper_bound
    bound = lower if problem == CHROMATIC else upper
    if bound is not None:
        holds = bound <= value if problem == CHROMATIC else value <= bound
        _expect(holds, f"the coloring has {value} colors, beyond the claimed bound {bound}")
        open_gap = f"it is called optimal, but has {value} colors and the bound {bound}"
        _expect(not claim.optimal or bound == value, open_gap)
