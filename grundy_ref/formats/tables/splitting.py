"""From lines to rows of fields: comments, the separator, and notations such as `a -> b`."""

import csv
import re
from collections.abc import Iterator
from itertools import chain, islice

from grundy_ref.core.graph import MAX_VERTICES
from grundy_ref.formats.builder import GraphBuilder
from grundy_ref.formats.source import Line, Source, excerpt, is_number
from grundy_ref.formats.tables.headers import named_ends
from grundy_ref.formats.tables.labels import MISSING
from grundy_ref.formats.tables.table import ARROW, COLON, DASH, SHOWG, SPACES, Row, Table, cell

SAMPLE = 1000  # lines, which decide on the separator
COMMENT = re.compile(r"\s*((#|%|//)+(\s|$)|[#%][-=#%*]{2}|sep=.$)")  # a mark and a space; a banner
GLUED_MARKS = ("#", "%", "//")  # without a space they may also begin a label
QUOTED = re.compile(r'"[^"]*"')
ATTRIBUTES = re.compile(r"""[\s,;]\{(['"].*)?\}\s*$""")  # as networkx writes them
BRACKETED = re.compile(r"\s*[\[(]+([^\[\]()]*)[\])]+[,;]?\s*")
REMARK = re.compile(r"(?<=\s)#(\s.*|$)|(?<=\d\s)(?:#|//)[^\W\d].*")
OWNER = r"(?i:(?:vertex|node)\s+(?!.*(?:vertex|node)))?"  # as in `Vertex 1: 2 3`
LEFT = rf'\s*(?!\d+\s+\d|(?i:edge)\s){OWNER}(?P<left>"[^"]*"|[^,;\t:"]*?[^\s,;:"])'  # one label
NOTATIONS = {
    ARROW: re.compile(LEFT + r"\s*(<?-+>|→|↔)(?P<right>.*)"),
    DASH: re.compile(LEFT + r"(\s*--+|\s+[-–—]\s)(?P<right>[^,;\t]*);?"),
    COLON: re.compile(LEFT + r"\s*:(?P<right>[^:]*)"),
}
NUMBERS_BETWEEN_SPACES = re.compile(r"\s*\d+ +\d[\d\s.,]*")
DECIMAL_COMMA = re.compile(r"[^\s,;]+ +[^\s,;]+( +-?\d+(,\d+)?)+")


def table_of(source: Source) -> Table:
    """All rows of a file, its header and titles among them."""
    content = (text for _, text in source.lines() if not text.startswith(GLUED_MARKS))
    sample = [_plain(text) for text in islice(content, SAMPLE)]
    sample = sample or [text for _, text in islice(source.lines(), SAMPLE)]
    notation = _notation(sample)
    separator = _right_separator(sample, notation) if notation else _separator(sample)
    table, lines = Table(source, [], notation or separator), source.all_lines()
    labels: set[str] = set()
    for number, text in lines:
        if COMMENT.match(text):
            table.comments.append((number, text.strip()))
        elif fields := _fields(source, (number, _plain(text)), lines, notation, separator):
            table.rows.append(Row(number, text, fields))
            if len(table.rows) % (2 * MAX_VERTICES) == 0:
                _check_size(table, labels)
    _set_glued_comments_aside(table)
    source.require(table.rows, None, "the file has only comments")
    while not any(row.fields[0] for row in table.rows):  # an empty column of a sheet
        table.rows = [row._replace(fields=row.fields[1:]) for row in table.rows]
    return table


