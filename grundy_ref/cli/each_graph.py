"""Going through the GRAPH arguments, so that one bad graph does not lose the others."""

from argparse import Namespace
from collections.abc import Callable, Iterator

from grundy_ref.cli.terminal import DONE, complain
from grundy_ref.core.errors import InputError, VariantError
from grundy_ref.core.system.text import harmless
from grundy_ref.formats.inputs import Input, inputs_of


def all_inputs(args: Namespace) -> Iterator[Input | InputError]:
    """The graphs of all arguments, one by one."""
    return (one for graph in args.graphs for one in inputs_of(graph, args.format, args.encoding))


def for_each_graph(args: Namespace, handle: Callable[[Input], bool]) -> int:
    """Call `handle` with each graph for as long as it returns True, and return the exit status."""
    status = DONE
    for one in all_inputs(args):
        if isinstance(one, InputError):
            status = complain(one)
            continue
        try:
            if not handle(one):
                break
        except (InputError, VariantError) as error:
            status = max(status, complain(error, one.name))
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
