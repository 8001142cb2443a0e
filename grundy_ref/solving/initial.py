"""The solution from which a run begins: the forms in which it is given, and its check."""

import os
from dataclasses import replace
from typing import Any

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, fingerprint
from grundy_ref.core.problems import CHROMATIC, CONNECTED_GRUNDY
from grundy_ref.core.result import Result
from grundy_ref.core.run import Solution
from grundy_ref.core.system.files import PathLike
from grundy_ref.formats.colorings import Claim
from grundy_ref.formats.solutions import read_solutions
from grundy_ref.grundy.connecting import connect_components
from grundy_ref.solving.claims import check_claim, claim_in, pair_up, solution_of
from grundy_ref.solving.method import Method

RESUMING = ("auto", "exact", "heuristic")  # a paper's method has a start of its own


def check_can_resume(method: Method) -> None:
    """Raise an InputError unless the method can begin from a given solution."""
    require(
        method.name in RESUMING,
        f"{method.name} cannot begin from a given solution; only {', '.join(RESUMING)} can",
    )


class StoredSolutions:
    """A file of solutions, which is read once for all graphs."""

    def __init__(self, path: PathLike) -> None:
        self.path = path
        self.claims: list[Claim] = []
        self.by_fingerprint: dict[str | None, list[Claim]] = {}

    def best_for(self, G: Graph, problem: str) -> Claim:
        """Of the solutions for G, one of this problem if there is any, with the best value."""
        if not self.claims:
            self.claims = read_solutions(self.path, G)
            for claim in self.claims:
                self.by_fingerprint.setdefault(claim.fingerprint, []).append(claim)
        own = self.by_fingerprint.get(fingerprint(G))
        if not own:
            many = f"none of the {len(self.claims)} solutions in {self.path} is for this graph"
            require(len(self.claims) == 1, many)
            own = [claim for _, _, claim in pair_up([(str(self.path), G)], self.claims)]

        def rank(claim: Claim) -> tuple[bool, bool, int]:
            value = claim.value or 0
            better = -value if problem == CHROMATIC else value
            return bool(claim.coloring or claim.order), claim.problem == problem, better

        return max(own, key=rank)


def initial_solution(G: Graph, method: Method, initial: Any) -> Solution:
    """`initial` as a verified solution on the numbered vertices of G. Its bounds are not taken."""
    check_can_resume(method)
    problem, claim = method.problem, _as_claim(G, method.problem, initial)
    if problem == CONNECTED_GRUNDY and G and not nx.is_connected(G):
        check_claim(G, problem, claim, connect=True)
        G, claim = connect_components(G), replace(claim, added_edges=[])
    given, number = solution_of(G, problem, claim), {v: i for i, v in enumerate(G)}
    coloring = {number[v]: given.coloring[v] for v in G}
    return Solution(coloring, None if given.order is None else [number[v] for v in given.order])


def _as_claim(G: Graph, problem: str, initial: Any) -> Claim:
    if isinstance(initial, str | os.PathLike):
        initial = StoredSolutions(initial)
    if isinstance(initial, StoredSolutions):
        return initial.best_for(G, problem)
    # A Result may be of another problem, whose order need not fit.
    return claim_in(initial.coloring if isinstance(initial, Result) else initial, G, problem)
