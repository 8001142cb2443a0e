"""Lewis (2015): the operators at equal work, their diversity, and Table 4's random perturbation.

lewis_plans.py has the runs.
"""

import sys
from collections.abc import Sequence
from itertools import product
from statistics import fmean, median

from charts import Chart
from lewis_plans import ENDLESS, HIS_CHECKS, OPERATORS, PLANS, READINGS, SAMPLED, K, with_reading
from study import Study, main

from grundy_ref.experiments import Record, grouped, mcnemar_p, read_published, wilcoxon_p

__all__ = ["PLANS", "report"]

NAMES = {name: name.upper() for name in OPERATORS} | {"n-point": "n-point", "tabucol": "TabuCol"}
EXPERIMENT_1 = "GPX", "n-point", "GGA"
EXPERIMENT_2 = "GPX", "MULTIX", "ISETS", "KEMPE"
GOAL = 28  # colors, which the better operators reach on car-s-91 and on 250 vertices
STEPS_OF_A_PROFILE = 200

Methods = dict[str, list[Record]]  # the runs of each, by seed


def operator_of(run: Record) -> str:
    is_alone = run["parameters"].get("moves") == ENDLESS
    return "tabucol" if is_alone else run["parameters"]["crossover"]


def by_method(records: list[Record]) -> Methods:
    found = grouped(sorted(records, key=lambda run: run["seed"]), operator_of)
    return {NAMES[name]: found[name] for name in NAMES if name in found}


def paired(ours: list[Record], theirs: list[Record]) -> list[tuple[Record, Record]]:
    """One seed gives two operators the same first population."""
    assert [run["seed"] for run in ours] == [run["seed"] for run in theirs]
    return list(zip(ours, theirs, strict=True))


def with_range(numbers: Sequence[int]) -> str:
    return f"{fmean(numbers):.2f} ({min(numbers)} to {max(numbers)})"


def his_colors(runs: list[Record], graph: str) -> str:
    operator = operator_of(runs[0])
    label = operator if operator == "tabucol" else f"hea crossover={operator}"
    return f"{read_published('lewis').row(graph, 'chromatic', label)['mean']:.2f}"


def colors_row(name: str, methods: Methods) -> dict:
    """The colors at the end."""
    runs = methods[name]
    leads = [a["value"] - b["value"] for a, b in paired(runs, methods["GPX"])]
    return {
        "method": name,
        "colors": with_range([run["value"] for run in runs]),
        "p against GPX": None if name == "GPX" else f"{wilcoxon_p(leads):.3f}",
    }


def goal_row(runs: list[Record]) -> dict:
    """How soon the GOAL was reached."""
    firsts = [{k: at for at, k in run["details"]["profile"]}.get(GOAL) for run in runs]
    checks = [x for x in firsts if x is not None]
    return {
        f"median checks to reach {GOAL}, in 10⁹": median(checks) / 1e9 if checks else None,
        "of runs": len(checks),
    }


def profile(runs: list[Record]) -> list[tuple[float, float]]:
    """The mean of the fewest colors so far, against the checks."""
    budget = runs[0]["parameters"]["checks"]
    times = [budget * (i + 1) / STEPS_OF_A_PROFILE for i in range(STEPS_OF_A_PROFILE)]
    profiles = [run["details"]["profile"] for run in runs]
    return [(t, fmean(min(k for at, k in one if at <= t) for one in profiles)) for t in times]


def course(runs: list[Record], figure: str) -> list[tuple[float, float]]:
    """The mean over the runs, for as long as all of them last."""
    steps = zip(*(run["details"]["recombinations"] for run in runs), strict=False)
    return [(same[0]["recombination"], fmean(step[figure] for step in same)) for same in steps]


def profile_chart(methods: Methods, graph: str) -> Chart:
    data = {name: profile(runs) for name, runs in methods.items()}
    title = f"The fewest colors so far, on {graph}"
    return Chart("lines", title, "constraint checks", "colors", data)


def course_chart(methods: Methods, names: tuple[str, ...], figure: str, axis: str) -> Chart:
    data = {name: course(methods[name], figure) for name in names}
    title = f"{axis.capitalize()} on car-s-91, mean of ten seeds"
    return Chart("lines", title, "recombinations", axis, data)


