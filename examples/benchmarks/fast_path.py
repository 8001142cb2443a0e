"""The fast path beside networkx, GCol and our reference, measured in turns in one run.

Give the folders that hold the named graphs; without them, generated graphs of the same sizes and
densities stand in. GCol (pip install gcol) is skipped if it is not installed.
"""

import argparse
import importlib.util
import random
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean

import networkx as nx

import grundy_ref
from grundy_ref.core.graph import numbered
from grundy_ref.core.run import BudgetSpent
from grundy_ref.experiments import table_text
from grundy_ref.fast.decoder import FastDecoder
from grundy_ref.formats.inputs import instance_name, without_folders
from grundy_ref.generators import named_graph
from grundy_ref.grundy.brkga import brkga_ls
from grundy_ref.grundy.connecting import connect_components
from grundy_ref.grundy.population import PrintedDecoder

STAND_INS = {
    "rand_50_0.4_01": "rand_50_0.4",
    "DSJC125.5": "rand_125_0.5",
    "C125.9": "rand_125_0.9",
    "hamming8-2": "hamming8-2",
    "le450_15a": "rand_450_0.08",
    "DSJR500.1": "geo_500_0.1",
    "DSJC250.1": "rand_250_0.1",
}
DECODED = list(STAND_INS)[:6]
TABU_MOVES = 10_000


def side_by_side(rounds: int, *jobs: Callable[[], object]) -> list[tuple[float, object]]:
    """The least time of each job and its answer; the jobs take turns, so noise hits all."""
    best = [(float("inf"), None)] * len(jobs)
    for _ in range(rounds):
        for i, job in enumerate(jobs):
            started = time.process_time()
            answer = job()
            best[i] = min(best[i][0], time.process_time() - started), answer
    return best


def decoding(name: str, G: nx.Graph, rounds: int) -> dict:
    rng = random.Random(0)
    chromosomes = [[rng.random() for _ in G] for _ in range(200)]
    orders = [sorted(G, key=x.__getitem__, reverse=True) for x in chromosomes]
    decoder = FastDecoder(G, connected=False)
    (slow, theirs), (fast, ours) = side_by_side(
        3 * rounds,
        lambda: [1 + max(nx.greedy_color(G, lambda *_, S=S: S).values()) for S in orders],
        lambda: [decoder.fitness(x) for x in chromosomes],
    )
    assert theirs == ours
    times = {
        "other_µs": round(1e6 * slow / len(orders)),
        "fast_µs": round(1e6 * fast / len(orders)),
    }
    return {"graph": name, **times, "speed_up": slow / fast}


def whole_run(name: str, G: nx.Graph, rounds: int, *how: str, **options: object) -> dict:
    solve = partial(grundy_ref.solve, G, *how, None, connect=True, **options)
    (slow, plain), (fast, quick) = side_by_side(rounds, solve, partial(solve, fast=True))
    assert (plain.coloring, plain.order) == (quick.coloring, quick.order)
    return {"graph": name, "other_s": slow, "fast_s": fast, "speed_up": slow / fast}


class CutRun(grundy_ref.Run):
    """Ends after so many decoded chromosomes and tried moves; each calls `check` once."""

    steps_left = 0

    def check(self) -> None:
        self.steps_left -= 1
        if self.steps_left < 0:
            raise BudgetSpent


def cut_run(name: str, G: nx.Graph, connected: bool, args: argparse.Namespace) -> dict:
    """One plain local search can take hours, so both runs end at the same step."""
    G = numbered(connect_components(G)) if connected else G

    def job(decoder: type[PrintedDecoder]) -> object:
        run = CutRun(iterations=args.generations)
        run.steps_left = args.steps
        return brkga_ls(G, random.Random(0), run, connected, decoder), run.steps_left

    jobs = partial(job, PrintedDecoder), partial(job, FastDecoder)
    (slow, plain), (fast, quick) = side_by_side(args.rounds, *jobs)
    assert plain == quick
    return {"graph": name, "other_s": slow, "fast_s": fast, "speed_up": slow / fast}


