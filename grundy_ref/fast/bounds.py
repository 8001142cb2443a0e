"""ψ without its Δ rounds."""

from collections.abc import Iterable

from grundy_ref.core.graph import Graph


def color_above(limits: Iterable[int]) -> int:
    """The highest color of a vertex whose neighbors can take any color up to these limits."""
    color = 1
    for limit in sorted(limits):
        if limit >= color:
            color += 1
    return color


def psi_values(G: Graph) -> list[int]:
    """ψ(v, Δ + 1) for each vertex.

    The recurrence has one fixed point, and from d(v) + 1 downward few values have to move.
    """
    psi = [d + 1 for _, d in G.degree]
    stale = set(G)
    while stale:
        v = stale.pop()
        value = color_above(map(psi.__getitem__, G.neighbors(v)))
        if value < psi[v]:
            psi[v] = value
            stale.update(u for u in G.neighbors(v) if psi[u] > value + 1)
    return psi
