import json
import lzma
import re
import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest
from support import ROOT

from grundy_ref import InputError, InputWarning
from grundy_ref.experiments import (
    Published,
    read_published,
    read_runs,
    side_by_side,
    summarize,
    table_text,
)

PUBLISHED = ROOT / "instances" / "published"


def run(graph, seed, value, bound, **more):
    record = {"graph": graph, "problem": "grundy", "method": "brkga", "seed": seed, "value": value}
    times = {"seconds": 4, "time_to_best": seed + 1}
    return record | {"lower_bound": value, "upper_bound": bound} | times | more


RUNS = [
    run("rand_50_0.2_01.col", 0, 10, 12),
    run("rand_50_0.2_01.col", 1, 12, 12),
    run("rand_50_0.2_02.col", 0, 9, 12),
]


def test_a_groups_figures_are_means_over_its_graphs():
    (row,) = summarize(RUNS, "group")
    ours = {"instance": "rand_50_0.2", "graphs": 2, "runs": 3, "mean": 10, "best": 10.5}
    assert (
        row
        | ours
        | {"gap_percent": pytest.approx((100 / 12 + 25) / 2), "proved": 1, "time_to_best": 1.25}
        == row
    )
    assert [row["best"] for row in summarize(RUNS)] == [12, 9]


def group(name, value, size=5, **more):
    return [run(f"{name}_0{i}.col", 0, value, 99, **more) for i in range(1, size + 1)]


def test_only_whole_groups_are_compared():
    table = read_published(PUBLISHED / "grundy_brkga.csv")
    runs = group("rand_50_0.2", 11) + group("rand_50_0.4", 17, size=3) + group("rand_50_0.6", 23)
    runs[-1]["error"] = "crash"
    with pytest.warns(InputWarning) as heard:
        whole, few, failed = summarize(runs, published=table)
    assert (whole["published_best"], whole["difference"]) == (11.6, pytest.approx(-0.6))
    assert {few["published_best"], few["difference"], failed["difference"]} == {None}
    (warning,) = heard
    assert str(warning.message).endswith("0.4 (3 of 5 graphs), rand_50_0.6 (4 of 5 graphs)")


def test_a_table_can_say_how_large_its_groups_are():
    table = Published({"a_9_0.2": [{"best": 4.0, "graphs": 3.0}]})
    assert summarize(group("a_9_0.2", 5, size=3), published=table)[0]["difference"] == 1


def test_a_class_is_compared_with_the_mean_of_its_groups():
    runs = group("rand_50_0.2", 11) + group("rand_50_0.4", 17)
    (row,) = summarize(runs, "class", read_published("silva2024"))
    assert (row["class"], row["published_best"]) == ("rand", pytest.approx((11.6 + 17) / 2))


def test_rows_by_class_size_and_density():
    runs = group("geo_100_0.2", 8, n=100) + group("geo_50_0.8", 6, n=50)
    runs += [*group("rand_50_0.2", 4, n=50), run("queen5_5", 0, 5, 9, n=25, edges=160)]

    def means(by):
        return [(*(row[key] for key in by.split(",")), row["mean"]) for row in summarize(runs, by)]

    assert means("class") == [("geo", 7), ("rand", 4), ("other", 5)]
    assert means("n") == [(25, 5), (50, 5), (100, 8)]
    assert means("density") == [(0.2, 6), (0.5, 5), (0.8, 6)]
    assert means("class,n")[:2] == [("geo", 50, 6), ("geo", 100, 8)]
    with pytest.raises(InputError, match="one or more of instance, group, class"):
        summarize(runs, "size")


def test_a_sweep_is_ranked_and_shows_the_default():
    runs = [
        r
        for p, x in [(0.1, 5), (0.2, 7), (0.3, 7)]
        for r in group("a_9_0.2", x, parameters={"p_e": p})
    ]
    runs += group("b_9_0.2", 9, size=1, parameters={"p_e": 0.4})
    ranking = [(row["rank"], row["method"][6:]) for row in summarize(runs, "all")]
    assert ranking == [(1, "p_e=0.2"), (1, "p_e=0.3"), (3, "p_e=0.1"), (None, "p_e=0.4")]


