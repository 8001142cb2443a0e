"""The formulation by representatives. Melo et al. (2021), Section 2.

In a model the vertices are numbered 1 to n, in the order of G. N_bar[u] has the other vertices
that are not adjacent to u. V_b has vertices that must be representatives, V_0 those that cannot,
and R all that are not in V_0. ẑ is the value of a known solution.
"""

import math
from collections.abc import Collection
from itertools import combinations

import networkx as nx

from grundy_ref.core.graph import Coloring, Graph, Vertex, anti_neighborhood, numbered
from grundy_ref.core.preconditions import checked, distinct_vertices, nonempty_graph
from grundy_ref.integer_programs.model import Assignment, Model, binaries, chosen, family, new_model


@checked(G=nonempty_graph, V_b=distinct_vertices, V_0=distinct_vertices)
def build_b_coloring(
    G: Graph, solver: str = "highs", V_b: Collection[Vertex] = (), V_0: Collection[Vertex] = ()
) -> Model:
    """(1)-(6), with the vertices of V_b fixed as representatives and those of V_0 ruled out.

    >>> model = build_b_coloring(nx.path_graph(5))
    >>> model.optimize().name, round(model.objective_value)
    ('OPTIMAL', 3)
    """
    from mip import xsum

    number = {v: i for i, v in enumerate(G, 1)}
    R = [number[u] for u in G if u not in V_0]  # (8), by leaving out the others' variables
    G = V = numbered(G, first=1)
    N_bar = {u: anti_neighborhood(G, u) for u in V}
    model = new_model(solver)
    pairs = [(u, v) for u in R for v in [u, *N_bar[u]]]
    x = binaries(model, "x_u_v", pairs, "{u} represents {v}")  # (6)

    # (1) As many representatives as possible; they are the b-vertices.
    model.objective = xsum(x[u, u] for u in R)
    row = family(model, "one_representative", "(2) Each vertex has one representative.")
    for u in V:
        model += xsum(x[v, u] for v in [u, *N_bar[u]] if (v, u) in x) == 1, row(u)
    row = family(model, "proper", "(3) Neighbors get different colors.")
    for u in R:
        for v, w in combinations(N_bar[u], 2):
            if G.has_edge(v, w):
                model += x[u, v] + x[u, w] <= x[u, u], row(u, v, w)
    row = family(model, "represents", "(4) Only a representative represents.")
    for u in R:
        for v in N_bar[u]:
            if set(G[v]).isdisjoint(N_bar[u]):
                model += x[u, v] <= x[u, u], row(u, v)
    row = family(model, "b_vertex", "(5) Every other representative has a neighbor of u's color.")
    for u in R:
        for v in N_bar[u]:
            if (v, v) in x:
                neighbors_in_u = xsum(x[u, w] for w in G[v] if (u, w) in x)
                model += neighbors_in_u >= x[u, u] + x[v, v] - 1, row(u, v)
    row = family(model, "fixed", "(7) The fixed representatives.")
    for u in V_b:
        model += x[number[u], number[u]] == 1, row(number[u])
    return model


def model_size(G: Graph, V_0: Collection[Vertex] = ()) -> tuple[int, int]:
    """About how many rows and terms the model has, if edges are spread evenly.

    >>> model_size(nx.petersen_graph())
    (120, 460)
    """
    p, n = nx.density(G), len(G)
    sizes = [n - 1 - d for u, d in G.degree if u not in V_0]
    rows = n + math.fsum(p * a * (a - 1) / 2 + a for a in sizes)
    return round(rows), round(3 * rows + math.fsum(p * a * (a - 1) for a in sizes))


@checked()
def observation_1(G: Graph, lower_bound: int) -> set[Vertex]:
    """The vertices that are no b-vertex in any b-coloring with `lower_bound` colors or more.

    >>> sorted(observation_1(nx.path_graph(5), 3))
    [0, 4]
    """
    return {u for u, d in G.degree if d < lower_bound - 1}


@checked()
def observation_2(G: Graph, z_hat: int) -> set[Vertex]:
    """The vertices that are no b-vertex in any b-coloring with more than ẑ (`z_hat`) colors.

    >>> sorted(observation_2(nx.path_graph(5), 2))
    [0, 4]
    """
    return observation_1(G, z_hat + 1)


def start_b_coloring(G: Graph, c: Coloring, V_b: Collection[Vertex]) -> Assignment:
    """The variables that are 1 when the b-vertices V_b represent the colors of c.

    >>> list(start_b_coloring(nx.path_graph("abc"), {"a": 1, "b": 2, "c": 1}, ["b", "c"]))
    [('x', (3, 1)), ('x', (2, 2)), ('x', (3, 3))]
    """
    number = {v: i for i, v in enumerate(G, 1)}
    representative = {c[u]: number[u] for u in V_b}
    return {("x", (representative[c[v]], number[v])): 1 for v in G}


def read_b_coloring(G: Graph, assignment: Assignment) -> Coloring:
    """The coloring in which each color is the number of its representative.

    >>> read_b_coloring(nx.empty_graph("ab"), {("x", (2, 1)): 1, ("x", (2, 2)): 1})
    {'a': 2, 'b': 2}
    """
    labels = dict(enumerate(G, 1))
    return {labels[v]: u for u, v in chosen(assignment, "x")}
