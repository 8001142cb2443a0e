import json
import re

import pytest
from support import ROOT

from grundy_ref.experiments import read_published, summarize, table_text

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
    (row,) = summarize(RUNS, published=read_published(PUBLISHED / "grundy_brkga.csv"))
    ours = {"instance": "rand_50_0.2", "graphs": 2, "runs": 3, "mean": 10, "best": 10.5}
    assert row | ours | {"gap_percent": 12.5, "proved": 1, "time_to_best": 1.25} == row
    assert (row["published_best"], row["difference"]) == (11.6, pytest.approx(-1.1))
    assert [row["best"] for row in summarize(RUNS)] == [12, 9]


def test_different_settings_and_graphs_are_not_mixed():
    runs = [run("g", 0, 3, 4, fingerprint=x, time_limit=1) for x in "ab"]
    runs.append(runs[0] | {"time_limit": 2})
    runs.append(runs[0] | {"parameters": {"p_e": 0.2}})
    assert [row["runs"] for row in summarize(runs)] == [1] * 4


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
    assert "in the table: mine\n" in err and "without a run: theirs\n" in err
