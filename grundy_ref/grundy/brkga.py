"""The biased random-key genetic algorithm. Carvalho et al. (2024), Sections 3, 5.2 and 6.

P is the population, the fittest first, and p its size. p_e and p_m are the shares of the elite and
of the mutants, and rho_e is the chance that a key comes from the elite parent. b is the number of
local searches after a new best, and g_lim the number of generations without one before a reset.

One iteration of a method's budget is one generation.
"""

import math
from collections.abc import Callable
from functools import partial
from random import Random

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, number_of_colors
from grundy_ref.core.preconditions import at_least, checked, nonempty_graph
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.run import Run, Solution, anytime, ignore, never
from grundy_ref.core.trace import trace, tracing
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.population import (
    Decoder,
    Individual,
    PrintedDecoder,
    mutant,
    next_generation,
    ranked,
)
from grundy_ref.grundy.population_sizes import default_size, population_sizes, size_that_fits
from grundy_ref.grundy.reporting import LocalSearch, ReportingDecoder, log_generation
from grundy_ref.grundy.telling import tell_generation

# The parameters of BRKGA+R+LS (Section 6).
P_PER_VERTEX = 1.7
P_E = 0.30
P_M = 0.10
RHO_E = 0.60
B = 5
G_LIM = 2000


@checked(G=nonempty_graph, generations=at_least(0), p=at_least(3), b=at_least(0), g_lim=at_least(1))
def framework(
    G: Graph,
    connected: bool = False,
    generations: float = 100,
    p: int | None = None,
    p_e: float = P_E,
    p_m: float = P_M,
    rho_e: float = RHO_E,
    b: int = B,
    g_lim: int | None = G_LIM,
    rng: Seed = None,
    *,
    decoder: PrintedDecoder | None = None,
    spent: Callable[[], bool] = never,
    log: Callable[[int, list[Individual]], None] = ignore,
) -> Coloring:
    """The coloring of the fittest after so many `generations`, listed in its order. Figure 3.

    The paper is about Γc, which is connected=True; without it, this is the form for Γ. The defaults
    are those of BRKGA+R+LS, with p = 1.7·|V|. The baseline has b=0 and g_lim=None. The first
    generation counts as a new best.

    The rest is for the methods below: `decoder` stands in for the printed one, `spent()` ends the
    run early, and `log` is shown each generation's number and population.

    >>> max(framework(nx.petersen_graph(), connected=True, generations=5, rng=0).values())
    4
    """
    rng = random_from(rng)
    decoder = decoder or PrintedDecoder(G, connected)
    p = p or default_size(G, P_PER_VERTEX)
    sizes = population_sizes(p, p_e, p_m)

    trace("population", count=p, kept=0)
    P = ranked([mutant(decoder, rng) for _ in range(p)], rng)
    best, without_improvement = -math.inf, 0
    generation = 0
    while generation < generations and not spent():
        generation += 1
        tell_generation(generation, P[: sizes.elite], p, sizes.mutants)
        P = next_generation(P, sizes, rho_e, decoder, rng)  # Figure 4
        trace("generation", number=generation, value=P[0].fitness)
        log(generation, P)

        without_improvement += 1
        if P[0].fitness > best:
            if b > 0:
                # Local search on the fittest and b - 1 others of the elite replaces the b worst.
                improved = []
                for one in [P[0], *rng.sample(P[1 : sizes.elite], min(b, sizes.elite) - 1)]:
                    trace("local-search", value=one.fitness, keys=one.x)
                    improved.append(decoder.individual(decoder.improved(one.x)))
                P = ranked(P[: -len(improved)] + improved, rng)
                log(generation, P)
            best, without_improvement = P[0].fitness, 0
        elif without_improvement == g_lim:
            # The reset keeps only the fittest.
            trace("reset", generations=g_lim)
            trace("population", count=p - 1, kept=1)
            P = ranked([P[0]] + [mutant(decoder, rng) for _ in range(p - 1)], rng)
            without_improvement = 0
    with tracing(None):
        return first_fit(G, decoder.sequence(P[0].x))


@anytime
def brkga(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    decoder: type[PrintedDecoder] = PrintedDecoder,
    *,
    population: int | None = None,
    p_e: float = P_E,
    p_m: float = P_M,
    rho_e: float = RHO_E,
) -> Solution | None:
    """The baseline: BRKGA-B if connected, else BRKGA-G. The population is 3·|V| unless given.

    >>> brkga(nx.petersen_graph(), 0, Run(iterations=5)).value
    4
    """
    p = size_that_fits(G, population, 3, run)
    reporting = ReportingDecoder(decoder(G, connected), run, None)
    return _within_budget(reporting, p, p_e, p_m, rho_e, 0, None, rng)


@anytime
def brkga_ls(
    G: Graph,
    rng: Random,
    run: Run,
    connected: bool = False,
    decoder: type[PrintedDecoder] = PrintedDecoder,
    local_search: LocalSearch | None = None,
    *,
    population: int | None = None,
    p_e: float = P_E,
    p_m: float = P_M,
    rho_e: float = RHO_E,
    g_lim: int | None = G_LIM,
    b: int = B,
) -> Solution | None:
    """BRKGA+R+LS, with reset and local search. The population is 1.7·|V| unless given.

    A function `local_search` of (G, order, connected) replaces Algorithm 3.

    >>> brkga_ls(nx.petersen_graph(), 0, Run(iterations=5), connected=True).value
    4
    """
    require(b >= 1 and (g_lim is None or g_lim >= 1), "g_lim and b must be 1 or more")
    p = size_that_fits(G, population, P_PER_VERTEX, run)
    reporting = ReportingDecoder(decoder(G, connected), run, local_search)
    return _within_budget(reporting, p, p_e, p_m, rho_e, b, g_lim, rng)


def _within_budget(
    reporting: ReportingDecoder,
    p: int,
    p_e: float,
    p_m: float,
    rho_e: float,
    b: int,
    g_lim: int | None,
    rng: Random,
) -> Solution | None:
    require(0 <= rho_e <= 1, "rho_e is a probability, from 0 to 1")
    run, earlier = reporting.run, reporting.run.best
    c = framework(
        reporting.G,
        reporting.connected,
        run.iterations_left,
        p,
        p_e,
        p_m,
        rho_e,
        b,
        g_lim,
        rng,
        decoder=reporting,
        spent=run.is_over,
        log=partial(log_generation, run, run.iterations),
    )
    # Of equally good colorings the run keeps the first. A user's fitness may not count colors.
    if number_of_colors(c) < run.value and not isinstance(reporting.decoder, Decoder):
        run.conclude(c, earlier, list(c))
    return run.best
