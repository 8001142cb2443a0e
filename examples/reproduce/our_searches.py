"""Our own searches beside the papers' best values, on the papers' graphs."""

import re
import sys
from statistics import fmean

from best_colorings import SYMBOLS, best_published, table_named
from study import Study, main

from grundy_ref.experiments import Record, Task, grouped, plan

OPTIONS = {"time_limit": 10, "connect": True}


def group_name(graph: str) -> str:
    """rand_50_0.2_01 is of the group rand_50_0.2; a DIMACS graph stands alone."""
    return re.sub(r"_0[1-5]$", "", graph)


def medium(study: Study) -> list[Task]:
    """Not every paper has every class of graphs."""
    graphs, tasks = study.graphs("medium"), []
    for problem in "grundy", "connected-grundy", "b-coloring":
        own = {name: G for name, G in graphs.items() if best_published(group_name(name), problem)}
        tasks += plan(own, problem, ["auto"], **OPTIONS)
    return tasks


def dimacs(study: Study) -> list[Task]:
    tasks = []
    for problem in SYMBOLS:
        graphs = study.graphs("dimacs-chromatic" if problem == "chromatic" else "dimacs")
        tasks += plan(graphs, problem, ["heuristic"], **OPTIONS)
    return tasks


PLANS = {"searches-medium": medium, "searches-dimacs": dimacs}


def leads(runs: list[Record], problem: str) -> dict[str, float]:
    """For each graph or group, by how many colors our mean is better than the published value."""
    sign, found = -1 if problem == "chromatic" else 1, {}
    for name, own in sorted(grouped(runs, lambda run: group_name(run["graph"])).items()):
        ours = fmean(run["value"] for run in own)
        found[name] = round(sign * (ours - best_published(name, problem)), 2)
    return found


def behind(found: dict[str, float]) -> str:
    return ", ".join(f"{name} ({-lead:g})" for name, lead in found.items() if lead < 0)


def medium_row(runs: list[Record], problem: str) -> dict:
    found = leads(runs, problem)
    return {
        "groups": len(found),
        "ahead": sum(lead > 0 for lead in found.values()),
        "level": sum(lead == 0 for lead in found.values()),
        "mean lead": f"{fmean(found.values()):.2f}",
        "graphs proved": f"{sum(run['optimal'] for run in runs)} of {len(runs)}",
        "behind (by)": behind(found),
    }


def dimacs_row(runs: list[Record], problem: str) -> dict:
    found = leads(runs, problem)
    return {
        "graphs": len(found),
        "matched or beaten": sum(lead >= 0 for lead in found.values()),
        "beaten": sum(lead > 0 for lead in found.values()),
        "missed (by)": behind(found),
    }


def against_sdp_gc(runs: list[Record]) -> str:
    theirs = table_named("sdp_gc")
    saved = [theirs.row(run["graph"], "chromatic")["best"] - run["value"] for run in runs]
    fewer, more = sum(x > 0 for x in saved), sum(x < 0 for x in saved)
    return f"For χ we have fewer colors than SDP-GC on {fewer} graphs, and more on {more}."


def report(study: Study) -> None:
    for name, title, row in (
        ("searches-medium", "`auto` on the groups with 50 to 80 vertices", medium_row),
        ("searches-dimacs", "`heuristic` on the DIMACS graphs", dimacs_row),
    ):
        if runs := grouped(study.records(name), lambda run: run["problem"]):
            rows = [{"number": SYMBOLS[x]} | row(runs[x], x) for x in SYMBOLS if x in runs]
            study.table(name, title, rows)
        if "chromatic" in runs:
            study.say("searches-sdp-gc", against_sdp_gc(runs["chromatic"]))


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