def test_a_measure_takes_the_place_of_the_value():
    (row,) = summarize(RUNS, "group", measure="time_to_best")
    assert (row["measure"], row["mean"], row["best"]) == ("time_to_best", 1.25, 1)
    runs = [RUNS[0] | {"details": {"log": [{"cost": 9}, {"cost": 2}]}}, RUNS[1]]
    (row,) = summarize(runs, measure="cost")
    assert (row["mean"], row["runs"], row["unmeasured"]) == (2, 1, 1)
    with pytest.raises(
        InputError, match="no run has a number called 'nodes'; they have bound, cost"
    ):
        summarize(runs, measure="nodes")
    with pytest.warns(InputWarning, match="say mine:min or mine:max"):
        summarize([RUNS[0] | {"details": {"mine": 1}}], measure="mine")


def test_a_short_name_never_merges_settings_on_one_graph():
    runs = [run(g, 0, 3, 4, parameters={"p_e": p}) for g, p in [("g", 0.1), ("h", 0.2)]]
    assert [row["method"] for row in summarize(runs, short_names={"B": "brkga"})] == ["B", "B"]
    runs.append(runs[0] | {"graph": "h"})
    with pytest.raises(InputError, match="names several"):
        summarize(runs, short_names={"B": "brkga"})
    with pytest.raises(InputError, match="taken"):
        summarize(runs, short_names={"brkga p_e=0.1": "p_e=0.2"})


def test_a_greedy_coloring_in_place_of_the_methods_is_marked(cli):
    cli("experiment myciel4 -p chromatic -m tabucol --set k=3 --iterations 1 -o runs.jsonl")
    cli("experiment myciel4 -p b-coloring -m msbcol --iterations 0 -o runs.jsonl")
    assert [row["greedy_fallback"] for row in summarize(read_runs("runs.jsonl"))] == [1, 1]


def test_a_population_can_be_a_multiple_of_the_vertices(cli):
    cli(
        "experiment myciel4 -p grundy -m brkga --sweep population=1.5n,35 --iterations 3 -o r.jsonl"
    )
    multiple, number = read_runs("r.jsonl")
    assert multiple["parameters"]["population"] == "1.5n" and multiple["order"] == number["order"]
    assert cli("solve cube -m brkga --set p_e=0.1n")[0] == 2


def test_packed_records_are_read(cli):
    text = "".join(json.dumps(record) + "\n" for record in RUNS)
    plain = cli("report r.jsonl", {"r.jsonl": text})
    Path("r.jsonl.xz").write_bytes(lzma.compress(text.encode()))
    assert cli("report r.jsonl.xz") == plain


def test_different_settings_and_graphs_are_not_mixed():
    runs = [run("g", 0, 3, 4, fingerprint=x, time_limit=1) for x in "ab"]
    runs.append(runs[0] | {"time_limit": 2})
    runs.append(runs[0] | {"parameters": {"p_e": 0.2}})
    runs += [runs[0] | {"method": "mine.py:f", "code": code} for code in ("0a", "1b")]
    assert [row["runs"] for row in summarize(runs)] == [1] * 6


def test_the_hash_of_a_variant_is_shown_only_after_an_edit():
    runs = [run("g", 0, 3, 4), run("g", 0, 3, 4, parameters={"decoder": "Mine"}, code="0a")]
    assert [row["method"] for row in summarize(runs)] == ["brkga", "brkga decoder=Mine"]
    edited = summarize([*runs, runs[1] | {"code": "1b"}])
    assert [row["method"].split()[-1] for row in edited] == ["brkga", "code=0a", "code=1b"]


def test_a_built_in_graph_is_not_taken_for_the_authors(cli):
    cli("experiment rand_50_0.4_01 -p grundy -m greedy -o runs.jsonl")
    table = {"table.csv": (PUBLISHED / "grundy_brkga.csv").read_text()}
    _, out, err = cli("report runs.jsonl --compare table.csv", table)
    assert "published" not in out and "not the authors'" in err


def test_names_stay_text():
    rows = [{"instance": "=cmd|<b>", "best": -1.0}]
    assert table_text(rows, "csv").splitlines()[1] == "'=cmd|<b>,-1"
    assert "=cmd\\|&lt;b>" in table_text(rows, "markdown")


