"""What the benchmarks share: options, graphs, resumable batches and the published values."""

import argparse
import io
import sys
from collections.abc import Iterable
from fnmatch import fnmatch
from functools import cache
from pathlib import Path

import networkx as nx

import grundy_ref
from grundy_ref import experiments
from grundy_ref.experiments import (
    TABLE_FORMATS,
    Progress,
    Published,
    Record,
    Task,
    graphs_of,
    instance_name,
    run_key,
    without_folders,
)


def parser(description: str | None, seconds: float | None) -> argparse.ArgumentParser:
    """The common options; `seconds` is the default time limit."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack Γ and ε
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(description=description)
    add = parser.add_argument
    add("graphs", nargs="*", metavar="GRAPH_OR_FOLDER", help="default: generated graphs")
    add("--match", nargs="+", default=["*"], metavar="GLOB", help="only graphs with these names")
    add("-t", "--time-limit", type=float, default=seconds, help="per run (default: %(default)s s)")
    add("--seeds", type=int, default=1)
    add("--jobs", type=int, default=1)
    add("--scheduler", metavar="ADDRESS", help="of a Dask cluster")
    add("--format", choices=TABLE_FORMATS, default="text")
    records = Path("runs", Path(sys.argv[0]).stem + ".jsonl")
    add("-o", "--output", type=Path, default=records, help="the records (default: %(default)s)")
    return parser


def chosen_graphs(args: argparse.Namespace, generated: dict[str, nx.Graph]) -> dict[str, nx.Graph]:
    """The user's graphs by instance name, or else the generated ones."""

    def wanted(name: str) -> bool:
        return any(fnmatch(instance_name(name), pattern) for pattern in args.match)

    try:
        paths = [path for path in without_folders(args.graphs) if wanted(Path(path).name)]
        found = {}
        for path in paths:
            # The header of the authors' cbip_80_0.2_03.col counts more edges than it has.
            graphs = list(graphs_of(path, "dimacs" if path.endswith(".col") else None))
            for name, G in graphs:
                found[instance_name(Path(path).name if len(graphs) == 1 else name)] = G
    except grundy_ref.InputError as error:
        sys.exit(str(error))
    if not args.graphs:
        found = {name: G for name, G in generated.items() if wanted(name)}
    return found or sys.exit("no graph matches")


def random_groups(
    families: Iterable[str], n: int, densities: Iterable[float], size: int
) -> dict[str, nx.Graph]:
    """Groups like the papers'. The prefix keeps them from being compared with the papers' rows."""
    return {
        f"own-{family}_{n}_{p}_{i:02}": grundy_ref.generate(family, n, p, seed=i)
        for family in families
        for p in densities
        for i in range(1, size + 1)
    }


def run(args: argparse.Namespace, tasks: list[Task]) -> list[Record]:
    """The records of these tasks, from the file if it has them."""

    def show(progress: Progress) -> None:
        if sys.stderr.isatty():
            done, left = progress.skipped + progress.finished, progress.seconds_left or 0
            print(f"\r{done} of {progress.total} runs, {left:.0f} s left ", end="", file=sys.stderr)

    args.output.parent.mkdir(parents=True, exist_ok=True)
    experiments.run_experiment(tasks, args.output, args.jobs, args.scheduler, show)
    if sys.stderr.isatty():
        print(file=sys.stderr)
    keys = {run_key(task.head) for task in tasks}
    return [record for record in experiments.read_runs(args.output) if run_key(record) in keys]


@cache
def published(name: str) -> Published:
    """One of the tables that come with the package."""
    return experiments.read_published(name)


def show(args: argparse.Namespace, title: str, rows: list[dict]) -> None:
    """Print one table."""
    print(f"\n{title}\n\n{experiments.table_text(rows, args.format)}", end="")


def best_published(name: str, problem: str) -> float | None:
    """The best value in the papers; for χ, the best known."""
    tables = {
        # A connected Grundy coloring is a Grundy coloring, so both tables count for Γ.
        "grundy": [("grundy_brkga", "grundy"), ("connected_grundy_brkga", "connected-grundy")],
        "connected-grundy": [("connected_grundy_brkga", problem)],
        "b-coloring": [("b_coloring", problem), ("b_coloring_graphs", problem)],
        "chromatic": [("chromatic_best_known", problem)],
    }[problem]
    return max((published(t).row(name, p).get("best", 0) for t, p in tables)) or None
