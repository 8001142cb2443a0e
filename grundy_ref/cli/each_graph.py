"""Going through the GRAPH arguments, so that one bad graph does not lose the others."""

from collections.abc import Callable

from grundy_ref.cli.terminal import BAD_INPUT, DONE, complain
from grundy_ref.core.errors import InputError
from grundy_ref.core.graph import Graph
from grundy_ref.inputs import graphs_of


def for_each_graph(
    arguments: list[str], format: str | None, handle: Callable[[str, Graph], None]
) -> int:
    """Call `handle` with each name and graph, and return the exit status."""
    status = DONE
    for argument in arguments:
        try:
            for name, G in graphs_of(argument, format):
                try:
                    handle(name, G)
                except InputError as error:
                    complain(f"{name}: {error}")
                    status = BAD_INPUT
        except InputError as error:
            complain(error)
            status = BAD_INPUT
    return status
