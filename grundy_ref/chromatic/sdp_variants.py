"""When SDP-GC stops, and how it cuts. Aguilar-Canepa et al. (2021), Section 4.1.

The elite is the fittest individual, and its fitness is the share of the edges without a clash.
"""

from random import Random

from grundy_ref.chromatic.karger import Cut, full_karger
from grundy_ref.chromatic.preconditions import edges
from grundy_ref.chromatic.sdp_operators import PLAIN, InnerLoops
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.preconditions import checked, share
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.trace import trace


def elite_of(
    G: Graph, population: list[Coloring], loops: InnerLoops = PLAIN
) -> tuple[Coloring, list[Edge]]:
    """The individual with the fewest clashes, and these clashes.

    >>> elite_of(nx.path_graph("abc"), [{"a": 1, "b": 1, "c": 1}, {"a": 1, "b": 2, "c": 2}])
    ({'a': 1, 'b': 2, 'c': 2}, [('b', 'c')])
    """
    clashes = [loops.clashing_edges(G, c) for c in population]
    fewest = min(clashes, key=len)
    return population[clashes.index(fewest)], fewest


@checked(clashes=edges)
def is_epsilon_coloring(G: Graph, clashes: list[Edge], epsilon: float) -> bool:
    """StopCondition: the fitness of an elite with these clashes is within ε of 1.

    >>> is_epsilon_coloring(nx.cycle_graph(100), [(0, 1)], epsilon=0.01)
    True
    """
    return bool(len(clashes) <= epsilon * G.number_of_edges())


@checked(clashes=edges, threshold=share)
def edge_to_cut(G: Graph, clashes: list[Edge], threshold: float, rng: Seed = None) -> Edge | None:
    """Once the elite's fitness is above the threshold, a cut is strict: it goes through a clash.

    That edge is drawn at random, so that no one edge holds up the search.

    >>> [edge_to_cut(nx.cycle_graph(20), [(0, 1)], x, rng=0) for x in (0.9, 0.99)]
    [(0, 1), None]
    >>> edge_to_cut(nx.cycle_graph(20), [], 0.9, rng=0) is None
    True
    """
    rng = random_from(rng)
    fitness = 1 - len(clashes) / max(1, G.number_of_edges())
    if not clashes or fitness <= threshold:
        return None
    apart = rng.choice(clashes)
    trace("strict", vertices=apart)
    return apart


def random_cut(
    G: Graph, apart: Edge | None, is_full: bool, rng: Random, loops: InnerLoops = PLAIN
) -> Cut:
    """FullKarger if `is_full`, and else 1Karger; the edge `apart`, if any, is in the cut.

    >>> random_cut(nx.path_graph(3), (0, 1), False, Random(0))
    ({0}, {1, 2})
    """
    if is_full:
        return full_karger(G, rng, apart, contract=loops.karger)
    return loops.karger(G, rng, apart)
