"""The runs for Lewis (2015), who has 20 runs of 5·10¹¹ constraint checks for each entry.

hea.cpp does the long ones. Six seeds have his budget, on a random graph of his size; its other
runs have ten seeds and a smaller budget.
"""

import json
import subprocess
import sys
from pathlib import Path
from statistics import fmean, median, pstdev
from tempfile import TemporaryDirectory

import networkx as nx
from study import Study

from grundy_ref import first_fit, generate, write_graph
from grundy_ref.experiments import Record, Task, plan

SEEDS = 10
OPERATORS = "gpx", "n-point", "gga", "multix", "isets", "kempe"
TIMETABLE_CHECKS = 5 * 10**10
RANDOM_GRAPH_CHECKS = 3 * 10**10
HIS_CHECKS = 5 * 10**11
K = 27  # of Table 4
READINGS = {  # with `departures`, TabuCol has both of those in the errata
    "his text": {"k": K, "departures": 0, "checks": 10**11},
    "his program": {"k": K, "departures": 1, "checks": 3 * 10**11},
}
ENDLESS = 2 * 10**9  # moves: the first individual's TabuCol then takes the whole budget
LOGS = Path("runs", "lewis-logs")
LOGGED = "uncolored", "distance", "diversity", "checks", "clashes"
SAMPLED = range(10, 1501, 10)  # the recombinations that a record keeps


def log_of(crossover: str, k: int, checks: int, departures: int, moves: int, seed: int) -> Path:
    return LOGS / f"{crossover}-{k}-{checks}-{departures}-{moves}-{seed}.txt"


def port(G, rng, run, *, seed, checks, crossover="gpx", k=0, departures=0, moves=0, replay=""):
    """hea.cpp as a method. With `k` and clashes left, the coloring is only DSatur's."""
    log = log_of(crossover, k, checks, departures, moves, seed)
    given = {"seed": seed, "checks": checks, "crossover": crossover, "k": k, "moves": moves}
    given |= {"returns_last": departures, "tenure_by_vertices": departures, "log": log}
    words = [f"{name}={x}" for name, x in (given | {"replay": replay}).items() if x != ""]
    with TemporaryDirectory() as folder:
        graph = Path(folder, "graph.col")
        write_graph(nx.convert_node_labels_to_integers(G, 1), graph)
        found = json.loads(subprocess.check_output([Path("runs", "hea"), graph, *words]))
    if k and found["fewest_clashes"]:
        run.flag("greedy_fallback", f"k = {k} was not reached; the coloring is DSatur's")
    lines = [[float(x) for x in line.split()] for line in log.read_text().splitlines()]
    steps = [dict(zip(LOGGED, line, strict=True)) for line in lines]
    kept = [
        {"recombination": i} | {name: steps[i - 1][name] for name in LOGGED[:3]}
        for i in SAMPLED
        if i <= len(steps)
    ]
    coloring = found.pop("coloring")
    run.details |= found | {"offspring": len(lines), "recombinations": kept}
    if steps:
        run.details["last_diversity"] = steps[-1]["diversity"]
    if k:  # after how many checks the fewest clashes were first so many
        first = {step["clashes"]: step["checks"] for step in reversed(steps)}
        run.details["clashes"] = sorted([int(at), int(x)] for x, at in first.items())
    return dict(zip(G, coloring, strict=True))


def ported(study: Study, graphs: dict, seeds: int = SEEDS, **parameters: object) -> list[Task]:
    study.compiled("hea")
    LOGS.mkdir(exist_ok=True)
    return plan(graphs, "chromatic", [port], seeds, time_limit=None, parameters=parameters)


def timetable(study: Study) -> dict[str, nx.Graph]:
    return study.graphs("carter", "car-s-91")


def operators(study: Study) -> list[Task]:
    return [
        task
        for name in OPERATORS
        for task in ported(study, timetable(study), crossover=name, checks=TIMETABLE_CHECKS)
    ]


def on_a_random_graph(study: Study, n: int, seeds: int, checks: int) -> list[Task]:
    """His own is not published."""
    graphs = {f"own-rand_{n}_0.5": generate("rand", n, 0.5)}
    methods = [{"crossover": name} for name in OPERATORS[:3]] + [{"moves": ENDLESS}]
    return [task for one in methods for task in ported(study, graphs, seeds, checks=checks, **one)]


def random_graph(study: Study) -> list[Task]:
    return on_a_random_graph(study, 250, SEEDS, RANDOM_GRAPH_CHECKS)


def large_graph(study: Study) -> list[Task]:
    return on_a_random_graph(study, 1000, 6, HIS_CHECKS)


def recombination(study: Study) -> list[Task]:
    return [
        task
        for reading in READINGS.values()
        for task in ported(study, timetable(study), crossover="gga", **reading)
    ]


def with_reading(records: list[Record], reading: dict[str, int]) -> list[Record]:
    own = [run for run in records if reading.items() <= run["parameters"].items()]
    return sorted(own, key=lambda run: run["seed"])


def perturbation(study: Study) -> list[Task]:
    """As in Section 6, the best run of GGA says how many vertices each step uncolors.

    Of equally good runs we take the longest, which has the most counts to replay.
    """
    tasks = []
    for reading in READINGS.values():
        best = min(
            with_reading(study.records("lewis-recombination"), reading),
            key=lambda run: (run["details"]["fewest_clashes"], -run["details"]["offspring"]),
        )
        log = log_of("gga", **reading, moves=0, seed=best["seed"])
        if not log.exists():
            sys.exit("run lewis-recombination first")
        tasks += ported(study, timetable(study), crossover="random", replay=str(log), **reading)
    return tasks


def tabucol_alone(study: Study) -> list[Task]:
    options = {"parameters": {"checks": 2 * 10**8}, "sweep": {"start": ["random", "dsatur"]}}
    return plan(
        timetable(study), "chromatic", ["tabucol"], 3, time_limit=None, fast=True, **options
    )


def with_degrees(G, rng, run):
    """Any coloring, with the figures of Table 1 in the record."""
    degrees = [d for _, d in G.degree]
    figures = {"min": min, "median": median, "max": max, "mean": fmean, "sd": pstdev}
    run.details |= {name: figure(degrees) for name, figure in figures.items()}
    return first_fit(G, list(G))


def graph_figures(study: Study) -> list[Task]:
    graphs = study.graphs("carter", "car-s-91", "pur-s-93")
    return plan(graphs, "chromatic", [with_degrees], time_limit=None)


PLANS = {
    "lewis-operators": operators,
    "lewis-random": random_graph,
    "lewis-large": large_graph,
    "lewis-recombination": recombination,
    "lewis-perturbation": perturbation,
    "lewis-tabucol": tabucol_alone,
    "lewis-graphs": graph_figures,
}
