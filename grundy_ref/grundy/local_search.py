"""The local search of Carvalho et al. (2024), Section 4. Positions count from 1, as there.

p[v] is the position of v in the sequence S, f[v] that of its first neighbor, and fc[v] counts its
neighbors before it. x gives each vertex its key. S_new is the paper's S′, after a move.
"""

from grundy_ref.core.graph import Coloring, Graph, Order, Vertex
from grundy_ref.core.preconditions import all_vertices, checked, nonempty_graph
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace
from grundy_ref.definitions.first_fit import color_vertex
from grundy_ref.grundy.decoders import Keys, decode, decode_connected
from grundy_ref.grundy.moves import (
    can_move_left,
    can_move_right,
    earlier_neighbor_counts,
    first_neighbor_positions,
    move,
    positions,
)
from grundy_ref.grundy.preconditions import a_position, before_the_move, first_fit_of_sequence, keys
from grundy_ref.grundy.telling import tell_move, tell_moved_sequence, tell_refusal


@checked(
    S=all_vertices, colors=first_fit_of_sequence, n_position=a_position, f_position=before_the_move
)
def color_sequence(
    G: Graph, S: Order, colors: Coloring, v: Vertex, n_position: int, f_position: int
) -> tuple[Order, int, Coloring]:
    """Move v to `n_position` and recolor what may change after `f_position`. Algorithm 2.

    `colors` is the coloring of S.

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
    tell_moved_sequence(S_new, colors_new, v, n_position)
    return S_new, max(colors_new.values()), colors_new  # 14


@checked(G=nonempty_graph, x=keys)
def local_search(G: Graph, x: Keys, connected: bool = True, run: Run | None = None) -> Order:
    """Move single vertices past a neighbor while that adds a color. Algorithm 3.

    Without `connected` no such move is refused (Section 6). `run` sets a deadline, and is
    offered each improvement so that nothing is lost by it.

    >>> local_search(nx.path_graph("abcd"), {"a": 0.9, "b": 0.7, "c": 0.5, "d": 0.3}, False)
    ['a', 'b', 'd', 'c']
    """
    colors = decode_connected(G, x) if connected else decode(G, x)  # 1
    S, maximum = list(colors), max(colors.values())  # 2
    has_increase = True  # 3
    while has_increase:  # 4
        has_increase = False  # 5
        p = positions(S)
        f, fc = first_neighbor_positions(G, p), earlier_neighbor_counts(G, p)  # 6
        trace("scan", order=S, value=maximum, f=f, fc=fc, coloring=colors)
        for v, u in ((w, u) for w in G for u in G[w]):  # 7, 8
            if run:
                run.check()
            if p[u] < p[v] and (not connected or can_move_left(f, p, u, v)):  # 9
                S_new, max_new, colors_new = color_sequence(G, S, colors, v, p[u], p[u] - 1)  # 10
                if maximum < max_new:  # 11
                    S, maximum, colors = S_new, max_new, colors_new  # 12
                    tell_move(v, "before", u, maximum, line=12)
                    has_increase = True  # 13
            elif p[u] < p[v]:
                tell_refusal(v, "before", u, line=9)
            if p[u] > p[v] and (not connected or can_move_right(G, f, fc, p, u, v)):  # 14
                S_new, max_new, colors_new = color_sequence(G, S, colors, v, p[u], p[v] - 1)  # 15
                if maximum < max_new:  # 16
                    S, maximum, colors = S_new, max_new, colors_new  # 17
                    tell_move(v, "after", u, maximum, line=17)
                    has_increase = True  # 18
            elif p[u] > p[v]:
                tell_refusal(v, "after", u, line=14, G=G, p=p)
            if has_increase:  # lines 7 and 8 run only while it is false
                break
        if run and has_increase:
            run.offer(colors, S)
    return S  # 19
