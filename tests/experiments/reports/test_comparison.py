import json
from itertools import product
from math import comb
from pathlib import Path
from random import Random

import pytest

from grundy_ref import InputError, InputWarning
from grundy_ref.experiments import compare_methods, mcnemar_p, read_published, summarize, wilcoxon_p

# scipy.stats.wilcoxon(differences).pvalue, from scipy 1.17.1, where that is exact
SCIPY = [
    ([6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75], 0.041259766),
    ([1, 1, 2, -1, 3, 3, 2, -2, 1, 4], 0.0625),
    ([0, 0, 1, 2, 0, -1, 1, 3, 1, 0, 2], 0.078125),
    ([1] * 10 + [-1] * 3, 0.092285156),
    ([-i if i % 3 == 0 else i for i in range(1, 51)], 0.026166968),
    ([1, -1], 1),
]


@pytest.mark.parametrize(("differences", "p"), SCIPY)
def test_the_p_is_scipys(differences, p):
    assert wilcoxon_p(differences) == pytest.approx(p, abs=1e-9)
    assert wilcoxon_p(-d for d in differences) == pytest.approx(p, abs=1e-9)


def test_the_exact_p_counts_all_choices_of_signs():
    rng = Random(0)
    for _ in range(30):
        signed = [rng.choice([-3, -1, 1, 2, 3, 5]) for _ in range(rng.randint(1, 8))]
        sizes = [abs(d) for d in signed]
        ranks = [sum(y < x for y in sizes) + (sizes.count(x) + 1) / 2 for x in sizes]
        seen = sum(rank for rank, d in zip(ranks, signed, strict=True) if d > 0)
        sums = [sum(taken) for taken in product(*([0, rank] for rank in ranks))]
        tail = min(sum(x <= seen for x in sums), sum(x >= seen for x in sums))
        assert wilcoxon_p(signed) == min(1, 2 * tail / len(sums))


@pytest.mark.parametrize(("wins", "losses"), [(11, 3), (40, 25), (120, 80), (200, 0)])
def test_with_equal_sizes_the_p_is_that_of_the_sign_test(wins, losses):
    tail = sum(comb(wins + losses, i) for i in range(losses + 1)) / 2 ** (wins + losses)
    assert wilcoxon_p([1] * wins + [-1] * losses) == pytest.approx(2 * tail, rel=1e-9)


def test_the_normal_distribution_takes_over_smoothly():
    differences = [i if i % 7 < 4 else -i for i in range(1, 202)]
    assert wilcoxon_p([*differences, 0.1]) == pytest.approx(wilcoxon_p(differences[:200]), rel=0.5)
    assert 0 < wilcoxon_p(range(1, 400)) < 1e-60


def test_tied_instances_do_not_make_five_wins_significant():
    assert wilcoxon_p([1] * 5 + [0] * 40) == 2 / 2**5
    assert wilcoxon_p([0, 0]) == wilcoxon_p([]) == 1


def runs(method, values, problem="grundy", **more):
    """The values are a list of seeds for each graph."""
    same = {"problem": problem, "method": method, "seconds": 1, "time_to_best": 1} | more
    return [
        same | {"graph": f"rand_9_0.{2 + i // 2}_0{i}", "seed": seed, "value": x}
        for i, seeds in enumerate(values)
        for seed, x in enumerate(seeds)
    ]


def score(row):
    return [row[name] for name in ("instances", "wins", "ties", "losses", "mean_difference")]


OLD, NEW = [[4, 4], [5, 7], [3, 3], [8]], [[5, 6], [6, 6], [4], [7, 8]]


@pytest.mark.parametrize(("problem", "won", "lost"), [("grundy", 2, 1), ("chromatic", 1, 2)])
def test_a_win_is_a_better_mean_on_an_instance(problem, won, lost):
    (row,) = compare_methods(runs("old", OLD, problem) + runs("new", NEW, problem), "old")
    assert score(row) == [4, won, 1, lost, 0.5] and row["wilcoxon_p"] == 0.5


def test_groups_and_problems_get_rows_of_their_own():
    records = runs("old", OLD) + runs("new", NEW)
    rows = compare_methods(records, "old", "group")
    assert [(row["group"], row["wins"], row["losses"]) for row in rows] == [
        ("rand_9_0.2", 1, 0),
        ("rand_9_0.3", 1, 1),
    ]
    records += [record | {"problem": "chromatic"} for record in records]
    assert [row["problem"] for row in compare_methods(records, "old")] == ["chromatic", "grundy"]


