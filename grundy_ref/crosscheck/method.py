"""Running a method or a variant on one graph, as `Program` runs a command."""

import math
import re
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from random import Random
from typing import Any, TypeVar

from grundy_ref.core.errors import TooLargeError, VariantError, WrongAnswerError
from grundy_ref.core.graph import Graph
from grundy_ref.core.run import Run, with_grace
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.function import Function
from grundy_ref.crosscheck.program import hang
from grundy_ref.crosscheck.steps.judging import Algorithm
from grundy_ref.crosscheck.steps.protocol import Input, Step
from grundy_ref.solving.method import Method
from grundy_ref.solving.solver import solve
from grundy_ref.solving.variants.hosts import can_travel, hosting, loaded, loaded_here
from grundy_ref.solving.variants.running import arguments_of

T = TypeVar("T")


class MethodTarget:
    """A method with its parameters. What is named by text runs in a child process."""

    first_vertex = 0

    def __init__(self, method: Method) -> None:
        self.method = method
        self.time_limit: float | None = None
        self.seed = 0
        self.can_be_stopped = True

    def cap_memory(self, small_case: Callable[[], object], generous: bool) -> None:
        """Only a program gets a cap."""

    def call(self, function: Callable[[], T], prepare: Callable[[], object] = int) -> T:
        """Call the function where the user's code is loaded; `prepare` is not timed."""
        method = self.method
        if not can_travel(method.handed_in):
            with loaded_here(method.references):
                prepare()
                return function()
        try:
            with hosting(method.references) as host, redirect_stdout(sys.stderr):
                host.call(prepare)
                return host.call(function, seconds=with_grace(self.time_limit))
        except TimeoutError:
            raise hang(self.time_limit or 0) from None
        except VariantError as error:
            raise fault_of(error, self.time_limit) from None


def fault_of(error: VariantError, time_limit: float | None) -> Fault:
    if isinstance(error, WrongAnswerError):
        return Fault("invalid", str(error))
    if " timed out: " in str(error):
        return hang(time_limit or 0)
    place = "".join(re.findall(r'File ".*', error.traceback)[-1:])
    return Fault("crash", str(error), how=f"{str(error).partition(': ')[0]} {place}")


class WholeRun(MethodTarget):
    """A run of `solve`. Unless it is a `heuristic`, using up its time is no answer."""

    def __init__(self, method: Method, iterations: int | None, fast: bool, heuristic: bool) -> None:
        super().__init__(method)
        self.iterations, self.fast, self.heuristic = iterations, fast, heuristic

    def __call__(self, G: Graph) -> Any:
        budget = self.time_limit, self.iterations, self.seed, self.fast
        try:
            with redirect_stdout(sys.stderr):
                result = solve(G, self.method.problem, self.method, *budget)
        except VariantError as error:
            raise fault_of(error, self.time_limit) from None
        except TooLargeError as error:
            raise Fault("hang", str(error), how="were refused") from None
        ran_out = result.seconds >= (self.time_limit or math.inf) and not result.optimal
        if ran_out and not self.heuristic:
            advice = "if it is a heuristic, say --heuristic; if it is only slow, give it more time"
            raise hang(self.time_limit or 0, advice)
        return result


class PlainFunction(MethodTarget):
    """A variant of the form f(G, ...). It gets what `solve` would give it, and then the input."""

    def __init__(self, method: Method, iterations: int | None) -> None:
        super().__init__(method)
        self.iterations = iterations

    def __call__(self, G: Graph, *input: Any) -> Any:
        return self.call(partial(self._answer, G, input))

    def steps(self, G: Graph, input: Input, algorithm: Algorithm) -> list[Step]:
        return self.call(partial(self._steps, G, input, algorithm))

    def _answer(self, G: Graph, input: tuple[Any, ...]) -> Any:
        return self._function(G)(G, *input)

    def _steps(self, G: Graph, input: Input, algorithm: Algorithm) -> list[Step]:
        return self._function(G).steps(G, input, algorithm)

    def _function(self, G: Graph) -> Function:
        run = Run(self.time_limit, self.iterations)
        keywords = arguments_of(self.method, G, run, self.seed, Random(self.seed))
        function = Function(partial(loaded(self.method.function), **keywords))
        function.time_limit, function.seed = self.time_limit, self.seed
        return function
