"""Each function of papers.md can be called as printed, and is right or refuses."""

import copy
import inspect
import random
import re
import sys
from collections import Counter
from importlib import import_module
from random import Random

import networkx as nx
import pytest
from support import ROOT

from grundy_ref import InputError, Run, first_fit
from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.b_coloring.initial_coloring import initial_coloring
from grundy_ref.chromatic.costs import f1, f2
from grundy_ref.chromatic.evolution import hybrid_algorithm
from grundy_ref.chromatic.karger import multigraph
from grundy_ref.chromatic.recombination import gpx
from grundy_ref.chromatic.tabucol import tabu_search
from grundy_ref.core import preconditions
from grundy_ref.core.run import Solution
from grundy_ref.grundy import moves
from grundy_ref.grundy.ip_methods import STANDARD
from grundy_ref.grundy.local_search import color_sequence
from grundy_ref.grundy.population import PrintedDecoder, mutant, ranked
from grundy_ref.grundy.population_sizes import Sizes
from grundy_ref.integer_programs import new_model
from grundy_ref.integer_programs.solving import Outcome

LINKS = re.findall(
    r"\[`(\w+)`\]\(\.\./(grundy_ref/.*?)\.py\)", (ROOT / "docs/papers.md").read_text("utf-8")
)
FUNCTIONS = {name: getattr(import_module(path.replace("/", ".")), name) for name, path in LINKS}

G = nx.Graph([(1, 2), (2, 3), (2, 4), (3, 4), (4, 5)])
S = [2, 1, 3, 4, 5]
C, OTHER = first_fit(G, S), {1: 1, 2: 1, 3: 2, 4: 3, 5: 3}
P = moves.positions(S)
START, N_C, K_C, K_B = initial_coloring(G, 0, 0)
DECODER = PrintedDecoder(G, False)

# A valid value for each required argument, by its name.
USUAL = {
    **dict.fromkeys(["c", "c1", "colors", "parent1", "mom", "child", "start"], C),
    **dict.fromkeys(["c2", "parent2", "dad"], OTHER),
    **dict.fromkeys(["parents", "pop", "population", "children"], (C, OTHER)),
    **dict.fromkeys(["alpha", "beta", "rho_e", "epsilon", "threshold", "p_e", "p_m"], 0.3),
    **dict.fromkeys(["k", "n", "m", "f2", "limit", "count", "checks", "lower_bound", "z_hat"], 3),
    **dict.fromkeys(["A", "X"], frozenset({1, 2})),
    "G": G,
    "S": S,
    "order": S,
    "x": {v: 1 / v for v in G},
    "u": 3,
    "v": 4,
    "i": 1,
    "p": P,
    "f": moves.first_neighbor_positions(G, P),
    "fc": moves.earlier_neighbor_counts(G, P),
    "position": 2,
    "n_position": 2,
    "f_position": 1,
    "cut": ({1, 2}, {3, 4, 5}),
    "N_c": N_C,
    "K_c": K_C,
    "K_b": K_B,
    "K_m": {1},
    "K_prime": range(1, 5),
    "free": [4, 5],
    "elite": [0.1, 0.2],
    "other": [0.3, 0.4],
    "fitnesses": [0.5, 1],
    "edges": list(G.edges),
    "clashes": [(1, 2)],
    "H": Counter({(1, 2): 1}),
    "N": multigraph(G),
    "connected": False,
    "candidates": ["a", "bb"],
    "best_first": [1, 2],
    "distance": 0.5,
    "decoder": DECODER,
}
OWN = {
    "can_move_right": {"u": 4, "v": 3},
    "find_b_coloring": {"c": START},
    "init_population": {"p": 2},
    "next_generation": {
        "P": ranked([mutant(DECODER, Random(i)) for i in range(3)], Random(0)),
        "sizes": Sizes(3, 1, 1),
    },
    "population_sizes": {"population": 10},
    "rcl_by_value": {"p": len},
    "read_connected_representatives": {"assignment": {("Z", (1, 1, 1)): 1}},
    "replace": {"pop": [C, OTHER], "parents": [0, 1]},
    "replace_classes": {"colors": {1}},
    "size_that_fits": {"asked": None, "per_vertex": 3},
    "solve_from_greedy": {"formulation": STANDARD, "solver": lambda *_: Outcome("OPTIMAL")},
    "two_point": {"start": 1, "stop": 3},
} | {
    f"{name}_graph": {"p": 0.5} for name in ("random", "bipartite", "bipartite_complement", "flat")
}
INTEGER_PROGRAMS = {"ip", "mip_ls", "msbcol_plus", "msbcol_star", "solve_from_incumbent"}
ONLY_COUNT = {"CountingGraph", "count_checks", "VertexQueue"}  # any graph will do for these


def parameters(name):
    return inspect.signature(FUNCTIONS[name]).parameters


def valid_call(name):
    needed = [key for key, p in parameters(name).items() if p.default is p.empty]
    call = copy.deepcopy({key: USUAL[key] for key in needed if key in USUAL} | OWN.get(name, {}))
    call |= {"model": new_model()} if "model" in needed else {}
    call |= {"rng": 0} if "rng" in parameters(name) else {}
    call |= {"run": Run(iterations=3)} if "run" in parameters(name) else {}
    return call


def answer(name, **changes):
    """What the function returns, in a form that can be compared."""
    result = FUNCTIONS[name](**valid_call(name) | changes)
    if hasattr(result, "constrs"):
        return list(map(str, result.constrs))
    if name == "add_printed_rows":
        return list(result)
    if isinstance(result, nx.Graph):
        return list(result.edges)
    return getattr(result, "__dict__", result)


