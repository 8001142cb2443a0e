"""The ejection searches end only with a solution, and find the optimum of small graphs."""

from random import Random

import pytest
from search_checks import any_graph, drawn
from support import finished, truth

from grundy_ref import first_fit, generate, verify
from grundy_ref.core.graph import numbered
from grundy_ref.search.b_coloring.ejection import BEjection
from grundy_ref.search.engine.bit_graph import BitGraph
from grundy_ref.search.grundy.ejection import GrundyEjection

GRAPHS = drawn(any_graph, 40, 4, 11)


def test_the_search_for_b_colorings():
    reached = 0
    for seed, G in enumerate(GRAPHS):
        graph, most = BitGraph(G, G), truth(G, "b-coloring")
        if graph.able(most + 1).bit_count() > most:
            too_many = BEjection(graph, range(most + 1, len(G) + 1), [], Random(seed))
            assert not finished(too_many.search(200))
        search = BEjection(graph, range(most, most + 1), [], Random(seed))
        if finished(search.search(500)):
            assert verify(G, "b-coloring", graph.coloring_of(search.classes)) == most
            reached += 1
    assert reached >= 36


def test_new_classes_cross_a_gap_if_they_are_wanted():
    G = numbered(generate("crown", 9))  # its b-spectrum is {2, 9}
    graph = BitGraph(G, G)
    for seed in range(5):
        assert not finished(BEjection(graph, range(3, 9), [], Random(seed)).search(300))
        search = BEjection(graph, range(3, 10), [], Random(seed))
        assert finished(search.search(300))
        assert verify(G, "b-coloring", graph.coloring_of(search.classes)) == 9


@pytest.mark.parametrize("from_nothing", [True, False])
def test_the_search_for_grundy_colorings(from_nothing):
    reached = 0
    for seed, G in enumerate(GRAPHS):
        graph, most = BitGraph(G, G), truth(G, "grundy")
        start = [0 if from_nothing else 1 << v for v in range(most)]
        assert not finished(GrundyEjection(graph, [0, *start], Random(seed)).search(100))
        search = GrundyEjection(graph, start, Random(seed))
        if finished(search.search(500)):
            witness = graph.coloring_of(search.witness)
            assert first_fit(G, witness) == witness and max(witness.values()) == most
            reached += 1
    assert reached >= 36


def test_some_pinned_vertex_reaches_the_grundy_number_and_none_exceeds_it():
    reached = 0
    for seed, G in enumerate(GRAPHS):
        graph, most = BitGraph(G, G), truth(G, "grundy")
        found = False
        for top in (1 << v for v in range(graph.n)) if most > 1 else ():
            assert not finished(GrundyEjection(graph, [0] * most, Random(seed), top).search(30))
            search = GrundyEjection(graph, [0] * (most - 1), Random(seed), top)
            if finished(search.search(100)):
                witness = graph.coloring_of([*search.witness, top])
                assert first_fit(G, witness) == witness and max(witness.values()) == most
                found = True
        reached += found
    assert reached >= 36
