"""What each finder and prover is worth: the same runs with and without it, by counted work.

Give it the folders small/, named/ and dimacs/. Without folders it takes the graphs of its sample
that have a built-in name. The records let it resume; delete them after a change to the searches.
"""

import json
from contextlib import suppress
from inspect import getgeneratorlocals
from statistics import geometric_mean
from unittest.mock import patch

import batch
import networkx as nx

from grundy_ref import InputError, Run, generate, solve
from grundy_ref.search import plan
from grundy_ref.search.engine.packing import ALL_CLASSES_FIRST, CLASS_BY_CLASS, GRUNDY_PAIRS
from grundy_ref.search.engine.steps import Shares, Steps, in_turns

# The problem, the method, the graphs, and the searches that are left out in turn.
SAMPLES = [
    (
        "grundy",
        "heuristic",
        "DSJC125.5 DSJC125.9 DSJC250.1 DSJR500.1 R125.5 mulsol.i.2",
        ["upward", "downward", "repairing", "ejecting", "annealing", "pinning"],
    ),
    ("grundy", "heuristic", "hamming6-2", ["pairing"]),
    ("connected-grundy", "heuristic", "c-fat200-2 les_miserables", ["connecting"]),
    (
        "b-coloring",
        "heuristic",
        "DSJC125.1 C125.9 R125.1c R125.5 keller4",
        ["ejecting", "repairing", "growing", "insisting"],
    ),
    ("chromatic", "heuristic", "DSJC125.5 queen11_11", ["recombining", "by_exact_cover"]),
    (
        "grundy",
        "exact",
        "rand_25_0.6_01 rand_30_0.8_01 geo_30_0.4_01 bip_30_0.4_01 rook5 kneser7_2",
        ["from color 1 upward", "from the top color downward"],
    ),
    (
        "grundy",
        "exact",
        "cbip_30_0.2_01 cobipartite50 hamming6-2",
        ["singletons first", "a sweep over the complement"],
    ),
    (
        "b-coloring",
        "exact",
        "co_tree60 kneser7_2 paley17",
        ["b-vertices first", "singletons first", "a sweep over the complement"],
    ),
    (
        "chromatic",
        "exact",
        "queen6_6 kneser8_2 paley29 DSJC125.9 R125.5",
        ["DSatur with backtracking", "largest_clique", "weighing"],
    ),
]
ANNEALINGS = {CLASS_BY_CLASS: "growing", ALL_CLASSES_FIRST: "insisting", GRUNDY_PAIRS: "pairing"}


def name_of(search: Steps) -> str:
    """The name that a search was given, or that of its parameters, its beam or its function."""
    arguments = getgeneratorlocals(search)
    if "beam" in arguments:
        return "upward" if arguments["beam"].func.__name__ == "upward_beam" else "downward"
    return arguments.get("name") or ANNEALINGS.get(arguments.get("parameters")) or search.__name__


def run_without(left_out: str, G: nx.Graph, problem: str, method: str, iterations: int) -> list:
    """The colors between the two bounds at the end, and the iterations used."""

    def the_others(run: Run, shares: Shares) -> Steps:
        for search in [search for search in shares if name_of(search) == left_out]:
            del shares[search]
        return in_turns(run, shares)

    with patch.object(plan, "in_turns", the_others):
        result = solve(G, problem, method, None, iterations, connect=True)
    used = result.iterations if result.optimal else iterations
    return [result.upper_bound - result.lower_bound, max(1, used)]


def main() -> None:
    parser = batch.parser(__doc__, seconds=None)
    parser.add_argument("--iterations", type=int, default=500)
    args = parser.parse_args()
    names, generated = {name for sample in SAMPLES for name in sample[2].split()}, {}
    for name in names:
        with suppress(InputError):
            generated[name] = generate(name)
    graphs = (generated if args.graphs else {}) | batch.chosen_graphs(args, generated)
    args.output.parent.mkdir(parents=True, exist_ok=True)
    args.output.touch()
    records = dict(map(json.loads, args.output.read_text().splitlines()))

    def outcome(left_out: str, name: str, problem: str, method: str) -> list:
        key = f"{problem}, {method}, {name}, {args.iterations}, without {left_out}"
        if key not in records:
            records[key] = run_without(left_out, graphs[name], problem, method, args.iterations)
            with args.output.open("a") as file:
                print(json.dumps([key, records[key]]), file=file)
        return records[key]

    rows = []
    for problem, method, sample, searches in SAMPLES:
        present = [name for name in sample.split() if name in graphs]
        for search in searches if present else []:
            pairs = [[outcome(x, name, problem, method) for x in ("", search)] for name in present]
            losses = [without[0] - whole[0] for whole, without in pairs]
            work = geometric_mean(without[1] / whole[1] for whole, without in pairs)
            row = {"problem": problem, "method": method, "without": search, "graphs": len(pairs)}
            row["colors_lost"] = sum(loss for loss in losses if loss > 0)
            row["colors_won"] = -sum(loss for loss in losses if loss < 0)
            rows.append(row | {"times_the_work": work})
    batch.show(args, f"Each search left out, {args.iterations} iterations a run", rows)


if __name__ == "__main__":
    main()