def split(
    source: Source, line: Line, separator: str, rest: Iterator[Line] | None = None
) -> list[str]:
    """The fields of a line, by RFC 4180: a quoted field may go on in the `rest` of the lines."""
    number, text = line
    texts = chain([text], (f"\n{more}" for _, more in rest or ()))
    if separator == SPACES:
        texts = chain([re.sub(r"\s", " ", next(texts).strip())], texts)
    try:
        fields = next(csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise source.error(number, f"the quotes in {excerpt(text)} do not pair up") from error
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


def without_brackets(text: str) -> str:
    """The line without brackets around all of it, as in `(a, b)` or a row of numpy's."""
    bracketed = BRACKETED.fullmatch(text)
    return bracketed[1] if bracketed else text


def _plain(text: str) -> str:
    return without_brackets(ATTRIBUTES.sub("", text) if "{" in text else text)


def _fields(
    source: Source, line: Line, rest: Iterator[Line], notation: str | None, separator: str
) -> list[str]:
    number, text = line
    if separator == SPACES or re.match(r"[\d\s,;.]+ #", text):
        text = REMARK.sub("", text) if '"' not in text else text
    if notation and (parts := NOTATIONS[notation].fullmatch(text.rstrip())):
        right = parts["right"].strip().rstrip(";").replace(": ", separator)
        right = right[1:-1] if re.fullmatch(r"\[[^\[\]'\"]*\]", right) else right
        return [parts["left"].strip('"'), *split(source, (number, right), separator)]
    if notation:
        is_numbers = re.fullmatch(r"[\d\s]+;?", text)  # counts, or the rest of a list
        return text.rstrip(";").split() if is_numbers else split(source, (number, text), "\t")
    return split(source, (number, text), separator, rest)


def _notation(sample: list[str]) -> str | None:
    """The arrow, dash or colon that most lines have behind their first label."""
    for notation, pattern in NOTATIONS.items():
        found = [parts for text in sample if (parts := pattern.fullmatch(text))]
        glued = [parts["left"] for parts in found if parts["right"][:1].strip()]
        is_in_labels = notation == COLON and len(set(glued)) < len(glued)  # as in `user:7,item:3`
        is_showg = notation == COLON and SHOWG.match(sample[0])  # it breaks lines
        if found and (2 * len(found) > len(sample) or is_showg) and not is_in_labels:
            return notation
    return None


def _right_separator(sample: list[str], notation: str) -> str:
    """What separates the fields behind the mark. It is no space if labels have spaces."""
    found = [parts for text in sample if (parts := NOTATIONS[notation].fullmatch(text))]
    rights = QUOTED.sub("", " ".join(parts["right"].rstrip(";") for parts in found))
    spaced = any(" " in QUOTED.sub("", parts["left"]) for parts in found)
    return next((x for x in ",;" if x in rights), "," if spaced else SPACES)


def _separator(sample: list[str]) -> str:
    """The one that most lines have; of two such, the one that comes first without a space.

    >>> [_separator([text]) for text in ("1;2;0,5", "Lee, K;Roe, J", "1 2 0,5", "Red Elm,Ash")]
    [';', ';', ' ', ',']
    """
    lines = [QUOTED.sub('""', text) for text in sample]
    if any(map(NUMBERS_BETWEEN_SPACES.fullmatch, lines)) or all(
        map(DECIMAL_COMMA.fullmatch, lines)
    ):
        return SPACES
    firsts = [found[0] for text in lines if (found := re.search(r"\t|[;,|](?! )", text))]
    having = {x: sum(x in text for text in lines) for x in "\t;,|"}
    best = max(having, key=lambda x: (having[x], firsts.count(x)))
    fields = {field.strip() for text in lines if best in text for field in text.split(best)}
    spaced = sum(" " in text and best not in text and text not in fields for text in lines)
    return best if having[best] and having[best] >= spaced else SPACES


def _check_size(table: Table, labels: set[str]) -> None:
    """Refuse too many vertices before all rows are in memory. `labels` has those so far."""
    header = next((row for row in table.rows[:10] if named_ends(row.fields)), None)
    wide = len(table.rows[-1].fields) > 2  # then the first column may be an index
    ends = named_ends(header.fields) if header else [1] if wide else [0, 1]
    if not header or len(header.fields) == len(table.rows[-1].fields):
        labels.update(cell(row, j) for row in table.rows[-MAX_VERTICES:] for j in ends)
    GraphBuilder(table.source).check_size(table.rows[-1].number, len(labels - {""}))


def _set_glued_comments_aside(table: Table) -> None:
    """`#text` is a comment if it could not be a row. Where it could be either, that is an error."""
    marked = [row for row in table.rows if row.text.startswith(GLUED_MARKS)]
    marked = [row for row in marked if row.fields[0] not in MISSING]
    if not marked or any(re.match(r"[#%]\w", cell(row, 1)) for row in table.rows):
        return  # labels begin with the mark
    numbers = {row.number for row in marked}
    plain = [row for row in table.rows if row.number not in numbers]
    labels = {x for row in plain for x in row.fields}
    widths = {len(row.fields) for row in plain}
    are_numbers = all(is_number(x) for row in plain[1:] or plain for x in row.fields[:2] if x)
    for row in marked:
        first, *others = row.fields
        fits = others and (len(row.fields) in widths or labels.issuperset(others))
        if fits and not are_numbers:
            is_commented_out = first.lstrip("#%/") in labels
            in_csv = table.separator in ",;|"  # which has no comments
            if in_csv and not is_commented_out:
                numbers.remove(row.number)
            elif in_csv or (others[0] in labels and not is_commented_out):
                advice = "put a space behind the mark, or quotes around the label"
                cause = f"{excerpt(row.text)} may be a comment or a row; {advice}"
                raise table.source.error(row.number, cause)
    table.comments += [(row.number, row.text) for row in marked if row.number in numbers]
    table.rows = [row for row in table.rows if row.number not in numbers]
