"""Exam timetabling data of Carter, Laporte and Lee (1996). The vertices are exam numbers."""

import re
from os.path import isfile

from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Source, excerpt, read_source


def read_carter(source: Source) -> GraphBuilder:
    """Each line of a .stu file is a clique; the .crs file beside it adds exams nobody takes."""
    builder, pairs, students = GraphBuilder(source), 0, []
    for number, line in source.lines():
        students.append((number, exams := _exams(source, number, line)))
        pairs += len(exams) * (len(exams) - 1) // 2
        builder.check_size(number, len(exams), pairs)
    for number, exams in students:
        for i in range(len(exams)):
            builder.add_star(number, exams[i:])
    stem, found = re.subn(r"(?i)\.stu(\.gz|\.bz2|\.xz|\.zip)?$", "", source.name)
    for path in filter(isfile, [stem + x for x in (".crs", ".CRS", ".crs.gz") if found]):
        listing = read_source(path)
        for number, line in listing.lines():
            builder.add_vertex(None, _exams(listing, number, line)[0])
    return builder


def _exams(source: Source, number: int, line: str) -> list[str]:
    if not re.fullmatch(r"[0-9]{1,18}(\s+[0-9]{1,18})*", line):
        raise source.error(number, f"expected exam numbers, not {excerpt(line)}")
    return list(dict.fromkeys(str(int(field)) for field in line.split()))
