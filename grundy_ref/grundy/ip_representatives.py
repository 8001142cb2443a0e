"""The formulations by representatives, in which a class is named by its first vertex.

In a model the vertices are numbered 1 to n, in the order of G. R[u] has the vertices that u can
represent, U is the best bound, and T has the periods, in each of which one vertex is colored.
s is the papers' t′.
"""

from itertools import combinations, permutations
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.graph import Graph, Order, anti_neighborhood, numbered
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.bounds import ColorSets
from grundy_ref.grundy.preconditions import numbered_from_1
from grundy_ref.integer_programs.model import (
    Assignment,
    Model,
    binaries,
    chosen,
    define,
    family,
    new_model,
)


def _representable(G: Graph) -> dict[int, list[int]]:
    """For each u, the v ≥ u in its closed anti-neighborhood."""
    return {u: [u, *(v for v in anti_neighborhood(G, u) if v > u)] for u in G}


@checked(G=nonempty_graph)
def build_representatives(G: Graph, solver: str = "highs") -> Model:
    """The Grundy number. Silva et al. (2024), Section 3, prints only the Grundy rows.

    It numbers no equations. The other rows follow the connected model below, without its periods
    and with its second repair; the potential takes the place of (18).

    >>> model = build_representatives(nx.path_graph(4))
    >>> model.optimize().name, round(model.objective_value)
    ('OPTIMAL', 3)
    """
    from mip import xsum

    G = V = numbered(G, first=1)
    R = _representable(G)
    U = ColorSets(G).U
    model = new_model(solver)
    X = binaries(model, "X_u_v", [(u, v) for u in V for v in R[u]], "{u} represents {v}")
    y = binaries(model, "y_u_v", permutations(V, 2), "the color of {u} precedes that of {v}")
    phi = {v: model.add_var(f"phi_{v}", lb=0, ub=U) for v in V}
    define(model, "phi_v", "the potential of {v}, which rises from each color to the next")

    model.objective = xsum(X[v, v] for v in V)
    row = family(model, "proper", "Neighbors get different colors.")
    for u in V:
        for v, w in combinations(R[u], 2):
            if G.has_edge(v, w):
                model += X[u, v] + X[u, w] <= X[u, u], row(u, v, w)
    row = family(model, "represents", "Only a representative represents.")
    for u in V:
        for v in R[u][1:]:
            model += X[u, v] <= X[u, u], row(u, v)
    row = family(model, "one_representative", "Each vertex has one representative.")
    for u in V:
        model += xsum(X[v, u] for v in V if (v, u) in X) == 1, row(u)
    row = family(
        model, "grundy", "Grundy (Silva 3): each vertex has a neighbor in each earlier class."
    )
    for p, u in permutations(V, 2):
        for v in R[u]:
            neighbors_in_p = xsum(X[p, w] for w in G[v] if (p, w) in X)
            model += X[u, v] <= neighbors_in_p + 1 - y[p, u], row(p, u, v)
    row = family(model, "ordered", "Two representatives are ordered.")
    for u, v in combinations(V, 2):
        model += y[v, u] + y[u, v] >= X[u, u] + X[v, v] - 1, row(u, v)
    row = family(model, "one_way", "Only representatives are ordered, and in one way.")
    for u, v in permutations(V, 2):
        model += y[u, v] + y[v, u] <= X[u, u], row(u, v)
    row = family(model, "no_cycle", "Precedence has no cycle.")
    for u, v in permutations(V, 2):
        model += phi[u] - phi[v] + 1 <= U * (1 - y[u, v]), row(u, v)
    return model


@checked(G=nonempty_graph)
def build_connected_representatives(G: Graph, solver: str = "highs", repairs: int = 2) -> Model:
    """The connected Grundy number: the printed model and its two repairs (docs/errata.md).

    With `repairs` 0 or 1 the optimum can be wrong.

    >>> G = nx.Graph([(1, 2), (2, 3), (1, 4)])
    >>> for repairs in 0, 2:
    ...     model = build_connected_representatives(G, repairs=repairs)
    ...     print(model.optimize().name, round(model.objective_value))
    OPTIMAL 3
    OPTIMAL 2
    """
    require(repairs in (0, 1, 2), "repairs must be 0, 1 or 2")
    G, model = numbered(G, first=1), new_model(solver)
    Z = add_printed_rows(G, model)
    for repair in [_one_vertex_in_each_period, _only_representatives_represent][:repairs]:
        repair(G, model, Z)
    return model


