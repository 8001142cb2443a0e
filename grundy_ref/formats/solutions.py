"""Solutions as this package stores them, and as other programs write them."""

import re
from collections import Counter
from itertools import takewhile
from typing import Any

from grundy_ref.core.errors import GrundyRefError, InputError
from grundy_ref.core.graph import MAX_EDGES, Graph, fingerprint
from grundy_ref.core.result import Result
from grundy_ref.core.system.files import PathLike
from grundy_ref.formats.answers import claim_of
from grundy_ref.formats.builder import normal_form
from grundy_ref.formats.colorings import VERTEX_NAME, Claim, Colorings, claim_of_rows, each_once
from grundy_ref.formats.limits import BLOCK, MAX_ENTRIES, read_within_limits
from grundy_ref.formats.literals import behind_caption, is_nested, literals
from grundy_ref.formats.source import Line, Source, excerpt, is_number, name_of, opened
from grundy_ref.formats.tables.splitting import split, without_brackets
from grundy_ref.formats.tables.table import Row

COMMENT = re.compile(r"#|%|//|c(\s|$)|sep=.$|(Name: .*)?dtype: \w+$|\[\d+ rows x \d+ columns\]$")
# "Color 1: a b" and "1: [a, b]", but also "a: 1".
CAPTION = re.compile(r"([^:,;\t]+?)\s*(?::|=|-+>)\s*[\[{(]?(.*?)[\]})]?")
WHOLE_COLORING = re.compile(r"(?i)(colou?r(s|ing)|solution|assignment|result)$")
COLORS_IN_A_ROW = re.compile(r"\d+([ ,]+\d+){2}\s*$|\b([^\W\d]{3,})\b(.*\b\2\b){2}|^\w+: \d+ \d+$")
STATED_VALUE = re.compile(
    r"(?i)((total |minimum |(number|num|no\.?)[ _](of[ _])?)?colou?rs([ _](used|needed))?"
    r"|(grundy|(b.?)?chromatic)[ _]number|value)\s*(:|=| is)\s*(?P<value>[0-9]{1,9})"
    r"|(used )?(?P<count>[0-9]{1,9}) colou?rs( used| needed)?"
)


def solution_record(name: str, G: Graph, result: Result) -> dict[str, Any]:
    """What `solve --json` prints: the result, with the graph's name and fingerprint.

    >>> from grundy_ref import solve
    >>> list(solution_record("p4", nx.path_graph(4), solve(nx.path_graph(4))))[:5]
    ['format', 'graph', 'fingerprint', 'problem', 'method']
    """
    record, line = result.to_dict(), G.graph.get("graph6")
    head = {"format": record["format"], "graph": name, "fingerprint": fingerprint(G)}
    return head | ({"graph6": line} if line else {}) | record


def read_solutions(
    path: PathLike, G: Graph, as_order: bool = False, encoding: str | None = None
) -> list[Claim]:
    """The solutions in a file; only JSON can hold more than one.

    G tells a vertex named c from a comment, and a value in the first line from a color.

    >>> _ = (folder / "s.txt").write_text("s col 2\\nl 1 1\\nl 2 2\\n")
    >>> [(one.value, one.coloring) for one in read_solutions(folder / "s.txt", nx.Graph([(1, 2)]))]
    [(2, {'1': 1, '2': 2})]
    """
    with opened(path) as file:
        head = file.read(BLOCK)
        most = MAX_EDGES if b"{" in head else MAX_ENTRIES  # JSON may be of a stream of graphs
        data = read_within_limits(name_of(path), file, head, most)
    return parse_solutions(Source(name_of(path), data, asked_encoding=encoding), G, as_order)


def parse_solutions(source: Source, G: Graph, as_order: bool = False) -> list[Claim]:
    """`read_solutions` on the bytes of a source."""
    labels = set(map(normal_form, G))
    lines = [(i, text.lstrip().rstrip(" ")) for i, text in source.all_lines() if text.strip()]
    source.require(lines, None, "it is empty")
    lines = [line for line in lines if not _is_comment(line[1], labels, as_order)]
    claims = _claims_amid_text(source, lines, G, as_order) or _claims(source, lines, G, as_order)
    by_place = any(isinstance(claim.coloring, list) for claim in claims)
    if by_place and all(type(v) is int for v in G) and list(G) != sorted(G):
        message = "the colors were taken in the order in which the graph lists its vertices"
        source.warn(None, f"{message}, not by rising numbers")
    return claims


def _claims(source: Source, lines: list[Line], G: Graph, as_order: bool) -> list[Claim]:
    labels = set(map(normal_form, G))
    caption, bare = behind_caption(lines)
    is_a_row = normal_form(caption) in labels or behind_caption(bare[1:2])[0]
    values = [] if caption and is_a_row else literals(source, bare, each_once)
    flat = all(isinstance(value, list) and not is_nested(value) for _, value in values)
    if caption and flat and not (as_order or WHOLE_COLORING.search(caption)):
        values = []  # a list behind any other caption is a color class, as in `red: [1, 3]`
    if not values:
        rows = [row for line in lines if (row := _row(source, line, labels, as_order)).fields]
        order = Claim(order=[label for row in rows for label in row.fields], form="an order")
        return [order if as_order else claim_of_rows(source, rows, G)]
    colors = len(G) > 2 and any(len(value) == len(G) for _, value in values)
    if len(values) > 1 and flat and not (as_order or colors):  # a class or a pair on each line
        values = [(values[0][0], [value for _, value in values])]
    claims = []
    for number, data in values:
        try:
            claims.append(claim_of(data, as_order, G))
        except InputError as error:
            raise source.error(number, str(error)) from None
    return claims


