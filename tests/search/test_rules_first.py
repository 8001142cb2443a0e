"""Each rule of docs/search.md settles a large graph before any construction or search."""

import networkx as nx
import pytest

from grundy_ref import solve

G, C, B, X = "grundy", "connected-grundy", "b-coloring", "chromatic"


def path_with_twins(n):
    return nx.lexicographic_product(nx.path_graph(n), nx.empty_graph(2))


def join(*parts):
    H = nx.disjoint_union_all(parts)
    first = len(parts[0])
    H.add_edges_from((u, v) for u in range(first) for v in range(first, len(H)))
    return H


def triangle_free_complement(n):
    return nx.complement(nx.cycle_graph(n))


GRAPHS = {
    "a union": (lambda: nx.disjoint_union(nx.path_graph(2500), nx.complete_graph(5)), {G: 5, X: 5}),
    "a join": (lambda: join(nx.empty_graph(4), nx.empty_graph(4000)), {G: 2, C: 2, B: 2, X: 2}),
    "a join of trees": (lambda: join(nx.path_graph(4), nx.path_graph(2500)), {G: 6, B: 5, X: 4}),
    "twins": (lambda: path_with_twins(1200), {G: 3, C: 2, X: 2}),
    "a cograph": (
        lambda: join(nx.empty_graph(1), nx.disjoint_union_all([nx.complete_graph(3)] * 600)),
        {G: 4, C: 4, B: 4, X: 4},
    ),
    "a forest": (lambda: nx.binomial_tree(11), {G: 12, C: 2, X: 2}),
    "a forest's b-coloring": (lambda: nx.balanced_tree(4, 5), {B: 6}),
    "peeling": (lambda: nx.lollipop_graph(5, 2500), {X: 5}),
    "a Mycielski step": (lambda: nx.mycielskian(nx.cycle_graph(900)), {X: 3}),
    "a matching": (lambda: triangle_free_complement(401), {X: 201}),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", GRAPHS)
def test_a_rule_takes_no_construction_and_no_iteration(name, monkeypatch):
    constructed = []
    monkeypatch.setattr(
        "grundy_ref.search.plan.offer_construction", lambda H, *_: constructed.append(len(H))
    )
    make, values = GRAPHS[name]
    H = make()
    for problem, value in values.items():
        result = solve(H, problem, time_limit=None, iterations=0)
        assert (result.lower_bound, result.upper_bound) == (value, value), problem
        assert not constructed, problem
