"""Melo et al. (2021): MSBCOL, MSBCOL⁺, MSBCOL* and IP. The paper gave CPLEX 3,600 s for each."""

import sys
from statistics import fmean

from charts import Chart
from study import Study, columns, main

from grundy_ref.experiments import (
    Task,
    compare_methods,
    plan,
    read_published,
    side_by_side,
    summarize,
)

METHODS = {"MSBCOL": "msbcol", "MSBCOL⁺": "msbcol-plus", "MSBCOL*": "msbcol-star", "IP": "ip"}
SMALL = "bip_*", "geo_*", "rand_*"
TEST = "method", "against", "wins", "ties", "losses", "mean_difference", "wilcoxon_p"


def four_methods(study: Study) -> list[Task]:
    graphs = study.graphs("medium", *(pattern.replace("*", "50_*") for pattern in SMALL))
    return plan(graphs, "b-coloring", [*METHODS.values()], time_limit=15, fast=True)


def multistart(study: Study) -> list[Task]:
    """MSBCOL has the paper's own budget, it_max starts."""
    graphs = study.graphs("medium", *SMALL) | study.graphs("dimacs") | study.graphs("dimacs-more")
    graphs |= study.graphs("dimacs-chromatic", "DSJC250.5", "DSJC500.[15]")
    graphs |= study.graphs("dimacs-dense")
    return plan(graphs, "b-coloring", ["msbcol"], time_limit=None, fast=True)


PLANS = {"melo-methods": four_methods, "melo-msbcol": multistart}


def both(row: dict, method: str) -> str:
    """Our mean, with the published one in brackets. There is no mean without every graph."""
    if missed := row.get(f"{method} greedy_fallback"):
        return f"no coloring on {missed} graphs"
    ours, theirs = row[f"{method} value"], row[f"{method} published value"]
    return f"{ours:.2f} ({theirs:.2f})" if theirs else f"{ours:.2f} (n/a)"


def report(study: Study) -> None:
    theirs = read_published("b_coloring")
    if runs := study.records("melo-methods"):
        view = {"measure": "value", "short_names": METHODS}
        rows = side_by_side(runs, "class", theirs, **view)
        rows = [row for row in rows if row["class"] not in ("Mean", "Total")]
        rows = [{"class": row["class"]} | {x: both(row, x) for x in METHODS} for row in rows]
        study.table("melo-classes", "The four methods on 50 vertices", rows)
        study.table(
            "melo-1", "By group (Tables 1 to 3)", side_by_side(runs, "group", theirs, **view)
        )
        rows = compare_methods(runs, "IP", short_names=METHODS)
        rows += compare_methods(runs, "MSBCOL", short_names=METHODS)[:2]
        study.table("melo-tests", "Graph by graph", columns(rows, *TEST, "greedy_fallback"))
    if runs := study.records("melo-msbcol"):
        rows = side_by_side(runs, None, theirs, measure="value,mean_over_starts")
        study.table(
            "melo-msbcol", "MSBCOL: the best and the mean start (Tables 1 to 5, 8, 9)", rows
        )
        rows = [
            row for row in summarize(runs, published=theirs) if row.get("difference") is not None
        ]
        off = [100 * row["difference"] / row["published_best"] for row in rows]
        points = [(row["published_best"], x) for row, x in zip(rows, off, strict=True)]
        title = "Our MSBCOL against the paper's, for each group and DIMACS graph"
        axes = "colors in the paper", "deviation of ours (%)"
        study.draw("melo-tables", Chart("scatter", title, *axes, {"MSBCOL": points}, "x"))
        study.say(
            "melo-off",
            f"Over {len(rows)} rows, our MSBCOL is on average {fmean(off):+.1f}% from the paper's, "
            f"and between {min(off):+.1f}% and {max(off):+.1f}%.",
        )
        quoted = read_published("b_coloring_fister")
        rows = summarize([run for run in runs if quoted.find(run["graph"])], published=quoted)
        rows = [
            {"instance": row["instance"], "MSBCOL": row["best"]}
            | {"published": theirs.row(row["instance"], "b-coloring", "msbcol")["best"]}
            | {"Fister et al.": row["published_best"]}
            for row in rows
        ]
        study.table("melo-10", "Against the evolutionary algorithm (Table 10)", rows)
        ahead = sum(row["MSBCOL"] > row["Fister et al."] for row in rows)
        study.say(
            "melo-fister",
            f"It beats the algorithm of Fister et al. (2015) on {ahead} of {len(rows)} graphs.",
        )


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