def report_operators(study: Study, methods: Methods) -> None:
    rows = [
        colors_row(name, methods)
        | goal_row(runs)
        | {"diversity": dict(course(runs, "diversity"))[SAMPLED[-1]]}
        | {"his colors": his_colors(runs, "car-s-91")}
        for name, runs in methods.items()
    ]
    study.table("lewis-operators", "The operators on car-s-91 (Tables 2 and 3)", rows)

    points = {
        name: [
            (x["distance"], x["uncolored"]) for x in methods[name][0]["details"]["recombinations"]
        ]
        for name in ("GPX", "GGA")
    }
    title = "What one offspring leaves uncolored, in one run on car-s-91"
    axes = "distance between the parents", "uncolored vertices"
    charts = {
        "6-top": Chart("scatter", title, *axes, points),
        "6-bottom": course_chart(methods, ("GPX", "GGA"), "uncolored", "uncolored vertices"),
        "7": course_chart(methods, EXPERIMENT_1, "diversity", "diversity"),
        "9-left": profile_chart(
            {name: methods[name] for name in EXPERIMENT_2}, "car-s-91, mean of ten seeds"
        ),
        "9-right": course_chart(methods, EXPERIMENT_2, "diversity", "diversity"),
    }
    for number, chart in charts.items():
        study.draw(f"lewis-figure-{number}", chart)


def report_random_graph(study: Study, methods: Methods) -> None:
    rows = [colors_row(name, methods) | goal_row(runs) for name, runs in methods.items()]
    study.table("lewis-random", "A random graph with 250 vertices", rows)


def report_large_graph(study: Study, methods: Methods) -> None:
    rows = [
        colors_row(name, methods) | {"his colors": his_colors(runs, "rand_1000_0.5")}
        for name, runs in methods.items()
    ]
    study.table("lewis-large", "A random graph with 1,000 vertices (Table 2)", rows)
    study.draw("lewis-figure-5", profile_chart(methods, "G(1000, 0.5), mean of six seeds"))


def clashes_after(run: Record, checks: int) -> int:
    if checks >= min(run["details"]["constraint_checks"], run["parameters"]["checks"]):  # its end
        return run["details"]["fewest_clashes"]
    return min(x for at, x in run["details"]["clashes"] if at <= checks)


def report_perturbation(study: Study, recombining: list[Record], perturbing: list[Record]) -> None:
    """Each reading after its own budget, and after any smaller one that another has."""
    rows, budgets = [], sorted(reading["checks"] for reading in READINGS.values())
    for (name, reading), checks in product(READINGS.items(), budgets):
        if checks > reading["checks"]:
            continue
        runs = paired(with_reading(recombining, reading), with_reading(perturbing, reading))
        pairs = [(clashes_after(a, checks), clashes_after(b, checks)) for a, b in runs]
        row = {"TabuCol as in": name, "checks, in 10¹¹": checks / 1e11}
        for method, clashes in zip(("GGA", "random"), zip(*pairs, strict=True), strict=True):
            row[f"{method}: clashes"] = with_range(clashes)
            row[f"{method}: proper"] = f"{clashes.count(0)} of {len(clashes)}"
        row["Wilcoxon p"] = f"{wilcoxon_p(a - b for a, b in pairs):.3f}"
        row["McNemar p"] = f"{mcnemar_p((a == 0, b == 0) for a, b in pairs):.3f}"
        rows.append(row)
    theirs = read_published("lewis_perturbation")
    row = {"TabuCol as in": "his Table 4", "checks, in 10¹¹": HIS_CHECKS / 1e11}
    for name in "GGA", "random":
        x = theirs.row("car-s-91", "chromatic", f"hea crossover={name.lower()}")
        spread = f"{x['fewest_clashes']:g} to {x['most_clashes']:g}"
        row[f"{name}: clashes"] = f"{x['mean_clashes']:.2f} ({spread})"
        row[f"{name}: proper"] = f"{20 * x['share_proper']:g} of 20"
    title = f"Recombination against perturbation on car-s-91 at k = {K} (Table 4)"
    study.table("lewis-perturbation", title, [*rows, row])


def report(study: Study) -> None:
    if records := study.records("lewis-graphs"):
        rows = [{"graph": run["graph"], "n": run["n"]} | run["details"] for run in records]
        study.table("lewis-1", "The degrees of the timetabling graphs (Table 1)", rows)
    if records := study.records("lewis-operators"):
        report_operators(study, by_method(records))
    if records := study.records("lewis-random"):
        report_random_graph(study, by_method(records))
    if records := study.records("lewis-large"):
        report_large_graph(study, by_method(records))
    if records := study.records("lewis-perturbation"):
        report_perturbation(study, study.records("lewis-recombination"), records)
    if records := study.records("lewis-tabucol"):
        starts = grouped(records, lambda run: run["parameters"]["start"])
        random, dsatur = (fmean(run["value"] for run in starts[x]) for x in ("random", "dsatur"))
        sentence = (
            f"From a random order it ends at {random:.1f} colors, and from DSatur at {dsatur:.1f}."
        )
        study.say("lewis-tabucol", sentence)


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