def test_rounding_errors_do_not_break_ties():
    old, new = [[1, 1, 2], [10, 10, 11], [100, 101, 101]], [[1, 2, 2], [10, 10, 10], [101] * 3]
    (row,) = compare_methods(runs("old", old) + runs("new", new), "old")
    assert row["wilcoxon_p"] == wilcoxon_p([1, -1, 1]) == 1


def test_failed_and_unverified_runs_are_counted():
    records = runs("old", OLD) + runs("new", NEW[:1], verified=False)
    broken, bare = compare_methods(records + runs("broken", NEW, error="crash"), "old")
    assert (score(bare), bare["unverified"]) == ([1, 2, 0, 0, 1.5], 2)
    assert (score(broken), broken["wilcoxon_p"], broken["failed"]) == ([0, 0, 0, 0, None], None, 7)


def test_the_method_is_named_by_enough_of_its_words():
    records = [r for x in (1, 2) for r in runs("mine", OLD, parameters={"a": x, "b": 0})]
    assert compare_methods(records, "a=2")[0]["against"] == "mine a=2 b=0"
    for name, message in ("mine", "several of 'mine a=1 b=0', "), ("other", "none of 'mine a=1"):
        with pytest.raises(InputError, match=message):
            compare_methods(records, name)
    with pytest.raises(InputError, match="no other method"):
        compare_methods(runs("old", OLD), "old")


def as_file(records):
    bounds = {"lower_bound": 1, "upper_bound": 99}
    return {"r.jsonl": "".join(json.dumps(bounds | record) + "\n" for record in records)}


def test_a_tiny_p_is_not_printed_as_zero(cli):
    files = as_file(runs("old", [[1]] * 14) + runs("new", [[2]] * 14))
    assert cli("report r.jsonl --against old", files)[1].endswith("  < 0.001\n")
    out = cli("report r.jsonl --against old --format csv")[1]
    assert out.splitlines()[1] == f"new,old,14,14,0,0,1,{2 / 2**14}"


def test_several_rows_get_holms_correction(cli):
    records = runs("old", [[1]] * 8) + runs("a", [[2]] * 8) + runs("b", [[2]] * 6 + [[1]] * 2)
    records += runs("c", [[1]], error="crash")
    a, b, c = compare_methods(records, "old")
    assert (a["holm_p"], b["holm_p"]) == (2 * 2 / 2**8, 2 / 2**6) and "holm_p" not in c
    out = cli("report r.jsonl --against old --format csv", as_file(records))[1]
    assert out.splitlines()[0].endswith(",wilcoxon_p,holm_p,failed")


@pytest.mark.parametrize(
    ("old", "new", "budgets"),
    [
        ({"iteration_limit": 1}, {"iteration_limit": 25}, ("25 iterations", "1 iteration")),
        ({"time_limit": 2}, {"time_limit": 0.5}, ("0.5 s", "2 s")),
        ({"time_limit": 2, "fast": True}, {"time_limit": 2}, ("2 s", "2 s with --fast")),
        ({"fast": True}, {"fast": False}, (None, None)),
    ],
)
def test_different_budgets_are_named(old, new, budgets):
    (row,) = compare_methods(runs("old", OLD, **old) + runs("new", NEW, **new), "old")
    assert (row.get("budget"), row.get("against_budget")) == budgets and row["wilcoxon_p"] == 0.5


def test_runs_of_two_releases_get_no_p():
    with pytest.warns(InputWarning, match="different versions"):
        (row,) = compare_methods(
            runs("old", OLD, version="1") + runs("new", NEW, version="2"), "old"
        )
    assert (row["wilcoxon_p"], row["remark"]) == (None, "not compared: another release (2)")


def test_a_time_out_is_unsolved_whatever_its_seconds():
    quick = runs("quick", [[1]] * 3, seconds=4.52, timed_out=True)
    slow = runs("slow", [[1]] * 3, seconds=4.54, timed_out=True)
    slow[0]["timed_out"] = False
    (row,) = compare_methods(quick + slow, "quick", measure="seconds")
    assert score(row) == [3, 1, 2, 0, None] and row["timed_out"] == 5


def test_on_one_graph_the_seeds_are_tested():
    records = runs("old", [[4] * 10]) + runs("new", [[5] * 8 + [4]])
    (row,) = compare_methods(records, "old")
    assert (row["instances"], row["seeds"], row["wins"], row["ties"]) == (1, 9, 8, 1)
    assert row["wilcoxon_p"] == 2 / 2**8


