"""How far `verify --optimal` confirms the values that `solve` proves, with or without --sat.

A graph of instances/proved_values.csv is taken with its values there; any other is solved first.
"""

import csv
import json
import sys
from concurrent.futures import ProcessPoolExecutor, as_completed
from pathlib import Path
from time import monotonic

import batch
import networkx as nx

import grundy_ref
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.solving.verifying import check_optimum

TABLE = Path(__file__).parents[2] / "instances" / "proved_values.csv"


def proved_value(G: nx.Graph, problem: str, row: dict | None) -> int | None:
    if row:
        return int(row[problem]) if row[problem] else None
    result = grundy_ref.solve(G, problem, connect=True)
    return result.value if result.optimal else None


def decide(G: nx.Graph, record: dict, limit: float) -> dict:
    start = monotonic()
    try:
        check_optimum(G, record["problem"], record["value"], limit, record["sat"])
        verdict = "confirmed"
    except grundy_ref.NotOptimalError:
        verdict = "refuted"
    except grundy_ref.NotDecidedError:
        verdict = "open"
    return record | {"verdict": verdict, "seconds": monotonic() - start}


def key(record: dict) -> tuple:
    return record["fingerprint"], record["problem"], record["value"], record.get("sat")


def decided(args, tasks: list[tuple[nx.Graph, dict]]) -> dict[tuple, dict]:
    """The records of the output file, after the missing ones were added, the smallest first."""
    args.output.parent.mkdir(parents=True, exist_ok=True)
    args.output.touch()
    known = {}
    for record in map(json.loads, args.output.read_text().splitlines()):
        if record["verdict"] != "open" or record["seconds"] >= args.time_limit:
            known[key(record)] = record
    missing = sorted((x for x in tasks if key(x[1]) not in known), key=lambda task: len(task[0]))
    with ProcessPoolExecutor(args.jobs) as pool, args.output.open("a") as file:
        for done in as_completed([pool.submit(decide, *x, args.time_limit) for x in missing]):
            known[key(done.result())] = done.result()
            print(json.dumps(done.result()), file=file, flush=True)
    return known


def main() -> None:
    parser = batch.parser(__doc__, seconds=10)
    parser.add_argument("--sat", metavar="COMMAND", help="a SAT solver, such as cadical")
    args = parser.parse_args()
    generated = batch.random_groups(["rand", "geo", "bip", "cbip"], 15, [0.2, 0.4, 0.6, 0.8], 2)
    table = {row["fingerprint"]: row for row in csv.DictReader(TABLE.read_text().splitlines())}
    tasks = []
    for name, G in batch.chosen_graphs(args, generated).items():
        head = {"graph": name, "fingerprint": grundy_ref.fingerprint(G), "sat": args.sat}
        for problem in PROBLEMS:
            if (value := proved_value(G, problem, table.get(head["fingerprint"]))) is not None:
                tasks.append((G, head | {"problem": problem, "value": value}))

    known, groups = decided(args, tasks), {}
    for G, task in tasks:
        size = -(-len(G) // 5) * 5  # a few of the papers' graphs lack a vertex
        groups.setdefault((size, task["problem"]), []).append(known[key(task)])

    rows = []
    for (size, problem), records in sorted(groups.items()):
        seconds = [record["seconds"] for record in records if record["verdict"] == "confirmed"]
        row = {"up_to_vertices": size, "problem": problem, "values": len(records)}
        rows.append(row | {"confirmed": sum(s <= args.time_limit for s in seconds)})
        rows[-1]["within_1_s"] = sum(s <= 1 for s in seconds)
    batch.show(args, f"{args.sat or 'The plain search'}, {args.time_limit:g} s a value", rows)
    refuted = [r for records in groups.values() for r in records if r["verdict"] == "refuted"]
    print(
        f"\n{len(refuted)} refuted", *(f"{r['graph']}, {r['problem']}" for r in refuted), sep="\n"
    )
    if refuted:
        sys.exit(1)


if __name__ == "__main__":
    main()
