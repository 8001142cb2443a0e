"""How an answer is judged: whole solvers, first-fit, decoders, bounds."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from random import Random
from typing import Any, TypeAlias

from grundy_ref.core.errors import InputError, InvalidColoringError
from grundy_ref.core.graph import Coloring, Graph, Order
from grundy_ref.core.problems import CONNECTED_GRUNDY, NUMBER_NAMES
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.truth import Case, Undecided, attainable, optimum
from grundy_ref.formats.colorings import Claim
from grundy_ref.formats.graph6 import graph6_text
from grundy_ref.formats.source import excerpt
from grundy_ref.grundy.decoders import encode
from grundy_ref.solving.claims import check_claim, claim_in, coloring_of

Ask: TypeAlias = Callable[..., Any]  # runs the implementation on a graph and further input

GAPS_UP_TO = 10  # vertices: a heuristic's gap is worth a proof only where that costs nothing


@dataclass(frozen=True)
class Solver:
    """One of the four numbers, exactly or by a heuristic."""

    problem: str
    heuristic: bool
    needs = None
    fills = ()

    @property
    def connected(self) -> bool:
        return self.problem == CONNECTED_GRUNDY

    def judge(self, G: Graph, ask: Ask, case: Case) -> int | None:
        claim = _claim(G, ask(G), self.problem)
        value = claim.value
        if claim.coloring is not None or claim.order is not None:
            try:
                value = check_claim(G, self.problem, claim)
            except (InvalidColoringError, InputError) as error:
                got = value if value is not None else claim.coloring or claim.order
                raise Fault("invalid", f"the solution is invalid: {error}", got) from None
        elif value is None:
            raise Fault("unreadable", "the answer has no value, coloring or order")
        elif self.heuristic and not attainable(G, self.problem, value, case):
            message = f"the value {value} is not attainable: no {self.problem} solution has it"
            raise Fault("unattainable", message, value)
        claims_more = claim.optimal or (claim.lower_bound, claim.upper_bound) != (None, None)
        if self.heuristic and not (claims_more or case.known or len(G) <= GAPS_UP_TO):
            return None
        best = case.optimum(self.problem)
        if value != best and (claim.optimal or not self.heuristic):
            raise Fault("wrong", f"the value {value} is not the optimum, {best}", value)
        lower, upper = claim.lower_bound, claim.upper_bound
        if (lower is not None and lower > best) or (upper is not None and upper < best):
            raise Fault("wrong", f"the bounds {lower} and {upper} leave out the optimum", value)
        return abs(value - best)

    def expected(self, G: Graph, fault: Fault, case: Case) -> tuple[Any, str]:
        if case.known:
            return case.known.value, f"the {NUMBER_NAMES[self.problem]}: {case.known.why}"
        seconds = min(1, case.proof_seconds) if self.heuristic else case.proof_seconds
        try:
            result, labels = optimum(G, self.problem, seconds), list(G)
        except Undecided:
            return None, f"any valid {self.problem} solution"
        proof = "the recurrence" if result.method == "recurrence" else "exact search"
        if result.order is not None:
            witness = "first-fit along " + " ".join(str(labels[v]) for v in result.order)
        else:
            classes = ([str(labels[v]) for v in one] for one in result.color_classes().values())
            witness = "the coloring " + " | ".join(map(" ".join, classes))
        return result.value, f"the {NUMBER_NAMES[self.problem]}, by {proof}; {witness} attains it"


@dataclass(frozen=True)
class Colorer:
    """First-fit, which takes an order, or a decoder, which takes keys."""

    reference: Callable[[Graph, Any], Coloring]
    rule: str
    takes_keys: bool = False
    connected: bool = False
    fills = ("order", "keys")

    @property
    def needs(self) -> str:
        return "keys" if self.takes_keys else "order"

    def judge(self, G: Graph, ask: Ask, case: Case) -> int | None:
        rng = Random(graph6_text(G))
        for attempt in range(4 * bool(G)) if len(G) < 5 else [rng.randrange(2)]:
            input: Any = rng.sample(list(G), len(G))
            if self.takes_keys:  # all different, so that no tie has to be broken
                keys = close_keys(input) if attempt % 2 else encode(input)
                input = {v: round(keys[v], 9 if attempt % 2 else 4) for v in G}
            try:
                self._judge_answer(self.reference(G, input), G, ask(G, input.copy()))
            except Fault as fault:
                fault.input = input
                raise
        return 0

    def expected(self, G: Graph, fault: Fault, case: Case) -> tuple[Any, str]:
        return dict(sorted(self.reference(G, fault.input).items())), self.rule

    def _judge_answer(self, right: Coloring, G: Graph, answer: Any) -> None:
        """A decoder may give its order. On a clique the same list could also be the colors."""
        if isinstance(answer, Iterable) and not isinstance(answer, Mapping | str):
            answer = list(answer)
        order = _order_in(answer, G) if self.takes_keys else None
        if order == list(right):
            return
        try:
            self._compare(right, G, answer)
        except Fault:
            if order is None:
                raise
            i = next(i for i, v in enumerate(right) if order[i] != v)
            cause = f"position {i + 1} has vertex {order[i]}, not {list(right)[i]}"
            raise Fault("wrong", f"read as an order, {cause}", order) from None

    def _compare(self, right: Coloring, G: Graph, answer: Any) -> None:
        if not isinstance(answer, Real):
            answer = _claim(G, answer)
            if answer.coloring is None:  # on one vertex a lone 0 is its color
                answer = dict.fromkeys(G, 0) if (len(G), answer.value) == (1, 0) else answer.value
            elif answer.named_colors:
                raise Fault("unreadable", "the colors must be numbers, which have an order")
            else:
                if answer.value is not None:
                    self._compare(right, G, answer.value)
                try:
                    answer = coloring_of(G, answer)
                except InvalidColoringError as error:
                    raise Fault("wrong", str(error), answer.coloring) from None
        if answer is None:
            raise Fault("unreadable", "expected a coloring, or its number of colors")
        if isinstance(answer, Real):
            if (count := _whole(answer)) != max(right.values()):
                raise Fault("wrong", f"there are {max(right.values())} colors, not {count}", count)
            return
        if answer.keys() != right.keys():
            raise Fault("wrong", "the coloring does not have the graph's vertices", dict(answer))
        shift = 0 in answer.values()
        for v in G:
            if answer[v] != right[v] - shift:
                message = f"vertex {v} has color {answer[v]!r}, not {right[v] - shift}"
                raise Fault("wrong", message, {v: answer[v] for v in G})


@dataclass(frozen=True)
class Bound:
    """One of the papers' bounds."""

    reference: Callable[[Graph], int]
    definition: str
    connected = False
    needs = None
    fills = ()

    def judge(self, G: Graph, ask: Ask, case: Case) -> int | None:
        answer = ask(G)
        value = _whole(answer.value if isinstance(answer, Claim) else answer)
        if value != self.reference(G):
            raise Fault("wrong", f"the bound is not {value}", value)
        return 0

    def expected(self, G: Graph, fault: Fault, case: Case) -> tuple[Any, str]:
        return self.reference(G), self.definition


