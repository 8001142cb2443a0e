"""When SDP-GC stops, and how it cuts. Aguilar-Canepa et al. (2021), Section 4.1.

The elite is the fittest individual, and its fitness is the share of the edges without a clash.
"""

from dataclasses import dataclass, field
from random import Random

from grundy_ref.chromatic.karger import Cut, full_karger
from grundy_ref.chromatic.sdp_operators import PLAIN, InnerLoops
from grundy_ref.chromatic.targets import Target
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.run import Run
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


def is_epsilon_coloring(G: Graph, clashes: list[Edge], epsilon: float) -> bool:
    """StopCondition: the fitness of an elite with these clashes is within ε of 1.

    >>> is_epsilon_coloring(nx.cycle_graph(100), [(0, 1)], epsilon=0.01)
    True
    """
    return bool(len(clashes) <= epsilon * G.number_of_edges())


def edge_to_cut(G: Graph, clashes: list[Edge], threshold: float, rng: Random) -> Edge | None:
    """Once the elite's fitness is above the threshold, a cut is strict: it goes through a clash.

    >>> [edge_to_cut(nx.cycle_graph(20), [(0, 1)], x, Random(0)) for x in (0.9, 0.99)]
    [(0, 1), None]
    >>> edge_to_cut(nx.cycle_graph(20), [], 0.9, Random(0)) is None
    True
    """
    fitness = 1 - len(clashes) / max(1, G.number_of_edges())
    if not clashes or fitness <= threshold:
        return None
    apart = rng.choice(clashes)
    trace("strict", vertices=apart)
    return apart


def random_cut(
    G: Graph, apart: Edge | None, is_full: bool, rng: Random, run: Run, loops: InnerLoops = PLAIN
) -> Cut:
    """FullKarger if `is_full`, and else 1Karger; the edge `apart`, if any, is in the cut.

    >>> random_cut(nx.path_graph(3), (0, 1), False, Random(0), Run())
    ({0}, {1, 2})
    """
    if is_full:
        return full_karger(G, rng, apart, run, loops.karger)
    return loops.karger(G, rng, apart)


@dataclass
class Variant:
    """The functions above as one object, for programs of your own; `sdp_gc` does without it."""

    G: Graph
    target: Target
    run: Run
    rng: Random
    full_karger: bool
    strict_threshold: float
    epsilon: float
    clashes: list[Edge] = field(default_factory=list)  # of the elite
    fitness: float = 0.0
    known: list[tuple[Coloring, list[Edge]]] = field(default_factory=list)  # accepted only
    loops: InnerLoops = PLAIN
    converged: bool = False

    def stop_condition(self, population: list[Coloring]) -> bool:
        """Whether the elite is good enough, or the budget is spent."""
        elite, self.clashes = elite_of(self.G, population, self.loops)
        self.fitness = 1 - len(self.clashes) / max(1, self.G.number_of_edges())
        self.target.offer(elite, len(self.clashes))
        self.converged = is_epsilon_coloring(self.G, self.clashes, self.epsilon)
        if self.epsilon:
            self.run.details["epsilon_reached"] = self.converged
        return self.converged or not self.run.next_iteration()

    def cut(self) -> Cut:
        """1Karger or FullKarger, strict or not."""
        apart = edge_to_cut(self.G, self.clashes, self.strict_threshold, self.rng)
        return random_cut(self.G, apart, self.full_karger, self.rng, self.run, self.loops)
