"""Carvalho et al. (2024): the two BRKGAs, and the connected formulations.

The paper gave 300 s of C++ to each of 50 runs of a BRKGA, and counts no generations. On 50 vertices
the authors' program did about 200,000 of the baseline in that time, when we ran it once (commit
7f545e8 of mateuscsilva/congrundycoloring). Those decode as many new individuals as 350,000 of R+LS,
whose population is smaller. brkga.cpp does these numbers.
"""

import sys
from statistics import fmean

from charts import Chart
from study import Study, by_density, columns, main

from grundy_ref import generate
from grundy_ref.experiments import (
    Record,
    Task,
    compare_methods,
    grouped,
    plan,
    read_published,
    side_by_side,
)

# The arguments of brkga.cpp, and the generations that stand for the paper's budget.
VARIANTS = {
    "brkga": ("population=3", 200_000),
    "brkga-ls": ("population=1.7 g_lim=2000 b=5", 350_000),
    "no-reset": ("population=1.7 b=5", 350_000),
    "no-search": ("population=1.7 g_lim=2000", 350_000),
}
BOTH = ["brkga", "brkga-ls"]
FORMULATIONS = {"std": "ip-standard", "rep": "ip-representatives"}
LEAD = "percent", "error", "wins", "ties", "losses"


def compiled(
    study: Study, problem: str, pattern: str, variants: list[str], seeds: int, share: float = 1
) -> list[Task]:
    """Runs of brkga.cpp on the medium graphs, with this `share` of the paper's budget."""
    command = f"{study.compiled('brkga')} {{}} seed={{seed}} connected={int(problem != 'grundy')}"
    programs = {
        f"cpp-{name}": f"{command} {words} generations={round(share * generations)}"
        for name, (words, generations) in VARIANTS.items()
        if name in variants
    }
    graphs = study.graphs("medium", pattern)
    return plan(graphs, problem, [], seeds, time_limit=None, connect=True, programs=programs)


def connected_brkgas(study: Study) -> list[Task]:
    tasks = compiled(study, "connected-grundy", "rand_50_*", list(VARIANTS), seeds=2)
    for pattern in "geo_50_*", "cbip_50_*":
        tasks += compiled(study, "connected-grundy", pattern, BOTH, seeds=1, share=0.25)
    return tasks


def plain_brkgas(study: Study) -> list[Task]:
    """The two classes on which the paper finds the largest gain."""
    return [
        task
        for pattern in ("rand_50_*", "bip_50_*")
        for task in compiled(study, "grundy", pattern, BOTH, seeds=1)
    ]


def connected_formulations(study: Study) -> list[Task]:
    """HiGHS proves few of the paper's smallest graphs in seconds, so these have 10 vertices."""
    graphs = {
        f"own-{family}_10_{density}_0{seed}": generate(family, 10, density, seed=seed)
        for family in ("rand", "geo", "cbip")
        for density in (0.2, 0.8)
        for seed in range(1, 6)
    }
    graphs |= study.graphs("small", "rand_15_0.[28]_*")
    return plan(graphs, "connected-grundy", [*FORMULATIONS.values()], time_limit=25, connect=True)


PLANS = {
    "carvalho-connected": connected_brkgas,
    "carvalho-grundy": plain_brkgas,
    "carvalho-formulations": connected_formulations,
}


def as_methods(records: list[Record], variants: list[str]) -> list[Record]:
    """The runs of brkga.cpp under the names by which the published tables know these methods.

    Without its `code`, which covers the command, a method is one row at each class's budget.
    """
    renamed = (
        run | {"method": run["method"].removeprefix("cpp-"), "code": None} for run in records
    )
    return [run for run in renamed if run["method"] in variants]


def deviations(runs: list[Record], baseline: list[Record], word: int) -> dict[str, list[float]]:
    """In percent, from the baseline's mean on each graph; by that `word` of the graph's name."""
    graphs = grouped(baseline, lambda run: run["graph"])
    mean = {graph: fmean(run["value"] for run in own) for graph, own in graphs.items()}
    groups = grouped(runs, lambda run: run["graph"].split("_")[word])
    return {
        group: [100 * (run["value"] / mean[run["graph"]] - 1) for run in groups[group]]
        for group in sorted(groups)
    }


def report_brkgas(study: Study, key: str, runs: list[Record], tables: str, figure: str) -> None:
    lead = compare_methods(runs, "brkga", "class", percent=True)
    title = f"brkga.cpp: the lead of R+LS over the baseline ({tables})"
    study.table(f"{key}-lead", title, columns(lead, "class", *LEAD, "holm_p"))
    values = side_by_side(runs, "group", read_published("carvalho2024"), measure="value")
    study.table(f"{key}-groups", "brkga.cpp: the mean value of each group", values)
    methods = grouped(runs, lambda run: run["method"])
    names = {"brkga": "BRKGA-G" if key == "plain" else "BRKGA-B", "brkga-ls": "BRKGA+R+LS"}
    data = {names[name]: deviations(methods[name], methods["brkga"], 0) for name in BOTH}
    title = f"Each run for {tables.partition(',')[0]} against the baseline, on 50 vertices"
    axis = f"deviation from the mean of {names['brkga']} (%)"
    study.draw(f"carvalho-figure-{figure}", Chart("boxes", title, "class", axis, data))


def report(study: Study) -> None:
    if connected := study.records("carvalho-connected"):
        report_brkgas(study, "connected", as_methods(connected, BOTH), "Γc, Table 2", "10")
        random = [run for run in connected if run["graph"].startswith("rand")]
        rows = compare_methods(as_methods(random, list(VARIANTS)), "brkga-ls", percent=True)
        title = "brkga.cpp on the random graphs: without one part, against R+LS"
        study.table("ablation", title, columns(rows, "method", *LEAD, "holm_p"))
    if plain := study.records("carvalho-grundy"):
        report_brkgas(study, "plain", as_methods(plain, BOTH), "Γ, Table 3", "11")
    if connected and plain:
        data = {
            "BRKGA-B": deviations(as_methods(random, ["brkga"]), as_methods(plain, ["brkga"]), 2)
        }
        title = "Each run for Γc against that for Γ, on random graphs with 50 vertices"
        axes = "density", "deviation from the BRKGA for Γ (%)"
        study.draw("carvalho-figure-9", Chart("boxes", title, *axes, data))
    if runs := study.records("carvalho-formulations"):
        view = {"measure": "gap,seconds,proved", "short_names": FORMULATIONS}
        rows = by_density(runs, FORMULATIONS)
        study.table("connected-formulations", "The formulations for Γc, sparse and dense", rows)
        study.table("carvalho-1", "By class (Table 1)", side_by_side(runs, "class", **view))
        theirs = read_published("connected_grundy_ip")
        rows = side_by_side(runs, "group", theirs, measure="value,proved", short_names=FORMULATIONS)
        study.table("carvalho-4", "By group (Table 5, and the like of Tables 4 and 6)", rows)


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
