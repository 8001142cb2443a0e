"""Holding an integer program against the truth, with no warm start and no bound of ours.

An optimum above the truth shows that a row is missing, and one below it that a row cuts off too
much. For that, the rows are tried on a best solution.
"""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

from grundy_ref.core.errors import InvalidColoringError, VariantError, WrongAnswerError
from grundy_ref.core.graph import Graph, numbered
from grundy_ref.core.problems import B_COLORING, CONNECTED_GRUNDY, GRUNDY, NUMBER_NAMES
from grundy_ref.core.result import Result
from grundy_ref.crosscheck.answer_judges import Ask, Solver
from grundy_ref.crosscheck.cases import all_graphs, cases, is_connected
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.method import MethodTarget, fault_of
from grundy_ref.crosscheck.program import hang
from grundy_ref.crosscheck.rows import Rows
from grundy_ref.crosscheck.small_solutions import solutions
from grundy_ref.crosscheck.truth import Case, Undecided, optimum
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.formats.graph6 import graph6_text
from grundy_ref.integer_programs.model import (
    Assignment,
    Model,
    load_solver,
    variable_name,
)
from grundy_ref.integer_programs.solving import Job, perform
from grundy_ref.solving.method import Method
from grundy_ref.solving.variants.loading import blaming
from grundy_ref.solving.variants.models import checked_formulation

TOLERANCE = 1e-4
ONES_SHOWN = 30
ROWS_UP_TO = 7  # vertices: the solutions of every such graph are put into the rows
EVERY_SOLUTION_UP_TO = {GRUNDY: 7, B_COLORING: 7, CONNECTED_GRUNDY: 6}  # beyond, only the best
FOR_THE_ROWS = "small graphs, without the solver"


class Tried(NamedTuple):
    """Which rows cut off some solution of a graph, and whether a best one is left."""

    cutting: set[str]
    leaves_an_optimum: bool


class Solved(NamedTuple):
    """What the solver says of a model. `flaw` is why its solution is not one of the problem."""

    status: str
    objective: float | None
    ones: str  # the variables at 1
    flaw: str | None
    seconds: float | None  # that it was given


class ModelTarget(MethodTarget):
    """The model of a method. It numbers the vertices from 1, and so does the report."""

    first_vertex = 1

    def __call__(self, G: Graph, best: Result | int | None = None) -> Any:
        """The model's optimum. For the `best` value it is what its rows do to the solutions, and
        for a best solution the row that cuts it off."""
        method, G = replace(self.method, fast=None, siblings=()), numbered(G)
        prepare = partial(load_solver, _solver(method))
        if best is None:
            return self.call(partial(_solved, method, G, self.time_limit), prepare)
        if isinstance(best, int):
            return self.call(partial(_tried, method, G, best), prepare)
        return self.call(partial(_violated_row, method, G, best), prepare)


@dataclass(frozen=True)
class ModelJudge(Solver):
    """One of the three numbers that have a formulation.

    Only the solver can show that a row is missing. That one cuts off a solution shows without it.
    """

    tried: list[tuple[Graph, Tried | None]] = field(default_factory=list)

    @property
    def has_our_variables(self) -> bool:
        return bool(self.tried) and all(one for _, one in self.tried)

    def further_cases(self, known: list[Graph], fewest: int, most: int, seed: int) -> list[Case]:
        """Relabelled copies, and every graph with ROWS_UP_TO vertices."""
        graphs = cases(fewest, min(most, ROWS_UP_TO), self.connected, 0, seed)
        graphs += [G for G in all_graphs(min(most, ROWS_UP_TO)) if len(G) == ROWS_UP_TO >= fewest]
        new = {graph6_text(G): G for G in graphs if is_connected(G) or not self.connected}
        for G in known:
            new.pop(graph6_text(G), None)
        return [Case(G, FOR_THE_ROWS) for G in new.values()]

    def wants(self, case: Case) -> bool:
        """With variables of its own a model is solved for the copies, but not for the larger."""
        is_larger = case.family == FOR_THE_ROWS and len(case.G) == ROWS_UP_TO
        return not is_larger or not self.tried or self.tried[-1][1] is not None

    def verdicts(self) -> list[str]:
        """What the solutions have shown of the rows, if none has failed."""
        if not self.has_our_variables:
            return []
        first_cut: dict[str, Graph] = {}
        for G, one in self.tried:
            first_cut = dict.fromkeys(sorted(one.cutting) if one else (), G) | first_cut
        n = min(max(len(G) for G, _ in self.tried), EVERY_SOLUTION_UP_TO[self.problem])
        verdicts = [
            f"{name} cuts off solutions, as on {graph6_text(G)}, but always left an optimum"
            for name, G in first_cut.items()
        ]
        others = "all others are" if verdicts else "all are"
        return [*verdicts, f"{others} valid for every solution that was tried, up to {n} vertices"]

    def judge(self, G: Graph, ask: Ask, case: Case) -> int | None:
        if not G:
            raise Undecided("a model needs a vertex")
        best, tried = case.optimum(self.problem), None
        if len(G) <= ROWS_UP_TO:
            self.tried.append((G, tried := ask(G, best)))
            if case.family == FOR_THE_ROWS and tried and tried.leaves_an_optimum:
                return 0
        solved = ask(G)
        truth = f"the {NUMBER_NAMES[self.problem]} is {best}"
        value = None if solved.objective is None else round(solved.objective, 3)
        if value is not None and value > best:
            why = f"a row is missing, since it allows a solution in which {solved.flaw}"
            message = f"the model reaches {value:g}, but {truth}; {why}"
            raise Fault("wrong", message, f"{value:g}, with {solved.ones} at 1")
        if solved.status in ("FEASIBLE", "NO_SOLUTION_FOUND"):
            if tried and not tried.leaves_an_optimum:
                raise Fault("wrong", f"{truth}, and no such solution fits{self._cut(G, ask, case)}")
            raise hang(solved.seconds or 0)
        if value != best:
            said = (
                f"has the optimum {value:g}" if value is not None else f"is {solved.status.lower()}"
            )
            got = solved.status.lower() if value is None else f"{value:g}"
            raise Fault("wrong", f"the model {said}, but {truth}{self._cut(G, ask, case)}", got)
        if solved.flaw:
            message = f"the optimum {best} is right, but in the model's solution {solved.flaw}"
            fault = Fault("invalid", message, f"{value:g}, with {solved.ones} at 1")
            fault.is_minor = True
            raise fault
        return 0

    def _cut(self, G: Graph, ask: Ask, case: Case) -> str:
        try:
            return f"; {ask(G, optimum(G, self.problem, case.proof_seconds))}"
        except Undecided:
            return ""


