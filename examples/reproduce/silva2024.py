"""Silva et al. (2024): Ψ against the older bounds, and the two formulations for Γ."""

import csv
import sys
from statistics import fmean

from charts import Chart
from study import ROOT, Study, by_density, main

import grundy_ref
from grundy_ref.experiments import (
    Record,
    Task,
    group_name,
    grouped,
    plan,
    read_published,
    side_by_side,
)

COMPARISONS = {
    "psi_below_max_degree_plus_one": lambda b: b["psi"] < b["max_degree_plus_one"],
    "psi_below_delta2_plus_one": lambda b: b["psi"] < b["delta2_plus_one"],
    "psi_at_most_delta2_plus_one": lambda b: b["psi"] <= b["delta2_plus_one"],
    "psi_below_stair_factor": lambda b: b["psi"] < b["stair_factor"],
    "psi_at_most_stair_factor": lambda b: b["psi"] <= b["stair_factor"],
}
HEADINGS = "Ψ < Δ + 1", "Ψ < Δ₂ + 1", "Ψ ≤ Δ₂ + 1", "Ψ < ζ", "Ψ ≤ ζ"
CLASSES = "rand", "geo", "bip", "cbip"
FORMULATIONS = {"std": "ip-standard", "rep": "ip-representatives"}


def with_bounds(G, rng, run):
    """Any order, with the graph's bounds in the record."""
    run.details |= grundy_ref.bounds(G)
    return list(G)


def bounds(study: Study) -> list[Task]:
    graphs = study.graphs("medium") | study.graphs("dimacs")
    return plan(graphs, "grundy", [with_bounds], time_limit=None)


def formulations(study: Study) -> list[Task]:
    graphs = study.graphs("small", "*_15_0.[28]_*")
    tasks = plan(graphs, "grundy", [*FORMULATIONS.values()], time_limit=20)
    return tasks + plan(graphs, "grundy", ["brkga"], time_limit=None, iterations=200, fast=True)


PLANS = {"silva-bounds": bounds, "silva-formulations": formulations}


def class_of(run: Record) -> str:
    prefix = run["graph"].partition("_")[0]
    return prefix if prefix in CLASSES else "dimacs"


def report_bounds(study: Study, records: list[Record]) -> None:
    theirs, rows, differing = read_published("grundy_bounds"), [], []
    for name, runs in (grouped(records, class_of) | {"all": records}).items():
        rows.append({"class": name})
        for heading, (column, holds) in zip(HEADINGS, COMPARISONS.items(), strict=True):
            ours = rows[-1][heading] = 100 * fmean(holds(run["details"]) for run in runs)
            if abs(ours - (printed := theirs.row(name, "grundy")[column])) > 0.1:
                differing.append(f"{heading} on {name} is {ours:.1f}%, and printed as {printed}%")
    study.table("silva-1", "Ψ against the other bounds, in percent of the graphs (Table 1)", rows)
    cells = len(rows) * len(HEADINGS)
    agreeing = f"{cells - len(differing)} of its {cells} cells agree to the rounding"
    study.say("silva-1-cells", "; ".join([agreeing, *differing]) + ".")
    rows = [
        {"instance": run["graph"], "n": n, "density": run["edges"] / (n * (n - 1) / 2)}
        for run in records
        if class_of(run) == "dimacs" and (n := run["n"])
    ]
    study.table("carvalho-16", "The DIMACS graphs (Table 16 of Carvalho et al.)", rows)


def report_formulations(study: Study, records: list[Record]) -> None:
    programs = [run for run in records if run["method"] != "brkga"]
    view = {"measure": "gap,seconds,proved", "short_names": FORMULATIONS}
    rows = by_density(programs, FORMULATIONS)
    study.table("plain-formulations", "The formulations for Γ, sparse and dense", rows)
    study.table("silva-2", "By class (Table 2)", side_by_side(programs, "class", **view))
    random = [run for run in programs if class_of(run) == "rand"]
    rows = side_by_side(random, "group", measure="rows,lp_bound,nodes", short_names=FORMULATIONS)
    study.table("model-figures", "The size and strength of the models", rows[:2])

    best = {g: max(run["value"] for run in same) for g, same in grouped(programs, graph_of).items()}
    matches = {
        run["graph"]: run["value"] >= best[run["graph"]]
        for run in records
        if run["method"] == "brkga"
    }
    shares: dict[str, dict[str, float]] = {}
    for group, graphs in grouped(matches, group_name).items():
        family, _, density = group.split("_")
        shares.setdefault(f"η = {density}", {})[family] = 100 * fmean(map(matches.get, graphs))
    title = "Where the BRKGA matches the better program for Γ, on 15 vertices"
    study.draw("silva-figure-2", Chart("bars", title, "class", "instances (%)", shares))
    matched = f"{sum(matches.values())} of {len(matches)}"
    study.say("silva-matched", f"The BRKGA matches the programs on {matched} graphs.")


def graph_of(run: Record) -> str:
    return run["graph"]


def proved_values() -> list[dict[str, str]]:
    return list(csv.DictReader((ROOT / "instances/proved_values.csv").read_text().splitlines()))


def report(study: Study) -> None:
    if records := study.records("silva-bounds"):
        report_bounds(study, records)
    if records := study.records("silva-formulations"):
        report_formulations(study, records)
    # The paper has the programs' best values, and we have the optima.
    deviations: dict[str, list[float]] = {}
    for row in proved_values():
        if row["instance"].startswith(("rand", "geo")):
            percent = 100 * (int(row["grundy"]) / int(row["connected-grundy"]) - 1)
            deviations.setdefault(row["instance"].partition("_")[0], []).append(percent)
    title = "By how much Γ exceeds Γc on the small graphs, from proved values"
    axes = "class", "deviation of Γ from Γc (%)"
    study.draw("silva-figure-1", Chart("boxes", title, *axes, {"optima": deviations}))


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
