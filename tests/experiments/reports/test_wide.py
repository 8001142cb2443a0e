import re
import shutil
import subprocess

import pytest

from grundy_ref.experiments import compare_methods, read_published, side_by_side, table_text
from grundy_ref.experiments.reports.tables import Best


def run(graph, method, value, bound=20, **more):
    times = {"seconds": 10, "time_limit": 10, "time_to_best": 1}
    record = {"graph": graph, "problem": "grundy", "method": method, "value": value, "seed": 0}
    return record | {"lower_bound": value, "upper_bound": bound} | times | more


RUNS = [
    run("a_9_0.2_01", "guess", 4),
    run("a_9_0.2_02", "guess", 6),
    run("b_9_0.2_01", "guess", 8),
    run("a_9_0.2_01", "prove", 5, 5, seconds=2),
    run("a_9_0.2_02", "prove", 6, 6, seconds=4),
    run("b_9_0.2_01", "prove", 7, 10),
]


def test_each_method_has_the_columns_that_say_something():
    assert table_text(side_by_side(RUNS, "class"), "csv").splitlines() == [
        "class,graphs,guess value,guess time_to_best,"
        "prove value,prove gap,prove proved,prove seconds,prove timed_out",
        "a,2,5,1,5.5,0,2,3,",
        "b,1,8,1,7,30,0,10,1",
        "Mean,,6.5,1,6.25,15,,6.5,",
        "Total,3,,,,,2,,1",
    ]


def test_measures_and_short_names_choose_the_columns():
    names = {"P": "prove", "G": "guess"}
    rows = side_by_side(RUNS, "class", measure="gap,proved", short_names=names)
    assert table_text(rows).splitlines()[:3] == [
        "               ---- P ----  ---- G -----",
        "class  graphs  gap  proved   gap  proved",
        "a           2    0       2    75       0",
    ]


def bold(rows):
    lines = [line for line in table_text(rows, "latex").splitlines() if re.match(r"\w+ & ", line)]
    return [re.findall(r"\\textbf\{(.*?)\}", line) for line in lines[1:]]


def test_a_method_with_fewer_graphs_is_compared_on_those():
    assert bold(side_by_side(RUNS, "class")) == [["5.5"], ["8"], ["6.5"], []]
    rows = side_by_side(RUNS[1:], "class")
    assert (rows[0]["guess value"], rows[0]["guess graphs"]) == (6, 1)
    assert (rows[0]["guess shared_value"], rows[0]["prove shared_value"]) == (6, 6)
    best = [[name for name, x in row.items() if isinstance(x, Best)] for row in rows]
    assert best == [["guess shared_value", "prove shared_value"], ["guess value"], [], []]


def test_a_method_without_a_row_has_no_mean():
    assert "guess value" not in side_by_side(RUNS[:2] + RUNS[3:], "class")[-2]


def test_each_method_stands_beside_its_published_figure():
    runs = [run(f"rand_50_0.2_0{i}", m, 11) for i in range(1, 6) for m in ("brkga", "brkga-ls")]
    (row,) = side_by_side(runs, published=read_published("silva2024"))
    assert (row["brkga published"], row["brkga-ls published"]) == (11.18, 11.27)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_fits_a_page(tmp_path):
    settings = {"population": "1.5n", "rho_e": 0.9, "WIDE_MMMM": "%&"}
    runs = [
        run(f"DSJC_{i}_MW", f"METHOD-{m}", 100 + m, 200 - m, seed=seed, seconds=3.14159 * i)
        | {"parameters": settings if m % 2 else {}}
        for i in range(70)
        for m in range(7)
        for seed in range(2)
    ]
    page = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    leads = compare_methods(runs, "METHOD-0", "class", percent=True)[1::2]
    page += table_text(side_by_side(runs), "latex") + table_text(leads, "latex") + r"\end{document}"
    (tmp_path / "t.tex").write_text(page, encoding="utf-8")
    subprocess.run(["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, input=b"", check=True)
    assert "Overfull" not in (tmp_path / "t.log").read_text(errors="replace")
