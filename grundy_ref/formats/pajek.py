"""Pajek. networkx's reader takes only one section of edges, and needs a line for each vertex."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from grundy_ref.formats.builder import GraphBuilder, numbered_builder
from grundy_ref.formats.source import Line, Source, excerpt, is_count, is_number, number_in

SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
NO_NETWORK = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")  # in a project


def read_pajek(source: Source) -> GraphBuilder:
    """The graph; the vertices are their names if all have one of their own, and else 1 to n."""
    content = dropwhile(lambda line: line[1][0] != "*", _network_lines(source))  # a title
    number, line = next(content, (0, ""))
    if not (size := re.match(r"\*vertices\s+([0-9]{1,18})(?:\s+([0-9]{1,18}))?", line, re.I)):
        raise source.error(number, f"expected '*Vertices N', not {excerpt(line)}")
    n, first_mode = int(size[1]), int(size[2] or 0)  # a two-mode matrix has a row for each of these
    builder, section, row, names = numbered_builder(source, number, n), "*vertices", 0, {}
    for number, line in content:
        fields = [field.strip('"') for field in re.findall(r'"[^"]*"|\S+', line)]
        if line[0] == "*":
            section, row = fields[0].lower(), 0
            source.require(section in SECTIONS, number, f"expected *Edges, not {excerpt(line)}")
            continue
        if section == "*matrix":
            if len(fields) != n - first_mode or not all(map(is_number, fields)):
                raise source.error(number, f"expected {n - first_mode} numbers of the matrix")
            row += 1
            ones = [j for j, x in enumerate(fields, first_mode + 1) if number_in(x)]
            fields = [str(v) for v in (row, *ones)]
        if section.endswith("list"):  # a sign there means nothing
            fields = [field.removeprefix("-") for field in fields]
        width = {"*vertices": 1, "*edges": 2, "*arcs": 2}.get(section, len(fields))
        ends = [int(field) for field in fields[:width] if is_count(field) and 0 < int(field) <= n]
        if len(ends) != width:
            raise source.error(number, f"expected vertices from 1 to {n}, not {excerpt(line)}")
        builder.add_star(number, ends)
        if section == "*vertices" and fields[1:]:
            names[ends[0]] = fields[1]
        builder.directed |= section.startswith("*arcs")
    if section == "*matrix" and row < (first_mode or n):
        builder.lacks(None, f"the matrix needs {first_mode or n} rows, but has {row}")
    builder.rename(names)
    return builder


def _network_lines(source: Source) -> Iterator[Line]:
    """The lines of the one network, without comments and the other parts of a project."""
    in_network, has_vertices = True, False
    for number, line in source.lines():
        keyword = line.split()[0].lower() if line[0] == "*" else ""
        if keyword in ("*network", *NO_NETWORK):
            in_network = keyword == "*network"
        elif keyword in SECTIONS and not in_network:
            raise source.error(number, f"expected *Network above {excerpt(line)}")
        elif in_network and line[0] not in "%#":
            if keyword == "*vertices" and has_vertices:
                raise source.several_graphs(number)
            has_vertices |= keyword == "*vertices"
            yield number, line