def test_every_published_row_has_its_source():
    for path in PUBLISHED.glob("*.csv"):
        rows = [row for rows in read_published(path).rows.values() for row in rows]
        assert rows and all(re.search(r"Table|gc_instances", row["source"]) for row in rows)


@pytest.mark.slow
def test_the_plot(cli):
    pytest.importorskip("matplotlib")
    files = {"runs.jsonl": "".join(json.dumps(record) + "\n" for record in RUNS)}
    status, out, _ = cli("report runs.jsonl --by group --format markdown --plot a.svg", files)
    assert status == 0 and "| rand_50_0.2 | brkga" in out and "Value over time" in cli.read("a.svg")


def test_compare_overlooks_case_extensions_and_stars_and_lists_the_rest(cli):
    runs = [run("DSJC125.5.col", 0, 4, 9), run("mine.col", 0, 3, 9)]
    files = {"r.jsonl": "".join(json.dumps(record) + "\n" for record in runs)}
    files["t.csv"] = "Graph,Best\ndsjc125.5.CLQ,5*\ntheirs,7\n"
    _, out, err = cli("report r.jsonl --compare t.csv --format csv", files)
    assert out.splitlines()[1].endswith(",5,-1")
    assert "in the table: mine\n" in err and "theirs" not in err


def test_the_standard_deviation_is_over_the_seeds_of_each_graph():
    assert [row["stdev"] for row in summarize(RUNS)] == [pytest.approx(2**0.5), None]
    runs = [*RUNS, run("rand_50_0.2_02.col", 1, 9, 12)]
    assert summarize(runs, "group")[0]["stdev"] == pytest.approx(2**0.5 / 2)


def bold(runs, by=None):
    """The bold cells of each line of the LaTeX table."""
    lines = table_text(summarize(runs, by), "latex").splitlines()[4:-2]
    return [re.findall(r"\\textbf\{(.*?)\}", line) for line in lines]


def test_latex_sets_the_best_values_of_each_instance_in_bold():
    values = {("g", "a"): [4, 6], ("g", "b"): [5, 5], ("h", "a"): [2], ("h", "b"): [3]}
    runs = [run(g, i, x, 9, method=m) for (g, m), xs in values.items() for i, x in enumerate(xs)]
    assert bold(runs) == [["5", "6"], ["5"], [], ["3", "3"]]
    fewest = [record | {"problem": "chromatic"} for record in runs]
    assert bold(fewest) == [["5", "4"], ["5"], ["2", "2"], []]
    assert bold(runs[:2]) == [[]]


def test_methods_are_compared_on_the_graphs_that_they_share():
    runs = [*RUNS, run("rand_50_0.2_02.col", 0, 10, 12, method="few")]
    few, every = summarize(runs, "all")
    assert (few["rank"], few["mean"], few["shared_mean"]) == (1, 10, 10)
    assert (every["rank"], every["mean"], every["shared_mean"]) == (2, 10, 9)
    assert every["remark"] == "compared on 1 shared graph" and bold(runs, "all") == [["10"], []]


@pytest.mark.filterwarnings("ignore:.*different versions")
@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ({"graph": "h"}, "other graphs"),
        ({"fingerprint": "b"}, "other graphs"),
        ({"iteration_limit": 30}, "another budget (30 iterations)"),
        ({"version": "9"}, "another release (9)"),
    ],
)
def test_runs_that_cannot_be_compared_have_no_winner(other, cause):
    runs = [
        run("g", 0, 4, 9, fingerprint="a"),
        run("g", 0, 5, 9, fingerprint="a", method="x") | other,
    ]
    rows = summarize(runs, "all")
    assert [row["rank"] for row in rows] == [None, None] and bold(runs, "all") == [[], []]
    assert rows[1]["remark"] == f"not compared: {cause}"
    assert "textbf" not in table_text(side_by_side(runs, "all"), "latex")
    runs.append(runs[0] | {"method": "y", "value": 3})
    assert [row["rank"] for row in summarize(runs, "all")] == [1, 2, None]


