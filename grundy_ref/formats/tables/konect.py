"""KONECT: `% sym`, `% asym` or `% bip`, perhaps `% m n n`, and then the edges."""

from collections.abc import Iterator

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import is_count, is_number
from grundy_ref.formats.tables.table import Confidence, Reading, Table


def konect(table: Table) -> Iterator[Reading]:
    """A bipartite file numbers each side from 1, so its vertices get the letter of their side.

    >>> list(konect(table("% bip unweighted / 1 1 / 1 2")))
    [<konect, SURE: l1-r1 l1-r2>]
    """
    texts = [text for _, text in table.comments[:2]] + ["", ""]
    kind, counts = texts[0][1:].split(), texts[1][1:].split()
    if not 1 <= len(kind) <= 2 or kind[0] not in ("sym", "asym", "bip"):
        return
    left, right = ("l", "r") if kind[0] == "bip" else ("", "")
    builder = GraphBuilder(table.source)
    if len(counts) == 3 and all(map(is_count, counts)):
        for side, size in (left, counts[1]), (right, counts[2]):
            for v in range(1, int(size) + 1):
                builder.add_vertex(None, f"{side}{v}")
    for row in table.rows:
        fields = row.text.split()
        if len(fields) < 2 or not all(map(is_number, fields)):
            raise table.unexpected(row, "an edge as two numbers", fatal=True)
        builder.add_star(row.number, [left + fields[0], right + fields[1]])
    yield Reading("konect", builder, Confidence.SURE)
