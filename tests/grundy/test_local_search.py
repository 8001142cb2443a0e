"""The statements of Carvalho et al. (2024), Section 4, against plain recoloring."""

from itertools import pairwise
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import graphs, seeds

from grundy_ref import first_fit
from grundy_ref.grundy import local_search as ls
from grundy_ref.grundy.decoders import encode, sequence


@st.composite
def solutions(draw):
    G = draw(graphs(2, 9, connected=True))
    return G, sequence(G, encode(Random(draw(seeds)).sample(list(G), len(G))), connected=True)


def is_connected(G, S):
    return all(set(G[v]) & set(S[:i]) for i, v in enumerate(S) if i)


def all_moves(G, S):
    """The vertex, its old and new position, the new sequence, and both colorings."""
    for old, v in enumerate(S, 1):
        for new in set(range(1, len(S) + 1)) - {old}:
            moved = ls.move(S, v, new)
            yield v, old, new, moved, first_fit(G, S), first_fit(G, moved)


@given(solutions())
def test_lemma_2(solution):
    for v, old, new, moved, c, c_new in all_moves(*solution):
        assert moved[new - 1] == v
        assert all(c[u] == c_new[u] for u in moved[: min(old, new) - 1])


def test_a_vertex_without_neighbors_has_its_first_one_beyond_the_end():
    assert ls.first_neighbor_positions(nx.empty_graph("a"), {"a": 1}) == {"a": 2}


def test_proposition_3():
    G, S = nx.path_graph(6), list(range(6))
    c, c_new = first_fit(G, S), first_fit(G, ls.move(S, 0, 2))
    assert all(c[v] != c_new[v] for v in G)


@given(solutions())
def test_proposition_4(solution):
    for v, old, new, _, c, c_new in all_moves(*solution):
        if new < old:
            assert (c[v] == c_new[v]) == (c == c_new)


@given(solutions())
def test_proposition_5(solution):
    G, _ = solution
    for v, old, new, moved, c, c_new in all_moves(*solution):
        if old < new:
            passed = [u for u in moved[old - 1 : new] if u == v or u in G[v]]
            assert all(c[u] == c_new[u] for u in passed) == (c == c_new)


@given(solutions())
def test_proposition_6(solution):
    G, S = solution
    for v in G:
        others = [u for u in S if u != v]
        for z, w in pairwise(sorted(others.index(u) + 1 for u in G[v])):
            colorings = [first_fit(G, ls.move(S, v, p)) for p in range(z + 1, w + 1)]
            assert all(c == colorings[0] for c in colorings)


@given(solutions())
def test_corollary_3(solution):
    G, S = solution
    for v, old, new, _, c, c_new in all_moves(G, S):
        if set(G[v]).isdisjoint(S[min(old, new) - 1 : max(old, new)]):
            assert c == c_new


@given(solutions())
def test_propositions_7_and_8_accept_exactly_the_connected_moves(solution):
    G, S = solution
    p = ls.positions(S)
    f, fc = ls.first_neighbor_positions(G, p), ls.earlier_neighbor_counts(G, p)
    for v, u in G.to_directed().edges:
        said = ls.can_move_left(f, p, u, v) if p[u] < p[v] else ls.can_move_right(G, f, fc, p, u, v)
        assert said == is_connected(G, ls.move(S, v, p[u]))


def test_proposition_8_as_printed_rejects_moving_the_first_vertex():
    G, p = nx.path_graph("ab"), ls.positions(["a", "b"])
    f, fc = ls.first_neighbor_positions(G, p), ls.earlier_neighbor_counts(G, p)
    assert not (f["b"] < p["a"] or (f["b"] == p["a"] and fc["b"] > 1))
    assert ls.can_move_right(G, f, fc, p, "b", "a")


@given(solutions())
def test_algorithm_2_equals_plain_recoloring(solution):
    G, S = solution
    for v, old, new, moved, c, c_new in all_moves(G, S):
        expected = moved, max(c_new.values()), c_new
        assert ls.color_sequence(G, S, c, v, new, min(old, new) - 1) == expected


@given(solutions(), st.booleans())
def test_algorithm_3_ends_in_a_local_optimum(solution, connected):
    G, start = solution
    S = ls.local_search(G, encode(start), connected)
    value = max(first_fit(G, S).values())
    assert value >= max(first_fit(G, start).values())
    assert not connected or is_connected(G, S)
    for _, _, _, moved, _, c_new in all_moves(G, S):
        assert max(c_new.values()) <= value or (connected and not is_connected(G, moved))


@pytest.mark.parametrize("n", [3, 4, 6])
def test_the_neighbors_of_a_path(n):
    G, S = nx.path_graph(n), list(range(n))
    moved = {tuple(ls.move(S, v, place)) for v in S for place in range(1, n + 1)} - {tuple(S)}
    connected = [T for T in moved if all(nx.is_connected(G.subgraph(T[: i + 1])) for i in S)]
    assert len(connected) == n - 1
