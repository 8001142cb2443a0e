"""A new crossover for Lewis's hybrid evolutionary algorithm, and whether it is better than GPX.

Usage: python study/own_crossover.py [RECOMBINATIONS]
"""

import sys
import tempfile
from pathlib import Path

from grundy_ref import generate
from grundy_ref.experiments import compare_methods, plan, read_runs, run_experiment, table_text


def by_halves(parent1, parent2, rng):
    """Half of the vertices keep their color in one parent, and the others that in the other."""
    half = set(rng.sample(list(parent1), len(parent1) // 2))
    return {v: parent1[v] if v in half else parent2[v] for v in parent1}


if __name__ == "__main__":
    graphs = {f"random {seed}": generate("rand", 100, 0.5, seed=seed) for seed in range(12)}
    tasks = plan(
        graphs,
        "chromatic",
        ["hea"],
        time_limit=None,
        iterations=int(sys.argv[1]) if sys.argv[1:] else 200,  # repeatable, unlike seconds
        fast=True,
        parameters={"population": 6, "tabu_iterations": 60},
        sweep={"crossover": ["gpx", by_halves]},
    )
    with (
        tempfile.TemporaryDirectory() as folder
    ):  # with a lasting file, a second start would resume
        run_experiment(tasks, runs := Path(folder, "runs.jsonl"))
        print(table_text(compare_methods(read_runs(runs), against="crossover=by_halves")))