def test_the_effort_of_a_run_that_timed_out_wins_nothing():
    stopped = {"time_limit": 5, "seconds": 4.5}  # as release 1 stored it, without the flag
    runs = [
        run("g", 0, 4, 9, method=m, details={"nodes": x, "solver_status": "FEASIBLE"}, **stopped)
        for m, x in [("a", 1), ("b", 283)]
    ]
    rows = summarize(runs, "all", measure="nodes")
    assert [(row["rank"], row["timed_out"]) for row in rows] == [(None, 1)] * 2
    runs[1]["details"]["solver_status"] = "OPTIMAL"
    assert [row["method"] for row in summarize(runs, "all", measure="nodes") if row["rank"]] == [
        "b"
    ]


def test_the_gap_is_the_same_in_its_column_and_as_a_measure():
    (row,), (measured,) = summarize(RUNS, "group"), summarize(RUNS, "group", measure="gap")
    assert row["gap_percent"] == pytest.approx(measured["mean"])


def test_a_short_name_never_merges_versions():
    runs = [run(g, 0, 3, 4, method="v.py:f", code=code) for g, code in ["ga", "hb"]]
    rows = summarize(runs, "all", short_names={"mine": "v.py:f"})
    assert [(row["method"], row["runs"]) for row in rows] == [("mine", 1), ("mine code=a", 1)]


def test_the_order_of_the_files_changes_nothing(cli):
    tries = [run("g", 0, 9, 20), run("g", 0, 11, 20), run("g", 0, 9, 20, seconds=7)]
    tries.append(tries[0] | {"error": "crash", "retry": True})
    files = {str(i): json.dumps(record) for i, record in enumerate(tries)}
    tables = {cli(f"report {' '.join(order)} 0", files)[1] for order in permutations(files)}
    (row,) = summarize(read_runs(*files))
    assert len(tables) == 1 and (row["runs"], row["best"]) == (2, 11) and "failed" not in row


def test_a_bare_number_is_marked_and_neither_bold_nor_proved():
    bare = run("g", 0, 9, 9, method="mine", lower_bound=1, verified=False)
    ours, theirs = summarize([run("g", 0, 4, 9), bare])
    assert "unverified" not in ours
    assert (theirs["unverified"], theirs["best"], theirs["proved"]) == (1, 9, 0)
    assert bold([run("g", 0, 4, 9), bare]) == [["4", "4"], []]


def test_names_stay_text_in_latex():
    text = table_text([{"instance": r"a_1 & 5% \input{x}", "time_to_best": -1.5}], "latex")
    assert r"a\_1 \& 5\% \textbackslash{}input\{x\} &" in text
    assert text.startswith("\\begin{tabular}{lr}\n\\toprule\n") and r"$-$1.5 \\" in text


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_table_compiles(tmp_path):
    runs = [run(g, 0, 3, 4, method=m) for g in ["*a", "[b", "北_$#^~{"] for m in ["x", "y p_e=1"]]
    table = table_text(summarize(runs), "latex")
    page = r"\documentclass{article}\usepackage{booktabs}\begin{document}" + table
    (tmp_path / "t.tex").write_text(page + r"\end{document}", encoding="utf-8")
    subprocess.run(["pdflatex", "-halt-on-error", "t"], cwd=tmp_path, input=b"", check=True)


def test_a_run_that_was_killed_makes_its_method_no_faster():
    runs = [run("g", seed, 4, 9, method=m) for m in ("flaky", "steady") for seed in range(2)]
    runs[0]["seconds"], runs[1]["error"] = 0.1, "timed out"
    ranks = {row["method"]: row["rank"] for row in summarize(runs, "all", measure="seconds")}
    assert ranks == {"steady": 1, "flaky": None}


@pytest.mark.filterwarnings("ignore:.*different versions")
def test_another_mix_of_releases_is_no_lead():
    values = {"a": [7, 5, 5], "b": [7, 7, 5]}
    runs = [
        run("g", seed, x, 9, method=m, version=str(x))
        for m in values
        for seed, x in enumerate(values[m])
    ]
    assert [(row["rank"], row["shared_mean"]) for row in summarize(runs, "all")] == [(1, 6)] * 2
