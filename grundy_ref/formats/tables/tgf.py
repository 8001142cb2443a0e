"""The Trivial Graph Format: an id and perhaps a name for each vertex, a line `#`, the edges."""

from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.tables.table import Confidence, Reading, Table


def trivial_graph_format(table: Table) -> Iterator[Reading]:
    """The vertices are their names, if all differ.

    >>> list(trivial_graph_format(table("1 oak / 2 elm / # / 1 2")))
    [<tgf, SURE: elm-oak>]
    """
    marks = [i for i, text in table.comments if text == "#" and i > table.rows[0].number]
    if len(marks) != 1:
        return
    builder, names = GraphBuilder(table.source), {}
    for row in table.rows:
        v, *others = row.text.split()
        if row.number < marks[0] and v not in names:
            builder.add_vertex(row.number, v)
            names[v] = " ".join(others) or v
        elif row.number > marks[0] and others and names.keys() >= {v, others[0]}:
            builder.add_edge(row.number, v, others[0])
        else:
            raise table.unexpected(row, "a new vertex, or below the # an edge between those above")
    builder.rename(names)
    if builder.edges and not names_are_ids(names):
        yield Reading("tgf", builder, Confidence.SURE)
    elif builder.edges or table.asked or not names_are_ids(names):
        yield Reading("tgf", builder, Confidence.POSSIBLE)


def names_are_ids(names: dict[str, str]) -> bool:
    """Whether a vertex is named like another's id, so that these rows look like edges.

    >>> names_are_ids({"1": "2", "2": "3"})
    True
    """
    return any(name != v and name.split()[0] in names for v, name in names.items())
