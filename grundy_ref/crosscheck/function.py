"""Running a Python function on one graph, as `Program` runs a command."""

import inspect
import traceback
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from itertools import islice
from numbers import Integral
from typing import Any

from grundy_ref.core.graph import Graph
from grundy_ref.core.randomness import seeded
from grundy_ref.core.system.alarm import TimeIsUp, alarm, alarm_is_free
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.program import hang
from grundy_ref.crosscheck.steps.judging import Algorithm
from grundy_ref.crosscheck.steps.protocol import MOST_STEPS, Input, Step, returned_steps


class Function:
    """A function, called on a copy of the graph, with an exception or a hang as a Fault."""

    first_vertex = 0

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.time_limit: float | None = None
        self.seed = 0
        self.can_be_stopped = alarm_is_free()

    def cap_memory(self, small_case: Callable[[], object], generous: bool) -> None:
        """A function shares our memory, so it has no cap of its own."""

    def __call__(self, G: Graph, *input: Any) -> Any:
        with self._running():
            answer = self.function(G.copy(), *input)
            return list(answer) if isinstance(answer, Iterator) else answer

    def steps(self, G: Graph, input: Input, algorithm: Algorithm) -> list[Step]:
        """It gets the parts of the input that it names. If it yields, that is timed too."""
        named = {name: deepcopy(x) for name, x in input.items() if self._takes(name)}
        with self._running():
            answer = self.function(G.copy(), **named)
            if algorithm.steps_of is None:
                return returned_steps(answer, algorithm.forms, G)
            answer = (
                list(islice(answer, MOST_STEPS + 1)) if isinstance(answer, Iterator) else answer
            )
        if (result := _as_result(answer)) is not None:
            return algorithm.steps_of(G, result)
        return returned_steps(answer, algorithm.forms, G)

    def _takes(self, name: str) -> bool:
        try:
            parameters = inspect.signature(self.function).parameters
        except ValueError:  # a compiled function may not tell
            return True
        catch_all = {p.name for p in parameters.values() if p.kind is p.VAR_KEYWORD}
        return name in parameters or bool(catch_all - {"backend_kwargs"})  # networkx refuses those

    @contextmanager
    def _running(self) -> Iterator[None]:
        try:
            with seeded(self.seed), alarm(self.time_limit):
                yield
        except Fault:
            raise
        except TimeIsUp:
            raise hang(self.time_limit or 0) from None
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            where = f"{place.filename}, line {place.lineno}"
            cause = f"the function raised {error!r} ({where})"
            raise Fault("crash", cause, how=f"crashed ({type(error).__name__}, {where})") from None


def _as_result(answer: Any) -> list[int] | dict[int, int] | None:
    """An answer of whole numbers alone is an order or a coloring, and no steps."""
    if not isinstance(answer, Collection) or not len(answer):
        return None
    if isinstance(answer, Mapping):
        are_whole = all(isinstance(x, Integral) for x in [*answer, *answer.values()])
        return {int(v): int(color) for v, color in answer.items()} if are_whole else None
    return list(map(int, answer)) if all(isinstance(x, Integral) for x in answer) else None
