from itertools import islice
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import finished, graphs, sample, seeds

from grundy_ref import first_fit, generate, solve, verify
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.fast.masks import members
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.grundy.annealing import Annealing
from grundy_ref.search.grundy.beams import downward_beam, upward_beam
from grundy_ref.search.grundy.repair import GrundyRepair


def is_witness(G, graph, classes):
    wanted = {v: i for i, own in enumerate(classes, 1) for v in graph.order_of([own])}
    return all(classes) and first_fit(G, wanted) == wanted


@given(graphs(2, 16), seeds)
def test_every_grundy_search_gives_witnesses(G, seed):
    graph, rng = BitGraph(G, sorted(G, key=G.degree)), Random(seed)
    found = [finished(upward_beam(graph, 2, rng)), finished(downward_beam(graph, 2, rng, 2))]
    found += islice(Annealing(graph, rng).walk([], 0.2, 0.5), 30)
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
