"""What each search and each rule of shares is worth: the same runs without it, by counted work.

Each seed draws new graphs, or relabels those that are not random. The graphs that you give are one
more sample for the finders of Γ. The records let it resume; delete them after a change to the code.
"""

import json
from collections import Counter
from fnmatch import fnmatch
from inspect import getgeneratorlocals
from random import Random
from statistics import geometric_mean
from unittest.mock import patch

import batch
import networkx as nx

from grundy_ref import Run, generate, solve
from grundy_ref.core.graph import numbered
from grundy_ref.crosscheck.cases import relabelled
from grundy_ref.search.engine.steps import Shares, Steps, in_turns

FIRST_SEED = 2001
MEDIUM = "rand_80_0.2 rand_80_0.5 rand_80_0.8 geo_80_0.6 bip_80_0.3 bip_80_0.7"
LARGE = (
    "rand_160_0.5 rand_160_0.9 rand_350_0.06 geo_140_0.5 cogeo_180_0.1 bip_160_0.5 cbip_140_0.1 "
    "flat_350_12_0.1 interval_160 hamming7-3 johnson10-3-4 queen10_10"
)
LARGE_AND_SPARSE = "rand_300_0.1 rand_500_0.05 flat_400_5_0.1 flat_500_20_0.08"
GEOMETRIC = "geo_80_0.2 geo_80_0.4 geo_140_0.5"
SMALL_AND_DENSE = "rand_27_0.4 rand_27_0.6 rand_32_0.8"
SMALL_AND_SPARSE = "rand_45_0.12 geo_36_0.3 bip_36_0.4"
WITH_ONLY_PAIRS = "cbip_36_0.3 cbip_40_0.1 cbip_60_0.05"
FOR_PAIRS = "singletons first, a sweep over the complement"
GRUNDY_FINDERS = "upward_beam, downward_beam, ejecting, pinning"
# The problem, the method, the graphs, and what is left out in turn.
SAMPLES = [
    ("grundy", "heuristic", f"{MEDIUM} {LARGE}", GRUNDY_FINDERS),
    ("grundy", "heuristic", LARGE_AND_SPARSE, "downward_beam"),
    ("connected-grundy", "heuristic", GEOMETRIC, "connecting"),
    ("b-coloring", "heuristic", MEDIUM, "ejecting"),
    ("b-coloring", "heuristic", "bip_90_0.9 kneser15_2", "new classes"),
    ("chromatic", "heuristic", "rand_100_0.5 flat_150_10_0.4", "recombining"),
    ("chromatic", "auto", "queen7_8 queen8_9 queen9_9", "by_exact_cover"),
    ("grundy", "exact", SMALL_AND_DENSE, "from color 1 upward, leading share"),
    ("grundy", "exact", SMALL_AND_SPARSE, "from the top color downward, leading share"),
    ("grundy", "exact", WITH_ONLY_PAIRS, FOR_PAIRS),
    ("connected-grundy", "exact", "geo_20_0.3 rand_20_0.15", "connected orders"),
    ("b-coloring", "exact", SMALL_AND_DENSE, "b-vertices first"),
    ("b-coloring", "exact", WITH_ONLY_PAIRS, FOR_PAIRS),
    (
        "chromatic",
        "exact",
        "rand_50_0.5 geo_150_0.6 paley37",
        "DSatur with backtracking, largest_clique, weighing",
    ),
    ("grundy", "auto", f"{MEDIUM} {LARGE}", "shares by progress"),
    ("grundy", "auto", f"{SMALL_AND_DENSE} {SMALL_AND_SPARSE}", "shares by progress"),
    ("b-coloring", "auto", MEDIUM, "shares by progress"),
    ("b-coloring", "auto", SMALL_AND_DENSE, "shares by progress"),
]
# What is not a search of its own, and what takes its place.
STAND_INS = {
    "new classes": ("b_coloring.ejection.BEjection._has_room", lambda _: False),
    "leading share": ("grundy.provers.LEADING_SHARE", 1),
    "shares by progress": ("portfolio.share_by_progress", lambda _: 0.5),
}


