"""The one parser of answers: a coloring, an order or a record of them, as Python values.

An answer comes from a caller of `verify` or `draw`, from a user's function, or from a file or a
program's output, whose lists and dicts `solutions.py` hands on to here.
"""

import math
import re
from collections.abc import Iterable, Mapping, Set
from typing import Any

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Graph, check_size, max_degree
from grundy_ref.core.numbers import plain
from grundy_ref.core.version import check_format
from grundy_ref.formats.colorings import Claim, claim_of_rows, numbers_of_words
from grundy_ref.formats.literals import as_rows, as_text, is_nested
from grundy_ref.formats.source import Source, excerpt, is_count
from grundy_ref.formats.tables.table import Row

FIELD_TYPES: dict[str, Any] = {
    **dict.fromkeys(["problem", "fingerprint"], str),
    **dict.fromkeys(["value", "lower_bound", "upper_bound"], int),
    **dict.fromkeys(["order", "clique", "added_edges"], list),
    "optimal": bool,
    "coloring": dict | list,
    "b_vertices": dict,
}
RECORD_KEYS = {"format", "value", "coloring", "order"}  # one of them tells a record from a coloring
OTHER_NAMES = {
    "coloring": r"colou?r(s|ing)|(colou?r_?)?classes|solution|assignment",
    "order": r"ordering|permutation",
    "value": r"((n|num|number)_?(of_?)?)?colou?rs(_?used)?|(grundy|(b_?)?chromatic)_?number",
}
VERTEX_KEY = re.compile("vert|node", re.IGNORECASE)
COLORING_KEY = re.compile("colou?r|class|solution", re.IGNORECASE)


def claim_of(data: object, as_order: bool = False, G: Graph | None = None) -> Claim:
    """What `data` says about G: a record, a coloring in any form, or with `as_order` an order.

    >>> claim_of({"value": 2, "order": [2, 1]}).order, claim_of({"a": 1}).coloring
    ([2, 1], {'a': 1})
    >>> claim_of([("a", "red"), ("b", "blue"), ("c", "red")], G=nx.path_graph("abc")).coloring
    {'a': 1, 'b': 2, 'c': 1}
    """
    if not _is_collection(data):
        raise InputError(f"expected a solution, not {excerpt(repr(data))}")
    unordered, data = isinstance(data, Set), plain_data(data, G)
    if isinstance(data, list):
        if as_order:
            return Claim(order=data, form="an order")
        with_vertices = is_nested(data) or not unordered
        require(with_vertices, "a set of colors does not say which vertex has which")
        return _claim_of_coloring(data, G)
    assert isinstance(data, dict)
    if set(map(str, data)) == set(map(str, G or ())):  # a vertex may be called "value"
        return _claim_of_coloring(data, G)
    if len(data) > 1 and "format" not in data:
        data = _with_our_names(data, len(G or ()))
    return _claim_of_record(data, G) if RECORD_KEYS & data.keys() else _claim_of_coloring(data, G)


def is_order(answer: object, G: Graph, surely: bool = False) -> bool:
    """Whether a list has each vertex once, and so is an order sooner than a list of colors.

    Unless `surely`, a faulty order counts too, if it has more entries than a Grundy coloring could.

    >>> [is_order(answer, nx.path_graph(3)) for answer in ([2, 0, 1], [1, 2, 1])]
    [True, False]
    """
    if not isinstance(answer, list) or not all(isinstance(x, int | str) for x in answer):
        return False
    has_each_once = sorted(map(str, answer)) == sorted(map(str, G))
    return has_each_once or (not surely and len(set(answer)) > max_degree(G) + 1)


def _is_collection(data: Any) -> bool:
    return isinstance(plain(data), Iterable) and not isinstance(data, str | bytes | Graph)


def plain_data(data: Any, G: Graph | None = None) -> Any:
    """Any library's collections and numbers as Python's own. A vertex of G may stay a tuple."""
    if not _is_collection(data):
        return plain(data)
    if hasattr(data, "items"):  # also a pandas Series
        return {plain(key): plain_data(x, G) for key, x in data.items()}
    return [plain_data(x, G) if not _is_compound_vertex(x, G) else x for x in data]


def _is_compound_vertex(item: Any, G: Graph | None) -> bool:
    return G is not None and isinstance(item, tuple | frozenset) and item in G


