"""The names in a header, and the columns that they stand for."""

import re
from itertools import combinations

END = re.compile(
    r"(source|target|src|dst|dest|destination|from|to|tail|head|start|end)"
    r"[ _]?(node|vertex)?[ _]?(id)?|(node|vertex|id|column)[ _]?[12abuv]"
)
VERTEX = ("node", "vertex", "id", "neighbor", "neighbour")
NUMBERED = re.compile(r"(\D{4,}|[vx])[12]|(\D{3,}[ _])[ab]")  # course1, R's V1, Interactor A
PAIRS = {"u v", "i j", "origin destination", "parent child", "von nach", "origen destino"}
NEIGHBORS = re.compile(r"(?i)neighbou?r(s|ing)|adjacen(t|cy)|borders|nachbarn|voisins|vecinos")
NO_END = re.compile(r"(?i)weights?|cost|distance|length|value|count|degree|colou?r|label|type|time")


def named_ends(fields: list[str]) -> list[int]:
    """The two columns that the `fields` of a header name as the ends of an edge, or none.

    >>> named_ends(["Id", "Source", "Target"]), named_ends(["Gene A", "How", "Gene B"])
    ([1, 2], [0, 2])
    >>> named_ends(["oak", "elm"])
    []
    """
    names = [field.lower().lstrip("#%: ") for field in fields[:100]]
    ends = [j for j, name in enumerate(names) if END.fullmatch(name)]
    if len(ends) >= 2:
        return ends[:2]
    stems = [(found := NUMBERED.fullmatch(name)) and (found[1] or found[2]) for name in names]
    for i, j in combinations(range(len(names)), 2):
        if (stems[i] and stems[i] == stems[j]) or f"{names[i]} {names[j]}" in PAIRS:
            return [i, j]
    ends = [j for j, name in enumerate(names) if j in ends or name in VERTEX]
    return ends[-2:] if len(ends) >= 2 else []


def names_neighbors(fields: list[str]) -> bool:
    """Whether the second column is called `neighbors` or the like."""
    return bool(NEIGHBORS.search(" ".join(fields[1:2])))


def has_index_corner(fields: list[str]) -> bool:
    """Whether the first of three or more columns has no name, as pandas and R leave an index."""
    return len(fields) > 2 and fields[0] in ("", "Unnamed: 0") and all(fields[1:3])


def names_an_end(fields: list[str]) -> bool:
    """Whether it names both ends, or one beside something else, as `source,weight` does."""
    first, second = [*map(str.lower, fields), "", ""][:2]
    is_half = (END.fullmatch(first) or first in VERTEX) and NO_END.fullmatch(second)
    return bool(named_ends(fields) or is_half)


def is_known_header(fields: list[str]) -> bool:
    """Whether these are names that we know."""
    return names_an_end(fields) or names_neighbors(fields) or has_index_corner(fields)
