"""SDP-GC. Aguilar-Canepa et al. (2021). One iteration of the budget is one generation."""

from random import Random

from grundy_ref.chromatic import karger
from grundy_ref.chromatic.costs import clashing_edges, f2
from grundy_ref.chromatic.sdp_operators import crossover, harmonize, mutate, replace, select
from grundy_ref.chromatic.targets import Target, pursue
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import trace


def init_population(G: Graph, p: int, k: int, rng: Random) -> list[Coloring]:
    """p colorings with uniformly random colors. Section 3.2.

    >>> init_population(nx.path_graph("ab"), 2, 3, Random(0))
    [{'a': 2, 'b': 2}, {'a': 1, 'b': 2}]
    """
    return [{v: rng.randint(1, k) for v in G} for _ in range(p)]


@anytime
def sdp_gc(
    G: Graph,
    rng: Random,
    run: Run,
    *,
    k: int | None = None,
    population: int = 4,
    full_karger: bool = False,
    strict_threshold: float = 0.9,
    epsilon: float = 0.0,
) -> None:
    """Algorithm 1, with the variants of Section 4.1.

    Cuts are strict while the elite's fitness is above `strict_threshold`; 1 turns that off. The
    search ends once that fitness is within `epsilon` of 1, but only a proper coloring is kept.
    The clashing edge of a strict cut is drawn at random, so that no one edge holds up the search.

    >>> sdp_gc(nx.petersen_graph(), Random(0), Run(iterations=500), k=3).value
    3
    """
    require(population >= 2, "population must be 2 or more")
    require(0 <= strict_threshold <= 1, "strict_threshold is a fitness, from 0 to 1")
    require(0 <= epsilon < 1, "epsilon is a share of the edges, from 0 to below 1")
    require(k or not epsilon, "epsilon needs k, since k is lowered only after a proper coloring")
    m = G.number_of_edges()

    def search(target: Target) -> None:
        k = target.k
        pop = init_population(G, population, k, rng)  # 1
        clashes = [f2(G, c) for c in pop]
        while True:
            fewest = min(clashes)
            elite = pop[clashes.index(fewest)]  # 10
            target.offer(elite, fewest)
            if epsilon:
                run.details["epsilon_reached"] = fewest <= epsilon * m
            if fewest <= epsilon * m or not run.next_iteration():  # 2
                return
            strict = 1 - fewest / m > strict_threshold
            apart = rng.choice(clashing_edges(G, elite)) if strict else None
            if full_karger:  # 3
                cut = karger.full_karger(G, rng, apart, run)
            else:
                cut = karger.karger(G, rng, apart)
            trace("cut", vertices=[v for v in G if v in cut[0]])
            mom, dad = select(G, pop, cut, rng)  # 4
            children = list(crossover(pop[mom], pop[dad], cut))  # 5
            children = [harmonize(G, child, cut, k, rng) for child in children]  # 6
            children = [mutate(child, k, rng) for child in children]  # 7
            replaced = replace(G, pop, [mom, dad], children, rng)  # 8
            clashes[replaced] = f2(G, pop[replaced])
            trace("replace", cost=clashes[replaced], individual=replaced + 1)

    pursue(G, run, k, search)
