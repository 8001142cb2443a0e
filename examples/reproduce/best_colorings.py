"""Our stored colorings of the DIMACS graphs, beside the published values."""

import json
import sys
from collections import Counter
from functools import cache

from study import ROOT, Study, main

from grundy_ref.experiments import read_published

PLANS: dict = {}
SYMBOLS = {"grundy": "Γ", "connected-grundy": "Γc", "b-coloring": "χb", "chromatic": "χ"}
# A connected Grundy coloring is a Grundy coloring, so its value counts for both.
TABLES = {
    "grundy": [("carvalho2024", "grundy"), ("carvalho2024", "connected-grundy")],
    "connected-grundy": [("carvalho2024", "connected-grundy")],
    "b-coloring": [("melo2021", "b-coloring")],
    "chromatic": [("chromatic_best_known", "chromatic")],
}
table_named = cache(read_published)


def best_published(name: str, problem: str) -> float | None:
    rows = (table_named(table).row(name, listed) for table, listed in TABLES[problem])
    return max((row["best"] for row in rows if "best" in row), default=None)


def report(study: Study) -> None:
    rows: dict[str, dict] = {}
    behind, unlisted = [], []
    for problem, symbol in SYMBOLS.items():
        for path in sorted((ROOT / "instances" / "solutions" / problem).glob("*.json")):
            name, ours = path.stem, json.loads(path.read_bytes())["value"]
            theirs = best_published(name, problem)
            if theirs is None:
                unlisted.append(f"{symbol} of {name}")
            elif ours != theirs and (ours > theirs) == (problem == "chromatic"):
                behind.append(f"{symbol} of {name} ({ours} for {theirs:g})")
            elif ours != theirs:
                rows.setdefault(name, {"graph": name})[symbol] = f"{ours} ({theirs:g})"
    ahead = [
        dict.fromkeys(["graph", "Γ", "Γc", "χb"]) | rows[x] for x in sorted(rows, key=str.lower)
    ]
    study.table("best-colorings", "Our colorings that beat the published value", ahead)
    counts = Counter(symbol for row in rows.values() for symbol in row if symbol != "graph")
    beaten = ", ".join(f"{symbol} on {count}" for symbol, count in counts.items())
    sentences = [f"They beat the published {beaten} graphs."]
    sentences += [f"They fall short for {', '.join(behind)}."]
    sentences += [f"No value is published for {', '.join(unlisted)}."] if unlisted else []
    study.say("best-colorings-behind", " ".join([*sentences, "All others equal it."]))


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
