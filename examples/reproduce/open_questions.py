"""What our own searches say about the papers' open questions."""

import sys
from collections import Counter

from silva2024 import proved_values
from study import Study, main

import grundy_ref
from grundy_ref.experiments import Task, plan


def with_m(G, rng, run):
    """Any b-coloring, with m(G) in the record."""
    run.details["m"] = grundy_ref.bounds(G)["m"]
    return grundy_ref.solve(G, "b-coloring", "msbcol", iterations=1)


def m_bounds(study: Study) -> list[Task]:
    return plan(study.graphs("small"), "b-coloring", [with_m], time_limit=None)


PLANS = {"m-bounds": m_bounds}


def in_words(differences: Counter[int]) -> str:
    return ", ".join(f"{gap} on {count}" for gap, count in sorted(differences.items()))


def report(study: Study) -> None:
    values = proved_values()
    both = [row for row in values if row["instance"].startswith(("rand", "geo"))]
    gaps = Counter(int(row["grundy"]) - int(row["connected-grundy"]) for row in both)
    graphs = f"On the {len(both)} small random and geometric graphs"
    study.say("open-connected", f"{graphs}, Γ - Γc is {in_words(gaps)}.")
    if runs := study.records("m-bounds"):
        m = {run["graph"]: run["details"]["m"] for run in runs}
        gaps = Counter(min(3, m[row["instance"]] - int(row["b-coloring"])) for row in values)
        words = in_words(gaps).replace("3 on", "3 or more on")
        study.say("open-m", f"On these {len(values)} graphs, m(G) - χb is {words}.")


if __name__ == "__main__":
    main([sys.modules[__name__]], __doc__)
