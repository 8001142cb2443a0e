"""Responsiveness: how far each method overruns its time limit, streaming, and reading a file."""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx

import grundy_ref
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.experiments import table_text
from grundy_ref.generators import named_graph
from grundy_ref.methods import METHODS


def overruns(G: nx.Graph, seconds: float) -> list[dict]:
    rows = []
    for method in METHODS:
        for fast in [False, True] if method.fast else [False]:
            started = time.monotonic()
            try:
                outcome = grundy_ref.solve(G, method.problem, method.name, seconds, fast=fast).value
            except grundy_ref.TooLargeError:
                outcome = "refused"
            row = {"problem": method.problem, "method": method.name + " --fast" * fast}
            rows.append(row | {"colors": outcome, "seconds": time.monotonic() - started})
    return rows


def streaming(n: int) -> list[dict]:
    """All connected graphs with n vertices through one process."""
    graphs = [G for G in nx.graph_atlas_g() if len(G) == n and nx.is_connected(G)]
    stream, rows = b"".join(nx.to_graph6_bytes(G, header=False) for G in graphs), []
    for problem in PROBLEMS:
        command = [sys.executable, "-m", "grundy_ref", "solve", "-", "--json", "-p", problem]
        started = time.monotonic()
        output = subprocess.run(command, input=stream, capture_output=True, check=True).stdout
        row = {
            "problem": problem,
            "graphs": len(graphs),
            "proved": output.count(b'"optimal": true'),
        }
        rows.append(row | {"seconds": time.monotonic() - started})
    return rows


def reading(n: int) -> list[dict]:
    """DIMACS text with density 0.5, at a quarter of the edges and at all."""
    rows = []
    for size in n // 2, n:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "graph.col")
            grundy_ref.write_graph(grundy_ref.generate("rand", size, 0.5), path)
            started = time.monotonic()
            edges = grundy_ref.read_graph(path).number_of_edges()
            rows.append({"vertices": size, "edges": edges, "seconds": time.monotonic() - started})
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graph", default="hamming8-2", help="a built-in name")
    parser.add_argument("-t", "--time-limit", type=float, default=2)
    parser.add_argument("--streamed", type=int, choices=range(1, 8), default=7, help="vertices")
    parser.add_argument("--read", type=int, default=1000, help="vertices")
    args = parser.parse_args()
    rows = overruns(named_graph(args.graph), args.time_limit)
    print(f"{args.graph} with a limit of {args.time_limit:g} s\n{table_text(rows)}", flush=True)
    print(f"Streaming\n{table_text(streaming(args.streamed))}", flush=True)
    print(f"Reading\n{table_text(reading(args.read))}")


if __name__ == "__main__":
    main()