@pytest.mark.parametrize(
    ("measure", "problem", "wins"),
    [
        ("seconds", "grundy", 4),
        ("seconds", "chromatic", 4),
        ("nodes", "grundy", 0),
        ("lp_bound", "grundy", 4),
        ("lp_bound", "chromatic", 0),
        ("details.mine:max", "grundy", 4),
        ("mine:min", "grundy", 0),
    ],
)
def test_a_measure_knows_whether_less_is_better(measure, problem, wins):
    old = runs("old", OLD, problem, seconds=2, details={"nodes": 1, "lp_bound": 9, "mine": 0})
    new = runs("new", OLD, problem, details={"nodes": 5, "lp_bound": 8, "mine": 1})
    (row,) = compare_methods(old + new, "old", measure=measure)
    assert (row["wins"], row["losses"]) == (wins, 4 - wins)


def test_the_lead_in_percent_is_that_of_carvalhos_tables():
    records = runs("old", [[10, 10], [20, 20]]) + runs("new", [[10, 12], [19, 19]])
    (row,) = compare_methods(records, "old", percent=True)
    assert (row["percent"], row["error"], row["best_percent"]) == pytest.approx((2.5, 7.5, 7.5))
    assert (row["best_wins"], row["best_losses"]) == (1, 1)


def code_against(cli, command="report runs.jsonl"):
    _, out, err = cli(f"{command} --against mine.py:f --format csv")
    assert "was edited" in err
    return out.splitlines()[1].split(",")[1]


@pytest.mark.slow
def test_after_a_reverted_edit_the_first_version_counts(cli):
    experiment = "experiment cube -p grundy -m greedy mine.py:f -o runs.jsonl"
    first, second = "def f(G): return list(G)", "def f(G): return sorted(G)"
    cli(experiment, {"mine.py": first})
    cli(experiment, {"mine.py": second})
    edited = code_against(cli)
    Path("mine.py").write_text(first)
    reverted = code_against(cli)
    assert reverted != edited
    cli(experiment)
    size = Path("runs.jsonl").stat().st_size
    assert "0 new" in cli(experiment)[1] and Path("runs.jsonl").stat().st_size == size
    Path("mine.py").unlink()  # as when the records are read elsewhere
    assert code_against(cli) == reverted


def one_run(method, value, **more):
    return {"graph": "g", "problem": "grundy", "method": method, "value": value, **more}


def test_against_takes_a_default_value_and_the_last_version():
    swept = [one_run("brkga", 4, parameters={"p_e": p_e}) for p_e in (0.3, 0.2)]
    assert [row["method"] for row in compare_methods(swept, "p_e=0.3")] == ["brkga p_e=0.2"]
    assert compare_methods(swept, "brkga")[0]["against"] == "brkga p_e=0.3"
    edited = [one_run("mine", 4, code="b"), one_run("mine", 5, code="a")]
    with pytest.warns(InputWarning, match="edited"):
        (row,) = compare_methods(edited, "mine")
    assert (row["against"], row["losses"]) == ("mine code=a", 1)


def test_a_bare_number_has_no_gap():
    times = {"seconds": 1, "time_to_best": 1}
    (row,) = summarize([one_run("x", 9, lower_bound=1, upper_bound=9, verified=False, **times)])
    assert row["gap_percent"] is None


@pytest.mark.parametrize(
    "flag",
    [{"timed_out": False, "greedy_fallback": True}, {"notes": ["a had found no coloring yet"]}],
)
def test_a_fallback_is_not_the_methods_value(flag):
    rest = {"lower_bound": 9, "upper_bound": 9, "seconds": 1, "time_to_best": 1}
    records = [one_run("lucky", 9, seed=0, **rest, **flag), one_run("honest", 4, seed=0, **rest)]
    (row,) = compare_methods(records, "honest")
    assert (row["wins"], row["losses"], row["mean_difference"]) == (0, 1, None)
    honest, lucky = summarize(records, "all")
    assert (honest["rank"], honest["best"]) == (1, 4)
    assert lucky["rank"] is None and lucky.keys().isdisjoint({"best", "proved", "gap_percent"})
    assert [row["mean"] for row in summarize(records, measure="seconds")] == [1, 1]


@pytest.mark.parametrize(("ours", "theirs"), [(0, 0), (3, 1), (0, 7), (9, 2), (5, 5)])
def test_mcnemar_is_the_binomial_test_on_the_pairs_that_differ(ours, theirs):
    outcomes = [(True, False)] * ours + [(False, True)] * theirs + [(True, True), (False, False)]
    tail = sum(comb(ours + theirs, i) for i in range(min(ours, theirs) + 1))
    assert mcnemar_p(outcomes) == min(1, 2 * tail / 2 ** (ours + theirs))


def test_a_method_without_a_published_figure_gets_no_other_methods():
    table = read_published("melo2021")  # Table 3 has "n/a" for IP on this group
    assert table.row("rand_50_0.4", "b-coloring", "ip") == {}
    assert table.row("rand_50_0.4", "b-coloring", "exact")["best"] == 15.8
