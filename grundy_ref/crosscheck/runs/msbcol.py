"""The judge of the multi-start heuristic. Melo et al. (2021), Algorithm 5."""

from random import Random

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.core.graph import Coloring, Graph, number_of_colors
from grundy_ref.crosscheck.runs.following import Follower
from grundy_ref.crosscheck.steps.judging import Algorithm, Steps, as_list, listed
from grundy_ref.crosscheck.steps.melo import RANDOMIZED_CONSTRUCTIVE
from grundy_ref.crosscheck.steps.protocol import Input


def _draw_input(G: Graph, rng: Random) -> Input:
    return RANDOMIZED_CONSTRUCTIVE.draw_input(G, rng) | {"starts": rng.randint(2, 5)}


def _judge(G: Graph, steps: Steps, alpha: float, beta: float, starts: int) -> None:
    """To go on after m(G) colors changes no result, so that is allowed."""
    run = Follower(steps)
    made: list[Coloring] = []
    for i in range(1, starts + 1):
        if made and max(map(number_of_colors, made)) == m_bound(G):
            if steps.coming != "start":
                steps.tally.readings_seen.add("it stops at m(G) colors, as lines 7 and 8 say")
                break
            steps.tally.readings_seen.add("it goes on at m(G) colors, where lines 7 and 8 stop")
        with run.during(f"start {i}"):
            why = "starts are left, and none has reached m(G) colors"
            if steps.take("start", why, "Melo Alg. 5, line 2") != (i,):
                raise steps.wrong(f"step {steps.taken} has another number", f"start {i}")
            made.append(run.part("Algorithm 1", RANDOMIZED_CONSTRUCTIVE, alpha=alpha, beta=beta))

    result, best = steps.coloring(why="all starts are made"), max(made, key=number_of_colors)
    if result != best:
        found = f"that of start {made.index(result) + 1}" if result in made else "that of no start"
        cause = f"the result is {found}, with {number_of_colors(result)} colors; the first of the "
        cause += f"best is start {made.index(best) + 1}, with {number_of_colors(best)}"
        allowed = f"colors {listed(as_list(G, best))}"
        raise steps.wrong(cause, allowed, "Melo Alg. 5, lines 4-6 and 9")


MSBCOL = Algorithm(
    "Melo Alg. 5",
    ["start i", *RANDOMIZED_CONSTRUCTIVE.prints, "colors ..."],
    _draw_input,
    _judge,
    connected=True,
    cases=250,
    smallest=5,
    largest=26,
)
