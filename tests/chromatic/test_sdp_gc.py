from collections import Counter
from itertools import permutations
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import colored_graphs, graphs, seeds

from grundy_ref import InputError, generate, solve
from grundy_ref.chromatic import sdp_operators as ops
from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.karger import cut_set, full_karger, karger
from grundy_ref.chromatic.sdp_variants import is_epsilon_coloring


@given(graphs(2, 12), seeds)
def test_a_cut_has_two_sides(G, seed):
    A, B = karger(G, Random(seed))
    assert A and B and set(G) == A | B and not A & B
    if nx.is_connected(G):
        assert nx.is_connected(G.subgraph(A)) and nx.is_connected(G.subgraph(B))


def test_karger_without_edges():
    assert sorted(map(len, karger(nx.empty_graph(3), Random(0)))) == [1, 2]


@given(graphs(2, 12, connected=True), seeds)
def test_a_strict_cut_separates_the_clashing_edge(G, seed):
    u, v = Random(seed).choice(list(G.edges))
    A, _ = karger(G, Random(seed), apart=(u, v))
    assert (u in A) != (v in A)


@given(graphs(2, 7, connected=True))
def test_full_karger_finds_a_minimum_cut(G):
    assert len(cut_set(G, full_karger(G, Random(0))[0])) == nx.edge_connectivity(G)


def test_fitness_on_each_side():
    G, c = nx.path_graph(4), {0: 1, 1: 1, 2: 2, 3: 2}
    assert [ops.fitness(c, ops.se(G, side)) for side in ({0, 1, 2}, {3})] == [0.5, 1]


def test_the_roulette_draws_by_fitness():
    rng = Random(0)
    drawn = Counter(ops.roulette([0.1, 0, 0.3], rng) for _ in range(4000))
    assert drawn.keys() == {0, 2} and drawn[2] / 4000 == pytest.approx(0.75, abs=0.03)
    assert {ops.roulette([0, 0], rng) for _ in range(50)} == {0, 1}


@given(colored_graphs(3), seeds)
def test_selection_and_crossover(case, seed):
    (G, _, *pop), rng = case, Random(seed)
    A, B = cut = karger(G, rng)
    mom, dad = ops.select(G, pop, cut, rng)
    assert mom != dad
    for child, parents in zip(
        ops.crossover(pop[mom], pop[dad], cut), [(mom, dad), (dad, mom)], strict=True
    ):
        assert child == {
            v: pop[i][v] for i, side in zip(parents, (A, B), strict=True) for v in side
        }


@given(colored_graphs(), seeds)
def test_lemma_3_1(case, seed):
    (G, k, c), rng = case, Random(seed)
    _, B = cut = karger(G, rng)
    renamed = [c | {v: new[c[v] - 1] for v in B} for new in permutations(range(1, k + 1))]
    assert f2(G, ops.harmonize(G, c, cut, k, rng)) == min(f2(G, x) for x in renamed) <= f2(G, c)


def test_the_matching_of_figure_2():
    white, grey, black = 1, 2, 3
    H = Counter([(white, white), (grey, grey), (grey, black), (black, grey)])
    assert ops.munkres(H, 3, Random(0)) == {white: grey, grey: white, black: black}


def test_side_b_takes_the_inverse_permutation():
    """The only clash-free assignment is a 3-cycle, which differs from its inverse."""
    A, B = {1, 2, 3}, {4, 5, 6}
    G = nx.Graph([(1, 4), (1, 6), (2, 5), (2, 4), (3, 6), (3, 5)])
    c = {v: (v - 1) % 3 + 1 for v in G}
    results = [ops.harmonize(G, c, (A, B), 3, Random(seed)) for seed in range(8)]
    assert {f2(G, x) for x in results} == {0} and len({x[4] for x in results}) == 2


def test_one_gene_mutates_on_average():
    rng, c = Random(0), dict.fromkeys(range(20), 1)
    changed = sum(color != 1 for _ in range(1000) for color in ops.mutate(c, 3, rng).values())
    assert changed / 1000 == pytest.approx(1, abs=0.1)


@given(colored_graphs(5), seeds)
def test_replacement_keeps_the_elite(case, seed):
    G, _, child1, child2, *pop = case
    fewest = min(f2(G, c) for c in pop)
    replaced = ops.replace(G, pop, [0, 1], [child1, child2], Random(seed))
    assert f2(G, pop[replaced]) == min(f2(G, child1), f2(G, child2))
    assert min(f2(G, c) for c in pop) <= fewest


@pytest.mark.parametrize("variant", [{}, {"full_karger": True}, {"strict_threshold": 1.0}])
def test_each_variant_reaches_k(variant):
    result = solve(generate("myciel", 3), "chromatic", "sdp-gc", None, 2000, k=4, **variant)
    assert result.details["k_reached"]


def test_an_epsilon_coloring_is_not_returned_as_a_coloring():
    G = generate("myciel", 3)
    result = solve(G, "chromatic", "sdp-gc", None, 2000, k=3, epsilon=0.1)
    assert result.details["epsilon_reached"] and not result.details["k_reached"]
    assert result.value == 4 and f2(G, result.coloring) == 0
    with pytest.raises(InputError, match="epsilon needs k"):
        solve(G, "chromatic", "sdp-gc", epsilon=0.1)


def test_one_percent_of_166_edges():
    G = nx.cycle_graph(166)
    assert [is_epsilon_coloring(G, list(G.edges)[:count], 0.01) for count in (1, 2)] == [
        True,
        False,
    ]
