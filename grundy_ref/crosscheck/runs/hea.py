"""The judge of the hybrid evolutionary algorithm for one k. Lewis (2015), Sections 3 to 6."""

from functools import partial
from itertools import combinations
from random import Random

from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.dsatur import dsatur
from grundy_ref.chromatic.evolution import MOST_PARENTS
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Coloring, Graph, number_of_colors
from grundy_ref.crosscheck.runs.following import Follower, Held
from grundy_ref.crosscheck.steps import lewis, partition_crossovers
from grundy_ref.crosscheck.steps.greedy import K_LIMITED_DSATUR
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tabucol import tabucol
from grundy_ref.crosscheck.steps.tally import Draw

OPERATORS = {
    "gpx": ("GPX", partition_crossovers.GPX),
    "n-point": ("n-point", lewis.N_POINT),
    "gga": ("GGA", lewis.GGA),
    "multix": ("MULTIX", partition_crossovers.MULTIX),
    "isets": ("ISETS", partition_crossovers.ISETS),
    "kempe": ("KEMPE", partition_crossovers.KEMPE),
    "random": ("the random perturbation", lewis.RANDOM_PERTURBATION),
}
HOW_MANY = Draw("the number m of parents", "Lewis 5, m is drawn from 2 to 6")
SEVERAL_PARENTS = Draw("the parents", "Lewis 3 and 5, parents are selected at random")


def too_few_colors(G: Graph, rng: Random) -> int:
    """A k for which a search mostly goes on, and sometimes succeeds."""
    return max(2, number_of_colors(dsatur(G)) - rng.choice([0, 0, 1, 1, 2]))


def _draw_input(G: Graph, rng: Random, crossover: str) -> Input:
    """With few moves the costs differ, and so it shows which individual is replaced."""
    takes_more = CROSSOVERS[crossover].takes_more_parents
    return {
        "k": too_few_colors(G, rng),
        "population": rng.randint(MOST_PARENTS, 7) if takes_more else rng.randint(3, 5),
        "moves": rng.randint(1, 5),
        "iterations": rng.randint(3, 8),
    }


def _judge(
    G: Graph,
    steps: Steps,
    k: int,
    population: int,
    moves: int,
    iterations: int,
    crossover: str,
    search: Algorithm,
) -> None:
    run = Follower(steps)
    P: dict[int, Held] = {}
    cost: dict[int, int] = {}

    def improved(c: Coloring, name: str) -> tuple[Held, int]:
        start = run.hold(c, f"{name} before its TabuCol")
        best = run.part("TabuCol", search, k=k, colors=start, moves=moves)
        return run.hold(best, name), f2(G, best)

    for i in range(1, population + 1):
        with run.during(f"individual {i}"):
            c = run.part("DSatur", K_LIMITED_DSATUR, k=k)
            P[i], cost[i] = improved(c, f"individual {i} of the first population")
        if cost[i] == 0:
            return

    selected: list[int] = []
    for iteration in range(1, iterations + 1):
        with run.during(f"iteration {iteration}"):
            selected = _follow_selection(steps, cost, crossover, selected)
            parents = [P[i]._replace(role=f"parent {i}") for i in selected]
            recombined = run.hold(
                _follow_crossover(run, crossover, parents, k),
                f"the recombination of iteration {iteration}",
            )
            c = run.part("the completion", lewis.ASSIGN_UNCOLORED, k=k, colors=recombined)
            offspring, its_cost = improved(c, f"the offspring of iteration {iteration}")
            if its_cost > 0 or steps.coming == "replace":
                weaker = lewis.follow_replacement(steps, selected, cost)
                P[weaker], cost[weaker] = offspring, its_cost
        if its_cost == 0:
            return


def _follow_selection(
    steps: Steps, cost: dict[int, int], crossover: str, last: list[int]
) -> list[int]:
    steps.tally.begin_round()
    why = "no coloring is proper yet, and iterations are left"
    if not CROSSOVERS[crossover].takes_more_parents:
        return lewis.follow_pair(steps, cost, why, last)
    selected, sizes = list(steps.take("parents", why)), range(2, MOST_PARENTS + 1)
    if len(selected) not in sizes or len(cost.keys() & selected) < len(selected):
        allowed = f"2 to {MOST_PARENTS} different individuals from 1 to {len(cost)}"
        raise steps.wrong(f"step {steps.taken} selects {selected}", allowed, HOW_MANY.place)
    steps.tally.choice(HOW_MANY, len(selected), sizes)
    total_cost = {"cost": lambda group: sum(map(cost.__getitem__, group))}
    groups = combinations(cost, len(selected))
    steps.tally.choice(SEVERAL_PARENTS, tuple(sorted(selected)), groups, total_cost)
    return selected


def _follow_crossover(run: Follower, crossover: str, parents: list[Held], k: int) -> Coloring:
    name, operator = OPERATORS[crossover]
    input: dict[str, object]
    if crossover == "random":  # the paper takes the count from another run
        input = {"parent1": parents[0], "count": None}
    elif CROSSOVERS[crossover].takes_more_parents:
        input = {"k": k, "parents": parents}
    else:
        input = {"k": k, "parent1": parents[0], "parent2": parents[1]}
    offspring: Coloring = run.part(name, operator, **input)
    return offspring


def hea(crossover: str = "gpx", **departures: bool) -> Algorithm:
    """The subject with one of the OPERATORS, and perhaps the `departures` of TabuCol."""
    require(crossover in OPERATORS, f"the crossover is one of {', '.join(OPERATORS)}")
    search = tabucol(**departures)
    parents = "parents i+" if CROSSOVERS[crossover].takes_more_parents else "parents a b"
    parts = K_LIMITED_DSATUR, search, OPERATORS[crossover][1]
    prints = dict.fromkeys(
        [*(form for part in parts for form in part.prints), parents, "replace i"]
    )
    draw = partial(_draw_input, crossover=crossover)
    judge = partial(_judge, crossover=crossover, search=search)
    return Algorithm("Lewis 3", list(prints), draw, judge, cases=200, smallest=6, largest=22)