@checked(G=numbered_from_1)
def add_printed_rows(G: Graph, model: Model) -> dict[Any, Any]:
    """Carvalho et al. (2024), (10)-(20) as printed, for G on 1 to n. It returns Z.

    >>> model = new_model()
    >>> Z = add_printed_rows(nx.Graph([(4, 1), (1, 2), (2, 3)]), model)
    >>> model.optimize().name, round(model.objective_value)  # though Γc is 2; see the errata
    ('OPTIMAL', 3)
    """
    from mip import xsum

    V, T = G, range(1, len(G) + 1)
    R = _representable(G)
    representatives = {v: [u for u in V if v in R[u]] for v in V}
    possible = [(u, v, t) for u in V for v in R[u] for t in T]
    Z = binaries(model, "Z_u_v_t", possible, "{u} represents {v} in period {t}")  # (19)
    y = binaries(
        model, "y_u_v", permutations(V, 2), "the color of {u} precedes that of {v}"
    )  # (20)
    ever = {(u, v): xsum(Z[u, v, t] for t in T) for u in V for v in R[u]}  # Σₜ Z_uvt

    # (10) As many representatives as possible.
    model.objective = xsum(ever[v, v] for v in V)
    row = family(model, "proper", "(11) Neighbors get different colors.")
    for u in V:
        for v, w in combinations(R[u], 2):
            if G.has_edge(v, w):
                model += ever[u, v] + ever[u, w] <= ever[u, u], row(u, v, w)
    row = family(model, "represents", "(12) Only a representative represents.")
    for u in V:
        for v in R[u][1:]:
            if set(G[v]).isdisjoint(anti_neighborhood(G, u)):
                model += ever[u, v] <= ever[u, u], row(u, v)
    row = family(
        model, "one_representative", "(13) Each vertex has one representative, in one period."
    )
    for u in V:
        model += xsum(ever[v, u] for v in representatives[u]) == 1, row(u)
    row = family(
        model, "grundy", "(14) Grundy: each earlier class has a neighbor in an earlier period."
    )
    for p, u in permutations(V, 2):
        for v in R[u]:
            for t in T[1:]:
                earlier = xsum(Z[p, w, s] for w in R[p] if w in G[v] for s in range(1, t))
                by_now = xsum(Z[u, v, s] for s in range(1, t + 1))
                model += by_now <= earlier + 1 - y[p, u], row(p, u, v, t)
    row = family(model, "connected", "(15) Connected: a neighbor is colored in an earlier period.")
    for v in V:
        for t in T[1:]:
            earlier = xsum(
                Z[u, w, s] for w in G[v] for u in representatives[w] for s in range(1, t)
            )
            model += xsum(Z[u, v, t] for u in representatives[v]) <= earlier, row(v, t)
    row = family(model, "ordered", "(16) Two representatives are ordered.")
    for u, v in combinations(V, 2):
        model += y[v, u] + y[u, v] >= ever[u, u] + ever[v, v] - 1, row(u, v)
    row = family(model, "one_way", "(17) Only representatives are ordered, and in one way.")
    for u, v in permutations(V, 2):
        model += y[u, v] + y[v, u] <= ever[u, u], row(u, v)
    row = family(model, "most_colors", "(18) No more colors than the best bound.")
    model += xsum(ever[u, u] for u in V) <= ColorSets(G).U, row()
    return Z


def _one_vertex_in_each_period(G: Graph, model: Model, Z: dict[Any, Any]) -> None:
    from mip import xsum

    R = _representable(G)
    row = family(model, "period", "First repair: one vertex is colored in each period, as in (6).")
    for t in range(1, len(G) + 1):
        model += xsum(Z[u, v, t] for u in G for v in R[u]) == 1, row(t)


def _only_representatives_represent(G: Graph, model: Model, Z: dict[Any, Any]) -> None:
    from mip import xsum

    T = range(1, len(G) + 1)
    row = family(
        model, "represents_too", "Second repair: (12) for the pairs that the paper leaves to (11)."
    )
    for u, R_u in _representable(G).items():
        for v in R_u[1:]:
            if not set(G[v]).isdisjoint(anti_neighborhood(G, u)):
                model += xsum(Z[u, v, t] for t in T) <= xsum(Z[u, u, t] for t in T), row(u, v)


def start_representatives(G: Graph, order: Order, connected: bool = False) -> Assignment:
    """The non-zero variables for first-fit along `order`, in the plain or the connected model.

    >>> list(start_representatives(nx.path_graph("ab"), ["b", "a"], connected=True))
    [('Z', (1, 1, 2)), ('Z', (2, 2, 1)), ('y', (2, 1))]
    """
    c = first_fit(G, order)
    period = {v: t for t, v in enumerate(order, 1)}
    representative: dict[int, int] = {}
    start: Assignment = {}
    for number, v in enumerate(G, 1):
        u = representative.setdefault(c[v], number)
        if connected:
            start["Z", (u, number, period[v])] = 1
        else:
            start["X", (u, number)] = 1
            start["phi", (u,)] = c[v] - 1
    for k, k2 in combinations(sorted(representative), 2):
        start["y", (representative[k], representative[k2])] = 1
    return start


def start_connected_representatives(G: Graph, order: Order) -> Assignment:
    """`start_representatives` for the connected model.

    >>> list(start_connected_representatives(nx.empty_graph("a"), ["a"]))
    [('Z', (1, 1, 1))]
    """
    return start_representatives(G, order, connected=True)


def read_representatives(G: Graph, assignment: Assignment) -> Order:
    """The vertices by the number of classes that precede theirs.

    >>> G = nx.path_graph("ab")
    >>> read_representatives(G, start_representatives(G, ["b", "a"]))
    ['b', 'a']
    """
    labels = dict(enumerate(G, 1))
    preceded = [u for _, u in chosen(assignment, "y")]
    ranked = sorted((preceded.count(u), v) for u, v in chosen(assignment, "X"))
    return [labels[v] for _, v in ranked]


@checked()
def read_connected_representatives(G: Graph, assignment: Assignment) -> Order:
    """The vertices by period.

    The values of Z in Figure 2 of Carvalho et al. (2024), whose edges do not matter here:

    >>> ones = "111 222 333 144 155 266 277 388".split()
    >>> Z = {("Z", tuple(map(int, indices))): 1 for indices in ones}
    >>> read_connected_representatives(nx.empty_graph(range(1, 9)), Z)
    [1, 2, 3, 4, 5, 6, 7, 8]
    """
    labels = dict(enumerate(G, 1))
    return [labels[v] for _, v in sorted((t, v) for _, v, t in chosen(assignment, "Z"))]
