"""The fast path returns exactly what the paper code returns."""

from random import Random

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import graphs, seeds

from grundy_ref import first_fit, solve
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.core.graph import max_degree, numbered
from grundy_ref.fast.bounds import psi_values
from grundy_ref.fast.first_fit import FirstFit
from grundy_ref.fast.masks import decrement, increment, members, smallest
from grundy_ref.grundy.bounds import psi
from grundy_ref.solving.methods import METHODS

shares = st.sampled_from([0, 0.1, 0.4, 1])
PARAMETERS = {
    "population": st.integers(3, 8),
    "g_lim": st.integers(1, 3),
    "alpha": shares,
    "beta": shares,
    "k": st.sampled_from([None, 1, 2, 3]),
    "crossover": st.sampled_from(list(CROSSOVERS)),
    "tabu_iterations": st.integers(0, 25),
    "checks": st.sampled_from([None, 3000]),
}


def outcome(result):
    return result.coloring, result.order, result.upper_bound, result.iterations, result.details


@pytest.mark.slow
@pytest.mark.parametrize("m", [m for m in METHODS if m.fast], ids=lambda m: f"{m.problem}/{m.name}")
@settings(max_examples=40)
@given(data=st.data(), seed=seeds)
def test_whole_runs(m, data, seed):
    G = data.draw(graphs(3, 8 if "solver" in m.parameters else 22))
    options = {
        name: data.draw(values) for name, values in PARAMETERS.items() if name in m.parameters
    }
    run = G, m.problem, m.name, None, 80 if m.name == "tabucol" else 5, seed
    plain, fast = (solve(*run, fast, connect=True, **options) for fast in (False, True))
    assert outcome(plain) == outcome(fast) and plain.notes == fast.notes


def test_a_method_without_a_fast_path_runs_as_usual():
    plain, fast = (solve(nx.petersen_graph(), method="exact", fast=f) for f in (False, True))
    assert outcome(plain) == outcome(fast)


@pytest.mark.parametrize(("n", "p"), [(256, 0.9), (257, 0), (257, 0.3), (300, 0.01), (1500, 0.001)])
def test_each_way_of_first_fit(n, p):
    G, rng = numbered(nx.fast_gnp_random_graph(n, p, seed=0)), Random(0)
    fast = FirstFit(G)
    for size in n, n, n // 2:
        order = rng.sample(range(n), size)
        c, bits = first_fit(G, order), fast.color_bits(order)
        assert fast.count(order) == max(c.values())
        assert {v: bits[v].bit_length() for v in order} == c


@given(graphs(most=20))
def test_psi(G):
    assert psi_values(G) == list(psi(G, max_degree(G) + 1).values())


@given(st.lists(st.integers(0, 255), min_size=1), st.integers(1, 255))
def test_counters_in_bit_planes(masks, among):
    planes = []
    for mask in masks:
        increment(planes, mask)
    decrement(planes, masks[0])
    counts = {v: sum(mask >> v & 1 for mask in masks[1:]) for v in members(among)}
    least, ties = smallest(planes, among)
    assert least == min(counts.values())
    assert members(ties) == [v for v in counts if counts[v] == least]
