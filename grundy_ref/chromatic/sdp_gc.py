"""SDP-GC. Aguilar-Canepa et al. (2021). One iteration of the budget is one generation.

k is the number of colors, p the size of the population, and g counts the generations.
"""

from collections.abc import Callable
from functools import partial
from random import Random

from grundy_ref.chromatic.costs import clashing_edges, f2
from grundy_ref.chromatic.karger import Contraction, Cut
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
from grundy_ref.chromatic.targets import Target, targets
from grundy_ref.chromatic.telling import tell_colorings, tell_cut, tell_elite
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.preconditions import at_least, checked, share
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run, Solution, anytime, ignore, never
from grundy_ref.core.trace import count_from

POPULATION = 4
STRICT_THRESHOLD = 0.9


@checked(p=at_least(1))
def init_population(G: Graph, p: int, k: int, rng: Seed = None) -> list[Coloring]:
    """p colorings with uniformly random colors. Section 3.2.

    >>> init_population(nx.path_graph("ab"), 2, 3, rng=0)
    [{'a': 2, 'b': 2}, {'a': 1, 'b': 2}]
    """
    rng = random_from(rng)
    return [{v: rng.randint(1, k) for v in G} for _ in range(p)]


@checked(p=at_least(2), generations=at_least(0), strict_threshold=share)
def evolve_by_cuts(
    G: Graph,
    k: int,
    p: int = POPULATION,
    generations: float = 1000,
    rng: Seed = None,
    *,
    full_karger: bool = False,
    strict_threshold: float = STRICT_THRESHOLD,
    epsilon: float = 0.0,
    loops: InnerLoops = PLAIN,
    spent: Callable[[], bool] = never,
    log: Callable[[int, Coloring, list[Edge]], None] = ignore,
) -> Coloring:
    """The elite after at most so many `generations`, which may still have clashes. Algorithm 1.

    The variants of Section 4.1: `full_karger` takes the smallest of many cuts. Cuts are strict
    while the elite's fitness is above `strict_threshold`; 1 turns that off. The search ends once
    that fitness is within `epsilon` of 1.

    The rest is for the method `sdp_gc`: `loops` stand in for the inner ones, `spent()` ends the
    run early, and `log` is shown each generation's number, its elite and the elite's clashes.

    >>> G = nx.petersen_graph()
    >>> f2(G, evolve_by_cuts(G, 3, rng=0))
    0
    """
    rng = random_from(rng)
    population = init_population(G, p, k, rng)  # 1
    tell_colorings("individual", "individual", population)
    g = 0
    elite, clashes = elite_of(G, population, loops)
    log(g, elite, clashes)
    while g < generations and not (is_epsilon_coloring(G, clashes, epsilon) or spent()):  # 2-9
        tell_elite(G, population, line=2)
        apart = edge_to_cut(G, clashes, strict_threshold, rng)
        cut = random_cut(G, apart, full_karger, rng, loops)  # 3
        tell_cut(G, cut)
        mom, dad = select(G, population, cut, rng, loops.compute_fitness)  # 4: as Algorithm 3
        children = list(crossover(population[mom], population[dad], cut))  # 5
        children = [harmonize(G, child, cut, k, rng, loops.munkres) for child in children]  # 6
        children = [mutate(child, k, rng) for child in children]  # 7
        replace(G, population, [mom, dad], children, rng, loops.compute_fitness)  # 8
        g += 1
        elite, clashes = elite_of(G, population, loops)
        log(g, elite, clashes)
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
    population: int = POPULATION,
    full_karger: bool = False,
    strict_threshold: float = STRICT_THRESHOLD,
    epsilon: float = 0.0,
) -> Solution | None:
    """The best proper coloring that Algorithm 1 finds for k or, without it, for falling k.

    The parameters are those of `evolve_by_cuts`. An ε-coloring is made proper before it is kept.

    >>> sdp_gc(nx.petersen_graph(), 0, Run(iterations=500), k=3).value
    3
    """
    require(population >= 2, "population must be 2 or more")
    require(0 <= strict_threshold <= 1, "strict_threshold is a fitness, from 0 to 1")
    require(0 <= epsilon < 1, "epsilon is a share of the edges, from 0 to below 1")
    require(k or not epsilon, "epsilon needs k, since k is lowered only after a proper coloring")

    if full_karger:  # one generation then takes many cuts
        loops = loops._replace(karger=partial(_cut_in_time, loops.karger, run))
    for target in targets(G, run, k):
        count_from("cut", run.iterations)
        with target:
            elite = evolve_by_cuts(
                G,
                target.k,
                population,
                run.iterations_left,
                rng,
                full_karger=full_karger,
                strict_threshold=strict_threshold,
                epsilon=epsilon,
                loops=loops,
                spent=run.is_over,
                log=partial(_log_generation, target, epsilon),
            )
            if is_epsilon_coloring(G, clashing_edges(G, target.coloring), epsilon):
                target.conclude(elite)
    return run.best


def _cut_in_time(karger: Contraction, run: Run, G: Graph, rng: Random, apart: Edge | None) -> Cut:
    run.check()
    return karger(G, rng, apart)


def _log_generation(
    target: Target, epsilon: float, g: int, elite: Coloring, clashes: list[Edge]
) -> None:
    target.offer(elite, len(clashes))  # in case the budget ends before Algorithm 1 does
    if g > 0:
        target.run.iterations += 1
    if epsilon:
        target.run.details["epsilon_reached"] = is_epsilon_coloring(target.G, clashes, epsilon)
