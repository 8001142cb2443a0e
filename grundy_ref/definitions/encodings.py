"""For each problem, a formula that is satisfiable exactly if a better coloring exists.

This file and formula.py make the clauses. For a refutation to be a proof, it is enough that every
better coloring satisfies them. G has the vertices 1 to n.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations, islice, permutations

import networkx as nx

from grundy_ref.core.errors import TooLargeError
from grundy_ref.core.graph import Coloring, Graph
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY
from grundy_ref.definitions.formula import Formula, Variables

MOST_VERTICES = 2000
CLIQUES_TRIED = 20_000
CLASSES_UP_TO = 64  # vertices; the clauses on classes grow with the fourth power


def better_formula(G: Graph, problem: str, value: int, with_classes: bool = True) -> Formula:
    """The formula for a coloring of G that beats `value` colors, by any amount.

    `with_classes`, a Grundy coloring of a small graph is stated once more by representatives.

    >>> [family.name for family in better_formula(nx.path_graph([1, 2]), "chromatic", 2).families]
    ['colored', 'proper', 'clique']
    """
    if len(G) > MOST_VERTICES:
        raise TooLargeError(f"a formula is for up to {MOST_VERTICES:,} vertices")
    F = Formula()
    if not G:
        F.clauses("no_vertices", "Only the empty coloring exists.", [[]])
    elif problem == CHROMATIC:
        fewer_colors(F, G, value - 1)
    elif problem == B_COLORING:
        b_coloring(F, G, value + 1)
    else:
        color, K = grundy_coloring(F, G, value + 1)
        if problem == CONNECTED_GRUNDY:
            connected_order(F, G, color, K)
        if with_classes and len(G) <= CLASSES_UP_TO:
            grundy_classes(F, G, value + 1, color, K)
    return F


def proper_coloring(F: Formula, G: Graph, K: dict[int, range]) -> Variables:
    """Each vertex v has a color from K[v], and no neighbor has that color."""
    color = F.variables("color(v,i)", "v has color i")
    F.clauses("colored", "Each vertex has a color.", ([color(v, i) for i in K[v]] for v in G))
    clashes = ([-color(u, i), -color(v, i)] for u, v in G.edges for i in K[u] if i in K[v])
    F.clauses("proper", "Neighbors have different colors.", clashes)
    return color


def fewer_colors(F: Formula, G: Graph, k: int) -> None:
    """A proper coloring with at most k colors. A vertex with several may take any of them."""
    color = proper_coloring(F, G, dict.fromkeys(G, range(1, k + 1)))
    # The vertices of a clique have different colors, and colors can be renamed.
    clique: list[int] = max(islice(nx.find_cliques(G), CLIQUES_TRIED), key=len)
    assert all(G.has_edge(u, v) for u, v in combinations(clique, 2))
    fixed = ([color(v, i)] if i <= k else [] for i, v in enumerate(clique, 1))
    F.clauses("clique", f"The clique {clique} has the colors 1, 2, ..., by renaming.", fixed)


def highest_colors(G: Graph) -> dict[int, int]:
    """For each vertex, a color above which no Grundy coloring can put it.

    A vertex of color j has j - 1 different neighbors with the colors 1 to j - 1. Under the bounds
    `highest`, the most colors can be given out by beginning with the neighbor of the lowest bound.
    So each round turns true bounds into true bounds.

    >>> highest_colors(nx.star_graph(2))
    {0: 3, 1: 2, 2: 2}
    """
    highest = dict.fromkeys(G, len(G))
    while True:
        before = dict(highest)
        for v in G:
            given = 0
            for bound in sorted(highest[u] for u in G[v]):
                given += bound > given
            highest[v] = given + 1
        if highest == before:
            return highest


def _pairs(K: dict[int, range]) -> Iterator[tuple[int, int, int]]:
    """Each vertex with each two of its colors, the lower first."""
    return ((v, i, j) for v in K for i, j in combinations(K[v], 2))


def grundy_coloring(F: Formula, G: Graph, k: int) -> tuple[Variables, dict[int, range]]:
    """A Grundy coloring with k colors or more. It returns the variables and their colors K."""
    K = {v: range(1, j + 1) for v, j in highest_colors(G).items()}
    color = proper_coloring(F, G, K)
    # No vertex can have two colors: it would need a neighbor with the lower one.
    seen = ([-color(v, j), *(color(u, i) for u in G[v] if i in K[u])] for v, i, j in _pairs(K))
    F.clauses("grundy", "A vertex has a neighbor of each lower color.", seen)
    meaning = f"Some vertex has color {k}, as in each Grundy coloring with {k} colors or more."
    F.clauses("better", meaning, [[color(v, k) for v in G if k in K[v]]])
    return color, K


def connected_order(F: Formula, G: Graph, color: Variables, K: dict[int, range]) -> None:
    """First-fit along a connected order gives the coloring."""
    before = F.order("before", "u is colored before v", list(G))
    reached = ([-before(u, v), *(before(w, v) for w in G[v])] for u, v in permutations(G, 2))
    F.clauses("connected", "A vertex that is not the first has an earlier neighbor.", reached)
    early = F.variables("early(u,i,v)", "u has color i, and is colored before its neighbor v")
    arcs = [(u, i, v) for v in G for u in G[v] for i in K[u]]
    F.clauses("early_color", "Such a u has color i.", ([-early(*x), color(*x[:2])] for x in arcs))
    is_before = ([-early(u, i, v), before(u, v)] for u, i, v in arcs)
    F.clauses("early_order", "Such a u comes before v.", is_before)
    seen = ([-color(v, j), *(early(u, i, v) for u in G[v] if i in K[u])] for v, i, j in _pairs(K))
    F.clauses("first_fit", "A vertex has an earlier neighbor of each lower color.", seen)


def classes(F: Formula, G: Graph, R: dict[int, set[int]], k: int, meaning: str) -> Variables:
    """A partition into k or more independent sets. A vertex u of R can represent those of R[u]."""
    rep = F.variables("represents(u,v)", f"v is in the class of u, which is {meaning}")
    own = [[rep(u, v) for u in R if v in R[u]] for v in G]
    F.clauses("in_a_class", "Each vertex has a representative.", own)
    twice = ([-a, -b] for literals in own for a, b in combinations(literals, 2))
    F.clauses("in_one_class", "No vertex has two.", twice)
    itself = ([-rep(u, v), rep(u, u)] for u in R for v in R[u] if v != u)
    F.clauses("representative", "A representative is in its own class.", itself)
    edges = ((u, v, w) for u in R for v, w in G.edges if v in R[u] and w in R[u])
    F.clauses(
        "independent", "No class has an edge.", ([-rep(u, v), -rep(u, w)] for u, v, w in edges)
    )
    F.at_least(k, [rep(u, u) for u in R], "candidates represent a class")
    return rep


def b_coloring(F: Formula, G: Graph, k: int) -> None:
    """A b-coloring with k colors or more, by representatives as in Melo et al. (2021)."""
    # A b-vertex has a neighbor in each of k - 1 or more other classes.
    R = {u: set(G) - set(G[u]) for u in G if G.degree(u) >= k - 1}
    rep = classes(F, G, R, k, "one b-vertex of that class")
    seen = (
        [-rep(u, u), -rep(v, v), *(rep(u, w) for w in R[u] if w in G[v])]
        for u, v in permutations(R, 2)
        if v not in G[u]  # else u itself is the neighbor
    )
    F.clauses("b_vertex", "A representative has a neighbor in each other class.", seen)


def grundy_classes(F: Formula, G: Graph, k: int, color: Variables, K: dict[int, range]) -> None:
    """The same Grundy coloring by representatives, as in Silva et al. (2024).

    The definition does not need these clauses, but a solver refutes them much sooner, since they do
    not tell colors apart by name. Every Grundy coloring with k colors or more satisfies them: let
    the first vertex of each class represent it, and rank all vertices by their colors.
    """
    first = sorted(G, key=G.degree, reverse=True)
    R = {u: set(first[i:]) - set(G[u]) for i, u in enumerate(first)}
    rep = classes(F, G, R, k, "the first of that class by falling degree")
    lower = F.order("lower", "u ranks below v, if all vertices are sorted by color", list(G))
    seen = (
        [-rep(u, v), -rep(p, p), -lower(p, u), *(rep(p, w) for w in R[p] if w in G[v])]
        for p, u in permutations(first, 2)
        for v in R[u]
        if p not in G[v]  # else p itself is the neighbor
    )
    F.clauses("lower_classes", "A vertex has a neighbor in each lower class.", seen)
    members = [(u, v) for u in R for v in R[u] if v != u]
    same = (
        [-rep(u, v), -color(a, i), *([color(b, i)] if i in K[b] else [])]
        for u, v in members
        for a, b in [(u, v), (v, u)]
        for i in K[a]
    )
    F.clauses("same_color", "A vertex has the color of its representative.", same)
    joined = (
        [-rep(u, u), -color(u, i), -color(v, i), rep(u, v)]
        for u, v in members
        for i in K[u]
        if i in K[v]
    )
    F.clauses("same_class", "A vertex with a representative's color is in its class.", joined)


def coloring_in(F: Formula, G: Graph, problem: str, model: Iterable[int]) -> Coloring:
    """The coloring that a model of the formula stands for; for Γ and Γc, listed in its order."""
    true = set(model)
    if problem == B_COLORING:
        return {v: u for u, v in F.true_in(true, "represents")}
    c = {pair[0]: pair[1] for pair in F.true_in(true, "color")}
    if problem != CONNECTED_GRUNDY:
        return dict(sorted(c.items(), key=lambda pair: pair[1]))
    forward = set(F.true_in(true, "before"))
    earlier = {v: sum((u, v) in forward if u < v else (v, u) not in forward for u in G) for v in c}
    return {v: c[v] for v in sorted(c, key=earlier.__getitem__)}
