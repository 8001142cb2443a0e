"""`-m` names a method or a variant in place of a program."""

import json

import pytest

from grundy_ref.crosscheck import check_method

pytestmark = pytest.mark.slow

MINE = """
import ctypes

def degree(G, plus=1):
    print("chatter")
    return plus + max(d for _, d in G.degree)

def dsatur_backward(G):
    for i, v in enumerate(G, 1):
        yield "color", v, i

def crash(G):
    return ctypes.string_at(0) if len(G) > 2 else len(G.edges) + 1

def one_color(G, rng, run):
    run.offer(dict.fromkeys(G, 1))
"""


def outcome(cli, options):
    status, out, _ = cli(f"crosscheck {options} --json --shrink-time 1", {"mine.py": MINE})
    return status, json.loads(out)["counterexample"]


def test_a_function_is_checked_for_any_subject(cli):
    assert outcome(cli, "-p max_degree_plus_one -m mine.py:degree --max-vertices 3") == (0, None)
    _, found = outcome(cli, "-p max_degree_plus_one -m mine.py:degree --set plus=2")
    assert found["n"] == 1 and "--set plus=2" in found["repeat"]
    assert outcome(cli, "-p grundy -m mine.py:degree")[1]["n"] == 3
    assert outcome(cli, "-p dsatur -m mine.py:dsatur_backward")[1]["kind"] == "wrong"


def test_a_crash_and_an_invalid_offer_are_failures(cli):
    assert outcome(cli, "-p chromatic -m mine.py:crash")[1]["kind"] == "crash"
    assert outcome(cli, "-p chromatic -m mine.py:one_color")[1]["kind"] == "invalid"


def test_one_of_our_methods_is_exact_or_not():
    assert check_method("exact", "b-coloring", max_vertices=4).passed
    assert not check_method("greedy", "grundy", max_vertices=6).passed
    assert check_method("brkga", "grundy", {"p_e": 0.2}, heuristic=True, max_vertices=4).passed


@pytest.mark.parametrize("options", ["", "-m exact -- true", "--set a=1 -- true"])
def test_it_is_a_method_or_a_command(cli, options):
    assert cli(f"crosscheck -p grundy {options}")[0] == 2


def test_several_methods_get_a_line_each_and_each_failure_is_told_once(cli):
    files = {"good.py": "from grundy_ref.chromatic.dsatur import dsatur", "typo.py": "def f(:"}
    methods = "-m good.py:dsatur -m typo.py:f mine.py:dsatur_backward"
    status, out, err = cli(
        f"crosscheck -p dsatur {methods} --random-cases 9", files | {"mine.py": MINE}
    )
    verdicts = [line.split(maxsplit=1)[1][:14] for line in out.splitlines()[:3]]
    assert status == 1 and verdicts == ["passed: dsatur", "FAILED (not ch", "FAILED (wrong)"]
    assert (out + err).count("SyntaxError") == (out + err).count("its lowest free one") == 1