def tabu_moves(name: str, G: nx.Graph, k: int, rounds: int) -> dict:
    """Both start from DSatur. k is too small to succeed, so both make all their moves."""
    import gcol

    weighted = G.copy()
    nx.set_edge_attributes(weighted, 1, "weight")
    options = {"weight": "weight", "weights_at": "edges", "it_limit": TABU_MOVES}
    (slow, theirs), (fast, ours) = side_by_side(
        rounds,
        partial(gcol.min_cost_k_coloring, weighted, k, **options),
        partial(grundy_ref.solve, G, "chromatic", "tabucol", None, TABU_MOVES, fast=True, k=k),
    )
    assert ours.iterations == TABU_MOVES and any(theirs[u] == theirs[v] for u, v in G.edges)
    rates = {"other_moves_per_s": round(TABU_MOVES / slow), "moves_per_s": round(TABU_MOVES / fast)}
    return {"graph": f"{name}, k = {k}", **rates, "speed_up": slow / fast}


def growth(rounds: int) -> list[dict]:
    """Whole runs with a fixed amount of work, at mean degree 10."""
    rows = []
    for problem, method, options in [
        ("grundy", "brkga", {"iterations": 3, "population": 30}),
        ("connected-grundy", "brkga", {"iterations": 3, "population": 30}),
        ("b-coloring", "msbcol", {"iterations": 5}),
        ("chromatic", "tabucol", {"iterations": 2000, "k": 3}),
    ]:
        rows.append({"run": f"{problem} {method}"})
        for n in 1000, 10_000:
            G = grundy_ref.generate("rand", n, 10 / n)
            job = partial(grundy_ref.solve, G, problem, method, None, connect=True, **options)
            rows[-1][f"{n}_s"] = side_by_side(rounds, partial(job, fast=True))[0][0]
            tracemalloc.start()
            job(fast=True)
            rows[-1][f"{n}_MB"] = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
    return rows


def main() -> None:
    parts = ["decoding", "brkga", "brkga-ls", "tabucol", "msbcol", "sdp-gc", "growth"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", metavar="FOLDER")
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--graphs", nargs="+", choices=DECODED, default=DECODED)
    parser.add_argument("--rounds", type=int, default=1)
    parser.add_argument("--generations", type=int, default=5)
    parser.add_argument("--steps", type=int, default=20_000, help="where brkga-ls is cut off")
    args = parser.parse_args()
    files = {instance_name(Path(path).name): path for path in without_folders(args.folders)}

    def graph(name: str) -> tuple[str, nx.Graph]:
        if name in files:
            return name, numbered(grundy_ref.read_graph(files[name]))
        return f"like {name}", numbered(named_graph(STAND_INS[name]))

    def show(title: str, rows: list[dict]) -> None:
        mean = geometric_mean(row["speed_up"] for row in rows)
        print(f"{title}: {mean:.1f} times, as geometric mean\n{table_text(rows)}", flush=True)

    if "decoding" in args.parts:
        show("Decoding, beside networkx", [decoding(*graph(g), args.rounds) for g in args.graphs])
    for problem in ["grundy", "connected-grundy"] if "brkga" in args.parts else []:
        how, budget = (args.rounds, problem, "brkga"), {"iterations": args.generations}
        rows = [whole_run(*graph(g), *how, **budget) for g in args.graphs]
        show(f"{problem} brkga, beside our reference", rows)
    for problem in ["grundy", "connected-grundy"] if "brkga-ls" in args.parts else []:
        rows = [cut_run(*graph(g), problem != "grundy", args) for g in args.graphs]
        show(f"{problem} brkga-ls, beside our reference", rows)
    if "tabucol" in args.parts and importlib.util.find_spec("gcol"):
        targets = ("DSJC125.5", 16), ("DSJC250.1", 7)
        show(
            "TabuCol, beside GCol", [tabu_moves(*graph(g), k, 3 * args.rounds) for g, k in targets]
        )
    if "msbcol" in args.parts:
        how = args.rounds, "b-coloring", "msbcol"
        rows = [whole_run(*graph(g), *how) for g in ("DSJC125.5", "le450_15a")]
        show("msbcol, beside our reference", rows)
    if "sdp-gc" in args.parts:
        how, targets = (args.rounds, "chromatic", "sdp-gc"), [("DSJC125.5", 20), ("DSJC250.1", 11)]
        rows = [whole_run(*graph(g), *how, iterations=60, k=k) for g, k in targets]
        show("sdp-gc, beside our reference", rows)
    if "growth" in args.parts:
        print(f"Growth from 1,000 to 10,000 vertices\n{table_text(growth(args.rounds))}")


if __name__ == "__main__":
    main()
