"""How a graph was read, kept on the graph so that a note about its file reaches every result."""

from typing import Any, NamedTuple

from grundy_ref.core.graph import Graph

# Not a key of G.graph, which networkx compares, and writes into the files that it makes.
ATTRIBUTE = "grundy_ref_origin"


class Origin(NamedTuple):
    """The format that a file was read as, and its warnings. A graph from no file has neither."""

    read_as: str | None = None
    warnings: tuple[str, ...] = ()


def set_origin(G: Graph, origin: Origin) -> None:
    """Keep the `origin` on G, as a plain tuple: a pickle of G then opens without this package."""
    setattr(G, ATTRIBUTE, tuple(origin))


def origin_of(G: Graph) -> Origin:
    """How G was read."""
    return Origin(*getattr(G, ATTRIBUTE, ()))


def graph_fields(G: Graph) -> dict[str, Any]:
    """What a line of JSON says about its graph.

    >>> graph_fields(nx.path_graph(3))
    {'n': 3, 'edges': 2, 'read_as': None, 'notes': []}
    """
    read_as, warnings = origin_of(G)
    return {"n": len(G), "edges": G.number_of_edges(), "read_as": read_as, "notes": list(warnings)}