def _solver(method: Method) -> str:
    return str(method.given.get("solver", "highs"))


@contextmanager
def _as_fault(method: Method) -> Iterator[None]:
    try:
        with blaming(method.culprit or method.name):
            yield
    except VariantError as error:
        raise fault_of(error, None) from None


def _builder(method: Method, G: Graph) -> partial[Model]:
    no_fixing = {"V_b": (), "V_0": ()} if method.problem == B_COLORING else {}
    return partial(checked_formulation(method).build, G, **no_fixing)


def _solved(method: Method, G: Graph, seconds: float | None) -> Solved:
    with _as_fault(method):
        deadline = time.time() + (seconds or math.inf)
        outcome = perform(Job(_builder(method, G), _solver(method), None, deadline))
        if outcome.assignment is None or outcome.objective is None:
            return Solved(outcome.status, None, "", None, seconds)
        flaw = _flaw(method, G, outcome.assignment, outcome.objective)
    ones = [variable_name(*key) for key, x in sorted(outcome.assignment.items()) if x == 1]
    shown = " ".join(ones[:ONES_SHOWN]) + " ..." * (len(ones) > ONES_SHOWN)
    return Solved(outcome.status, outcome.objective, shown, flaw, seconds)


def _flaw(method: Method, G: Graph, assignment: Assignment, objective: float) -> str | None:
    try:
        solution = checked_formulation(method).read(G, assignment)
    except WrongAnswerError as error:
        return str(error)
    H = numbered(G, first=1)
    if method.problem == B_COLORING:
        order, coloring, source = None, {v + 1: solution[v] for v in G}, "the coloring"
    else:
        order = [v + 1 for v in solution]
        coloring, source = first_fit(H, order), f"first-fit along {' '.join(map(str, order))}"
    try:
        value = verify_coloring(H, method.problem, coloring, order)
    except InvalidColoringError as error:
        return f"{error} ({source})" if order else str(error)
    return f"{source} has only {value} colors" if value < objective - TOLERANCE else None


def _start_of(method: Method, G: Graph, best: Result) -> Assignment:
    start = checked_formulation(method).start
    if best.b_vertices is None:
        return start(G, best.order)
    return start(G, best.coloring, list(best.b_vertices.values()))


def _has_only_our_variables(method: Method, rows: Rows) -> bool:
    """A variable that `start` does not set could take any value, so its rows say nothing."""
    if "read" in method.own_parts and "start" not in method.own_parts:
        return False
    P4 = nx.path_graph(4)
    return rows.symbols <= {
        symbol for symbol, _ in _start_of(method, P4, optimum(P4, method.problem))
    }


def _tried(method: Method, G: Graph, best: int) -> Tried | None:
    """None if the model has variables of its own."""
    with _as_fault(method):
        rows, start = Rows(_builder(method, G)(_solver(method))), checked_formulation(method).start
        if not _has_only_our_variables(method, rows):
            return None
        tries_all = len(G) <= EVERY_SOLUTION_UP_TO[method.problem]
        violated, outside, leaves_an_optimum = 0, set[Any](), False
        for value, solution in solutions(G, method.problem):
            if tries_all or value == best:
                values = start(G, *solution)
                own, own_outside = rows.violated(values), set(rows.outside_bounds(values))
                violated, outside = violated | own, outside | own_outside
                leaves_an_optimum |= value == best and not own and not own_outside
                if leaves_an_optimum and not tries_all:
                    break
    bounds = [f"a bound on {symbol}" for symbol, _ in outside]
    return Tried(
        {*bounds, *(f"the family {x}" for x in rows.in_words(violated))}, leaves_an_optimum
    )


def _violated_row(method: Method, G: Graph, best: Result) -> str:
    """Every best solution is cut off, so any one of them shows a row that does it."""
    with _as_fault(method):
        model, values = _builder(method, G)(_solver(method)), _start_of(method, G, best)
    rows = Rows(model)
    is_ours = _has_only_our_variables(method, rows)
    ours = rows.symbols if is_ours else {symbol for symbol, _ in values}
    for key in rows.outside_bounds(values):
        name, x = variable_name(*key), values.get(key, 0)
        if key not in rows.bounds:
            return f"the best solution below needs the variable {name}, which the model lacks"
        if key[0] in ours:
            return f"the best solution below has {name} = {x:g}, which its bounds forbid"
    for row in rows.in_words(rows.violated(values) & rows.lanes_within(ours)).values():
        return f"the best solution below violates the row {row}"
    return "the cause is the objective, or a row with variables that `start` does not set"
