"""Vectors for the subjects that the fixed list in vectors.py has no kind for.

They are written only when their kind is named, since a program that answers all vectors cannot
know them. Most have many right answers, so the answer is a list of steps, and is judged.
"""

import zlib
from collections.abc import Iterator
from contextlib import suppress
from random import Random
from typing import Any

from grundy_ref.core.graph import Graph, graph_from_edges, numbered
from grundy_ref.core.trace import tracing
from grundy_ref.core.version import FORMAT
from grundy_ref.crosscheck.answer_judges import Bound
from grundy_ref.crosscheck.cases import random_case
from grundy_ref.crosscheck.schedule import SEEDS
from grundy_ref.crosscheck.steps.protocol import printed_steps, returned_steps
from grundy_ref.crosscheck.steps.tally import Tally
from grundy_ref.crosscheck.subjects import ALGORITHMS, SUBJECTS, find_subject
from grundy_ref.crosscheck.truth import Undecided
from grundy_ref.crosscheck.vectors import KINDS

FURTHER_KINDS = [name for name in SUBJECTS if name not in KINDS]
PER_KIND = 200
SIZES = range(3, 23)
JUDGED = "every list of steps that the paper allows is right"


def ids_of(kind: str) -> range:
    """They follow from the name, so that a new subject changes no id."""
    first = 1000 * (10 + zlib.crc32(kind.encode()) % 100_000) + 1
    return range(first, first + PER_KIND)


def further_vectors(kind: str, max_vertices: int | None = None) -> Iterator[dict[str, Any]]:
    """The vectors of one of FURTHER_KINDS, the same on every call."""
    subject, rng = find_subject(kind, heuristic=False), Random(kind)
    for i, id in enumerate(ids_of(kind)):
        n = SIZES[i * len(SIZES) // PER_KIND]
        if n > (max_vertices or n):
            return
        G = numbered(random_case(n, subject.connected, rng), first=1)
        graph = {"n": n, "edges": [list(edge) for edge in G.edges]}
        vector = {"format": FORMAT, "id": id, "kind": kind, "graph": graph}
        if isinstance(subject, Bound):
            yield vector | {"input": {}, "expected": {"value": subject.reference(G)}, "ties": None}
        else:
            input = ALGORITHMS[kind].input_for(G, rng.choice(SEEDS))
            yield vector | {"input": input, "expected": {}, "ties": JUDGED}


def judge_steps(vector: dict[str, Any], steps: Any, tally: Tally) -> None:
    """Raise a Fault unless the paper allows the steps, each of which is a list or a line."""
    algorithm, G = ALGORITHMS[vector["kind"]], _graph_of(vector)
    if isinstance(steps, list) and all(isinstance(step, str) for step in steps):
        printed = printed_steps("\n".join(steps), algorithm.forms)
    else:
        printed = returned_steps(steps, algorithm.forms, G)
    with tracing(None), suppress(Undecided):
        algorithm.check(G, vector["input"], printed, tally)


def _graph_of(vector: dict[str, Any]) -> Graph:
    return graph_from_edges(range(1, vector["graph"]["n"] + 1), vector["graph"]["edges"])
