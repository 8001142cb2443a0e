from itertools import combinations
from random import Random
from statistics import fmean, median, pstdev

import networkx as nx
import pytest
from hypothesis import given
from support import BENCHMARKS, colored_graphs, graphs, needs_benchmarks, seeds

from grundy_ref import read_graph
from grundy_ref.chromatic import recombination as ops
from grundy_ref.chromatic.costs import color_classes, f1, f2
from grundy_ref.chromatic.diversity import distance, diversity
from grundy_ref.chromatic.dsatur import dsatur, k_limited_dsatur
from grundy_ref.chromatic.kempe import kempe_chain, kempe_interchange
from grundy_ref.chromatic.relabelling import canonical_form, coll_relabelling
from grundy_ref.chromatic.reporting import distance_by_counting


def vector(*colors):
    return dict(enumerate(colors, 1))


def partition(*classes):
    return {v: i for i, U in enumerate(classes, 1) for v in U}


FIGURE_1 = vector(1, 4, 3, 4, 3, 5, 2, 2, 4, 1)
RELABELLED = vector(1, 2, 3, 2, 3, 5, 4, 4, 2, 1)


def test_gpx_on_figure_3():
    parent1 = partition([1, 2, 3], [4, 5, 6, 7], [8, 9, 10])
    parent2 = partition([3, 4, 5, 7], [1, 6, 9], [2, 8, 10])
    assert ops.gpx(parent1, parent2, 3) == partition([4, 5, 6, 7], [2, 8, 10], [1, 3])


def test_two_labellings_of_one_solution():
    assert distance(FIGURE_1, RELABELLED) == 0
    assert coll_relabelling(FIGURE_1, RELABELLED, 5) == FIGURE_1
    assert ops.two_point(FIGURE_1, RELABELLED, 4, 8) == vector(1, 4, 3, 4, 3, 5, 4, 4, 4, 1)
    assert ops.n_point(FIGURE_1, RELABELLED, 5, Random(0)) == FIGURE_1


def test_the_canonical_form_of_figure_1():
    expected = vector(1, 2, 3, 2, 3, 4, 5, 5, 2, 1)
    assert canonical_form(FIGURE_1) == canonical_form(RELABELLED) == expected


@given(colored_graphs(2), seeds)
def test_property_5(case, seed):
    G, k, *parents = case
    inherited = [set(U) for parent in parents for U in color_classes(parent, k).values()]
    rng = Random(seed)
    for child in ops.gpx(*parents, k), ops.gga(*parents, k, rng), ops.isets(G, parents, k, rng):
        assert child
        assert all(any(set(U) <= P for P in inherited) for U in color_classes(child, k).values())


@given(colored_graphs(2))
def test_gpx_is_multix_with_two_parents(case):
    _, k, *parents = case
    assert ops.gpx(*parents, k) == ops.multix(parents, k, q=1)


def test_a_parent_rests_in_multix():
    best, other = partition([1, 2, 3], [4, 5, 6]), partition([1, 4], [2, 5], [3, 6])
    assert color_classes(ops.multix([best, other], 3, q=0), 3)[2] == [4, 5, 6]
    assert color_classes(ops.multix([best, other], 3, q=1), 3)[2] == [4]


@given(colored_graphs(3), seeds)
def test_isets_and_kempe_give_proper_partial_colorings(case, seed):
    G, k, *parents = case
    assert f2(G, ops.isets(G, parents, k, Random(seed))) == 0
    assert f2(G, ops.kempe(G, parents, k, Random(seed))) == 0


@given(graphs(most=12), seeds)
def test_a_kempe_interchange_keeps_a_coloring_proper(G, seed):
    c, rng = dsatur(G), Random(seed)
    v, i = rng.choice(list(G)), rng.randint(1, max(c.values()) + 1)
    two_colored = G.subgraph(u for u in G if c[u] in (c[v], i))
    assert set(kempe_chain(G, c, v, i)) == nx.node_connected_component(two_colored, v)
    swapped = kempe_interchange(G, c, v, i)
    assert swapped[v] == i and f2(G, swapped) == 0


@given(colored_graphs(2), seeds)
def test_n_point_and_the_random_perturbation(case, seed):
    G, k, a, b = case
    child, b = ops.n_point(a, b, k, Random(seed)), coll_relabelling(a, b, k)
    assert all(child[v] in (a[v], b[v]) for v in G)
    perturbed = ops.random_perturbation(a, 2, Random(seed))
    assert len(perturbed) == len(G) - 2 and perturbed.items() <= a.items()


@given(colored_graphs(3))
def test_distance_and_diversity_follow_their_definitions(case):
    G, _, *population = case
    P = [{(u, v) for u, v in combinations(G, 2) if c[u] == c[v]} for c in population]
    expected = [len(a ^ b) / max(1, len(a | b)) for a, b in combinations(P, 2)]
    assert distance(*population[:2]) == distance_by_counting(*population[:2]) == expected[0]
    assert diversity(population) == pytest.approx(fmean(expected))


def test_the_distance_of_single_vertex_classes_is_zero():
    assert distance(vector(1, 2), vector(2, 1)) == 0


def test_the_costs():
    G, c = nx.cycle_graph(range(1, 6)), vector(1, 2, 1, 2, 1)
    assert (f1(G, c), f2(G, c)) == ((6**2 + 4**2) / 2, 1)


@given(graphs(most=14), seeds)
def test_k_limited_dsatur(G, seed):
    c = k_limited_dsatur(G, 2, Random(seed))
    assert c.keys() == set(G) and set(c.values()) <= {1, 2}
    assert (f2(G, c) == 0) == nx.is_bipartite(G)


@pytest.mark.slow
@needs_benchmarks
@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("car-s-91", (682, 29_814, 0.128, 0, 77, 472, 87.4, 62.0)),
        ("pur-s-93", (2419, 86_261, 0.029, 0, 47, 857, 71.3, 92.3)),
    ],
)
def test_table_1(name, row):
    G = read_graph(BENCHMARKS / "carter" / f"{name}.stu")
    d = [degree for _, degree in G.degree]
    size = len(G), G.number_of_edges(), round(nx.density(G), 3)
    assert (*size, min(d), median(d), max(d), round(fmean(d), 1), round(pstdev(d), 1)) == row