def _order_in(answer: Any, G: Graph) -> Order | None:
    """The answer as an order, if it lists each vertex once."""
    if isinstance(answer, Claim):
        answer = answer.order if answer.coloring is None else answer.coloring
    vertex = {str(v): v for v in G}
    if isinstance(answer, list) and sorted(map(str, answer)) == sorted(vertex):
        return [vertex[str(label)] for label in answer]
    return None


def close_keys(order: list[int]) -> dict[int, float]:
    """Keys for this order that differ from the ninth digit on, so that a 32-bit float ties them."""
    return {v: round(0.7 + (len(order) - i) / 1e9, 9) for i, v in enumerate(order)}


def _claim(G: Graph, answer: Any, problem: str | None = None) -> Claim:
    if isinstance(answer, Real):
        return Claim(value=_whole(answer))
    try:
        return claim_in(answer, G, problem)
    except InvalidColoringError as error:
        raise Fault("invalid", f"the solution is invalid: {error}") from None
    except InputError as error:
        raise Fault("unreadable", str(error)) from None


def _whole(answer: Any) -> int:
    if not isinstance(answer, Real) or isinstance(answer, bool) or answer % 1 != 0:
        raise Fault("unreadable", f"expected a whole number, not {excerpt(repr(answer))}")
    return int(answer)  # type: ignore[call-overload,no-any-return]
