"""Large graphs whose answers follow from small parts by a theorem, and large random graphs.

Each family lists last the vertices that decide the answer.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

import networkx as nx

from grundy_ref.core.graph import Edge, Graph, graph_from_edges, numbered
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY, PROBLEMS
from grundy_ref.crosscheck.cases import is_connected, traps
from grundy_ref.crosscheck.truth import PROOF_SECONDS, Case, Known, optimum
from grundy_ref.grundy.connecting import connect_components

MOST_VERTICES = 1000
CLIMBS_TO = 257
# One vertex at a time for as long as a table of 2ⁿ entries could still be allocated.
SIZES = *range(11, 37), 40, 48, 63, 64, 65, 72, 96, 127, 128, 129, 136, 192, 256, 257, 264, 512, 513
JUST_BEYOND = 17, 24, 33, 40, 65, 72, 129, 136  # the deciding part is on a boundary, or past it
# How many of each size, for 80 small ones.
RANDOM_GRAPHS = {11: 3, 12: 3, 13: 3, 14: 3, 15: 3, 16: 5, 17: 14, 18: 10}
RANDOM, SPARSE, DENSE = "random graphs", "sparse graphs", "dense graphs"


class Built(NamedTuple):
    """The edges of a graph on 0 to n - 1, its answer, and how many of its last vertices decide."""

    edges: list[Edge]
    known: Known
    deciding: int = 0


class Core(NamedTuple):
    """A small connected graph, its optimum and its χ."""

    G: Graph
    value: int
    chromatic: int

    def edges(self, first: int) -> list[Edge]:
        """Its edges, with the vertices numbered from `first`."""
        return [(u + first, v + first) for u, v in self.G.edges]


@cache
def _cores(problem: str) -> list[Core]:
    """Graphs with 3 colors or more, cut down until each vertex matters."""
    rng = Random(0)
    pool = [G for G in traps() if len(G) <= 8]
    pool += [nx.gnp_random_graph(8, p / 10, seed=rng) for p in [3, 4, 5, 6, 7] * 3]
    cores = []
    for G in filter(is_connected, pool):
        value = optimum(G, problem).value
        for v in list(G):
            H = nx.Graph(nx.restricted_view(G, [v], []))
            G = H if is_connected(H) and optimum(H, problem).value == value else G
        if value >= 3:
            cores.append(Core(numbered(G), value, optimum(G, CHROMATIC).value))
    return cores


def _padding(problem: str, n: int, rng: Random) -> Built:
    core = rng.choice(_cores(problem))
    why = f"isolated vertices beside a graph on {len(core.G)} vertices that has this number"
    return Built(core.edges(n - len(core.G)), Known(core.value, core.chromatic, why), len(core.G))


def _union(problem: str, n: int, rng: Random) -> Built:
    """χb is not the maximum over the parts, so there the others are too thin for a b-vertex."""
    core = rng.choice(_cores(problem))
    others = [Core(nx.path_graph(2), 2, 2)]
    if problem != B_COLORING:
        others += [one for one in _cores(problem) if one.value < core.value]
    edges, used, chromatic = core.edges(n - len(core.G)), 0, core.chromatic
    while fitting := [one for one in others if used + len(one.G) + len(core.G) <= n]:
        part = rng.choice(fitting)
        edges += part.edges(used)
        used, chromatic = used + len(part.G), max(chromatic, part.chromatic)
    why = f"a component on {len(core.G)} vertices has it, and the others cannot add to it"
    return Built(edges, Known(core.value, chromatic, why), len(core.G))


def _joined(parts: list[Core]) -> Built:
    edges: list[Edge] = []
    first = 0
    for part in parts:
        edges += part.edges(first) + [(u, first + v) for u in range(first) for v in part.G]
        first += len(part.G)
    value, chromatic = sum(part.value for part in parts), sum(part.chromatic for part in parts)
    why = f"the sum over the {len(parts)} small parts of a join"
    return Built(edges, Known(value, chromatic, why), len(parts[-1].G))


def _join(problem: str, n: int, rng: Random) -> Built:
    """Γc of a join is the sum of Γ, not of Γc."""
    cores, parts = _cores(GRUNDY if problem == CONNECTED_GRUNDY else problem), []
    while fitting := [core for core in cores if len(core.G) <= n]:
        parts.append(rng.choice(fitting))
        n -= len(parts[-1].G)
    return _joined([Core(nx.empty_graph(n), 1, 1), *parts] if n else parts)


def _clique(problem: str, n: int, rng: Random) -> Built:
    return Built(list(combinations(range(n), 2)), Known(n, n, "the graph is complete"))


def _twins(problem: str, n: int, rng: Random) -> Built:
    """First-fit gives false twins one color. Their number would change χb."""
    core = rng.choice(_cores(problem))
    first, originals = n - len(core.G), rng.sample(list(core.G), rng.randint(1, 2))
    original = [rng.choice(originals) for _ in range(first)] + list(core.G)
    edges = [(u, v) for u, v in combinations(range(n), 2) if original[u] in core.G[original[v]]]
    why = f"without its false twins it is a graph on {len(core.G)} vertices that has this number"
    return Built(edges, Known(core.value, core.chromatic, why), len(core.G))


def _tree(problem: str, n: int, rng: Random) -> Built:
    if problem == GRUNDY:  # further leaves beside a leaf are its false twins
        k = n.bit_length() - 1
        edges = [(v, v & (v - 1)) for v in range(1, 2**k)]
        edges += [(v, 2 * rng.randrange(2 ** (k - 1))) for v in range(2**k, n)]
        known = Known(k + 1, 2, f"the binomial tree on {2**k} vertices, with some leaves doubled")
    elif problem == B_COLORING:
        k = 1 + math.isqrt(n - 1)  # k vertices of degree k - 1 on a path take (k - 1)² + 1 in all
        stems = [0, k - 1, *list(range(k)) * (k - 3)]
        stems += [rng.randrange(k) for _ in range(n - k - len(stems))]
        edges = [*pairwise(range(k)), *enumerate(stems, k)]
        known = Known(k, 2, f"a path of {k} b-vertices with their leaves, and m = {k}")
    else:
        edges = [(v, rng.randrange(v)) for v in range(1, n)]
        known = Known(2, 2, "a tree is bipartite and connected")
    return Built([(n - 1 - u, n - 1 - v) for u, v in edges], known, min(n, 8))


def _crown(problem: str, n: int, rng: Random) -> Built:
    """An odd vertex is isolated, or a twin where the graph must be connected."""
    h, odd = divmod(n, 2)
    edges = [(odd + i, odd + h + j) for i in range(h) for j in range(h) if i != j]
    if problem in (GRUNDY, B_COLORING):
        return Built(edges, Known(h, 2, f"a crown: its {h} non-adjacent pairs, and Δ + 1 = {h}"))
    edges += [(0, v) for u, v in edges if odd and u == 1]
    return Built(edges, Known(2, 2, "a crown is bipartite and connected"))


def _random(problem: str, n: int, p: float, rng: Random) -> list[Edge]:
    G = graph_from_edges(range(n), (e for e in combinations(range(n), 2) if rng.random() < p))
    return list((connect_components(G) if problem == CONNECTED_GRUNDY else G).edges)


KNOWN = {
    "padding": _padding,
    "unions": _union,
    "joins": _join,
    "twins": _twins,
    "cliques": _clique,
    "trees": _tree,
    "crowns": _crown,
}
DENSITIES: dict[str, Callable[[int, Random], float]] = {  # of the families without a known answer
    RANDOM: lambda n, rng: rng.uniform(0.2, 0.8),
    SPARSE: lambda n, rng: rng.uniform(3, 8) / n,
    DENSE: lambda n, rng: rng.choice([0.5, 0.9, 1 - 1 / n]),
}


def families(problem: str) -> list[str]:
    """Those with a known answer."""
    return [family for family in KNOWN if (family, problem) != ("twins", B_COLORING)]


def large_case(problem: str, family: str, n: int, seed: object, high: bool) -> Case:
    """A graph of the family in a random numbering; if `high`, the deciding part stays on top."""
    rng = Random(f"{problem} {family} {n} {seed} {high}")
    if family in DENSITIES:
        edges, known, deciding = _random(problem, n, DENSITIES[family](n, rng), rng), None, 0
    elif problem == CONNECTED_GRUNDY and family in ("padding", "unions"):  # joined to one vertex
        edges, known, deciding = KNOWN[family](GRUNDY, n - 1, rng)
        edges = [(u + 1, v + 1) for u, v in edges] + [(0, v) for v in range(1, n)]
        why = f"one vertex is joined to a graph with Γ = {known.value}, where {known.why}"
        known = Known(known.value + 1, known.chromatic + 1, why)
    else:
        edges, known, deciding = KNOWN[family](problem, n, rng)
    low = n - deciding if high else n
    number = rng.sample(range(low), low) + rng.sample(range(low, n), n - low)
    G = graph_from_edges(range(n), ((number[u], number[v]) for u, v in edges))
    return Case(G, family, known, 0 if family in (SPARSE, DENSE) else PROOF_SECONDS)


def ladder(
    subject: str, needs_optimum: bool, smallest: int, largest: int, random_cases: int, seed: int
) -> Iterator[tuple[str, Callable[[], Case]]]:
    """The cases above 10 vertices by size, each as its family and a function that builds it."""
    problem = subject if subject in PROBLEMS else GRUNDY
    problem = CONNECTED_GRUNDY if subject == "connected-decoder" else problem
    chosen = families(problem) if subject in PROBLEMS else ["twins", "cliques", "trees", "unions"]
    chosen += [] if needs_optimum else [SPARSE, DENSE]

    def builder(family: str, n: int, copy: int, high: bool) -> tuple[str, Callable[[], Case]]:
        return family, lambda: large_case(problem, family, n, (seed, copy), high)

    is_solver = subject in PROBLEMS  # a part has no table to allocate and nothing to prune
    for n in sorted({*(SIZES if is_solver else (11, *JUST_BEYOND, CLIMBS_TO)), smallest, largest}):
        if max(11, smallest) <= n <= largest:
            for family in chosen:
                yield builder(family, n, 0, high=n % 2 == 1 or n > 36)
                if is_solver and n in JUST_BEYOND and family not in ("cliques", "crowns"):
                    yield builder(family, n, 1, high=False)
                    yield builder(family, n, 2, high=True)
            for copy in range(math.ceil(RANDOM_GRAPHS.get(n, 0) * is_solver * random_cases / 80)):
                yield builder(RANDOM, n, copy, high=False)
