from itertools import islice
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from search_checks import circulant, drawn, only_pairs, product
from support import finished, graphs, sample, seeds, truth

from grundy_ref import Interrupted, Run, first_fit, generate, solve, verify
from grundy_ref.core.graph import numbered
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.fast.masks import members
from grundy_ref.search.chromatic.covers import by_exact_cover
from grundy_ref.search.chromatic.partial import partial_col
from grundy_ref.search.engine.bit_graph import BitGraph, random_member
from grundy_ref.search.grundy.annealing import Annealing, Climate
from grundy_ref.search.grundy.beams import downward_beam, upward_beam
from grundy_ref.search.grundy.finders import Team
from grundy_ref.search.grundy.pairs import fewer_pairs
from grundy_ref.search.grundy.race import Race
from grundy_ref.search.grundy.repair import GrundyRepair


def is_witness(G, graph, classes):
    wanted = {v: i for i, own in enumerate(classes, 1) for v in graph.order_of([own])}
    return all(classes) and first_fit(G, wanted) == wanted


@given(graphs(2, 16), seeds)
def test_every_grundy_search_gives_witnesses(G, seed):
    graph, rng = BitGraph(G, sorted(G, key=G.degree)), Random(seed)
    found = [finished(upward_beam(graph, 2, rng)), finished(downward_beam(graph, 2, rng, 2))]
    for top in 0, *(Race(graph, rng).choose(2).top for _ in range(2)):
        found.append(finished(downward_beam(graph, 1, rng, 2, top)))
        walk = Annealing(graph, rng, Climate(0.2, 0.5, 0.5), top).walk([])
        found += filter(None, islice(walk, 30))
    for start in [], found[0]:
        repair = GrundyRepair(
            graph.adjacent, list(map(members, graph.adjacent)), len(found[0]), rng
        )
        repair.start(graph, start)
        found += [repair.classes] * finished(repair.search(50))
    assert all(is_witness(G, graph, classes) for classes in found)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_heuristic_finds_the_optimum_of_small_graphs(problem):
    for G in sample([9, 11, 13, 14], connected=True, seed=6):
        assert solve(G, problem, "heuristic", None, 40).value == solve(G, problem, "exact").value


@pytest.mark.parametrize(
    ("problem", "published"), [("grundy", 15), ("connected-grundy", 15), ("b-coloring", 15)]
)
def test_the_published_value_of_hamming6_4(problem, published):
    assert solve(generate("hamming", 6, 4), problem, "heuristic", None, 500).value >= published


def test_the_b_heuristic_crosses_a_gap():
    assert solve(generate("crown", 8), "b-coloring", "heuristic", None, 200).value == 8


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_graph_beyond_the_masks(problem):
    G = nx.fast_gnp_random_graph(2300, 0.003, seed=0)
    result = solve(G, problem, "auto", None, 4, connect=True)
    assert verify(G, problem, result.coloring, result.order, connect=True) == result.value


def test_pairs_are_grundy_colorings():
    for G in drawn(only_pairs, 30, 4, 14):
        graph, rng, most = BitGraph(G, G), Random(0), truth(G, "grundy")
        start = Annealing(graph, rng, Climate(1)).repair([], 0, 0)
        classes = finished(fewer_pairs(graph, start, most, rng, 20_000))
        assert len(classes) == most and is_witness(G, graph, classes)
        assert not finished(fewer_pairs(graph, start, most + 1, rng, 200)) or most == len(G)


@pytest.mark.parametrize(
    ("name", "problem", "published", "iterations"),
    [
        ("hamming6-2", "grundy", 40, 100),
        ("hamming6-2", "b-coloring", 35, 300),
        ("queen5_5", "grundy", 12, 1500),
        ("queen11_11", "chromatic", 11, 3000),
    ],
)
def test_each_kind_of_graph_has_its_search(name, problem, published, iterations):
    def stop(run):
        if run.value == published:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted):
        solve(generate(name), problem, "heuristic", None, iterations, progress=stop)


@given(graphs(3, 14), seeds)
def test_partial_colorings_stay_proper_and_complete_when_they_can(G, seed):
    graph, k = BitGraph(G, G), truth(G, "chromatic")
    coloring = graph.coloring_of(finished(partial_col(graph, [0] * k, 5000, Random(seed))))
    assert verify(G, "chromatic", coloring) == k


def test_exact_covers_decide_rightly():
    decided = 0
    for G in drawn(circulant, 60, 6, 15) + drawn(product, 60, 6, 15):
        k, fewest = max(map(len, nx.find_cliques(G))), truth(G, "chromatic")
        finished(by_exact_cover(BitGraph(G, G), run := Run(minimize=True), k))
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
        kept = Team(G, Random(0), print).graph.vertices
        shortened += len(kept) < len(G)
        assert truth(numbered(G.subgraph(kept)), "grundy") == truth(G, "grundy")
    assert shortened >= 15
