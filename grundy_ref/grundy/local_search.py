"""The local search of Carvalho et al. (2024), Section 4. Positions count from 1, as there."""

from typing import TypeAlias

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace
from grundy_ref.core.working_graph import within_budget
from grundy_ref.definitions.first_fit import color_vertex
from grundy_ref.grundy.decoders import Keys, decode, decode_connected
from grundy_ref.grundy.telling import tell_refusal

ByVertex: TypeAlias = dict[Vertex, int]


def move(S: Order, v: Vertex, position: int) -> Order:
    """The sequence with v at `position` and the others in their old order. Section 4.1.

    >>> move(list("abcd"), "a", 3)
    ['b', 'c', 'a', 'd']
    """
    others = [u for u in S if u != v]
    return [*others[: position - 1], v, *others[position - 1 :]]


def positions(S: Order) -> ByVertex:
    """p: the position of each vertex. Section 4.2.

    >>> positions(list("bac"))
    {'b': 1, 'a': 2, 'c': 3}
    """
    return {v: position for position, v in enumerate(S, 1)}


def first_neighbor_positions(G: Graph, p: ByVertex) -> ByVertex:
    """f: the position of each vertex's first neighbor, or |V| + 1 if it has none.

    >>> first_neighbor_positions(nx.path_graph("abc"), positions(list("bac")))
    {'a': 1, 'b': 2, 'c': 1}
    """
    return {v: min((p[u] for u in G[v]), default=len(G) + 1) for v in G}


def earlier_neighbor_counts(G: Graph, p: ByVertex) -> ByVertex:
    """fc: how many neighbors come before each vertex.

    >>> earlier_neighbor_counts(nx.path_graph("abc"), positions(list("bac")))
    {'a': 1, 'b': 0, 'c': 1}
    """
    return {v: sum(p[u] < p[v] for u in G[v]) for v in G}


def can_move_left(f: ByVertex, p: ByVertex, u: Vertex, v: Vertex) -> bool:
    """Whether the sequence stays connected if v moves to its earlier neighbor u. Proposition 7.

    >>> p = positions(list("abc"))
    >>> can_move_left(first_neighbor_positions(nx.path_graph("abc"), p), p, "b", "c")
    False
    """
    return f[v] < p[u] or p[u] == 1


def can_move_right(G: Graph, f: ByVertex, fc: ByVertex, p: ByVertex, u: Vertex, v: Vertex) -> bool:
    """Whether the sequence stays connected if v moves to its later neighbor u. Proposition 8.

    As its proof says but its statement does not, the second vertex may become the first.

    >>> G, p = nx.path_graph("abc"), positions(list("abc"))
    >>> f, fc = first_neighbor_positions(G, p), earlier_neighbor_counts(G, p)
    >>> can_move_right(G, f, fc, p, "b", "a"), can_move_right(G, f, fc, p, "c", "b")
    (True, False)
    """
    return all(
        f[w] < p[v] or (f[w] == p[v] and fc[w] > 1) or (p[v] == 1 and p[w] == 2)
        for w in G[v]
        if p[v] + 1 <= p[w] <= p[u]
    )


def color_sequence(
    G: Graph, S: Order, colors: Coloring, v: Vertex, n_position: int, f_position: int
) -> tuple[Order, int, Coloring]:
    """Move v to `n_position` and recolor what may change after `f_position`. Algorithm 2.

    >>> colors = {"a": 1, "b": 2, "c": 1, "d": 2}
    >>> color_sequence(nx.path_graph("abcd"), list("abcd"), colors, "d", 3, 2)
    (['a', 'b', 'd', 'c'], 3, {'a': 1, 'b': 2, 'd': 1, 'c': 3})
    """
    S_new = move(S, v, n_position)  # 1
    colors_new = {w: colors[w] for w in S_new[:f_position]}  # 2
    check_change = False  # 3
    for p in range(f_position + 1, len(G) + 1):  # 4
        w = S_new[p - 1]
        if not check_change:  # 5
            if p > n_position or (w != v and w not in G[v]):  # 6
                colors_new[w] = colors[w]  # 7
            else:  # 8
                colors_new[w] = color_vertex(G, w, colors_new)  # 9
                if colors_new[w] != colors[w]:  # 10
                    check_change = True  # 11
        else:  # 12
            colors_new[w] = color_vertex(G, w, colors_new)  # 13
    maximum = max(colors_new.values())
    trace(
        "move-tried", vertex=v, position=n_position, order=S_new, value=maximum, coloring=colors_new
    )
    return S_new, maximum, colors_new  # 14


def local_search(G: Graph, x: Keys, connected: bool = True, run: Run | None = None) -> Order:
    """Move single vertices past a neighbor while that adds a color. Algorithm 3.

    Without `connected` no such move is refused (Section 6). `run` is offered each improvement,
    so that nothing is lost if its time ends here.

    >>> local_search(nx.path_graph("abcd"), {"a": 0.9, "b": 0.7, "c": 0.5, "d": 0.3}, False)
    ['a', 'b', 'd', 'c']
    """
    G, run = within_budget(G, run)
    left, right = (can_move_left, can_move_right) if connected else (_any_move, _any_move)
    colors = decode_connected(G, x) if connected else decode(G, x)  # 1
    S, maximum = list(colors), max(colors.values())  # 2
    has_increase = True  # 3
    while has_increase:  # 4
        has_increase = False  # 5
        p = positions(S)  # 6
        f, fc = first_neighbor_positions(G, p), earlier_neighbor_counts(G, p)
        trace("scan", order=S, value=maximum, f=f, fc=fc, coloring=colors)
        for v, u in ((w, u) for w in G for u in G[w]):  # 7, 8
            if p[u] < p[v] and tell_refusal(left(f, p, u, v), "before", v, u):  # 9
                S_new, max_new, colors_new = color_sequence(G, S, colors, v, p[u], p[u] - 1)  # 10
                if maximum < max_new:  # 11
                    S, maximum, colors = S_new, max_new, colors_new  # 12
                    trace("move", vertex=v, side="before", neighbor=u, value=maximum)
                    has_increase = True  # 13
            if p[u] > p[v] and tell_refusal(right(G, f, fc, p, u, v), "after", v, u):  # 14
                S_new, max_new, colors_new = color_sequence(G, S, colors, v, p[u], p[v] - 1)  # 15
                if maximum < max_new:  # 16
                    S, maximum, colors = S_new, max_new, colors_new  # 17
                    trace("move", vertex=v, side="after", neighbor=u, value=maximum)
                    has_increase = True  # 18
            if has_increase:  # lines 7 and 8 run only while it is false
                run.offer(colors, S)
                break
    return S  # 19


def _any_move(*_: object) -> bool:
    return True
