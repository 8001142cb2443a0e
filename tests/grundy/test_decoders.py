from functools import partial
from random import Random

import networkx as nx
import pytest
from hypothesis import given
from support import graphs, seeds

from grundy_ref import InputError, first_fit
from grundy_ref.grundy import greedy
from grundy_ref.grundy.connecting import connect_components, connecting_edges
from grundy_ref.grundy.decoders import decode, decode_connected, encode, sequence


def reached(G, taken):
    return [v for v in G if v not in taken and (not taken or set(G[v]) & set(taken))]


@given(graphs(most=12, connected=True), seeds)
def test_the_connected_decoder_takes_the_highest_reached_key(G, seed):
    rng, order = Random(seed), []
    x = {v: rng.choice([0.5, rng.random()]) for v in G}
    while len(order) < len(G):
        order.append(max(reached(G, order), key=x.get))
    assert list(decode_connected(G, x).items()) == list(first_fit(G, order).items())
    assert sequence(G, encode(order), connected=True) == order


@given(graphs(most=12), seeds)
def test_the_plain_decoder_follows_encoded_keys(G, seed):
    order = Random(seed).sample(list(G), len(G))
    assert list(decode(G, encode(order)).items()) == list(first_fit(G, order).items())


def test_line_10_enqueues_the_neighbor():
    """Enqueuing v again, as printed, would never color the other end of one edge."""
    assert decode_connected(nx.path_graph("ab"), {"a": 0.9, "b": 0.1}) == {"a": 1, "b": 2}


@pytest.mark.parametrize(
    "connected",
    [
        lambda G: decode_connected(G, encode(list(G))),
        greedy.connected_smallest_degree_first,
        greedy.connected_maximum_degree_first,
    ],
)
def test_a_connected_order_of_a_disconnected_graph_is_refused(connected):
    with pytest.raises(InputError, match="disconnected"):
        connected(nx.empty_graph(2))


@given(graphs(most=12, connected=True))
def test_each_greedy_order_follows_its_rule(G):
    def least_remaining(v, taken):
        return -len(set(G[v]) - set(taken))

    def highest_degree(v, taken):
        return G.degree(v)

    def most_saturated(v, taken):
        c = first_fit(G, taken)
        return len({c[u] for u in G[v] if u in c}), G.degree(v)

    rules = least_remaining, highest_degree, most_saturated
    for orders, connected in (greedy.CONNECTED_ORDERS, True), (greedy.PLAIN_ORDERS, False):
        for make, rule in zip(orders.values(), rules, strict=True):
            S = make(G)
            assert sorted(S) == list(G)
            for i, v in enumerate(S):
                options = reached(G, S[:i]) if connected else sorted(S[i:])
                assert v == max(options, key=partial(rule, taken=S[:i]))


@given(graphs(most=12))
def test_connecting_joins_the_highest_degrees_by_a_path(G):
    edges = connecting_edges(G)
    assert nx.is_connected(connect_components(G))
    assert len(edges) == nx.number_connected_components(G) - 1
    for v in nx.Graph(edges):
        assert G.degree(v) == max(map(G.degree, nx.node_connected_component(G, v)))
