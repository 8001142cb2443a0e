import re
import runpy
import sys

import pytest
from support import ROOT

EXAMPLES = ROOT / "examples"
SCRIPTS = {path.relative_to(EXAMPLES).as_posix() for path in EXAMPLES.rglob("*.py")}
USED_BY_OTHERS = {"reproduce/study.py", "benchmarks/batch.py"}
USED_BY_OTHERS |= {"reproduce/charts.py", "reproduce/lewis_plans.py"}
USED_BY_OTHERS |= {
    "crosscheck/faulty_solver.py",
    "crosscheck/faulty_tabucol.py",
    "crosscheck/faulty_hea.py",
}
# The reproduction has a test of its own.
REPRODUCING = {name for name in SCRIPTS if name.startswith("reproduce/")}
# Each command, and a regular expression with values that are known from elsewhere.
RUNS = {
    "study/first_fit.py": "crown 7: 14 vertices, 2 colors suffice; first-fit can take 7, but 2",
    "study/connected_decoder.py": "among the reached.: a, b, c, d, e, f\n2 colors",
    "study/printed_formulation.py": r"reaches 3.*\n  vertices  4\n(.|\n)*3.*\n  vertices  6",
    "study/clique_rows.py 4 1": r"passed: grundy(.|\n)*geo_14_0.5_04 +383 +7 .* 439 +7 ",
    "study/b_coloring_gap.py": "2 colors: .*\n.*\n3 colors: none.*\n4 colors: {",
    "study/gpx.py": r"\{4, 5, 6, 7\}\n.*\{2, 8, 10\}\n.*\{1, 3\}\nleft for a random color: \[9\]",
    "study/own_crossover.py 0": r"crossover=gpx.*=by_halves.* 12 +0 +12 +0 +0 +1.000",
    "study/exam_timetable.py": "slot 3: .*\nAt least 3 slots",
    "study/connected_gap.py": "4 vertices: 1 of 6",
    "crosscheck/small_graphs.py --max-vertices 4": "\n0 disagreements",
    "benchmarks/ablation.py --match paley37 --iterations 20": r"exact +weighing +1 +1 +0 +[1-9]",
    "benchmarks/exact.py --match *bip_15_0.8* --table values.csv": "Proved 4 of 4",
    "benchmarks/medium.py -p b-coloring --match *1 *2": "Proved 2 of 2",
    "benchmarks/heuristic.py -p chromatic --match myciel5 -t 0.1 --solutions best": (
        "myciel5 +6 +6 +6"
    ),
    "benchmarks/fast_path.py --parts decoding brkga-ls --graphs DSJC125.5 --steps 900": (
        r"(like DSJC125.5 +\d(.|\n)*){2}"  # the script asserts that both paths agree
    ),
    "benchmarks/limits.py --graph cycle5 -t 0.05 --streamed 3 --read 20 --oversize 100": (
        r"chromatic +sdp-gc +3 (.|\n)*chromatic +2 +2 "  # χ of the 5-cycle; both are proved
    ),
    "benchmarks/seeds.py --match johnson8*": r"published 12\): 12 at(.|\n)*in 1 of 1 runs",
    "benchmarks/second_opinion.py --match *geo_15_0.2*": r"(.* 2 +2 +\d\n){4}\n0 refuted",
    "benchmarks/stream.py petersen.g6 --jobs 1": r"b-coloring, auto: 3.00 (.|\n)*ic, auto: 3.00 ",
    "benchmarks/tracing.py -m dsatur --repeats 1": r"dsatur +16 ",  # lines: 10 vertices + 6
    "benchmarks/jobs.py --seeds 2 --iterations 0": "the same colorings",
    "benchmarks/own_code.py --runs 2 --subjects": r"(vertices: the child adds -?\d.*\n.*){3}",
    "benchmarks/reports.py --records 400": r"400 rows.*\n.* 203 rows.*\n.* 1 rows",
}


def test_every_script_is_run_here_or_imported():
    run = {command.split()[0] for command in RUNS}
    assert run | USED_BY_OTHERS | REPRODUCING == SCRIPTS


def test_the_index_has_a_line_with_a_time_for_each_script():
    index = (EXAMPLES / "README.md").read_text(encoding="utf-8")
    times = dict(re.findall(r"^\| `(\S+\.py)` \|.*\| (.*) \|$", index, re.MULTILINE))
    assert times.keys() == SCRIPTS
    assert all(re.search(r"\d (s|min)", times[name]) for name in SCRIPTS - USED_BY_OTHERS)


@pytest.mark.slow
@pytest.mark.parametrize("command", RUNS, ids=lambda command: command.split()[0])
def test_example(command, monkeypatch, tmp_path, capsys):
    script, *arguments = command.split()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "petersen.g6").write_text("IheA@GUAo\n")
    monkeypatch.syspath_prepend((EXAMPLES / script).parent)
    monkeypatch.setattr(sys, "argv", [script, *arguments])
    try:
        runpy.run_path(str(EXAMPLES / script), run_name="__main__")
    except SystemExit as end:
        assert end.code == 0
    assert re.search(RUNS[command], capsys.readouterr().out)
