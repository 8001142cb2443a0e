"""The judge of SDP-GC for one k, without strict cuts. Aguilar-Canepa et al. (2021), Algorithm 1."""

from functools import partial
from random import Random

from grundy_ref.chromatic.costs import f2
from grundy_ref.core.graph import Graph
from grundy_ref.crosscheck.runs.following import Follower, Held
from grundy_ref.crosscheck.runs.hea import too_few_colors
from grundy_ref.crosscheck.steps.aguilar import HARMONIZE, KARGER, MUTATION, REPLACEMENT, SELECTION
from grundy_ref.crosscheck.steps.judging import (
    Algorithm,
    Steps,
    by_vertex,
    in_braces,
    listed,
    no_input,
)
from grundy_ref.crosscheck.steps.lewis import follow_completion
from grundy_ref.crosscheck.steps.one_answer import CUT_CROSSOVER
from grundy_ref.crosscheck.steps.protocol import Input
from grundy_ref.crosscheck.steps.tally import Draw

GENE = Draw("a color in the first population", "Aguilar Alg. 1, line 1")
RANDOM_INDIVIDUAL = Algorithm(
    GENE.place, ["colors ..."], no_input, partial(follow_completion, draw=GENE)
)


def _draw_input(G: Graph, rng: Random) -> Input:
    k = too_few_colors(G, rng) + rng.choice([0, 0, 1])
    return {"k": k, "population": rng.randint(3, 5), "generations": rng.randint(3, 7)}


def _judge(G: Graph, steps: Steps, k: int, population: int, generations: int) -> None:
    run = Follower(steps)
    pop: list[Held] = []
    for i in range(1, population + 1):
        c = run.part(f"individual {i}", RANDOM_INDIVIDUAL, k=k, colors=[0] * len(G))
        pop.append(run.hold(c, f"individual {i} of the first population"))

    def clashes(one: Held) -> int:
        return f2(G, by_vertex(G, one.colors))

    for g in range(1, generations + 1):
        if min(map(clashes, pop)) == 0:
            break
        with run.during(f"generation {g}"):
            _follow_generation(run, pop, k, f"of generation {g}")

    result = list(steps.take("colors", "the stop condition holds", "Aguilar Alg. 1, line 2"))
    fewest = min(map(clashes, pop))
    elite = [one.colors for one in pop if clashes(one) == fewest]
    if result not in elite:
        origin = next((one.origin for one in run.history if one.colors == result), "no individual")
        cause = f"the result is {origin}, and not the fittest of the last population"
        raise steps.wrong(cause, f"colors {listed(elite[0])}", "Aguilar Alg. 1, lines 10-11")


def _follow_generation(run: Follower, pop: list[Held], k: int, when: str) -> None:
    side = _follow_cut(run)
    numbered = [one._replace(role=f"individual {i}") for i, one in enumerate(pop, 1)]
    selected = run.part("the selection", SELECTION, side=side, individuals=[x.colors for x in pop])
    parents = {f"parent{j}": numbered[i - 1] for j, i in enumerate(selected, 1)}
    crossed = run.part("the crossover", CUT_CROSSOVER, k=k, side=side, **parents)
    children = {j: run.hold(c, f"child {j} {when}, as crossed") for j, c in enumerate(crossed, 1)}
    for j in children:
        c = run.part(f"harmonizing child {j}", HARMONIZE, k=k, side=side, colors=children[j])
        children[j] = run.hold(c, f"child {j} {when}, as harmonized")
    for j in children:
        c = run.part(f"the mutation of child {j}", MUTATION, k=k, colors=children[j])
        children[j] = run.hold(c, f"child {j} {when}")
    named = {f"child{j}": child._replace(role=f"child {j}") for j, child in children.items()}
    parent, child = run.part("the replacement", REPLACEMENT, **parents, **named)
    pop[selected[parent - 1] - 1] = children[child]


def _follow_cut(run: Follower) -> list[int]:
    """The paper does not say which of the two super-vertices is A."""
    one = run.part("Karger's contraction", KARGER)
    side = list(run.steps.take("cut", "two super-vertices are left"))
    if side not in ([1 + (v in one) for v in run.G], [2 - (v in one) for v in run.G]):
        allowed = f"side 1 or 2 for {in_braces(one)}, and the other for the rest"
        raise run.steps.wrong("the cut is not that of the contractions", allowed, KARGER.place)
    return side


PARTS = KARGER, SELECTION, CUT_CROSSOVER, HARMONIZE, REPLACEMENT
SDP_GC = Algorithm(
    "Aguilar Alg. 1",
    ["cut ...", *(form for part in PARTS for form in part.prints)],
    _draw_input,
    _judge,
    connected=True,
    cases=200,
    smallest=4,
    largest=16,
)
