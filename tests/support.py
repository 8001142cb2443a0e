"""Graphs, strategies and helpers that several test files use."""

import csv
import os
import subprocess
import sys
import warnings
from functools import cache
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from hypothesis import strategies as st

import grundy_ref
from grundy_ref.core.graph import graph_from_edges, numbered
from grundy_ref.crosscheck.cases import all_graphs, relabelled
from grundy_ref.definitions.recurrences import optimal_coloring
from grundy_ref.formats.inputs import instance_name
from grundy_ref.grundy.connecting import connect_components

ROOT = Path(__file__).parents[1]
BENCHMARKS = Path(os.environ.get("GRUNDY_REF_BENCHMARKS", ROOT.parent / "shared" / "benchmarks"))
PROGRAM = [sys.executable, "-m", "grundy_ref"]

needs_benchmarks = pytest.mark.skipif(not BENCHMARKS.is_dir(), reason="no benchmark graphs")
seeds = st.integers(0, 10**6)


@st.composite
def graphs(draw, least=1, most=8, connected=False):
    n = draw(st.integers(least, most))
    p, rng = draw(st.sampled_from([0.15, 0.3, 0.5, 0.7, 0.9])), Random(draw(seeds))
    G = graph_from_edges(range(n), (e for e in combinations(range(n), 2) if rng.random() < p))
    return numbered(connect_components(G)) if connected else G


@st.composite
def colored_graphs(draw, count=1, least=2):
    """A graph, k, and some k-colorings that need not be proper."""
    G, k, rng = draw(graphs(least, 12)), draw(st.integers(2, 4)), Random(draw(seeds))
    return G, k, *({v: rng.randint(1, k) for v in G} for _ in range(count))


def small_graphs(most, connected=False):
    """Every graph up to isomorphism, each in a random labelling."""
    rng = Random(0)
    return [relabelled(G, rng) for G in all_graphs(most) if not connected or nx.is_connected(G)]


def sample(sizes, connected=False, seed=0):
    """One seeded random graph for each size."""
    rng = Random(seed)
    found = [nx.gnp_random_graph(n, rng.uniform(0.2, 0.8), seed=rng) for n in sizes]
    return [numbered(connect_components(G) if connected else G) for G in found]


def truth(G, problem):
    """The optimum by the plain recurrences."""
    return len(set(optimal_coloring(G, problem).values()))


def finished(search):
    """What a generator returns."""
    try:
        while True:
            next(search)
    except StopIteration as end:
        return end.value


def optimum_of(model):
    assert model.optimize().name == "OPTIMAL"
    return round(model.objective_value)


def violated_rows(model, start):
    """The rows of a model that a start does not satisfy."""
    values = {"_".join([symbol, *map(str, index)]): x for (symbol, index), x in start.items()}
    assert values.keys() <= {variable.name for variable in model.vars}
    broken = []
    for row in (constraint.expr for constraint in model.constrs):
        total = row.const + sum(a * values.get(x.name, 0) for x, a in row.expr.items())
        if not {"<": total <= 1e-9, ">": total >= -1e-9, "=": abs(total) <= 1e-9}[row.sense]:
            broken.append(str(row))
    return broken


def format_of(path):
    """One of the authors' files has fewer edges than its header counts."""
    return "dimacs" if path.suffix == ".col" else None


@cache
def benchmark_graphs(folder):
    with warnings.catch_warnings(action="ignore", category=grundy_ref.InputWarning):
        paths = sorted((BENCHMARKS / folder).iterdir())
        return {
            instance_name(path.name): grundy_ref.read_graph(path, format_of(path)) for path in paths
        }


def table(name):
    with open(ROOT / "instances" / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def run_program(*arguments, **options):
    command = [*PROGRAM, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, **options)


def timetable(n=50):
    """Courses with long and similar names; two are adjacent if a student takes both."""
    subjects = [
        "Linear Algebra",
        "Linear Analysis",
        "Introduction to Computer Science",
        "Introduction to Cognitive Science",
        "Organic Chemistry",
        "Optimal Control",
        "Probability and Mathematical Statistics",
        "Partial Differential Equations",
        "Logic, Sets and Proofs",
        "Macroeconomics",
        "Microeconomics",
        "History of Modern Europe",
        "Théorie des Graphes",
    ]
    parts = ["I", "II", "III", "Lab", "IV", "V", "Seminar", "Project"]
    courses = [f"{subject} {part}" for part in parts for subject in subjects][:n]
    G, rng = nx.empty_graph(courses), Random(0)
    for _ in range(n):
        G.add_edges_from(combinations(rng.sample(courses, 4), 2))
    return G
