"""Lewis (2015): the operators at an equal number of constraint checks, and diversity over time.

The paper allowed 5·10¹¹ checks a run. The random perturbation replays what GPX left uncolored.
"""

from statistics import fmean

import batch

from grundy_ref.chromatic.hea import CROSSOVERS
from grundy_ref.drawing import check_plot_path, new_figure, printable, save_figure
from grundy_ref.experiments import plan
from grundy_ref.experiments.summary import grouped
from grundy_ref.experiments.tasks import Record
from grundy_ref.generators import named_graph

GENERATED = ["rand_100_0.5", "flat_100_10_0.4"]


def operator(record: Record) -> str:
    return record["parameters"].get("crossover", "tabucol")


def last_population(record: Record) -> list[dict]:
    """The recombinations at the last k; each k has a new population."""
    log = record["details"].get("recombinations", [])
    return [entry for entry in log if entry["k"] == log[-1]["k"]]


def plot_diversity(records: list[Record], path: str) -> None:
    graphs = grouped([r for r in records if r["seed"] == 0], lambda record: record["graph"])
    figure = new_figure(5 * len(graphs), 4)
    row = figure.subplots(1, len(graphs), squeeze=False)[0]
    for axes, (name, runs) in zip(row, graphs.items(), strict=True):
        for i, run in enumerate(runs):
            if log := last_population(run):
                series = [entry["checks"] for entry in log], [entry["diversity"] for entry in log]
                axes.plot(*series, ["-", "--", "-.", ":"][i % 4], label=operator(run))
        axes.set(xlabel="constraint checks", ylabel="diversity (7)", ylim=(0, 1))
        axes.set_title(printable(name), parse_math=False)
        if axes.lines:
            axes.legend(fontsize=8)
    save_figure(figure, path)


def main() -> None:
    parser = batch.parser(__doc__, seconds=None)
    parser.add_argument("--checks", type=float, default=5e6, help="per run (default: 5e6)")
    parser.add_argument("--plot", metavar="FILE", help="draw diversity over time")
    args = parser.parse_args()
    if args.plot:
        check_plot_path(args.plot)
    graphs = batch.chosen_graphs(args, {name: named_graph(name) for name in GENERATED})

    def tasks(graphs: dict, method: str, **parameters: object) -> list:
        parameters["checks"] = int(args.checks)
        options = {"time_limit": args.time_limit, "fast": True, "parameters": parameters}
        return plan(graphs, "chromatic", [method], args.seeds, **options)

    first = tasks(graphs, "tabucol")
    for crossover in CROSSOVERS:
        first += tasks(graphs, "hea", crossover=crossover) if crossover != "random" else []
    records, replays = batch.run(args, first), []
    for record in records:
        if operator(record) == "gpx":
            counts = [entry["uncolored"] for entry in record["details"]["recombinations"]]
            graph = {record["graph"]: graphs[record["graph"]]}
            replays.append(
                tasks(graph, "hea", crossover="random", perturbations=counts)[record["seed"]]
            )
    records += batch.run(args, replays)

    theirs, rows = batch.published("lewis"), []
    for (name, op), runs in sorted(grouped(records, lambda r: (r["graph"], operator(r))).items()):
        row = {"instance": name, "operator": op, "colors": fmean(run["value"] for run in runs)}
        row["clashes_at_one_less"] = fmean(
            run["details"].get("fewest_clashes") or 0 for run in runs
        )
        if logs := [log for log in map(last_population, runs) if log]:
            row["recombinations"] = fmean(map(len, logs))
            row["uncolored"] = fmean(entry["uncolored"] for log in logs for entry in log)
            row["last_diversity"] = fmean(log[-1]["diversity"] for log in logs)
        label = op if op == "tabucol" else f"hea crossover={op}"
        if op != "random" and (mean := theirs.row(name, "chromatic", label).get("mean")):
            row["published_colors"] = mean
        rows.append(row)
    batch.show(args, f"The operators after {args.checks:.0e} checks (Tables 2 to 4)", rows)
    if args.plot:
        plot_diversity(records, args.plot)


if __name__ == "__main__":
    main()
