"""A stream of small graphs, as from `geng -c 8`: `auto` against `greedy`, and --jobs."""

import argparse
import subprocess
import sys
import time
from random import Random

import networkx as nx

from grundy_ref import read_graphs, solve
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.formats.writing import graph_text


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", help="graph6; default: random graphs with 8 vertices")
    parser.add_argument("--count", type=int, default=2000, help="of the random graphs")
    parser.add_argument("--jobs", type=int, default=2)
    args = parser.parse_args()
    rng = Random(0)
    drawn = (nx.gnp_random_graph(8, 0.5, rng) for _ in range(args.count))
    graphs = list(filter(nx.is_connected, read_graphs(args.file) if args.file else drawn))

    seconds = dict.fromkeys(
        [("grundy", "greedy"), *((problem, "auto") for problem in PROBLEMS)], 0.0
    )
    colors = dict.fromkeys(seconds, 0)
    for G in graphs:  # side by side, since the machine's pace changes
        for problem, method in seconds:
            started = time.perf_counter()
            colors[problem, method] += solve(G, problem, method).value
            seconds[problem, method] += time.perf_counter() - started
    for (problem, method), spent in seconds.items():
        ratio = spent / seconds["grundy", "greedy"]
        each = f"{colors[problem, method] / len(graphs):.2f} colors"
        each += f" and {1000 * spent / len(graphs):.2f} ms a graph"
        print(f"{problem}, {method}: {each}, {ratio:.2f} times")

    stream, spent = "".join(graph_text(G, "graph6") for G in graphs), []
    for jobs in 1, args.jobs:
        command = [sys.executable, "-m", "grundy_ref", "solve", "-", "--json", "--jobs", str(jobs)]
        started = time.perf_counter()
        subprocess.run(command, input=stream, text=True, stdout=subprocess.DEVNULL, check=True)
        spent.append(time.perf_counter() - started)
        print(f"solve --jobs {jobs}: {spent[-1]:.1f} s, {spent[0] / spent[-1]:.2f} times sooner")


if __name__ == "__main__":
    main()
