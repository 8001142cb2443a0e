"""Each planted fault is found and named, and no faithful reading is failed."""

import re
from functools import partial

import ports
import pytest

from grundy_ref.crosscheck import check_function

PORTS = {
    "tabucol": ports.tabucol,
    "local-search": partial(ports.local_search, connected=False),
    "connected-local-search": partial(ports.local_search, connected=True),
    "randomized-constructive": ports.randomized_constructive,
    "gpx": ports.gpx,
    "multix": ports.multix,
    "karger": ports.karger,
    "brkga-generation": ports.generation,
    "dsatur": ports.dsatur,
    "connected-smallest-degree-first": ports.smallest_degree_first,
    "sdp-selection": ports.selection,
    "harmonize": ports.harmonize,
    "sdp-mutation": ports.mutation,
    "sdp-replacement": ports.sdp_replacement,
    "hea-replacement": ports.hea_replacement,
    "n-point": ports.n_point,
}
FAITHFUL = {
    "tabucol": ["backward, cost before", "a tabu list", "the latest of the best"],
    "local-search": ["backward"],
    "randomized-constructive": ["", "backward"],
    "gpx": ["", "last tie"],
    "karger": ["", "shuffled once"],
}
SKIPPED_MOVES = ["never left", "never right", "the first stays", "the last stays", "no swap"]
SKIPPED_MOVES += ["never to the front", "never to the end", "vertex n stays", "one move"]
FAULTS = {
    "tabucol": {
        "no aspiration": r"is tabu, but gives \d+, which beats the best so far, \d+ .*aspiration",
        "loose aspiration": "does not beat the best",
        "aspiration by the current cost": "does not beat the best",
        "floor": "has the tenure",
        "round": "has the tenure",
        "floor plus one": r"ha[sd] the tenure \d+, .*\[Lewis 3, t = ",
        "floor, cost before": "has the tenure",
        "a step short": "that is tabu up to move",
        "a step long": "up to move",
        "0 to 8": r"took r = 9 0 times, where \d+ ± \d+ are expected",
        "0 to 8, cost before": "took r = 9 0 times",
        "first tie": "equally good moves it took the (first|last)",
        "first tie, backward": "equally good moves",
        "a coin for each tie": "equally good moves",
        "last coloring": "the result is the last coloring",
        "a move too few": "`move v j t` is due",
        "any vertex moves": "it is in no clash",
    },
    "local-search": dict.fromkeys(SKIPPED_MOVES, "it stopped at") | {"any position": "no move of"},
    "connected-local-search": dict.fromkeys(SKIPPED_MOVES, "it stopped at")
    | {"the first stays": "the errata repair Proposition 8", "breaks": "breaks the connection"},
    "randomized-constructive": {
        "RCL too long": "but the RCL is .* the errata settle",
        "floor": "draws of .* the errata settle",
        "lowest color": "but the RCL is",
        "p1 ignores α": "draws of the vertex v of Q",
        "p2 ignores α": "draws of the uncolored neighbor",
        "p4 ignores α": "draws of a new color by p4",
        "p2 takes all": "but the RCL is .*lines 13-14",
        "p4 takes all": "with their ζ",
        "first candidate": "draws of",
        "unfair coin": "draws of the criterion it took p4",
        "one coin for a color": "draws of the criterion it took the same as before",
        "no Km": r"\[Melo Alg. 3\]",
    },
    "gpx": dict.fromkeys(["stale sizes", "no turns", "parent 1 begins"], "the largest class"),
    "multix": {"rests once": "the largest class"},
    "karger": {
        "parallel edges once": "each of the parallel edges counts",
        "a vertex first": "draws of an edge",
        "stops early": "3 super-vertices are left",
    },
    "brkga-generation": {
        "fewest colors": "copies individual",
        "low keys": "a mutant's key",
        "always the best": "draws of the elite parent",
        "any second parent": "the second must not",
        "no bias": "the bias ρe",
        "one coin": "the bias ρe",
    },
    "dsatur": {"counts neighbors": "it sees", "no degrees": "ties go to the largest degree"},
    "connected-smallest-degree-first": {"unconnected": "no earlier", "degrees in G": "are left"},
    "sdp-selection": {"uniform": "draws of", "both on A": "dad"},
    "harmonize": {"always A": "the side to recolor", "few permutations": "the best permutation"},
    "sdp-mutation": {"exactly one gene": "draws of a", "may keep its color": "draws of"},
    "sdp-replacement": {"first tie": "equally fit parents", "worse child": "the better child"},
    "hea-replacement": {"never the last": "the pair of parents", "worst of all": "the weaker"},
    "n-point": {"no relabelling": "agree with parent 1", "unfair coin": "draws of a gene"},
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("subject", "how"), [(name, how) for name in PORTS for how in FAITHFUL.get(name, [""])]
)
def test_a_faithful_port_passes(subject, how):
    port = partial(PORTS[subject], how=how)
    report = check_function(port, subject, random_cases=60, max_vertices=11)
    assert report.passed and report.checked == 60, report


@pytest.mark.slow
@pytest.mark.parametrize(
    ("subject", "how"), [(name, how) for name in FAULTS for how in FAULTS[name]]
)
def test_a_fault_is_found_with_the_defaults(subject, how):
    port = partial(PORTS[subject], how=how)
    case = check_function(port, subject, shrink_time=0).counterexample
    assert case and re.search(FAULTS[subject][how], case.message), case


def test_a_failure_is_shrunk_and_can_be_repeated():
    def faulty(G, k, colors, moves, seed):
        return ports.tabucol(G, k, colors, moves, seed, "last coloring")

    report = check_function(faulty, "tabucol", min_vertices=3, graphs="queen4_4")
    case = report.counterexample
    assert case.shrunk_from == 16 and case.n <= 6 and len(case.input["colors"]) == case.n
    assert f"  input     k {case.input['k']}\n" in str(report) and "  allowed   colors " in str(
        report
    )
    again = eval(case.repeat, {"assert_correct": check_function, "faulty": faulty})
    assert (again.checked, again.counterexample.message) == (1, case.message)


def test_a_wrong_frequency_is_repeated_by_the_whole_check():
    def faulty(G, seed):
        return ports.karger(G, seed, "parallel edges once")

    case = check_function(faulty, "karger", seed=5, min_vertices=12).counterexample
    assert case.kind == "frequency"
    assert case.repeat == "assert_correct(faulty, 'karger', min_vertices=12, seed=5)"
