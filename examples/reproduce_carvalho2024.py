"""Carvalho et al. (2024): BRKGA-B against BRKGA+R+LS, and the two formulations.

The paper gave 300 s to each of 50 runs of a BRKGA, and 3,600 s to each formulation.
"""

import re
from statistics import fmean, stdev

import batch

from grundy_ref.experiments import plan, plot_runs
from grundy_ref.experiments.published import group_name
from grundy_ref.experiments.summary import grouped
from grundy_ref.experiments.tasks import Record

GENETIC, PROGRAMS = ["brkga", "brkga-ls"], ["greedy", "ip-standard", "ip-representatives"]
PROGRAMS_UP_TO = 30  # vertices, as in the paper


def value_at(run: Record, generation: int) -> int:
    steps = run["details"].get("improvements", [])
    return max((value for at, value in steps if at <= generation), default=run["value"])


def graph_class(run: Record) -> str:
    return re.sub(r"_[\d.]+_\d+$", "", run["graph"])


def curves(records: list[Record], generations: int, table: str, problem: str) -> list[dict]:
    """The mean value against the generations, with the standard error of the last one's lead."""
    marks = [g for g in (10, 30, 100, 300, 1000, 3000, 10_000) if g < generations] + [generations]
    theirs, rows = batch.published(table), []
    for (name, method), runs in grouped(records, lambda r: (graph_class(r), r["method"])).items():
        row = {"class": name, "method": method, "runs": len(runs)}
        row |= {str(g): fmean(value_at(run, g) for run in runs) for g in marks}
        means = [theirs.row(group_name(run["graph"]), problem, method).get("mean") for run in runs]
        if all(means) and len(runs) > 1:
            off = [100 * (run["value"] / x - 1) for run, x in zip(runs, means, strict=True)]
            error = stdev(off) / len(off) ** 0.5
            row |= {"published": fmean(means), "percent_off": fmean(off), "error": error}
        rows.append(row)
    return rows


def wins(records: list[Record]) -> list[dict]:
    """The columns of Tables 2 and 3: BRKGA+R+LS against the baseline, graph by graph."""
    rows = []
    for name, runs in grouped(records, graph_class).items():
        row: dict = {"class": name}
        values = [
            [[run["value"] for run in same if run["method"] == method] for method in GENETIC]
            for same in grouped(runs, lambda run: run["graph"]).values()
        ]
        for column, of in ("mean", fmean), ("max", max):
            leads = [100 * (of(ls) / of(baseline) - 1) for baseline, ls in values]
            row[f"diff_{column}"] = fmean(leads)
            row[f"at_least_{column}"] = f"{sum(x >= 0 for x in leads)}/{len(leads)}"
        rows.append(row | {"above_max": f"{sum(x > 0 for x in leads)}/{len(leads)}"})
    return rows


def main() -> None:
    parser = batch.parser(__doc__, seconds=2)
    parser.add_argument("-p", "--problem", choices=["connected-grundy", "grundy"])
    parser.add_argument("-m", "--methods", nargs="+", choices=GENETIC + PROGRAMS)
    parser.add_argument("--plot", metavar="FILE", help="draw the genetic algorithms' deviations")
    parser.add_argument("--generations", type=int, help="in place of the time limit")
    parser.set_defaults(problem="connected-grundy", methods=GENETIC + PROGRAMS)
    args = parser.parse_args()
    generated = batch.random_groups(["rand", "geo"], 8, [0.4], 2)
    generated |= batch.random_groups(["rand", "geo"], 50, [0.2, 0.6], 2)
    graphs = batch.chosen_graphs(args, generated)
    small = {name: G for name, G in graphs.items() if len(G) <= PROGRAMS_UP_TO}
    options = {"time_limit": args.time_limit, "fast": True, "connect": True}
    prefix = args.problem.replace("-", "_")

    if methods := [method for method in args.methods if method in GENETIC]:
        budget = {"time_limit": None, "iterations": args.generations} if args.generations else {}
        records = batch.run(
            args, plan(graphs, args.problem, methods, args.seeds, **options | budget)
        )
        if args.generations:
            rows = curves(records, args.generations, f"{prefix}_brkga", args.problem)
            batch.show(args, "The mean value after so many generations", rows)
        if methods == GENETIC:
            batch.show(args, "The lead of BRKGA+R+LS, in percent (Tables 2 and 3)", wins(records))
        # The paper ran its small graphs only through the formulations.
        table = "connected_grundy_ip" if small == graphs else f"{prefix}_brkga"
        batch.show_summary(args, "The genetic algorithms (Tables 7 to 15)", records, table)
        if args.plot:
            plot_runs(records, args.plot)
    if small and (methods := [method for method in args.methods if method in PROGRAMS]):
        records = batch.run(args, plan(small, args.problem, methods, **options))
        title = "The formulations (Tables 4 to 6; for Γ, Table 2 of Silva et al.)"
        batch.show_summary(args, title, records, "connected_grundy_ip")


if __name__ == "__main__":
    main()
