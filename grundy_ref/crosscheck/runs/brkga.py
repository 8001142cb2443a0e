"""The judge of the BRKGA, with or without reset and local search. Carvalho et al. (2024), Figure 3.

Each new individual gets the next number, from 1, and keeps it.
"""

from functools import partial
from random import Random

from grundy_ref.core.graph import Graph
from grundy_ref.crosscheck.runs.following import Follower
from grundy_ref.crosscheck.steps.brkga import GENERATION, POPULATION, SHARES, Population
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, as_list, in_braces, listed
from grundy_ref.crosscheck.steps.local_search import CONNECTED_LOCAL_SEARCH, LOCAL_SEARCH
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.definitions.first_fit import first_fit

PLACE = "Carvalho 3, Figure 3"
FIRST_IS_BEST = "its first generation counts as a new best"
FIRST_MUST_IMPROVE = "its first generation is a new best only if it beats the first population"


def _draw_input(G: Graph, rng: Random, with_search: bool) -> Input:
    p_e = rng.choice(SHARES[1:])
    input = {"population": POPULATION, "p_e": p_e, "p_m": rng.choice(SHARES[:2])}
    input |= {"rho_e": rng.choice([0.6, 0.7, 0.9]), "generations": rng.randint(3, 8)}
    b = rng.randint(1, round(p_e * POPULATION))
    return input | {"b": b, "g_lim": rng.randint(1, 3)} if with_search else input


def _judge(
    G: Graph,
    steps: Steps,
    connected: bool,
    population: int,
    p_e: float,
    p_m: float,
    rho_e: float,
    generations: int,
    b: int = 0,
    g_lim: int | None = None,
) -> None:
    run, P = Follower(steps), Population(G, steps, connected)
    with run.during("the first population"):
        P.follow_mutants(population)
    best, without_improvement = P.best, 0
    for g in range(1, generations + 1):
        with run.during(f"generation {g}"):
            P.follow_generation(p_e, p_m, rho_e)
            without_improvement += 1
            is_new_best = P.best > best
            if g == 1 and b and not is_new_best:  # the paper does not say
                is_new_best = steps.coming == "improve"
                steps.tally.readings_seen.add(FIRST_IS_BEST if is_new_best else FIRST_MUST_IMPROVE)
            if is_new_best:
                if b:
                    _follow_local_searches(run, P, b, round(p_e * population))
                best, without_improvement = P.best, 0
            elif without_improvement == g_lim:
                _follow_reset(steps, P, g_lim)
                without_improvement = 0

    result = steps.coloring(why="all generations are made")
    colorings = [first_fit(G, S) for i in P.fittest() for S in P.sequences(P.x[i])]
    if result not in colorings:
        cause = f"the result is not the coloring of {in_braces(P.fittest())}, with {P.best} colors"
        raise steps.wrong(cause, f"colors {listed(as_list(G, colorings[0]))}")


def _follow_local_searches(run: Follower, P: Population, b: int, elite: int) -> None:
    steps, before = run.steps, P.fitness
    ranked = sorted(before.values(), reverse=True)
    allowed, searched = P.fittest(), set()
    search = CONNECTED_LOCAL_SEARCH if P.connected else LOCAL_SEARCH
    for _ in range(b):
        (i,) = steps.take("improve", f"the best is new, and b = {b}", "Carvalho 3 and 5.2")
        if i not in allowed:
            cause = f"step {steps.taken} improves {i}; first comes the fittest, then other elite"
            raise steps.wrong(cause, f"one of {in_braces(allowed)}", "Carvalho 5.2")
        searched.add(i)
        allowed = [j for j in before if before[j] >= ranked[elite - 1] and j not in searched]
        starts = P.sequences(P.x[i])
        printed = list(steps.printed[steps.taken].numbers) if steps.coming else []
        start = printed if printed in starts else starts[0]
        S = run.part(f"the local search from individual {i}", search, order=start)
        keys = steps.take("encoded", "the local search has ended")
        if S not in P.sequences(keys):
            cause = f"the keys of step {steps.taken} do not decode to the order {listed(S)}"
            raise steps.wrong(cause, "keys for the order that the local search found")
        P.add(keys)

    worst = ranked[-b:]
    while worst:
        (i,) = steps.take("replace", f"the results replace the {b} worst")
        allowed = [j for j in before if j in P.x and before[j] in worst]
        if i not in allowed:
            cause = f"step {steps.taken} replaces {i}; the worst have the fitnesses {worst}"
            raise steps.wrong(cause, f"one of {in_braces(allowed)}")
        worst.remove(before[i])
        P.keep_only(P.x.keys() - {i})


def _follow_reset(steps: Steps, P: Population, g_lim: int) -> None:
    (i,) = steps.take("reset", f"g_lim = {g_lim} generations have brought no new best")
    if i not in P.fittest():
        cause = f"the reset keeps {i}, and loses the best, with {P.best} colors"
        raise steps.wrong(cause, f"one of {in_braces(P.fittest())}")
    others = len(P.x) - 1
    P.keep_only({i})
    P.follow_mutants(others)


def whole_brkga(connected: bool, with_search: bool) -> Algorithm:
    """One of the four subjects."""
    further = ["improve i", "order ...", "encoded ...", "replace i", "reset i"] * with_search
    draw = partial(_draw_input, with_search=with_search)
    judge = partial(_judge, connected=connected)
    prints = [*GENERATION.prints, *further, "colors ..."]
    return Algorithm(PLACE, prints, draw, judge, connected, cases=200, smallest=6, largest=15)
