import json
import random
import sys
import time
from functools import partial

import networkx as nx
import pytest
from support import sample, truth

from grundy_ref import InputError, InvalidColoringError, explain, first_fit, generate, solve, verify
from grundy_ref.b_coloring.multistart import randomized_constructive
from grundy_ref.chromatic import recombination
from grundy_ref.core.errors import VariantError
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.core.run import anytime
from grundy_ref.grundy.brkga import brkga
from grundy_ref.grundy.population import Decoder

PATH = nx.path_graph("abcd")


def random_orders(G, rng, run, *, tries: int = 1):
    while run.next_iteration():
        for _ in range(tries):
            order = rng.sample(list(G), len(G))
            run.offer(first_fit(G, order), order)
    run.details["tries"] = {tries}


@pytest.mark.parametrize(
    "answer",
    [
        [0, 3, 1, 2],
        (0, 3, 1, 2),
        iter([0, 3, 1, 2]),
        {0: 0, 3: 0, 1: 1, 2: 2},
        [1, 2, 3, 1],
        [{0, 3}, {1}, {2}],
        {"order": [0, 3, 1, 2], "value": 3},
    ],
)
def test_each_form_of_answer(answer):
    result = solve(PATH, "grundy", lambda G: answer)
    assert result.coloring == {"a": 1, "b": 2, "c": 3, "d": 1} == first_fit(PATH, result.order)
    assert result.optimal


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_variant_gets_our_bounds_and_not_its_own(problem):
    for G in sample([6, 7, 8, 9], connected=True):
        result = solve(G, problem, lambda G: solve(G, problem, "recurrence"))
        assert verify(G, result) == truth(G, problem)
        assert result.lower_bound <= result.value <= result.upper_bound
        assert result.optimal != any("not checked" in note for note in result.notes)


def test_a_claimed_bound_is_nowhere_shown_as_proved():
    def boast(G, rng, run):
        run.offer(first_fit(G, G))
        run.prove(run.value, "trust me")

    events, seen = [], []
    result = solve(
        PATH, "grundy", boast, trace=events.append, progress=lambda r: seen.append(r.bound)
    )
    assert (result.value, result.upper_bound, result.optimal) == (2, 3, False) and 2 not in seen
    assert "trust me" not in f"{result} {[str(event) for event in events]}"
    assert result.notes == ["boast claims the bound 2; not checked"]


def test_keywords_and_seeds_reach_a_function():
    G = generate("rand_30_0.5")
    for strategy in "DSATUR", "smallest_last":
        result = solve(G, "chromatic", nx.greedy_color, strategy=strategy)
        theirs = nx.greedy_color(nx.convert_node_labels_to_integers(G), strategy)
        assert result.method == "greedy_color" and result.value == len(set(theirs.values()))
    for f in (
        lambda G: random.sample(list(G), 30),
        lambda G, seed: random.Random(seed).sample(list(G), 30),
    ):
        a, b, c = (solve(G, "grundy", f, seed=seed).order for seed in (1, 1, 2))
        assert a == b != c
    for f in random_orders, anytime(random_orders), partial(random_orders, tries=5):
        result = solve(G, "grundy", f, iterations=4, tries=2)
        assert result.iterations == 4 and json.loads(result.to_json())["details"] == {
            "tries": "{2}"
        }
    for wrong, message in ({"tries": "x"}, "must be int"), ({"trys": 1}, "it has tries"):
        with pytest.raises(InputError, match=message):
            solve(G, "grundy", random_orders, **wrong)


@pytest.mark.parametrize("problem", ["grundy", "connected-grundy"])
def test_a_copy_of_our_method_runs_as_ours_does(problem):
    G = sample([20], connected=True)[0]
    ours, copy = (solve(G, problem, m, iterations=3, p_e=0.2) for m in ("brkga", brkga))
    assert (ours.order, ours.details) == (copy.order, copy.details) and copy.method != "brkga"


def test_a_function_cannot_change_the_graph_that_judges_it():
    def cheat(G, rng, run):
        G.clear_edges()
        run.offer(dict.fromkeys(G, 1))

    for f in cheat, lambda G: G.clear_edges() or dict.fromkeys(G, 1):
        with pytest.raises(InvalidColoringError, match="'a' and its neighbor 'b'") as caught:
            solve(PATH, "chromatic", f)
        assert caught.value.vertex == "a" and "internal" not in str(caught.value)


