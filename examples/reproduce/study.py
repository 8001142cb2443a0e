"""What the papers' scripts share: doing the runs of a plan, and printing from the kept records.

Each script has PLANS, a function for each file of records, and a function `report`.
"""

import argparse
import contextlib
import io
import json
import lzma
import re
import subprocess
import sys
import warnings
from fnmatch import fnmatch
from math import comb
from pathlib import Path
from types import ModuleType

import networkx as nx
from charts import Chart

import grundy_ref
from grundy_ref import experiments
from grundy_ref.experiments import TABLE_FORMATS, Record, Task

ROOT = Path(__file__).resolve().parents[2]
KEPT = ROOT / "instances" / "runs"
NEW = Path("runs")
BLOCK = re.compile(r"(<!-- ([\w-]+) -->\n).*?(<!-- end -->)", re.DOTALL)
DENSITIES = {"under 0.3": (0, 0.3), "0.3 to 0.7": (0.3, 0.7), "over 0.7": (0.7, 2)}
FIGURES = "proved", "gap", "seconds"
NO_RUNS = "No runs of this plan are kept."


class Study:
    """One call of a script: where its graphs and records are, and what it has printed."""

    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self.blocks: dict[str, str] = {}  # in Markdown, for the manual
        self.charts: dict[str, Chart] = {}

    def graphs(self, folder: str, *patterns: str) -> dict[str, nx.Graph]:
        """The authors' graphs in a folder whose names fit a pattern, or all of them."""
        found = {}
        # A warning about a file goes into its records, so it must not have this machine's path.
        with contextlib.chdir(self.args.rerun), warnings.catch_warnings(action="ignore"):
            for path in sorted(Path(folder).glob("*")):
                name = experiments.instance_name(path.name)
                if path.suffix != ".crs" and any(fnmatch(name, one) for one in patterns or "*"):
                    # The header of cbip_80_0.2_03.col counts more edges than it has.
                    found[name] = grundy_ref.read_graph(
                        path, "dimacs" if path.suffix == ".col" else None
                    )
        return found or sys.exit(f"{Path(self.args.rerun, folder)} has none of the graphs needed")

    def compiled(self, name: str) -> str:
        """The path of a port in C++ as a program."""
        source, program = ROOT / "examples" / f"{name}.cpp", NEW / name
        if not program.exists():
            flags = ["-std=c++17", "-O3", "-march=native"]
            subprocess.run(["g++", *flags, source, "-o", program], check=True)
        return program.as_posix()

    def rerun(self, name: str, tasks: list[Task]) -> None:
        """Seed by seed, so that a plan that is cut short has treated its methods alike."""
        tasks = sorted(tasks, key=lambda task: task.head["seed"])
        done = experiments.run_experiment(tasks, NEW / f"{name}.jsonl", self.args.jobs)
        print(f"{name}: {done.total} runs, {done.finished} new, {done.failed} failed", flush=True)
        if self.args.keep:
            planned = {experiments.run_key(task.head) for task in tasks}
            runs = [run for run in self.records(name) if experiments.run_key(run) in planned]
            text = "".join(json.dumps(run, separators=(",", ":")) + "\n" for run in runs)
            (KEPT / f"{name}.jsonl.xz").write_bytes(lzma.compress(text.encode(), preset=9))

    def records(self, name: str) -> list[Record]:
        """Those of a new run if one was asked for, and else the kept ones, if any."""
        new, kept = NEW / f"{name}.jsonl", KEPT / f"{name}.jsonl.xz"
        path = new if self.args.rerun and new.exists() else kept
        return experiments.read_runs(path) if path.exists() else []

    def table(self, key: str, title: str, rows: list[dict]) -> None:
        padded = experiments.table_text(rows, "markdown")
        self.blocks[key] = re.sub(r"  +", " ", re.sub(r"---+", "---", padded))
        print(f"\n{title}\n\n{experiments.table_text(rows, self.args.format)}", end="")

    def say(self, key: str, sentence: str) -> None:
        self.blocks[key] = sentence + "\n"
        print(f"\n{sentence}")

    def draw(self, name: str, chart: Chart) -> None:
        self.charts[name] = chart
        self.args.figures.mkdir(parents=True, exist_ok=True)
        chart.save(self.args.figures / f"{name}.svg")
        print(f"\nFigure: {self.args.figures / name}.svg")

    def fill(self, page: Path) -> None:
        """Give the page each marked block as it was printed, and the figures that it shows."""
        text = page.read_text("utf-8")
        text = BLOCK.sub(lambda m: m[1] + self.blocks.get(m[2], NO_RUNS + "\n") + m[3], text)
        page.write_text(text, "utf-8")
        for name in re.findall(r"\(figures/([\w-]+)\.svg\)", text):
            (page.parent / "figures").mkdir(exist_ok=True)
            self.charts[name].save(page.parent / "figures" / f"{name}.svg")


def columns(rows: list[dict], *names: str) -> list[dict]:
    """Only these columns of a table."""
    return [{name: row.get(name) for name in names} for row in rows]


def by_density(runs: list[Record], names: dict[str, str]) -> list[dict]:
    """The methods side by side on sparse, middling and dense graphs.

    The number in a graph's name will not do: cbip_15_0.2 is the complement of a sparse graph.
    """
    rows = []
    for name, (low, high) in DENSITIES.items():
        own = [run for run in runs if low <= run["edges"] / comb(run["n"], 2) < high]
        (row,) = experiments.side_by_side(own, "all", measure=FIGURES, short_names=names)
        rows.append(row | {"density": name})
    return columns(rows, "density", "graphs", *(f"{x} {y}" for x in names for y in FIGURES))


def main(scripts: list[ModuleType], description: str | None) -> Study:
    if isinstance(sys.stdout, io.TextIOWrapper):  # its encoding may lack Γ and ε
        sys.stdout.reconfigure(errors="backslashreplace")
    plans = {name: plan for script in scripts for name, plan in script.PLANS.items()}
    parser = argparse.ArgumentParser(description=description)
    add = parser.add_argument
    add("--rerun", type=Path, metavar="GRAPHS", help="do the runs again, into runs/; it resumes")
    add("--only", nargs="+", choices=plans, default=plans, metavar="PLAN", help=", ".join(plans))
    add("--jobs", type=int, default=1)
    add("--keep", action="store_true", help="let the new records replace the kept ones")
    add("--format", choices=TABLE_FORMATS, default="text")
    add("--figures", type=Path, default=NEW / "figures", metavar="FOLDER")
    parser.set_defaults(pages=[])
    if len(scripts) > 1:  # one script alone would empty the others' blocks
        add("--pages", type=Path, nargs="+", help="put the tables into these pages")
    study = Study(args := parser.parse_args())
    if args.rerun:
        NEW.mkdir(exist_ok=True)
        for name in args.only:
            study.rerun(name, plans[name](study))
    with warnings.catch_warnings(action="ignore", category=grundy_ref.InputWarning):
        for script in scripts:
            script.report(study)
    if missing := [name for name in plans if not study.records(name)]:
        print(f"\nNo runs are kept of: {', '.join(missing)}")
    for page in args.pages:
        study.fill(page)
    return study
