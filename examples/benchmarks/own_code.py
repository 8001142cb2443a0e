"""What it costs to run a user's code: the child process of a variant, and cross-checks."""

import argparse
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import grundy_ref
from grundy_ref.crosscheck import check_method, check_program

VARIANT = "def in_order(G):\n    return list(G)\n"
DECODER = """
import sys
keys, c = list(map(float, open(sys.argv[2]))), dict()
neighbors = [set() for _ in keys]
for u, v in (line.split()[1:] for line in open(sys.argv[1]) if line[0] == "e"):
    neighbors[int(u) - 1].add(int(v) - 1)
    neighbors[int(v) - 1].add(int(u) - 1)
for v in sorted(range(len(keys)), key=lambda v: -keys[v]):
    c[v] = min(set(range(1, len(keys) + 1)) - {c.get(u) for u in neighbors[v]})
    print(v + 1, c[v])
"""
EXAMPLES = Path(__file__).resolve().parents[1]
PORTS = {
    "brkga": ["brkga", "{}", "steps={input}"],
    "connected-brkga-ls": ["brkga", "{}", "connected=1", "steps={input}"],
    "hea": ["hea", "{}", "steps={input}"],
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
        there, here = (grundy_ref.solve(G, "grundy", method) for method in (text, function))
        assert there.coloring == here.coloring


def time_a_check(name: str, check, *arguments) -> None:
    started = time.perf_counter()
    verdict = "passed" if check(*arguments).passed else "FAILED"
    print(f"{name}: {verdict} in {time.perf_counter() - started:.1f} s", flush=True)


def time_the_checks(folder: Path, subjects: list[str]) -> None:
    for subject in subjects:
        if subject == "model":
            time_a_check("the model of ip-standard", check_method, "ip-standard", "grundy")
        elif subject == "decoder":
            command = [sys.executable, "-c", DECODER, "{}", "{keys}"]
            time_a_check("a decoder in Python", check_program, command, subject)
        elif shutil.which("g++"):
            name, *arguments = PORTS[subject]
            source, program = EXAMPLES / f"{name}.cpp", folder / name
            if not program.exists():
                subprocess.run(["g++", "-std=c++17", "-O3", source, "-o", program], check=True)
            time_a_check(subject, check_program, [program, *arguments], subject)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=50)
    subjects = [*PORTS, "decoder", "model"]
    parser.add_argument("--subjects", nargs="*", choices=subjects, default=subjects)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        time_the_child(Path(folder), args.runs)
        time_the_checks(Path(folder), args.subjects)


if __name__ == "__main__":
    main()