def drawn(name: str, seed: int, given: dict[str, nx.Graph]) -> nx.Graph:
    """Beside our families: complements of geometric graphs, and intervals of which few are long."""
    rng, (family, *numbers) = Random(seed), name.split("_")
    if name in given:
        G = given[name]
    elif family == "cogeo":
        G = nx.complement(generate("geo", *numbers, seed=seed))
    elif family == "interval":
        starts = [rng.random() for _ in range(int(numbers[0]))]
        G = nx.interval_graph([(x, x + rng.paretovariate(0.7) / 50) for x in starts])
    elif family in ("rand", "geo", "bip", "cbip", "flat"):
        G = generate(family, *numbers, seed=seed)
    else:
        G = generate(name)
    return relabelled(numbered(G), rng)


def name_of(search: Steps) -> str:
    """The name that a search was given, or that of its beam or its function."""
    arguments = getgeneratorlocals(search)
    return arguments.get("name") or arguments.get("beam", search).__name__


def run_without(left_out: str, problem: str, method: str, G: nx.Graph, seed: int, iterations: int):
    """A score in colors, of which less is better, and the iterations used.

    `exact` is scored by the gap between its bounds, and the other methods by their coloring.
    """

    def the_others(run: Run, shares: Shares) -> Steps:
        return in_turns(run, {one: x for one, x in shares.items() if name_of(one) != left_out})

    target, stand_in = STAND_INS.get(left_out, ("plan.in_turns", the_others))
    with patch(f"grundy_ref.search.{target}", stand_in):
        result = solve(G, problem, method, None, iterations, seed, connect=True)
    used = max(1, result.iterations) if result.optimal else iterations
    if method == "exact":
        return result.upper_bound - result.lower_bound, used
    return result.value if problem == "chromatic" else -result.value, used


def compared(names: list[str], whole: list[tuple], without: list[tuple]) -> dict:
    """The runs without something, beside those with everything."""
    losses = [b[0] - a[0] for a, b in zip(whole, without, strict=True)]
    by_graph: Counter[str] = Counter()
    for name, loss in zip(names, losses, strict=True):
        by_graph[name] += loss
    return {
        "runs": len(losses),
        "worse": sum(loss > 0 for loss in losses),
        "better": sum(loss < 0 for loss in losses),
        "colors_lost": sum(losses),
        "times_the_work": geometric_mean(b[1] / a[1] for a, b in zip(whole, without, strict=True)),
        "most_lost_on": ", ".join(f"{name} ({x})" for name, x in by_graph.most_common(3) if x > 0),
    }


def main() -> None:
    parser = batch.parser(__doc__, seconds=None)
    parser.add_argument("--iterations", type=int, default=600)
    args = parser.parse_args()
    args.output.parent.mkdir(parents=True, exist_ok=True)
    args.output.touch()
    records = dict(map(json.loads, args.output.read_text().splitlines()))
    given = batch.chosen_graphs(args, {}) if args.graphs else {}

    def outcome(left_out: str, problem: str, method: str, name: str, seed: int) -> tuple:
        if (key := repr((left_out, problem, method, name, seed, args.iterations))) not in records:
            G = drawn(name, seed, given)
            records[key] = run_without(left_out, problem, method, G, seed, args.iterations)
            with args.output.open("a") as file:
                print(json.dumps([key, records[key]]), file=file)
        return records[key]

    samples = [(problem, method, names.split(), out) for problem, method, names, out in SAMPLES]
    samples.append(("grundy", "heuristic", list(given), GRUNDY_FINDERS))
    rows, seeds = [], range(FIRST_SEED, FIRST_SEED + args.seeds)
    for problem, method, sample, left_out in samples:
        names = [name for name in sample if any(fnmatch(name, x) for x in args.match)]
        cases = [(problem, method, name, seed) for name in names for seed in seeds]
        for one in left_out.split(", ") if cases else []:
            whole, without = ([outcome(x, *case) for case in cases] for x in ("", one))
            row = {"problem": problem, "method": method, "without": one}
            rows.append(row | compared([case[2] for case in cases], whole, without))
    batch.show(args, f"Each left out in turn, {args.iterations} iterations a run", rows)


if __name__ == "__main__":
    main()
