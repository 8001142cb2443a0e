"""Running a method that has a user's code in it, and believing nothing that it says."""

import random
from collections.abc import Iterator
from typing import Any

from grundy_ref.core.graph import Coloring, Graph, Order, number_of_colors, numbered
from grundy_ref.core.problems import ORDER_PROBLEMS
from grundy_ref.core.randomness import seeded
from grundy_ref.core.run import Run, Solution
from grundy_ref.core.storable import as_json
from grundy_ref.core.system.alarm import TimeIsUp, alarm
from grundy_ref.core.trace import tracing
from grundy_ref.formats.answers import is_order, plain_data
from grundy_ref.solving.claims import claim_in, solution_of
from grundy_ref.solving.method import MODEL_PARTS, Method
from grundy_ref.solving.variants.hosts import loaded, opened_by
from grundy_ref.solving.variants.loading import blaming
from grundy_ref.solving.variants.models import checked_formulation
from grundy_ref.solving.variants.opened import Opened
from grundy_ref.solving.variants.parts import CHECKS, faulting


class _GuardedRun(Run):
    """The user's own run. Its colorings reach the real one verified, and its bounds never."""

    def __init__(self, real: Run, method: Method, G: Graph, opened: Opened) -> None:
        vars(self).update(vars(real), history=[], details={}, notes=[], on_progress=None)
        self._real, self._method, self._G, self._opened = real, method, G, opened

    def offer(self, coloring: Coloring, order: Order | None = None) -> None:
        if not isinstance(coloring, dict) or self.improves(number_of_colors(coloring)):
            self.take(Solution(coloring, order))

    def take(self, answer: object) -> None:
        """Verify an answer in any form, and keep it if it is the best so far."""
        problem = self._method.problem
        with faulting(self._method.culprit, problem), tracing(None):
            claim = claim_in(answer, self._G, problem)
            solution = solution_of(self._G, problem, claim)
        super().offer(solution.coloring, solution.order)
        self.hand_over()
        with tracing(None):
            self._real.offer(solution.coloring, solution.order)
        bound = claim.lower_bound if self.minimize else claim.upper_bound
        if claim.optimal or bound is not None:
            self.prove(bound or solution.value)

    def report(self) -> None:
        """Figures that are known early reach the parent even if this process has to be ended."""
        if self.details.keys() - self._real.details.keys():
            self.hand_over()
            self._real.report()

    def tell(self, kind: str, **fields: Any) -> None:
        if kind != "bound":
            super().tell(kind, **fields)

    def hand_over(self) -> None:
        """Give the real run the figures and notes, in a form that JSON can hold."""
        real = self._real
        real.iterations, real.model_failure = int(self.iterations), self.model_failure
        real.details, real.notes = as_json(dict(self.details)), list(map(str, self.notes))
        real.files = self._opened.files()
        if self.bound != real.bound:
            real.notes.append(f"{self._method.culprit} claims the bound {self.bound}; not checked")


def run_here(method: Method, G: Graph, run: Run, seed: int, fast: bool, most: float | None) -> bool:
    """Run the method in this process, on a copy of G; `run` gets what is verified.

    It returns whether an alarm had to end the method, after `most` seconds.
    """
    name, opened = method.culprit, opened_by(method.culprit, method.references)
    guarded, rng = _GuardedRun(run, method, G, opened), random.Random(seed)
    copy = G.copy() if method.takes_run else numbered(G)
    arguments = _with_checked_parts(method, G, arguments_of(method, copy, run, seed, rng, fast))
    function = loaded(method.function)
    answer = None
    try:
        with blaming(name), seeded(seed), opened.watching(), alarm(most):
            if method.takes_run:
                with copy.until(run.deadline):
                    answer = function(copy, rng, guarded, **arguments)
            else:
                with tracing(None):  # it may call `solve` itself, on any graph
                    answer = function(copy, **arguments)
            answer = list(answer) if isinstance(answer, Iterator) else answer
        if answer is not None:
            guarded.take(answer)
        if method.problem not in ORDER_PROBLEMS and is_order(plain_data(answer), G, surely=True):
            guarded.notes.append("the list was read as colors; for an order, return its first_fit")
    except TimeIsUp:
        return True
    finally:
        guarded.hand_over()
    return False


def arguments_of(
    method: Method, G: Graph, run: Run, seed: int, rng: random.Random, fast: bool = False
) -> dict[str, Any]:
    """The keywords of the method's function: what it asks of the run, and what was set."""
    supplied = {
        "problem": method.problem,
        "connected": "connected" in method.problem,
        "rng": rng,
        "seed": seed,
        "time_limit": run.time_limit,
        "iterations": run.iteration_limit,
    }
    wanted = {key: x for key, x in supplied.items() if key in method.parameters and x is not None}
    return wanted | {key: loaded(x) for key, x in method.arguments(G, fast).items()}


def _with_checked_parts(method: Method, G: Graph, arguments: dict[str, Any]) -> dict[str, Any]:
    for part in [] if method.is_variant else CHECKS.keys() & method.own_parts:
        arguments[part] = CHECKS[part](arguments[part], G, method.culprit)
    if own := set(MODEL_PARTS) & set(method.own_parts):
        checked = checked_formulation(method)._asdict()
        arguments = {name: x for name, x in arguments.items() if name not in method.model_keywords}
        arguments |= {name: checked[name] for name in {"start", "read", *own} & {*method.parts}}
    return arguments
