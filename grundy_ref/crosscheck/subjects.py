"""The one list of what can be checked, for `crosscheck`, `check_function` and `vectors`."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias

from grundy_ref.b_coloring.bound import m_bound
from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, numbered
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY, PROBLEMS
from grundy_ref.crosscheck.answer_judges import Ask, Bound, Colorer, Solver
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.runs.brkga import whole_brkga
from grundy_ref.crosscheck.runs.hea import hea
from grundy_ref.crosscheck.runs.msbcol import MSBCOL
from grundy_ref.crosscheck.runs.sdp_gc import SDP_GC
from grundy_ref.crosscheck.steps import (
    aguilar,
    brkga,
    greedy,
    lewis,
    local_search,
    melo,
    one_answer,
    partition_crossovers,
    tabucol,
)
from grundy_ref.crosscheck.steps.judging import Algorithm, no_input
from grundy_ref.crosscheck.steps.tally import Tally
from grundy_ref.crosscheck.truth import Case
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.fast.bounds import psi_values
from grundy_ref.grundy import bounds
from grundy_ref.grundy.decoders import decode, decode_connected


def _psi(G: Graph) -> int:
    """The printed recurrence takes Δ rounds, which is minutes on a large clique."""
    return bounds.psi_bound(G) if len(G) <= 40 else max(psi_values(numbered(G)))


PARTS: dict[str, Colorer | Bound] = {
    "first-fit": Colorer(first_fit, "first-fit along the order"),
    "decoder": Colorer(decode, "first-fit by falling key", True),
    "connected-decoder": Colorer(decode_connected, "the highest reached key goes next", True, True),
    "max_degree_plus_one": Bound(bounds.max_degree_plus_one, "Δ + 1"),
    "delta2_plus_one": Bound(bounds.delta2_plus_one, "Δ₂ + 1"),
    "stair_factor": Bound(
        bounds.stair_factor, "ζ, the least dᵢ + i as highest degrees are removed"
    ),
    "psi": Bound(_psi, "Ψ, the largest ψ(v, Δ + 1)"),
    "m": Bound(m_bound, "the most vertices m that have degree m - 1 or more"),
}
WHOLE_RUNS: dict[str, Algorithm] = {
    "brkga": whole_brkga(connected=False, with_search=False),
    "connected-brkga": whole_brkga(connected=True, with_search=False),
    "brkga-ls": whole_brkga(connected=False, with_search=True),
    "connected-brkga-ls": whole_brkga(connected=True, with_search=True),
    "msbcol": MSBCOL,
    "hea": hea(),
    "sdp-gc": SDP_GC,
}
ALGORITHMS: dict[str, Algorithm] = WHOLE_RUNS | {
    "bounds": one_answer.ALL_BOUNDS,
    "connect": one_answer.CONNECT,
    "smallest-degree-first": greedy.SMALLEST_DEGREE_FIRST,
    "maximum-degree-first": greedy.MAXIMUM_DEGREE_FIRST,
    "connected-smallest-degree-first": greedy.CONNECTED_SMALLEST_DEGREE_FIRST,
    "connected-maximum-degree-first": greedy.CONNECTED_MAXIMUM_DEGREE_FIRST,
    "brkga-generation": brkga.GENERATION,
    "move": local_search.MOVE,
    "local-search": local_search.LOCAL_SEARCH,
    "connected-local-search": local_search.CONNECTED_LOCAL_SEARCH,
    "randomized-constructive": melo.RANDOMIZED_CONSTRUCTIVE,
    "dsatur": greedy.DSATUR,
    "k-limited-dsatur": greedy.K_LIMITED_DSATUR,
    "tabucol": tabucol.tabucol(),
    "gpx": partition_crossovers.GPX,
    "multix": partition_crossovers.MULTIX,
    "isets": partition_crossovers.ISETS,
    "kempe": partition_crossovers.KEMPE,
    "n-point": lewis.N_POINT,
    "gga": lewis.GGA,
    "random-perturbation": lewis.RANDOM_PERTURBATION,
    "assign-uncolored": lewis.ASSIGN_UNCOLORED,
    "hea-replacement": lewis.REPLACEMENT,
    "coll-relabelling": lewis.COLL_RELABELLING,
    "canonical-form": one_answer.CANONICAL_FORM,
    "replace-classes": one_answer.REPLACE_CLASSES,
    "kempe-interchange": one_answer.KEMPE_INTERCHANGE,
    "costs": one_answer.COSTS,
    "distance": one_answer.DISTANCE,
    "karger": aguilar.KARGER,
    "sdp-selection": aguilar.SELECTION,
    "cut-crossover": one_answer.CUT_CROSSOVER,
    "harmonize": aguilar.HARMONIZE,
    "sdp-mutation": aguilar.MUTATION,
    "sdp-replacement": aguilar.REPLACEMENT,
}
DEPARTURES = ("returns_last", "tenure_by_vertices")
CHOICES = {"tabucol": DEPARTURES, "hea": ("crossover", *DEPARTURES)}  # that --set can make
SUBJECTS = (*PROBLEMS, *PARTS, *ALGORITHMS)

# For each problem, the main subjects that check the steps of its heuristics.
STEPS_OF_HEURISTICS = {
    GRUNDY: ["brkga", "brkga-ls"],
    CONNECTED_GRUNDY: ["connected-brkga", "connected-brkga-ls"],
    B_COLORING: ["msbcol"],
    CHROMATIC: ["dsatur", "tabucol", "hea", "sdp-gc"],
}


@dataclass(frozen=True)
class StepJudge:
    """A printed algorithm, with the tally of one cross-check."""

    algorithm: Algorithm
    tally: Tally = field(default_factory=Tally)
    fills = ("input",)

    @property
    def connected(self) -> bool:
        return self.algorithm.connected

    @property
    def needs(self) -> str | None:
        return None if self.algorithm.draw_input is no_input else "input"

    def judge(self, G: Graph, ask: Ask, case: Case) -> int | None:
        input = self.algorithm.input_for(G, case.seed)
        try:
            self.algorithm.check(G, input, ask(G, input, self.algorithm), self.tally)
        except Fault as fault:
            fault.input = input
            raise
        return None

    def expected(self, G: Graph, fault: Fault, case: Case) -> tuple[Any, str]:
        forms = ", ".join(f"`{form}`" for form in self.algorithm.prints)
        return None, fault.allowed or f"steps of the form {forms}"


# `judge` raises a Fault if the answer is wrong, and else returns its gap to the optimum, if known;
# its G is the case's graph, numbered as the implementation gets it. `expected` gives the right
# answer and why it is right. `connected` says whether the subject takes only connected graphs.
# A command `needs` one placeholder or none, and may have those that the subject `fills`.
Subject: TypeAlias = Solver | Colorer | Bound | StepJudge


def find_subject(name: str, heuristic: bool, **choices: Any) -> Subject:
    """The subject of this name, or an InputError that lists them."""
    require(name in SUBJECTS, f"cannot check {name!r}; choose from {', '.join(SUBJECTS)}")
    for choice in choices:
        require(choice in CHOICES.get(name, ()), f"the subject {name} has no choice {choice}")
    if name in PROBLEMS:
        return Solver(name, heuristic)
    require(
        not heuristic, f"{name} is checked against the paper; heuristic is for the four problems"
    )
    if choices:
        return StepJudge(hea(**choices) if name == "hea" else tabucol.tabucol(**choices))
    return PARTS[name] if name in PARTS else StepJudge(ALGORITHMS[name])
