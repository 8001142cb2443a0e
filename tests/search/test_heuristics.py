from random import Random

import networkx as nx
import pytest
from hypothesis import given
from search_checks import circulant, drawn, product, substitution
from support import finished, graphs, sample, seeds, truth

from grundy_ref import Interrupted, Run, first_fit, generate, solve, verify
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck.cases import relabelled
from grundy_ref.search.chromatic.covers import by_exact_cover
from grundy_ref.search.engine.bit_graph import BitGraph, random_member
from grundy_ref.search.engine.steps import TURN, in_turns, take_turns
from grundy_ref.search.grundy.beams import downward_beam, upward_beam
from grundy_ref.search.grundy.finders import search_graph
from grundy_ref.search.grundy.walk import Walk


def stop_at(value):
    def stop(run):
        if run.best and not run.improves(value):
            raise KeyboardInterrupt

    return stop


def is_witness(G, graph, classes):
    wanted = {v: i for i, own in enumerate(classes, 1) for v in graph.order_of([own])}
    return all(classes) and first_fit(G, wanted) == wanted


@pytest.mark.slow
@given(graphs(2, 16), seeds)
def test_every_grundy_search_gives_witnesses(G, seed):
    graph, rng = BitGraph(G, sorted(G, key=G.degree)), Random(seed)
    found = [finished(upward_beam(graph, 2, rng)), finished(downward_beam(graph, 2, rng))]
    for start in [], found[1]:
        walk = Walk(graph, start, rng)
        found += [walk.classes for _ in range(30) if walk.move()]
    assert all(is_witness(G, graph, classes) for classes in found)


@pytest.mark.slow
@given(graphs(2, 16), seeds)
def test_a_walk_under_a_clique_gives_witnesses_that_never_shrink(G, seed):
    graph, rng = BitGraph(G, G), Random(seed)
    clique = [1 << graph.vertices.index(v) for v in rng.choice(list(nx.find_cliques(G)))]
    walk, sizes = Walk(graph, [], rng, sum(clique)), []
    for _ in range(30):
        walk.move()
        assert is_witness(G, graph, walk.witness + clique)
        sizes.append(len(walk.witness))
    assert sizes == sorted(sizes)


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_heuristic_finds_the_optimum_of_small_graphs(problem):
    for G in sample([9, 11, 13, 14], connected=True, seed=6):
        assert solve(G, problem, "heuristic", None, 40).value == solve(G, problem, "exact").value


@pytest.mark.slow
@pytest.mark.parametrize(
    ("problem", "published"), [("grundy", 15), ("connected-grundy", 15), ("b-coloring", 15)]
)
def test_the_published_value_of_hamming6_4(problem, published):
    with pytest.raises(Interrupted):
        solve(generate("hamming6-4"), problem, "heuristic", None, 500, progress=stop_at(published))


def test_the_b_heuristic_crosses_a_gap():
    assert solve(generate("crown", 8), "b-coloring", "heuristic", None, 200).value == 8


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_graph_beyond_the_masks(problem):
    G = nx.fast_gnp_random_graph(2300, 0.003, seed=0)
    result = solve(G, problem, "auto", None, 4, connect=True)
    assert verify(G, problem, result.coloring, result.order, connect=True) == result.value


@pytest.mark.slow
def test_b_colorings_beyond_the_masks_reach_the_bound():
    result = solve(nx.gnm_random_graph(2500, 10_000, seed=0), "b-coloring", "heuristic", None, 300)
    assert result.optimal and result.reason.startswith("m(G)") and result.iterations > 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["crown25", "kneser9_2"])
def test_b_colorings_with_small_classes_do_not_depend_on_the_labels(name):
    for seed in range(4):  # a crown has one class for each pair, K(9,2) a Steiner triple system
        G = relabelled(numbered(generate(name)), Random(seed))
        with pytest.raises(Interrupted):
            stop = stop_at({"crown25": 25, "kneser9_2": 12}[name])
            solve(G, "b-coloring", "heuristic", None, 300, seed, progress=stop)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["heuristic", "auto"])
def test_the_grundy_number_is_never_reported_below_the_connected_one(method):
    graphs = [nx.gnp_random_graph(45, p, seed=1) for p in (0.15, 0.5, 0.9)]
    for seed, G in enumerate(graphs + drawn(substitution, 3, 40, 50)):
        for iterations in (0, 3, 15) if nx.is_connected(G) else ():
            budget = method, None, iterations, seed
            assert solve(G, "grundy", *budget).value >= solve(G, "connected-grundy", *budget).value


def test_a_step_that_cannot_pause_counts_as_all_that_it_took():
    take_turns(run := Run(), in_turns(run, {iter([25 * TURN, TURN]): 1}))
    assert 26 <= run.iterations <= 28  # the last two find the search at its end


@pytest.mark.parametrize(
    ("name", "problem", "published", "iterations"),
    [
        ("hamming6-2", "grundy", 40, 100),
        ("hamming6-2", "b-coloring", 35, 300),
        ("queen5_5", "grundy", 12, 1500),
        ("queen11_11", "chromatic", 11, 3000),
    ],
)
@pytest.mark.slow
def test_each_kind_of_graph_has_its_search(name, problem, published, iterations):
    with pytest.raises(Interrupted):
        solve(generate(name), problem, "heuristic", None, iterations, progress=stop_at(published))


def test_exact_covers_decide_rightly():
    decided = 0
    for G in drawn(circulant, 60, 6, 15) + drawn(product, 60, 6, 15):
        k, fewest = max(map(len, nx.find_cliques(G))), truth(G, "chromatic")
        finished(by_exact_cover(G, run := Run(minimize=True), k))
        assert run.bound is None or k < run.bound <= fewest
        assert run.best is None or verify(G, "chromatic", run.best.coloring) == k
        decided += bool(run.best or run.bound)
    assert decided > 60


def test_each_member_of_a_mask_is_drawn_as_often():
    rng = Random(0)
    for _ in range(200):
        bits = sorted(rng.sample(range(rng.choice([8, 70, 300])), rng.randint(1, 8)))
        mask, draws = sum(1 << v for v in bits), [(i + 0.5) / len(bits) for i in range(len(bits))]
        assert sorted(random_member(mask, draw) for draw in draws) == bits


def test_the_finders_leave_out_only_tails_that_no_witness_needs():
    shortened = 0
    for seed in range(25):
        G = nx.gnp_random_graph(7, 0.7, seed=seed)
        nx.add_path(G, [seed % 7, *range(7, 13)])
        kept = search_graph(G).vertices
        shortened += len(kept) < len(G)
        assert truth(numbered(G.subgraph(kept)), "grundy") == truth(G, "grundy")
    assert shortened >= 15