def _claim_of_record(record: dict[Any, Any], G: Graph | None) -> Claim:
    check_format(record)
    given = {name: record[name] for name in FIELD_TYPES if record.get(name) is not None}
    for name, value in given.items():
        fits = isinstance(value, FIELD_TYPES[name]) and (name == "optimal") == (type(value) is bool)
        require(fits, f'"{name}" cannot be {excerpt(repr(value))}')
    pairs = all(isinstance(edge, list) and len(edge) == 2 for edge in given.get("added_edges", []))
    require(pairs, '"added_edges" must be a list of pairs')
    claim = Claim(**given)
    if "format" not in record:
        claim.unread = sorted(map(str, record.keys() - FIELD_TYPES.keys()))
    if claim.coloring:
        bare = _claim_of_coloring(claim.coloring, G)
        claim.coloring, claim.named_colors = bare.coloring, bare.named_colors
    return claim


def _with_our_names(data: dict[Any, Any], n: int) -> dict[Any, Any]:
    """Another program's record, so that what it says under other keys is checked too."""

    def fits(name: str, value: Any) -> bool:
        sized = isinstance(value, dict | list) and (len(value) == n or is_nested(value))
        return isinstance(value, FIELD_TYPES[name]) and (sized or type(value) is int)

    record = dict(data)
    if any(VERTEX_KEY.match(str(key)) and is_nested([data[key]]) for key in data):
        return record  # these are the columns of a table
    for name, spellings in OTHER_NAMES.items():
        keys = [key for key in data if re.fullmatch(spellings, str(key), re.IGNORECASE)]
        keys = [key for key in keys if fits(name, data[key])]
        if name not in data and len(keys) == 1:
            record[name] = record.pop(keys[0])
    return record


def _claim_of_coloring(data: dict[Any, Any] | list[Any], G: Graph | None) -> Claim:
    """Colors by vertex or by place; color classes; or a table of vertices and colors."""
    check_size(len(data))
    values = list(data.values() if isinstance(data, dict) else data)
    if G is None or not is_nested(values):
        return _claim_of_colors(data, values, G)
    if isinstance(data, dict) and len(data) == 1 and COLORING_KEY.match(str(*data)):
        return _claim_of_coloring(values[0], G)
    colors = list(map(_color, data) if isinstance(data, dict) else range(1, len(data) + 1))
    if all(type(color) is int for color in colors) and _is_partition(values, G):
        coloring = {v: color for color, part in zip(colors, values, strict=True) for v in part}
        return Claim(coloring=coloring, form="color classes")
    return claim_of_rows(Source(""), _rows(data, values), G, nested=True)


def _claim_of_colors(data: dict[Any, Any] | list[Any], values: list[Any], G: Graph | None) -> Claim:
    """One color for each vertex. Colors that are words get numbers."""
    colors, named = list(map(_color, values)), False
    given = [color for color in colors if color is not None]
    if given and all(isinstance(color, str) for color in given):
        listing = G is not None and is_order(data, G, surely=True)
        require(not listing, "this lists the vertices, not their colors; an order needs --order")
        named = not all(map(is_count, given))
        numbers = numbers_of_words(given) if named else {text: int(text) for text in given}
        colors = list(map(numbers.get, colors))
    if isinstance(data, dict):
        coloring = dict(zip(data, colors, strict=True))
        return Claim(coloring=coloring, form="an object of colors", named_colors=named)
    return Claim(coloring=colors, form="a list of colors", named_colors=named)


def _color(given: object) -> Any:
    """The color, or None for a gap. One empty cell turns a column of pandas into floats."""
    if isinstance(given, float) and given.is_integer():
        return int(given)
    blank = isinstance(given, str) and not given.strip()
    return None if blank or (isinstance(given, float) and math.isnan(given)) else given


def _is_partition(parts: list[Any], G: Graph) -> bool:
    """Whether the parts hold each of the very vertices of G once, whatever they are as text."""
    if not all(isinstance(part, list | tuple | frozenset) for part in parts):
        return False
    members = [v for part in parts for v in part]
    return all(v in G for v in members) and len(members) == len(set(members)) == len(G)


def _rows(data: dict[Any, Any] | list[Any], values: list[Any]) -> list[Row]:
    """Nested data as the rows that a file would have for it."""
    lists = [list(x) if isinstance(x, tuple | frozenset) else x for x in values]
    if not isinstance(data, Mapping):
        alone = all(isinstance(x, list | dict) for x in lists)
        require(alone, f"expected the coloring alone, with no count beside it: {data!r:.60}")
        return as_rows(Source(""), 1, lists)
    if any(VERTEX_KEY.match(str(key)) for key in data):
        return as_rows(Source(""), 1, data)
    require(all(isinstance(x, list) for x in lists), "expected a list for each color")
    lines = [[color, ":", *members] for color, members in zip(data, lists, strict=True)]
    return [Row(1, str(line), list(map(as_text, line))) for line in lines]
