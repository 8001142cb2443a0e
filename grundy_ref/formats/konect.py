"""KONECT: `% sym`, `% asym` or `% bip`, perhaps `% m n n`, and then the edges."""

import re

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source, excerpt, is_number

COUNTS = re.compile(r"%\s*([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})")


def read_konect(source: Source) -> GraphBuilder:
    """A bipartite file numbers each side from 1, so its vertices get the letter of their side."""
    number, banner = next(lines := source.lines())
    kind = re.match(r"%\s*(sym|asym|bip)\b", banner)
    source.require(kind, number, "expected '% sym', '% asym' or '% bip'")
    left, right = ("l", "r") if kind and kind[1] == "bip" else ("", "")
    builder, declared, listed = GraphBuilder(source), None, 0
    for number, line in lines:
        if not listed and (counts := COUNTS.fullmatch(line)):
            declared = int(counts[1])
            for side, size in (left, counts[2]), (right, counts[3]):
                for v in range(1, int(size) + 1):
                    builder.add_vertex(number, f"{side}{v}")
        elif line[0] not in "%#":
            fields = line.split()
            if len(fields) < 2 or not all(map(is_number, fields)):
                raise source.error(number, f"expected an edge as two numbers, not {excerpt(line)}")
            builder.add_star(number, [left + fields[0], right + fields[1]])
            listed += 1
    if declared is not None:
        builder.check_count(declared, listed)
    return builder
