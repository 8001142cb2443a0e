"""Which cases a cross-check tries, and in what order."""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, islice
from random import Random

import networkx as nx

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, check_graph, numbered
from grundy_ref.core.problems import CONNECTED_GRUNDY, GRUNDY, PROBLEMS
from grundy_ref.crosscheck.answer_judges import Colorer
from grundy_ref.crosscheck.cases import ALL_UP_TO, cases, is_connected, random_case
from grundy_ref.crosscheck.large_cases import CLIMBS_TO, RANDOM, SPARSE, ladder, large_case
from grundy_ref.crosscheck.models import FOR_THE_ROWS, ROWS_UP_TO, ModelJudge
from grundy_ref.crosscheck.report import Report
from grundy_ref.crosscheck.settings import Settings
from grundy_ref.crosscheck.steps.judging import FEWEST_VERTICES, Algorithm
from grundy_ref.crosscheck.subjects import StepJudge, Subject
from grundy_ref.crosscheck.truth import Case
from grundy_ref.formats.graph6 import parse_graph6
from grundy_ref.formats.inputs import graphs_of, without_folders

SMALL = 10  # vertices: up to here an exact solver must answer in time
SMALL_FOR_MODELS = 6  # likewise every integer program, which is checked without a warm start
SMALL_FOR_STEPS = 32  # vertices: where a check of steps ends if no time limit holds
BEYOND_A_WORD = 33, 65, 129, 257, 513  # vertices: one more than a mask of 32, 64, ... bits holds
STEPS_CLIMB_TO = 65  # vertices: by default the largest case in a check of steps
RANDOM_CASES = 80
SEEDS = range(1, 10**9)  # they fit any language's integers


class Schedule:
    """The cases for one subject: the problem or algorithm that is checked.

    Cases that are left out are noted in the report. `can_stop` says whether a time limit can be
    enforced on the implementation.
    """

    def __init__(
        self, subject: Subject, settings: Settings, report: Report, can_stop: bool
    ) -> None:
        self.subject, self.settings, self.report = subject, settings, report
        self.algorithm = subject.algorithm if isinstance(subject, StepJudge) else None
        self.small = SMALL_FOR_STEPS if self.algorithm else SMALL
        if isinstance(subject, ModelJudge):
            self.small = SMALL_FOR_MODELS
        self.fewest = max(settings.min_vertices, FEWEST_VERTICES if self.algorithm else 0)
        # Unless the user asks for the large graphs, an exact solver may run out of time on them.
        self.lenient = settings.max_vertices is None and not settings.has_own_graphs
        usually = max(self.fewest, STEPS_CLIMB_TO if self.algorithm else CLIMBS_TO)
        self.most = usually if settings.max_vertices is None else settings.max_vertices
        if self.lenient and not can_stop:
            self.most = max(self.small, self.fewest)
            report.notes.append("no time limit holds here, so larger graphs need max_vertices")
        # An order that is drawn is a numbering too, and each copy would cost a model a solve.
        self.has_copies = not isinstance(subject, Colorer | ModelJudge)
        # No graph is a trap for first-fit.
        self.all_up_to = ALL_UP_TO - 1 if isinstance(subject, Colorer) else ALL_UP_TO
        usually = self.algorithm.cases if self.algorithm else RANDOM_CASES
        self.count = usually if settings.random_cases is None else settings.random_cases

    def __iter__(self) -> Iterator[Case]:
        if isinstance(self.settings.graph6, str):
            G = parse_graph6(self.settings.graph6)
            require(is_connected(G) or not self.subject.connected, "this needs a connected graph")
            require(len(G) >= FEWEST_VERTICES or not self.algorithm, "this needs two vertices")
            yield Case(G, seed=self.settings.seed)
            return
        if self.settings.has_own_graphs:
            chosen = self._own_cases()
        elif self.algorithm:
            chosen = self._cases_for_steps(self.algorithm)
        else:
            chosen = self._cases_for_answers()
        rng = Random(f"seeds {self.settings.seed}")
        yield from (replace(case, seed=rng.choice(SEEDS)) for case in chosen)

    def in_words(self, largest: int) -> str:
        """What has been tried on up to `largest` vertices."""
        if self.settings.has_own_graphs:
            return "the given graphs"
        if self.algorithm:
            return "random graphs"
        complete = min(largest, self.all_up_to)
        if self.fewest > complete:
            return "a sample of the graphs"
        sizes = f"{self.fewest} to {complete}" if self.fewest > 1 else f"up to {complete}"
        numberings = " in a few of its numberings" if self.has_copies else ""
        kind = "connected graph" if self.subject.connected else "graph"
        sample = ", and a sample of the larger ones" if largest > complete else ""
        tried = f"every {kind} with {sizes} vertices{numberings}{sample}"
        if isinstance(self.subject, ModelJudge) and self.subject.has_our_variables:
            is_through = largest >= ROWS_UP_TO and FOR_THE_ROWS not in self.report.stopped
            tried += f"; its rows on every {kind} with {ROWS_UP_TO}" if is_through else ""
        return tried

    def _cases_for_answers(self) -> Iterator[Case]:
        seed, name = self.settings.seed, self.report.subject
        most, connected = min(SMALL, self.most), self.subject.connected
        small = cases(
            self.fewest, most, connected, self.count, seed, self.has_copies, self.all_up_to
        )
        chosen = list(map(Case, small))
        if isinstance(self.subject, ModelJudge):
            chosen += self.subject.further_cases(small, self.fewest, self.most, seed)
            chosen.sort(key=lambda case: len(case.G))
        for case in chosen:
            is_wanted = not isinstance(self.subject, ModelJudge) or self.subject.wants(case)
            if is_wanted and case.family not in self.report.stopped:
                yield case
        exact = name in PROBLEMS and not self.settings.heuristic
        for family, build in ladder(name, exact, self.fewest, self.most, self.count, seed):
            if family not in self.report.stopped:
                yield build()

    def _cases_for_steps(self, algorithm: Algorithm) -> Iterator[Case]:
        rng, connected = Random(self.settings.seed), algorithm.connected
        usual = max(self.fewest, min(algorithm.largest, self.most))
        sizes = range(min(max(self.fewest, algorithm.smallest), usual), usual + 1)
        for i in range(self.count):
            yield Case(random_case(sizes[i * len(sizes) // self.count], connected, rng), RANDOM)
        for n in sorted({*BEYOND_A_WORD, self.most}):
            if usual < n <= self.most and SPARSE not in self.report.stopped:
                problem = CONNECTED_GRUNDY if connected else GRUNDY
                yield large_case(problem, SPARSE, n, self.settings.seed, high=False)

    def _own_cases(self) -> Iterator[Case]:
        """The user's graphs. A check of steps repeats them until it has `count` cases."""
        first: list[Case] = []
        for G in self._own_graphs():
            check_graph(G)
            wrong_size = len(G) < self.fewest or len(G) > (self.settings.max_vertices or len(G))
            if wrong_size or (self.subject.connected and not is_connected(G)):
                self.report.left_out["of another size" if wrong_size else "not connected"] += 1
                continue
            yield (case := Case(numbered(G), "the given graphs"))
            if self.algorithm and len(first) < self.count:
                first.append(case)
        yield from islice(cycle(first), self.count - len(first))

    def _own_graphs(self) -> Iterator[Graph]:
        given = self.settings.graphs
        if given is None:
            yield from map(parse_graph6, self.settings.graph6 or [])
        elif isinstance(given, str | os.PathLike):
            yield from (G for path in without_folders([given]) for _, G in graphs_of(path))
        else:
            yield from [given] if isinstance(given, nx.Graph) else given