def wrong_arguments(name):
    """Arguments to which there is no right answer."""
    call = valid_call(name)
    for key, x in call.items():
        if key == "G":
            yield from ({key: H} for H in (nx.DiGraph(G), nx.Graph([*G.edges, (1, 1)]), G.edges))
        elif key in ("k", "position", "n_position"):
            yield from ({key: number} for number in (0, -1, 1.5))
        elif key in ("alpha", "beta", "rho_e", "epsilon", "threshold"):
            yield {key: 30}
        elif key in ("u", "v"):
            yield {key: "4"}
        elif key in ("S", "order"):
            yield {key: [*S[:-1], S[0]]}
        elif key == "cut":
            yield from ({key: sides} for sides in (({1}, {2}), ({1, 2}, {2, 3, 4, 5})))
        elif key == "x":
            yield from ({key: keys} for keys in ({1: 0.5}, x | {2: float("nan")}))
        elif x is not None and key == "p" and x == P:
            yield {key: {v: position - 1 for v, position in P.items()}}
        elif isinstance(x, dict) and x in (C, OTHER, START):
            yield {key: list(x.values())}
            if "k" in call or "S" in call:
                yield from ({key: {v: c + shift for v, c in x.items()}} for shift in (-1, 1))
            if "G" in call or sum(y in (C, OTHER) for y in call.values()) > 1:
                yield {key: {str(v): color for v, color in x.items()}}
        elif x == (C, OTHER):
            yield {key: []}
            if "k" in call:
                yield {key: [C, {v: color - 1 for v, color in OTHER.items()}]}


@pytest.mark.parametrize("name", sorted(FUNCTIONS.keys() - ONLY_COUNT))
def test_a_direct_call_is_right_or_refused(name):
    for wrong in wrong_arguments(name):
        with pytest.raises(InputError):
            print(wrong, answer(name, **wrong))
    if name in INTEGER_PROGRAMS:  # the formulations are compared in their place
        return
    right = answer(name)
    if "G" in parameters(name):
        doubled = nx.MultiGraph(G)
        doubled.add_edges_from(G.edges)
        assert answer(name, G=doubled) == right
    if "rng" in parameters(name):
        assert answer(name, rng=Random(0)) == right
        assert parameters(name)["rng"].default is None
        assert type(answer(name, rng=None)) is type(right)


@pytest.mark.parametrize("name", sorted(FUNCTIONS))
def test_the_docstring_has_an_example_and_the_annotation_the_result(name):
    function = FUNCTIONS[name]
    assert ">>>" in function.__doc__
    if inspect.isfunction(function):
        is_method = list(parameters(name))[:3] == ["G", "rng", "run"]
        returned = inspect.signature(function).return_annotation
        assert returned == Solution | None if is_method else returned is not inspect.Signature.empty


@pytest.mark.parametrize("paper", ["grundy", "b_coloring", "chromatic"])
def test_the_index_of_a_package_names_what_is_there(paper):
    index = import_module(f"grundy_ref.{paper}").__doc__
    named = re.findall(r"\b([a-z_]+)\.(\w+)", index)
    assert all(hasattr(import_module(f"grundy_ref.{paper}.{m}"), name) for m, name in named)
    assert len(named) > 10


def test_the_errors_name_the_cause():
    with pytest.raises(InputError, match=r"vertex 0 .* color 0, .* k = 3"):
        tabu_search(nx.complete_graph(4), {0: 0, 1: 1, 2: 2, 3: 2}, 3, 10)
    with pytest.raises(InputError, match="parent2 lacks vertex 5"):
        gpx(C, dict.fromkeys(range(1, 5), 1), 3)
    with pytest.raises(InputError, match="f_position must be from 0 to 1"):
        color_sequence(G, S, C, 4, 2, 2)


def test_where_labels_do_not_matter_colors_may_count_from_0():
    from_0 = {v: color - 1 for v, color in OTHER.items()}
    assert (f1(G, from_0), f2(G, from_0)) == ((4**2 + 2**2 + 4**2) / 3, 2)


def test_parallel_edges_count_once():
    assert m_bound(nx.MultiGraph(["ab", "ab", "bc", "bc", "ac", "ac", "cd", "cd", "cd"])) == 3


def test_a_call_without_rng_draws_anew_and_follows_the_module_random():
    def draws():
        random.seed(1)
        return [FUNCTIONS["random_keys"](2) for _ in range(2)]

    state = random.getstate()
    first, again = draws(), draws()
    random.setstate(state)
    assert first == again and first[0] != first[1]


def test_a_whole_algorithm_checks_its_graph_once():
    calls = Counter()
    sys.setprofile(lambda frame, event, _: event == "call" and calls.update([frame.f_code]))
    try:
        hybrid_algorithm(G, 2, iterations=3, population=3, tabu_iterations=2)
    finally:
        sys.setprofile(None)
    assert calls[preconditions.graph.__code__] == 1
    assert calls[inspect.unwrap(tabu_search).__code__] == 6


@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("hybrid_algorithm", {"k": 2, "crossover": lambda p1, p2: dict.fromkeys(p1, 0)}),
        ("hybrid_algorithm", {"k": 2, "crossover": lambda p1, p2: (p1, p2)}),
        ("hybrid_algorithm", {"k": None}),
        ("framework", {"connected": 50}),
        ("framework", {"generations": None}),
        ("biased_crossover", {"elite": {0: 0.5}, "other": {0: 0.1}}),
        ("is_epsilon_coloring", {"clashes": C}),
        ("kempe_interchange", {"i": 0}),
    ],
)
def test_an_argument_of_another_kind_is_refused(name, wrong):
    with pytest.raises(InputError):
        answer(name, **wrong)
