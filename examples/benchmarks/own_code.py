"""What it costs to run a user's code: the child process of a variant, and a check of steps."""

import argparse
import runpy
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median

import grundy_ref
from grundy_ref.crosscheck import check_program

VARIANT = "def in_order(G):\n    return list(G)\n"
PORT = Path(__file__).resolve().parents[1] / "brkga.cpp"
ARGUMENTS_OF_THE_PORT = {
    "local-search": ["{}", "steps={input}"],
    "connected-local-search": ["{}", "connected=1", "steps={input}"],
    "brkga-generation": ["{}", "steps={input}"],
}


def milliseconds(G, method) -> float:
    started = time.perf_counter()
    grundy_ref.solve(G, "grundy", method=method)
    return 1000 * (time.perf_counter() - started)


def time_the_child(folder: Path, runs: int) -> None:
    """The same function, in turns named by text and handed over as an object."""
    path = folder / "mine.py"
    path.write_text(VARIANT)
    text, function = f"{path}:in_order", runpy.run_path(str(path))["in_order"]
    first = milliseconds(grundy_ref.generate("rand", 5, 0.5), text)
    print(f"the first run in a child: {first:.0f} ms")
    for n in 10, 50, 125:
        G = grundy_ref.generate("rand", n, 0.5)
        added = [milliseconds(G, text) - milliseconds(G, function) for _ in range(runs)]
        print(f"later runs, {n} vertices: the child adds {median(added):.1f} ms")


def time_the_checks(folder: Path, subjects: list[str]) -> None:
    program = str(folder / "brkga")
    subprocess.run(["g++", "-std=c++17", "-O3", PORT, "-o", program], check=True)
    for subject in subjects:
        started = time.perf_counter()
        report = check_program([program, *ARGUMENTS_OF_THE_PORT[subject]], subject)
        verdict = "passed" if report.passed else "FAILED"
        print(f"{subject}: {verdict} in {time.perf_counter() - started:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=50)
    subjects = list(ARGUMENTS_OF_THE_PORT)
    parser.add_argument("--subjects", nargs="*", choices=subjects, default=subjects)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        time_the_child(Path(folder), args.runs)
        if args.subjects and shutil.which("g++"):
            time_the_checks(Path(folder), args.subjects)


if __name__ == "__main__":
    main()