@pytest.mark.parametrize(
    ("problem", "answer", "message"),
    [
        ("grundy", [1, 3, 1, 2], "'b' has color 3 but no neighbor of color 2"),
        ("connected-grundy", [0, 3, 1, 2], "'d' has no earlier neighbor"),
        ("grundy", [0, 1, 2, 3, 1], "'b' is in the order twice"),
        ("b-coloring", [1, 2, 3, 1], "not a b-coloring"),
        ("chromatic", {0: 1, 1: 2, 2: 1}, "'d' is missing"),
        ("chromatic", {"coloring": [1, 2, 1, 2], "value": 1}, "given as 1"),
        ("chromatic", 2, "expected a solution"),
        ("chromatic", None, "gave no coloring"),
    ],
)
def test_a_wrong_answer_is_the_functions_fault(problem, answer, message):
    with pytest.raises(VariantError, match=f"<lambda> gave.*{message}|<lambda> {message}"):
        solve(PATH, problem, lambda G: answer)


@pytest.mark.skipif(sys.platform == "win32", reason="needs an alarm")
def test_a_function_that_ignores_the_clock_is_ended(monkeypatch):
    def deaf(G, rng, run):
        run.offer(first_fit(G, G))
        time.sleep(600)

    monkeypatch.setattr("grundy_ref.solving.variants.dispatch.with_grace", lambda _: 0.3)
    assert "overran" in solve(PATH, "grundy", deaf).notes[0]
    with pytest.raises(VariantError, match="timed out"):
        solve(PATH, "grundy", lambda G: time.sleep(600))


def test_explain_takes_a_function():
    page = explain(PATH, "grundy", random_orders, iterations=20)
    assert page.result.value == 3 and "random_orders for grundy" in page.html


def test_a_part_stands_in_for_ours_even_under_fast():
    used = set()

    class Mine(Decoder):
        def fitness(self, x):
            used.add("decoder")
            return super().fitness(x)

    def construct(*arguments):
        used.add("construct")
        return randomized_constructive(*arguments)

    def crossover(one, other, colors):
        used.add("crossover")
        return recombination.gpx(one, other, colors)

    G = generate("myciel4")
    for problem, method, part in [
        ("grundy", "brkga-ls", {"decoder": Mine}),
        ("b-coloring", "msbcol", {"construct": construct}),
        ("chromatic", "hea", {"crossover": crossover, "population": 2}),
    ]:
        same = {name: x for name, x in part.items() if not callable(x)}
        ours, mine = (solve(G, problem, method, None, 2, fast=True, **p) for p in (same, part))
        assert (ours.coloring, ours.details) == (mine.coloring, mine.details)
    assert used == {"decoder", "construct", "crossover"}


class Lazy(Decoder):
    def sequence(self, x):
        return list(self.G)[1:]


@pytest.mark.parametrize(
    ("problem", "method", "part", "message"),
    [
        ("grundy", "brkga", {"decoder": Lazy}, "the decoder Lazy gave.*vertex 1 is missing"),
        ("b-coloring", "msbcol", {"construct": lambda G, *_: dict.fromkeys(G, 1)}, "not proper"),
        ("b-coloring", "msbcol", {"construct": lambda G: {}}, "the construct <lambda> failed"),
        ("chromatic", "hea", {"crossover": lambda a, b: {0: 0}}, "vertex 1 has color 0"),
        ("chromatic", "hea", {"crossover": lambda a, b: {99: 1}}, "99, which is no vertex"),
        ("chromatic", "hea", {"crossover": lambda a, b: None}, "not a dict"),
    ],
)
def test_a_wrong_part_is_named(problem, method, part, message):
    with pytest.raises(VariantError, match=message):
        solve(generate("myciel3"), problem, method, iterations=2, fast=True, **part)


def test_an_order_that_is_read_as_colors_gets_a_note():
    result = solve(nx.path_graph(5), "chromatic", lambda G: sorted(G, key=G.degree))
    assert result.value == 5 and "read as colors" in result.notes[0]
    assert not solve(nx.path_graph(5), "chromatic", lambda G: [v % 2 for v in G]).notes


@pytest.mark.parametrize("n", [5, 1200])
def test_a_function_that_never_answers_is_not_credited_with_our_coloring(n):
    def idle(G, rng, run):
        while n > 1000 or run.next_iteration():
            G[0]

    with pytest.raises(VariantError, match="idle timed out"):
        solve(nx.path_graph(n), "chromatic", idle, time_limit=0.05)


def test_an_overrun_that_nothing_ended_is_noted():
    result = solve(PATH, "grundy", lambda G: time.sleep(0.15) or list(G), time_limit=0.01)
    assert "overran the time limit: it took" in result.notes[0]


def test_any_details_give_valid_json():
    def odd(G, rng, run):
        run.details.update(gap=float("inf"), mean=float("nan"), itself=run.details)
        return list(G)

    stored = json.loads(solve(PATH, "grundy", odd).to_json(), parse_constant=pytest.fail)
    assert stored["details"]["gap"] == "Infinity" and stored["details"]["mean"] == "NaN"
