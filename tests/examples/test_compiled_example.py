"""examples/brkga.cpp and hea.cpp against the paper code."""

import importlib
import json
import shutil
import subprocess
from random import Random
from types import SimpleNamespace

import networkx as nx
import pytest
from support import ROOT

from grundy_ref import first_fit, solve, write_graph
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.core.graph import numbered
from grundy_ref.crosscheck import check_program
from grundy_ref.experiments import read_runs, run_experiment
from grundy_ref.grundy.connecting import connect_components
from grundy_ref.grundy.decoders import sequence
from grundy_ref.grundy.local_search import local_search

COMPILER = shutil.which("g++") or shutil.which("clang++")
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not COMPILER, reason="needs a C++ compiler")]
# The smallest graphs, and those just beyond 32 colors and beyond one machine word.
SIZES = [{"min_vertices": a, "max_vertices": b} for a, b in [(1, 4), (33, 33), (65, 65)]]
SIZES = [sizes | {"random_cases": 5} for sizes in SIZES]


def compiled(name, tmp_path_factory):
    path = tmp_path_factory.mktemp("compiled") / name
    subprocess.run(
        [COMPILER, "-std=c++17", ROOT / "examples" / f"{name}.cpp", "-o", path], check=True
    )
    return str(path)


@pytest.fixture(scope="module")
def brkga(tmp_path_factory):
    return compiled("brkga", tmp_path_factory)


def test_the_hybrid_algorithm(tmp_path_factory, tmp_path):
    hea = compiled("hea", tmp_path_factory)
    for crossover in CROSSOVERS:
        command = [hea, "{}", f"crossover={crossover}", "steps={input}"]
        report = check_program(command, "hea", crossover=crossover, random_cases=25)
        assert report.passed, report

    departures = {"returns_last": True, "tenure_by_vertices": True}
    command = [hea, "{}", *(f"{name}=1" for name in departures), "steps={input}"]
    assert check_program(command, "hea", random_cases=25, **departures).passed

    # On K4 with k = 3, each start and each move takes the same checks, whatever is drawn.
    write_graph(nx.complete_graph(4), graph := tmp_path / "k4.col")
    found = json.loads(subprocess.check_output([hea, graph, "k=3", "checks=300", "moves=5"]))
    ours = solve(nx.complete_graph(4), "chromatic", "hea", k=3, checks=300, tabu_iterations=5)
    assert found["constraint_checks"] == ours.details["constraint_checks"]

    # A replay uncolors as many vertices as the logged run, whose distances are shares.
    write_graph(nx.gnp_random_graph(30, 0.5, seed=0), graph)
    for words in ["crossover=gga", "log=a"], ["crossover=random", "replay=a", "log=b"]:
        subprocess.check_output([hea, graph, "k=4", "checks=1e5", "moves=5", *words], cwd=tmp_path)
    a, b = ([x.split() for x in (tmp_path / name).read_text().splitlines()[:9]] for name in "ab")
    assert len(a) == 9 and [line[0] for line in a] == [line[0] for line in b]
    assert all(0 < float(share) <= 1 for line in a for share in line[1:3])


@pytest.mark.parametrize("subject", ["decoder", "connected-decoder"])
def test_the_decoders(brkga, subject):
    connected = f"connected={int(subject != 'decoder')}"
    for sizes in SIZES:
        report = check_program([brkga, "{}", connected, "keys={keys}"], subject, **sizes)
        assert report.passed and report.checked >= 3, report


@pytest.mark.parametrize("problem", ["grundy", "connected-grundy"])
def test_the_colorings(brkga, problem):
    command = [brkga, "{}", f"connected={int(problem != 'grundy')}", "generations=9", "g_lim=3"]
    for sizes in SIZES[:2]:
        report = check_program([*command, "b=2"], problem, heuristic=True, **sizes)
        assert report.passed and report.checked >= 3, report


@pytest.mark.parametrize(
    "subject", ["local-search", "brkga-generation", "brkga", "connected-brkga-ls"]
)
def test_the_steps(brkga, subject):
    command = [brkga, "{}", f"connected={int('connected' in subject)}", "steps={input}"]
    report = check_program(command, subject, random_cases=40)
    assert report.passed and report.largest >= 33, report


@pytest.mark.parametrize("connected", [False, True])
def test_the_local_search_makes_the_same_moves(brkga, connected, tmp_path):
    rng, moved = Random(0), 0
    for seed in range(20):
        G = numbered(connect_components(nx.gnp_random_graph(14, 0.15 + seed / 40, seed)))
        keys = {v: rng.randrange(20) / 20 for v in G}  # with ties
        write_graph(G, tmp_path / "g.col")
        (tmp_path / "keys").write_text(" ".join(map(str, keys.values())))
        command = [brkga, "g.col", "keys=keys", "b=1", f"connected={int(connected)}"]
        printed = subprocess.check_output(command, cwd=tmp_path, text=True)
        order = local_search(G, keys, connected)
        assert printed == "".join(f"{v + 1} {c}\n" for v, c in first_fit(G, order).items())
        moved += order != sequence(G, keys, connected)
    assert moved >= 10


def test_the_reproduction_runs_each_variant(brkga, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(ROOT / "examples" / "reproduce")
    carvalho = importlib.import_module("carvalho2024")
    G = nx.path_graph(4)  # first-fit can take 3 colors, but only 2 in a connected order
    study = SimpleNamespace(compiled=lambda _: str(brkga), graphs=lambda *_: {"path": G})
    for problem, value in ("grundy", 3), ("connected-grundy", 2):
        tasks = carvalho.compiled(study, problem, "*", list(carvalho.VARIANTS), 1, share=0.001)
        run_experiment(tasks, f"{problem}.jsonl")
        assert [run["value"] for run in read_runs(f"{problem}.jsonl")] == [value] * 4
