"""Carvalho et al. (2024): the two BRKGAs, their parameters, and the connected formulations.

The paper gave 300 s of C++ to each of 50 runs of a BRKGA, and counts no generations. On 50 vertices
the authors' program did about 200,000 of the baseline in that time, when we ran it once (commit
7f545e8 of mateuscsilva/congrundycoloring). Those decode as many new individuals as 350,000 of R+LS,
whose population is smaller. brkga.cpp does these numbers.
"""

import sys

from study import Study, columns, main

from grundy_ref import generate
from grundy_ref.experiments import (
    Record,
    Task,
    compare_methods,
    plan,
    read_published,
    side_by_side,
    summarize,
)

# The arguments of brkga.cpp, and the generations that stand for the paper's budget.
VARIANTS = {
    "brkga": ("population=3", 200_000),
    "brkga-ls": ("population=1.7 g_lim=2000 b=5", 350_000),
    "no-reset": ("population=1.7 b=5", 350_000),
    "no-search": ("population=1.7 g_lim=2000", 350_000),
}
BOTH = ["brkga", "brkga-ls"]
GRID = {
    "population": ["1n", "2n", "3n"],
    "p_e": [0.05, 0.15, 0.3],
    "p_m": [0.05, 0.1, 0.3],
    "rho_e": [0.6, 0.7, 0.9],
}
CHOSEN = "brkga p_e=0.3 p_m=0.1 population=3n rho_e=0.6"
FORMULATIONS = {"std": "ip-standard", "rep": "ip-representatives"}
LEAD = "instances", "percent", "error", "wins", "ties", "losses", "wilcoxon_p"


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


def grid(study: Study) -> list[Task]:
    graphs = study.graphs("medium", "rand_50_0.[48]_01", "geo_50_0.6_01", "cbip_50_0.2_01")
    options = {"time_limit": 1, "fast": True, "connect": True}
    return plan(graphs, "connected-grundy", ["brkga"], sweep=GRID, **options)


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
    "carvalho-grid": grid,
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


def report_brkgas(study: Study, key: str, runs: list[Record], tables: str, figure: str) -> None:
    lead = compare_methods(runs, "brkga", "class", percent=True)
    title = f"brkga.cpp: the lead of R+LS over the baseline ({tables})"
    study.table(f"{key}-lead", title, columns(lead, "class", *LEAD, "holm_p"))
    values = side_by_side(runs, "group", read_published("carvalho2024"), measure="value")
    study.table(f"{key}-groups", "brkga.cpp: the mean value of each group", values)
    study.plot(f"carvalho-figure-{figure}", runs, kind="box", by="class", against="brkga")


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
        baselines = [
            run for run in as_methods(connected + plain, ["brkga"]) if run["graph"][0] == "r"
        ]
        runs = [run | {"problem": "grundy", "method": run["problem"]} for run in baselines]
        study.plot("carvalho-figure-9", runs, kind="box", by="density", against="grundy")
    if runs := study.records("carvalho-grid"):
        ranking = summarize(runs, "all")
        study.table("grid", "The grid of parameters", columns(ranking, "rank", "method", "mean"))
        (chosen,) = (row for row in ranking if row["method"] == CHOSEN)
        place = f"has rank {chosen['rank']} of {len(ranking)}, with {chosen['mean']:.2f} colors"
        study.say(
            "grid-rank", f"The paper's setting {place}; the best has {ranking[0]['mean']:.2f}."
        )
    if runs := study.records("carvalho-formulations"):
        view = {"measure": "gap,seconds,proved", "short_names": FORMULATIONS}
        rows = side_by_side(runs, "n,density", **view)
        study.table("connected-formulations", "The formulations for Γc, sparse and dense", rows)
        study.table("carvalho-1", "By class (Table 1)", side_by_side(runs, "class", **view))
        theirs = read_published("connected_grundy_ip")
        rows = side_by_side(runs, "group", theirs, measure="value,proved", short_names=FORMULATIONS)
        study.table("carvalho-4", "By group (Table 5, and the like of Tables 4 and 6)", rows)


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
