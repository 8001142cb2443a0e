from itertools import combinations
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import colored_graphs, seeds

from grundy_ref import generate, solve, tracing
from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.chromatic.tabucol import tabu_search, tenure


def test_the_tenure():
    assert {tenure(11, Random(seed)) for seed in range(200)} == set(range(7, 17))


@given(colored_graphs(), seeds)
def test_tabucol_keeps_count_of_the_clashes(case, seed):
    (G, k, start), events = case, []
    with tracing(events.append):
        outcome = tabu_search(G, start, k, 30, Random(seed))
    c, costs = dict(start), [f2(G, start)]
    for move in (event.fields for event in events):
        assert any(c[u] == c[move["vertex"]] for u in G[move["vertex"]])
        c[move["vertex"]] = move["color"]
        costs.append(f2(G, c))
        assert move["cost"] == costs[-1]
    assert outcome.cost == f2(G, outcome.coloring) == min(costs)


def test_tabucol_goes_on_when_every_move_is_tabu():
    outcome = tabu_search(nx.complete_graph(3), {0: 1, 1: 1, 2: 2}, 2, 200, Random(0))
    assert (outcome.cost, outcome.moves) == (1, 200)


@pytest.mark.parametrize("crossover", CROSSOVERS)
def test_each_operator_colors_the_queens(crossover):
    options = {"k": 7, "crossover": crossover, "population": 6, "tabu_iterations": 60}
    result = solve(generate("queen", 6), "chromatic", "hea", None, 3000, fast=True, **options)
    assert result.value == 7 and result.details["k_reached"]


def test_k_is_lowered_after_each_success():
    result = solve(generate("queen", 7), "chromatic", "hea", None, 50, fast=True)
    values = [value for _, value in result.history]
    assert values[0] > 8 and values == sorted(values, reverse=True) and values[-1] == 7


def test_the_course_of_a_run_is_recorded_and_can_be_replayed():
    G, options = generate("myciel", 4), {"k": 4, "population": 4, "tabu_iterations": 5}
    log = solve(G, "chromatic", "hea", None, 10, **options).details["recombinations"]
    assert len(log) == 10 and all(0 <= entry["diversity"] <= 1 for entry in log)
    assert [entry["checks"] for entry in log] == sorted({entry["checks"] for entry in log})
    counts = [entry["uncolored"] for entry in log]
    replay = solve(
        G, "chromatic", "hea", None, 10, crossover="random", perturbations=counts, **options
    )
    assert [entry["uncolored"] for entry in replay.details["recombinations"]] == counts


@pytest.mark.parametrize("method", ["tabucol", "hea"])
def test_a_budget_of_checks_ends_the_run(method):
    result = solve(generate("myciel", 4), "chromatic", method, None, k=4, checks=5000)
    assert 5000 <= result.details["constraint_checks"] < 6000


@pytest.mark.parametrize("method", ["tabucol", "hea", "sdp-gc"])
def test_an_unreached_k_proves_nothing(method):
    G = generate("myciel", 3)
    result = solve(G, "chromatic", method, None, 50, k=3)
    assert (result.value, result.lower_bound, result.optimal) == (4, 2, False)
    assert result.details["fewest_clashes"] == 1 and not result.details["k_reached"]
    assert "no proof" in result.notes[0]
    assert len(result.clique) == 2 and all(G.has_edge(*e) for e in combinations(result.clique, 2))


def test_the_first_population_of_an_irregular_graph_is_diverse():
    G = nx.barabasi_albert_graph(120, 8, seed=0)
    result = solve(G, "chromatic", "hea", None, 1, k=6, tabu_iterations=1)
    assert result.details["first_diversity"] > 0.6