def _claims_amid_text(source: Source, lines: list[Line], G: Graph, as_order: bool) -> list[Claim]:
    """The claim between lines of text, if it gives each vertex once. A stated value is kept."""
    colorings, forms = Colorings(source, G), Counter(_form(text) for _, text in lines)
    if rows := [text for _, text in lines if _is_of_a_vertex(text, colorings)]:
        # The form of these rows is known, so any other is that of text, however often it comes.
        forms = Counter(dict.fromkeys(forms, 1) | {form: forms[form] for form in map(_form, rows)})
    above = list(takewhile(lambda line: _is_text(line[1], colorings, forms), lines))
    below = list(takewhile(lambda line: _is_text(line[1], colorings, forms), reversed(lines)))
    rest = lines[len(above) : len(lines) - len(below)]
    try:
        claims = _claims(source, rest, G, as_order) if rest and (above or below) else []
    except GrundyRefError:  # the whole file shows better what is wrong
        return []
    if not claims or not colorings.is_whole(claims[-1]):
        return []
    for number, text in above + below:
        if (stated := STATED_VALUE.fullmatch(text)) and claims[-1].value is None:
            claims[-1].value = int(stated["value"] or stated["count"])
        else:
            source.warn(number, f"skipped {excerpt(text)}, which is no part of the solution")
    return claims


def _is_text(line: str, colorings: Colorings, forms: Counter[str]) -> bool:
    """It has words, is no header or row, and no other line has its form, as `Color 2: 4` would."""
    words = _words(line)
    if STATED_VALUE.fullmatch(line):
        return True
    if colorings.has(words[0]) or re.search(r"[\[\]{}]|^[svl] ", line):
        return False
    if COLORS_IN_A_ROW.search(line):
        return False
    is_header = any(map(VERTEX_NAME.fullmatch, words)) and not any(map(is_number, words))
    has_a_name = any(" " in v and v in line for v in colorings.labels)
    is_unlike = re.search(r"[^\W\d]{2}", line) and forms[_form(line)] == 1
    return bool(is_unlike and not is_header and not has_a_name)


def _is_of_a_vertex(line: str, colorings: Colorings) -> bool:
    return colorings.has(_words(line)[0]) and not STATED_VALUE.fullmatch(line)


def _words(line: str) -> list[str]:
    return re.split(r'[\s,;:="]+', line.strip('"'))


def _form(text: str) -> str:
    """The line's first word if a number follows, and else its marks without its words and numbers.

    >>> _form("Color 2: 4 5") == _form("Color 1: 3"), _form("ann: 1") == _form("bob: 2")
    (True, True)
    """
    numbered = re.match(r"(\w+) \d+\W*\s\S", text)
    return (
        numbered[1]
        if numbered
        else re.sub(r"\d+([ ,]+\d+)*", "0", re.sub(r"[^\W\d]\w*", "w", text))
    )


def _is_comment(line: str, labels: set[str], as_order: bool) -> bool:
    """A vertex may be called c or #1."""
    if not COMMENT.match(line):
        return False
    first, *others = map(normal_form, re.split(r"[\s,;:=]+", line.rstrip(",;\t")))
    colored = len(others) == 1 and is_number(others[0])
    return first not in labels or not (as_order or colored or labels.issuperset(others))


def _row(source: Source, line: Line, labels: set[str], as_order: bool) -> Row:
    """The fields of a line. A caption stays one field, followed by a field ":"."""
    number, text = line[0], re.sub(r"^\[\d+\] ", "", line[1].rstrip())  # as R prints
    pair = re.fullmatch(r"(.+?)\s*(?:->|[\s,;:=])\s*(\d+)", text)
    if normal_form(text) in labels:
        return Row(*line, [text])
    if pair and normal_form(pair[1]) in labels and not as_order:
        return Row(*line, [pair[1], *re.findall(":", text[pair.end(1) :]), pair[2]])
    caption = None if as_order else CAPTION.fullmatch(text)
    if caption and normal_form(re.split(r"[\s,;]", text)[0].strip('"')) in labels - {caption[1]}:
        caption = None if ":" in text.split()[0][:-1] else caption  # the colon is part of a label
    rest = caption[2] if caption else without_brackets(text)
    fields = split(source, (number, rest), next((x for x in "\t;,|" if x in rest), " "))
    fields = [field if field in labels else field.strip("'") for field in fields]
    return Row(*line, [caption[1].strip("\"'"), ":", *fields] if caption else fields)
