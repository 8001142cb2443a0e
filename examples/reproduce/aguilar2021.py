"""Aguilar-Canepa et al. (2021): SDP-GC at the k of its tables, FullKarger, and ε-coloring.

The paper gives the best of an unstated number of runs, with no stated limit.
"""

import sys

from charts import Chart
from study import Study, main

from grundy_ref.experiments import Record, Task, grouped, plan, read_published, side_by_side

GENERATIONS = 5000
# Figures 3 and 4 come before strict cuts, which a threshold of 1 turns off.
KARGERS = {
    "1Karger": {"strict_threshold": 1.0},
    "FullKarger": {"strict_threshold": 1.0, "full_karger": True},
}
STOPPING = {
    "ε=0": {"strict_threshold": 1.0},
    "ε=0.005": {"strict_threshold": 1.0, "epsilon": 0.005},
    "ε=0.01": {"strict_threshold": 1.0, "epsilon": 0.01},
    "strict cuts": {},
}
DISTANCES = "0", "1", "2 or more"
MISSED = "missed the paper's k"


def at_their_k(graphs: dict, seeds: int, generations: int, parameters: dict) -> list[Task]:
    theirs, tasks = read_published("sdp_gc"), []
    for name, G in graphs.items():
        given = parameters | {"k": int(theirs.row(name, "chromatic")["best"])}
        options = {"time_limit": None, "iterations": generations, "fast": True}
        tasks += plan({name: G}, "chromatic", ["sdp-gc"], seeds, parameters=given, **options)
    return tasks


def tables(study: Study) -> list[Task]:
    return at_their_k(study.graphs("dimacs-chromatic"), 1, GENERATIONS, {})


def kargers(study: Study) -> list[Task]:
    """FullKarger is so slow that only the smallest graphs can be taken."""
    graphs = study.graphs("dimacs-chromatic", "myciel3", "myciel4")
    return [task for given in KARGERS.values() for task in at_their_k(graphs, 6, 300, given)]


def stopping(study: Study) -> list[Task]:
    """These have over 200 edges, so that each ε allows a clash."""
    graphs = study.graphs("dimacs-chromatic", "myciel5", "1-Insertions_4", "2-FullIns_3")
    return [
        task for given in STOPPING.values() for task in at_their_k(graphs, 10, GENERATIONS, given)
    ]


PLANS = {"aguilar-tables": tables, "aguilar-kargers": kargers, "aguilar-stopping": stopping}


def as_variant(run: Record, variants: dict[str, dict]) -> Record:
    """The run under the name of its variant, and whether it came to its end within the budget."""
    fitting = [x for x, given in variants.items() if given.items() <= run["parameters"].items()]
    name = max(fitting, key=lambda x: len(variants[x]))
    is_done = run["details"]["k_reached"] or run["details"].get("epsilon_reached", False)
    return run | {"method": name, "parameters": {}, "percent_done": 100 * is_done}


def report_tables(study: Study, records: list[Record]) -> None:
    theirs = read_published("sdp_gc")

    def table_of(run: Record) -> str:
        return theirs.row(run["graph"], "chromatic")["source"].rpartition(") ")[2]

    rows = []
    for table, runs in sorted(grouped(records, table_of).items()):
        clashes = {run["graph"]: run["details"]["fewest_clashes"] for run in runs}
        missed = [f"{name} ({count})" for name, count in clashes.items() if count]
        row = {"table": table, "graphs": len(runs), "reached": len(runs) - len(missed)}
        rows.append(row | {"missed, with the fewest clashes": ", ".join(missed)})
    study.table("aguilar-tables", f"The paper's k within {GENERATIONS:,} generations", rows)
    reached = sum(row["reached"] for row in rows)
    study.say("aguilar-reached", f"One run reaches {reached} of the paper's {len(records)} values.")
    study.draw("aguilar-figure-5", distances_chart(records))


def distances_chart(records: list[Record]) -> Chart:
    """Both are held against the paper's own "best k". A run that missed its k has no coloring."""
    theirs = read_published("sdp_gc")
    counts = {name: dict.fromkeys([*DISTANCES, MISSED], 0) for name in ("the paper", "our run")}
    for run in records:
        printed = theirs.row(run["graph"], "chromatic")
        ours = run["value"] if run["details"]["k_reached"] else None
        for name, colors in ("the paper", printed["best"]), ("our run", ours):
            if colors is None:
                counts[name][MISSED] += 1
            else:
                counts[name][DISTANCES[min(2, max(0, int(colors - printed["literature"])))]] += 1
    title = "How far SDP-GC stays above the best coloring that the paper cites"
    return Chart("bars", title, "colors above it", "graphs", counts)


def by_graph(runs: list[Record], field: str) -> dict[str, dict[str, list[float]]]:
    """For each variant and graph, that field of its runs."""
    found: dict[str, dict[str, list[float]]] = {}
    for run in runs:
        found.setdefault(run["method"], {}).setdefault(run["graph"], []).append(run[field])
    return found


def report(study: Study) -> None:
    if records := study.records("aguilar-tables"):
        report_tables(study, records)
    if runs := [as_variant(run, KARGERS) for run in study.records("aguilar-kargers")]:
        names = {x: x for x in KARGERS}
        rows = side_by_side(runs, measure="percent_done:max,iterations,seconds", short_names=names)
        study.table("aguilar-kargers", "The two kinds of cut, for up to 300 generations", rows)
        stopped = sum(not run["percent_done"] for run in runs)
        title = f"The work to find χ; {stopped} runs were stopped unfinished"
        for field in "seconds", "iterations":
            chart = Chart("boxes", title, "graph", field, by_graph(runs, field), "y")
            study.draw(f"aguilar-figure-3-{field}", chart)
    if runs := [as_variant(run, STOPPING) for run in study.records("aguilar-stopping")]:
        names = {x: x for x in STOPPING}
        rows = side_by_side(runs, measure="iterations,percent_done:max", short_names=names)
        study.table("aguilar-stopping", "The generations to reach k, or to come within ε", rows)
        (mean,) = (row for row in rows if row["instance"] == "Mean")
        means = {name: mean[f"{name} iterations"] for name in STOPPING}
        counts = ", ".join(f"{means[name]:.0f} with {name}" for name in list(STOPPING)[:3])
        study.say("aguilar-epsilon", f"On three small graphs the mean generations are {counts}.")
        plain = [run for run in runs if run["method"] != "strict cuts"]
        title = "The work to come within ε of a proper coloring"
        chart = Chart("boxes", title, "graph", "iterations", by_graph(plain, "iterations"))
        study.draw("aguilar-figure-4", chart)


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
