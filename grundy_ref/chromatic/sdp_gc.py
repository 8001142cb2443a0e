"""SDP-GC. Aguilar-Canepa et al. (2021). One iteration of the budget is one generation.

k is the number of colors, and p the size of the population.
"""

from collections.abc import Callable
from random import Random

from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.karger import Cut
from grundy_ref.chromatic.sdp_operators import (
    PLAIN,
    InnerLoops,
    crossover,
    harmonize,
    mutate,
    replace,
    select,
)
from grundy_ref.chromatic.sdp_variants import edge_to_cut, elite_of, is_epsilon_coloring, random_cut
from grundy_ref.chromatic.targets import Target, pursue
from grundy_ref.chromatic.telling import tell_colorings, tell_cut, tell_elite
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.run import Run, anytime
from grundy_ref.core.trace import count_from


def init_population(G: Graph, p: int, k: int, rng: Random) -> list[Coloring]:
    """p colorings with uniformly random colors. Section 3.2.

    >>> init_population(nx.path_graph("ab"), 2, 3, Random(0))
    [{'a': 2, 'b': 2}, {'a': 1, 'b': 2}]
    """
    return [{v: rng.randint(1, k) for v in G} for _ in range(p)]


def evolve_by_cuts(
    G: Graph,
    k: int,
    p: int,
    stop_condition: Callable[[list[Coloring]], bool],
    random_cut: Callable[[], Cut],
    rng: Random,
    loops: InnerLoops = PLAIN,
) -> Coloring:
    """Algorithm 1. `stop_condition` is line 2, and `random_cut` is line 3."""
    population = init_population(G, p, k, rng)  # 1
    tell_colorings("individual", "individual", population)
    while not stop_condition(population):  # 2-9
        tell_elite(G, population, line=2)
        cut = random_cut()  # 3
        tell_cut(G, cut)
        mom, dad = select(G, population, cut, rng, loops.compute_fitness)  # 4: as Algorithm 3
        children = list(crossover(population[mom], population[dad], cut))  # 5
        children = [harmonize(G, child, cut, k, rng, loops.munkres) for child in children]  # 6
        children = [mutate(child, k, rng) for child in children]  # 7
        replace(G, population, [mom, dad], children, rng, loops.compute_fitness)  # 8
    elite = min(population, key=lambda c: f2(G, c))  # 10
    tell_elite(G, population, line=10)
    return elite  # 11


@anytime
def sdp_gc(
    G: Graph,
    rng: Random,
    run: Run,
    loops: InnerLoops = PLAIN,
    *,
    k: int | None = None,
    population: int = 4,
    full_karger: bool = False,
    strict_threshold: float = 0.9,
    epsilon: float = 0.0,
) -> None:
    """Algorithm 1 as a method, with the variants of Section 4.1.

    Cuts are strict while the elite's fitness is above `strict_threshold`; 1 turns that off. The
    search ends once that fitness is within `epsilon` of 1, but only a proper coloring is kept.
    The clashing edge of a strict cut is drawn at random, so that no one edge holds up the search.

    `full_karger` takes the smallest of many cuts. Without `k`, the number of colors is lowered
    after each success.

    >>> sdp_gc(nx.petersen_graph(), Random(0), Run(iterations=500), k=3).value
    3
    """
    require(population >= 2, "population must be 2 or more")
    require(0 <= strict_threshold <= 1, "strict_threshold is a fitness, from 0 to 1")
    require(0 <= epsilon < 1, "epsilon is a share of the edges, from 0 to below 1")
    require(k or not epsilon, "epsilon needs k, since k is lowered only after a proper coloring")

    def search(target: Target) -> None:
        clashes: list[Edge] = []  # of the elite

        def stop_condition(individuals: list[Coloring]) -> bool:
            nonlocal clashes  # for the next cut
            elite, clashes = elite_of(G, individuals, loops)
            target.offer(elite, len(clashes))  # in case the budget ends before Algorithm 1 does
            is_good_enough = is_epsilon_coloring(G, clashes, epsilon)
            if epsilon:
                run.details["epsilon_reached"] = is_good_enough
            return is_good_enough or not run.next_iteration()

        def next_cut() -> Cut:
            apart = edge_to_cut(G, clashes, strict_threshold, rng)
            return random_cut(G, apart, full_karger, rng, run, loops)

        count_from("cut", run.iterations)
        elite = evolve_by_cuts(G, target.k, population, stop_condition, next_cut, rng, loops)
        if is_epsilon_coloring(G, clashes, epsilon):  # the result is what line 11 returns
            target.coloring, target.clashes = elite, f2(G, elite)

    pursue(G, run, k, search)
