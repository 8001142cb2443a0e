"""Going through the GRAPH arguments, so that one bad graph does not lose the others."""

from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import Any, NamedTuple

from grundy_ref.cli.terminal import DONE, complain
from grundy_ref.core.errors import InputError, VariantError
from grundy_ref.core.system.text import harmless
from grundy_ref.formats.inputs import Input, inputs_of


class Job(NamedTuple):
    """A graph with one of the command's cases, such as a problem. `number` counts from 1."""

    number: int
    input: Input
    case: Any


def all_jobs(args: Namespace, cases: Sequence[Any]) -> Iterator[Job | InputError]:
    """Each case for each graph of all arguments, in one pass over them."""
    numbers = count(1)
    for graph in args.graphs:
        for one in inputs_of(graph, args.format, args.encoding):
            if isinstance(one, InputError):
                yield one
            else:
                yield from (Job(next(numbers), one, case) for case in cases)


def for_each_graph(
    args: Namespace, handle: Callable[[Job], bool], cases: Sequence[Any] = (None,)
) -> int:
    """Call `handle` with each job for as long as it returns True, and return the exit status."""
    status = DONE
    for job in all_jobs(args, cases):
        if isinstance(job, InputError):
            status = complain(job)
            continue
        try:
            if not handle(job):
                break
        except (InputError, VariantError) as error:
            status = max(status, complain(error, job.input.name))
    return status


def graph6_of(one: Input) -> dict[str, str]:
    """For a graph from a stream, its line under the key "graph6", unless it is very long."""
    line = one.G.graph.get("graph6")
    return {"graph6": line} if line else {}


def heading(one: Input) -> str:
    """The caption, and below it the line by which a graph from a stream can be found again."""
    return "\n".join([caption(one), *(f"{key}: {line}" for key, line in graph6_of(one).items())])


def caption(one: Input) -> str:
    """The graph's name, size and format."""
    size = f"{len(one.G)} vertices, {one.G.number_of_edges()} edges"
    return f"{harmless(one.name)}: {size}" + (f" (read as {one.format})" if one.format else "")
