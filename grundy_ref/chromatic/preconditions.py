"""What Lewis (2015) and Aguilar-Canepa et al. (2021) take for granted of single arguments."""

from collections import Counter
from collections.abc import Collection, Mapping

from grundy_ref.core.errors import require
from grundy_ref.core.preconditions import (
    Call,
    all_vertices,
    check_covers,
    coloring,
    distinct_vertices,
    each,
    nonempty,
)


def colored(name: str, call: Call) -> None:
    """It is a vertex with a color in c."""
    check_covers("G", call["G"], [call[name]])
    check_covers("c", call["c"], [call[name]])


def colored_edges(name: str, call: Call) -> None:
    """Both ends of each edge have a color in c."""
    check_covers("c", call["c"], [v for edge in call[name] for v in edge])


def edges(name: str, call: Call) -> None:
    """It lists edges of G."""
    fits = all(isinstance(x, tuple | list) and call["G"].has_edge(*x) for x in call[name])
    require(fits, f"{name} must be a list of edges of G, as clashing_edges gives")


def two_vertices(name: str, call: Call) -> None:
    """It is a pair of different vertices, or None."""
    if call[name] is not None:
        require(len(call[name]) == 2, f"{name} must be a pair of vertices")
        distinct_vertices(name, call)


def two_sides(name: str, call: Call) -> None:
    """It is a pair of sets, and each vertex is in one of them."""
    sides = call[name]
    is_pair = len(sides) == 2 and all(isinstance(side, Collection) for side in sides)
    require(is_pair, f"{name} must be a pair of sets of vertices, not {sides!r:.80}")
    all_vertices(name, call | {name: [*sides[0], *sides[1]]})


def weights(name: str, call: Call) -> None:
    """It has some numbers, none of them negative."""
    nonempty(name, call)
    require(all(x >= 0 for x in call[name]), f"{name} cannot be negative")


def color_matrix(name: str, call: Call) -> None:
    """It is indexed by pairs of colors from 1 to k. The function gets it as a Counter."""
    colors, H = range(1, call["k"] + 1), call[name]
    are_counts = isinstance(H, Mapping) and all(x % 1 == 0 for x in H.values())
    require(are_counts, f"{name} must be a dict from pairs of colors to whole numbers")
    fits = all(i in colors and j in colors for i, j in call[name])
    require(fits, f"{name} must be indexed by pairs of colors from 1 to k = {call['k']}")
    call[name] = Counter(call[name])


def indices(name: str, call: Call) -> None:
    """It has some indices of `pop`."""
    nonempty(name, call)
    fits = all(i in range(len(call["pop"])) for i in call[name])
    require(fits, f"{name} must be indices of the population, from 0 to {len(call['pop']) - 1}")


def comparable(name: str, call: Call) -> None:
    """It has two or more individuals, which are colorings unless the call has a distance D."""
    require(len(call[name]) >= 2, f"{name} must have 2 or more colorings")
    if "D" not in call:
        each(coloring)(name, call)
