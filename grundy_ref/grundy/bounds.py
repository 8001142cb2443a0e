"""Upper bounds on the Grundy number, and the color sets that the formulations draw from them."""

from grundy_ref.core.graph import Graph, Vertex, max_degree
from grundy_ref.core.preconditions import checked
from grundy_ref.core.vertex_queue import VertexQueue


@checked()
def max_degree_plus_one(G: Graph) -> int:
    """Δ(G) + 1. Like every bound here, it is 0 without vertices.

    >>> max_degree_plus_one(nx.star_graph(5))
    6
    """
    return max_degree(G) + 1 if G else 0


@checked()
def delta2_plus_one(G: Graph) -> int:
    """Δ₂(G) + 1, where Δ₂ is the largest min(d(u), d(v)) over the edges.

    Carvalho et al. (2024), Section 1.1, after Zaker (2008).

    >>> delta2_plus_one(nx.star_graph(5))
    2
    """
    d = dict(G.degree)
    return max((min(d[u], d[v]) for u, v in G.edges), default=0) + 1 if G else 0


@checked()
def stair_factor(G: Graph) -> int:
    """ζ(G) = min(dᵢ + i), where the i-th vertex removed has the largest remaining degree, dᵢ.

    Carvalho et al. (2024), Section 1.1, after Shi et al. (2005). The value does not depend
    on how ties are broken.

    >>> stair_factor(nx.star_graph(5))
    2
    """
    d = dict(G.degree)
    remaining = VertexQueue()
    for v in G:
        remaining.enqueue(v, d[v])
    zeta = len(G)
    for i in range(1, len(G) + 1):
        if i >= zeta:  # no later term can be smaller
            break
        v = remaining.dequeue()
        zeta = min(zeta, d[v] + i)
        for u in G[v]:
            if u in remaining:
                d[u] -= 1
                remaining.enqueue(u, d[u])
    return zeta


@checked()
def psi(G: Graph, k: int) -> dict[Vertex, int]:
    """ψ(v, k) for each v: a bound on the largest color up to k that v can receive.

    Silva et al. (2024), Section 2, by the recurrence in the proof of Proposition 2. It compares
    ψ(vⱼ, k - 1) with M, where the paper prints d(vⱼ). M counts the colors 1, 2, ... that the
    neighbors of v can supply.

    >>> psi(nx.path_graph("abcd"), 3)
    {'a': 2, 'b': 3, 'c': 3, 'd': 2}
    """
    table = {1: dict.fromkeys(G, 1)}  # table[i][v] is ψ(v, i)
    for i in range(2, k + 1):
        table[i] = {}
        for v in G:
            M = 0
            for psi_u in sorted(table[i - 1][u] for u in G[v]):
                if psi_u > M:
                    M += 1
            table[i][v] = M + 1
        del table[i - 1]  # to save memory
    return table[k]


@checked()
def psi_bound(G: Graph) -> int:
    """Ψ(G), the largest ψ(v, Δ + 1). Silva et al. (2024), Section 2.

    >>> psi_bound(nx.star_graph(5))
    3
    """
    return max(psi(G, max_degree(G) + 1).values(), default=0)


class ColorSets:
    """K, Kᵥ, Kᵥₜ and Vₖ, with U the best bound. Carvalho et al. (2024), Section 2.

    >>> sets = ColorSets(nx.path_graph("abcd"))
    >>> list(sets.K), list(sets.K_v("a")), list(sets.K_vt("b", 2)), sets.V_k(3)
    ([1, 2, 3], [1, 2], [1, 2], ['b', 'c'])
    """

    @checked()
    def __init__(self, G: Graph) -> None:
        self._psi = psi(G, max_degree(G) + 1)
        self.U = min(stair_factor(G), max(self._psi.values(), default=0), delta2_plus_one(G))
        self.K = range(1, self.U + 1)

    def K_v(self, v: Vertex) -> range:
        """The colors that v can receive."""
        return range(1, min(self.U, self._psi[v]) + 1)

    def K_vt(self, v: Vertex, t: int) -> range:
        """The colors that v can receive at time t."""
        return self.K_v(v)[:t]

    def V_k(self, k: int) -> list[Vertex]:
        """The vertices that can receive color k."""
        return [v for v in self._psi if k in self.K_v(v)]
