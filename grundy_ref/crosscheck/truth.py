"""The right answers: the optimum, and the values that a heuristic can attain."""

from functools import lru_cache
from random import Random

from grundy_ref.api import solve
from grundy_ref.core.errors import GrundyRefError
from grundy_ref.core.graph import Coloring, Graph, Vertex, numbered
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.core.result import Result
from grundy_ref.definitions.first_fit import color_vertex
from grundy_ref.formats.graph6 import graph6_text, parse_graph6
from grundy_ref.grundy.decoders import decode_connected
from grundy_ref.search.b_exact import BSearch
from grundy_ref.search.bit_graph import BitGraph
from grundy_ref.search.steps import recurse

# Brute force is the root of trust, so it answers wherever it is quick.
BRUTE_FORCE_UP_TO = {GRUNDY: 6, CONNECTED_GRUNDY: 6, B_COLORING: 8, CHROMATIC: 8}
PROOF_SECONDS = 60
SAMPLED_ORDERS = 500
MAX_STEPS = 500_000


class Undecided(GrundyRefError):
    """The right answer is out of reach, so the case must be skipped."""


def optimum(G: Graph, problem: str) -> Result:
    """A proved optimum of G, whose vertices the result numbers from 0.

    >>> optimum(nx.path_graph(4), "grundy")
    <Result grundy: 3 colors, optimal (brute-force)>
    """
    return _optimum(graph6_text(G), problem)


@lru_cache(maxsize=5000)
def _optimum(graph6: str, problem: str) -> Result:
    G = parse_graph6(graph6)
    method = "brute-force" if len(G) <= BRUTE_FORCE_UP_TO[problem] else "auto"
    result = solve(G, problem, method, PROOF_SECONDS)
    if not result.optimal:
        raise Undecided(f"the optimum of {graph6} was not proved in {PROOF_SECONDS} s")
    return result


def attainable(G: Graph, problem: str, k: int) -> bool:
    """Whether some feasible coloring has exactly k colors.

    >>> [attainable(nx.cubical_graph(), "b-coloring", k) for k in range(1, 6)]
    [False, True, False, True, False]
    """
    G = numbered(G)
    best, fewest = optimum(G, problem).value, optimum(G, CHROMATIC).value
    if k == best or not fewest <= k <= (len(G) if problem == CHROMATIC else best):
        return k == best
    if problem == B_COLORING:
        return _has_b_coloring(G, k)
    if problem == CONNECTED_GRUNDY:
        return _has_connected_order(G, k)
    # A class can be split. And moving one class after another to the front leads from any order
    # to an optimal coloring, losing at most one color each time.
    return True


def _has_b_coloring(G: Graph, k: int) -> bool:
    search = recurse(BSearch(BitGraph(G, G), k).start())
    try:
        for _ in range(MAX_STEPS):
            next(search)
    except StopIteration as finished:
        return bool(finished.value)
    raise Undecided(f"a b-coloring with {k} colors was neither found nor ruled out")


def _has_connected_order(G: Graph, k: int) -> bool:
    rng = Random(0)
    for _ in range(SAMPLED_ORDERS):
        if max(decode_connected(G, {v: rng.random() for v in G}).values()) == k:
            return True
    seen: set[frozenset[tuple[Vertex, int]]] = set()
    stack: list[Coloring] = [{v: 1} for v in G]
    while stack:
        c = stack.pop()
        if len(c) == len(G) and max(c.values()) == k:
            return True
        for v in {v for u in c for v in G[u]} - c.keys():
            grown = c | {v: color_vertex(G, v, c)}
            if grown[v] <= k and (state := frozenset(grown.items())) not in seen:
                seen.add(state)
                stack.append(grown)
        if len(seen) > MAX_STEPS:
            raise Undecided(f"a connected order with {k} colors was neither found nor ruled out")
    return False
