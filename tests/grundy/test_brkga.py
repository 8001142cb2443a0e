from random import Random

import networkx as nx
import pytest
from support import sample

from grundy_ref import solve
from grundy_ref.definitions.brute_force import brute_force
from grundy_ref.grundy import brkga
from grundy_ref.grundy.population import biased_crossover, next_generation
from grundy_ref.grundy.population_sizes import population_sizes


def populations(G, generations, **options):
    seen = []
    brkga.framework(G, True, generations, 20, rng=0, log=lambda _, P: seen.append(P), **options)
    return seen


def test_a_generation_keeps_its_elite():
    before, after = populations(sample([20], connected=True)[0], 2, b=0)
    assert len(after) == 20 and all(one in after for one in before[:6])


def test_a_reset_keeps_only_the_fittest(monkeypatch):
    evolved = []
    monkeypatch.setattr(
        brkga, "next_generation", lambda P, *rest: evolved.append(P) or next_generation(P, *rest)
    )
    before = populations(nx.complete_graph(6), 3, b=0, g_lim=1)[1]  # all are equally fit
    assert [one for one in evolved[2] if one in before] == before[:1]
    assert len(evolved[2]) == len(before)


def test_local_search_replaces_the_worst():
    before, after = populations(sample([20], connected=True)[0], 1, b=5)
    assert [one for one in before if one in after] == before[:-5] and len(after) == 20
    assert after[0].fitness >= before[0].fitness


def test_crossover_prefers_the_elite_parent():
    child = biased_crossover([1.0] * 5000, [0.0] * 5000, 0.6, Random(0))
    assert sum(child) / 5000 == pytest.approx(0.6, abs=0.02)


def test_the_smallest_population_has_one_of_each_kind():
    assert population_sizes(3, 0.3, 0.1) == (3, 1, 1)
    assert solve(nx.path_graph(1), method="brkga-ls", iterations=2).value == 1


@pytest.mark.parametrize("problem", ["grundy", "connected-grundy"])
@pytest.mark.parametrize("method", ["brkga", "brkga-ls"])
def test_the_optimum_of_small_graphs_is_found(problem, method):
    for G in sample([5, 6, 6, 7], connected=True):
        assert solve(G, problem, method, None, 40).value == brute_force(G, problem)


def test_equally_fit_offspring_can_enter_the_elite():
    before, after = populations(nx.complete_graph(6), 2, b=0)
    assert any(one not in before[:6] for one in after[:6])
