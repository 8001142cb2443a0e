"""What the text of Melo et al. (2021) says of single lines."""

from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import graphs, seeds

from grundy_ref import Run, solve, tracing
from grundy_ref.b_coloring import multistart
from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.find_b_coloring import smallest_missing_set
from grundy_ref.b_coloring.ip_methods import fixing_sets
from grundy_ref.b_coloring.multistart import msbcol, multistart_b_col, randomized_constructive


def construction(G, seed):
    """The events of one start, each with the coloring before it."""
    events, c = [], {}
    with tracing(events.append):
        randomized_constructive(G, 0, 0, Random(seed))
    for event in events:
        yield event.kind, event.fields, c
        c = event.fields.get("coloring", c)


@given(graphs(most=14), seeds)
def test_algorithm_2_takes_the_highest_degrees_and_keeps_k_m(G, seed):
    for kind, step, c in construction(G, seed):
        if kind == "seed":
            assert G.degree(step["vertex"]) == max(G.degree(v) for v in G if v not in c)
        if kind == "spread":
            waiting = [u for u in G[step["neighbor"]] if u not in c]
            assert G.degree(step["vertex"]) == max(map(G.degree, waiting))
        if kind == "candidates":
            assert set(step["K_m"]) == {c[v] for v in c if G.degree(v) >= m_bound(G) - 1}


@given(graphs(most=14), seeds)
def test_algorithm_4_removes_the_highest_color_without_a_b_vertex(G, seed):
    for kind, step, c in construction(G, seed):
        if kind == "remove-color":
            K = set(c.values())
            K_b = {c[v] for v in G if {c[u] for u in G[v]} == K - {c[v]}}
            assert step["color"] == max(K - K_b)


def starts_with(*values):
    return [{v: v % k + 1 + 10 * i for v in range(6)} for i, k in enumerate(values)]


def scripted(starts):
    starts = iter(starts)
    return lambda *_: next(starts)


def test_algorithm_5_returns_the_first_of_its_best_starts():
    starts = starts_with(2, 4, 3, 4, 2)
    assert multistart_b_col(nx.complete_graph(6), it_max=5, construct=scripted(starts)) is starts[1]


def test_algorithm_5_ends_at_m_and_after_it_max_starts():
    starts = iter(starts_with(2, 3, 1, 1, 2, 4))
    for it_max, value in (9, 3), (2, 1):
        c = multistart_b_col(nx.cycle_graph(6), it_max=it_max, construct=scripted(starts))
        assert len(set(c.values())) == value
    assert len(list(starts)) == 2


def test_msbcol_reports_what_algorithm_5_returns(monkeypatch):
    def worst(G, alpha, beta, it_max, rng, construct):
        starts = [construct(G, alpha, beta, rng) for _ in range(it_max)]
        return min(starts, key=lambda c: len(set(c.values())))

    G = nx.gnp_random_graph(20, 0.5, seed=0)
    best = solve(G, "b-coloring", "msbcol", None, 20)
    monkeypatch.setattr(multistart, "multistart_b_col", worst)
    changed = solve(G, "b-coloring", "msbcol", None, 20)
    assert changed.value < best.value
    assert all(value <= changed.value for _, value in changed.history)


def test_msbcol_keeps_a_better_coloring_that_the_run_had():
    G, run = nx.gnp_random_graph(20, 0.5, seed=0), Run(iterations=1)
    run.offer({v: v + 1 for v in G})
    assert msbcol(G, Random(0), run).value == 20


@pytest.mark.parametrize(("n", "p", "it_max"), [(100, 1, 200), (25, 1, 300), (4, 1 / 6, 883)])
def test_it_max_of_section_5_2(n, p, it_max):
    G = nx.gnm_random_graph(n, round(p * n * (n - 1) / 2))
    assert multistart.default_it_max(G) == it_max


def test_algorithm_6_fixes_the_b_vertices_of_highest_degree():
    G = nx.Graph(["ab", "bc", "bd", "de"])
    assert fixing_sets(G, {"a": 1, "b": 2, "c": 1, "d": 1, "e": 2}) == (["d", "b"], set("ace"))


def test_algorithm_6_passes_over_a_vertex_that_misses_a_color():
    G = nx.Graph(["ab", "bc", "ac", "de", "df", "dg"])
    c = {"a": 1, "b": 2, "c": 3, "d": 1, "e": 2, "f": 2, "g": 2}
    assert fixing_sets(G, c)[0] == ["a", "b", "c"]


def test_criterion_p5_serves_the_neighbor_that_misses_least():
    N_c = {"a": set(), "c": {4, 6}}
    assert smallest_missing_set(nx.path_graph("abc"), N_c, "b", [4, 5, 6]) == [5]
