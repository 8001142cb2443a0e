"""Running a Python function on one graph, as `Program` runs a command."""

import inspect
import traceback
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from copy import deepcopy
from typing import Any

from grundy_ref.core.graph import Graph
from grundy_ref.core.randomness import seeded
from grundy_ref.core.system.alarm import TimeIsUp, alarm, alarm_is_free
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.program import hang
from grundy_ref.crosscheck.steps.protocol import Input, Step, returned_steps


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

    def steps(self, G: Graph, input: Input, words: Collection[str]) -> list[Step]:
        """It gets the parts of the input that it names. If it yields, that is timed too."""
        named = {name: deepcopy(x) for name, x in input.items() if self._takes(name)}
        with self._running():
            return returned_steps(self.function(G.copy(), **named), words, G)

    def _takes(self, name: str) -> bool:
        try:
            parameters = inspect.signature(self.function).parameters
        except ValueError:  # a compiled function may not tell
            return True
        return name in parameters or any(p.kind is p.VAR_KEYWORD for p in parameters.values())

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
            raise Fault("crash", cause, how=f"crashed ({type(error).__name__})") from None
