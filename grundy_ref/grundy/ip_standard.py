"""The standard formulations, which assign colors to vertices.

In a model the vertices are numbered 1 to n, in the order of G. K has the colors up to the best
bound, K_v those that v can get, K_vt those that it can get in period t, and V_k the vertices that
can get k. T has the periods, in each of which one vertex is colored. k2 is the papers' k′,
and s their t′.
"""

from itertools import combinations

from grundy_ref.core.graph import Graph, Order, numbered
from grundy_ref.core.preconditions import checked, nonempty_graph
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.bounds import ColorSets
from grundy_ref.integer_programs.model import Assignment, Model, binaries, chosen, family, new_model


@checked(G=nonempty_graph)
def build_standard(G: Graph, solver: str = "highs") -> Model:
    """The Grundy number. Silva et al. (2024), Section 3, prints only the Grundy rows.

    >>> model = build_standard(nx.path_graph(4))
    >>> model.optimize().name, round(model.objective_value)
    ('OPTIMAL', 3)
    """
    from mip import xsum

    G = V = numbered(G, first=1)
    sets = ColorSets(G)
    K, K_v, V_k = sets.K, sets.K_v, sets.V_k
    model = new_model(solver)
    x = binaries(model, "x_k_v", [(k, v) for v in V for k in K_v(v)], "{v} has color {k}")
    w = binaries(model, "w_k", K, "color {k} is used")

    model.objective = xsum(w[k] for k in K)
    row = family(model, "one_color", "Each vertex gets one color.")
    for v in V:
        model += xsum(x[k, v] for k in K_v(v)) == 1, row(v)
    row = family(model, "proper", "Neighbors get different colors.")
    for u, v in G.edges:
        for k in K_v(u):
            if k in K_v(v):
                model += x[k, u] + x[k, v] <= w[k], row(u, v, k)
    row = family(model, "used", "A color counts only if some vertex has it.")
    for k in K:
        model += w[k] <= xsum(x[k, v] for v in V_k(k)), row(k)
    row = family(model, "grundy", "Grundy (Silva 3): a vertex has a neighbor of each lower color.")
    for v in V:
        for k, k2 in combinations(K_v(v), 2):
            model += x[k2, v] <= xsum(x[k, u] for u in G[v] if k in K_v(u)), row(v, k, k2)
    row = family(model, "first_colors", "The colors used are the first ones.")
    for k in K[:-1]:
        model += w[k] >= w[k + 1], row(k)
    return model


def start_standard(G: Graph, order: Order) -> Assignment:
    """The variables that are 1 for first-fit along `order`.

    >>> list(start_standard(nx.path_graph("ab"), ["b", "a"]))
    [('x', (2, 1)), ('w', (2,)), ('x', (1, 2)), ('w', (1,))]
    """
    c = first_fit(G, order)
    start: Assignment = {}
    for number, v in enumerate(G, 1):
        start["x", (c[v], number)] = start["w", (c[v],)] = 1
    return start


def read_standard(G: Graph, assignment: Assignment) -> Order:
    """The vertices by color.

    >>> read_standard(nx.path_graph("ab"), {("x", (2, 1)): 1, ("x", (1, 2)): 1})
    ['b', 'a']
    """
    labels = dict(enumerate(G, 1))
    return [labels[v] for _, v in sorted(chosen(assignment, "x"))]


@checked(G=nonempty_graph)
def build_connected_standard(G: Graph, solver: str = "highs") -> Model:
    """The connected Grundy number. Carvalho et al. (2024), (1)-(9).

    >>> model = build_connected_standard(nx.path_graph(4))
    >>> model.optimize().name, round(model.objective_value)
    ('OPTIMAL', 2)
    """
    from mip import xsum

    G = V = numbered(G, first=1)
    n = len(V)
    T = range(1, n + 1)
    sets = ColorSets(G)
    K, K_v, K_vt, V_k = sets.K, sets.K_v, sets.K_vt, sets.V_k
    model = new_model(solver)
    w = binaries(model, "w_k", K, "color {k} is used")  # (8)
    possible = [(v, k, t) for v in V for t in T for k in K_vt(v, t)]
    z = binaries(model, "z_v_k_t", possible, "vertex {v} gets color {k} in period {t}")  # (9)

    # (1) As many colors as possible.
    model.objective = xsum(w[k] for k in K)
    row = family(model, "proper", "(2) Neighbors get different colors.")
    for u, v in G.edges:
        for k in K_v(u):
            if k in K_v(v):
                both = xsum(z[u, k, t] + z[v, k, t] for t in range(k, n + 1))
                model += both <= w[k], row(u, v, k)
    row = family(model, "one_color", "(3) Each vertex gets one color, in one period.")
    for v in V:
        model += xsum(z[v, k, t] for t in T for k in K_vt(v, t)) == 1, row(v)
    row = family(model, "used", "(4) A color counts only if some vertex has it.")
    for k in K:
        model += w[k] <= xsum(z[v, k, t] for v in V_k(k) for t in range(k, n + 1)), row(k)
    row = family(
        model, "grundy", "(5) Grundy: each lower color is on a neighbor in an earlier period."
    )
    for v in V:
        for k, k2 in combinations(K_v(v), 2):
            for t in T[1:]:
                if t >= k2:  # otherwise the left side is empty
                    earlier = xsum(z[u, k, s] for u in G[v] if k in K_v(u) for s in range(k, t))
                    by_now = xsum(z[v, k2, s] for s in range(k2, t + 1))
                    model += by_now <= earlier, row(v, k, k2, t)
    row = family(model, "period", "(6) One vertex is colored in each period.")
    for t in T:
        model += xsum(z[v, k, t] for v in V for k in K_vt(v, t)) == 1, row(t)
    row = family(model, "connected", "(7) Connected: a neighbor is colored in an earlier period.")
    for v in V:
        for t in T[1:]:
            earlier = xsum(z[u, k, s] for u in G[v] for s in range(1, t) for k in K_vt(u, s))
            model += xsum(z[v, k, t] for k in K_vt(v, t)) <= earlier, row(v, t)
    return model


def start_connected_standard(G: Graph, order: Order) -> Assignment:
    """The variables that are 1 for first-fit along the connected `order`.

    >>> list(start_connected_standard(nx.path_graph("ab"), ["b", "a"]))
    [('z', (2, 1, 1)), ('w', (1,)), ('z', (1, 2, 2)), ('w', (2,))]
    """
    c = first_fit(G, order)
    number = {v: i for i, v in enumerate(G, 1)}
    start: Assignment = {}
    for t, v in enumerate(order, 1):
        start["z", (number[v], c[v], t)] = start["w", (c[v],)] = 1
    return start


def read_connected_standard(G: Graph, assignment: Assignment) -> Order:
    """The vertices by period.

    >>> read_connected_standard(nx.path_graph("ab"), {("z", (1, 2, 2)): 1, ("z", (2, 1, 1)): 1})
    ['b', 'a']
    """
    labels = dict(enumerate(G, 1))
    return [labels[v] for _, v in sorted((t, v) for v, _, t in chosen(assignment, "z"))]
