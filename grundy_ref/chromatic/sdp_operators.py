"""The genetic operators of SDP-GC. Aguilar-Canepa et al. (2021), Sections 3.4 to 3.7.

An individual c is a coloring with the colors 1 to k, and pop is the population. A cut is the pair
of its sides A and B. H[i, j] counts the cut's edges from color i in A to color j in B, and m is a
permutation of the colors. Arguments named like a function let the fast path stand in for it.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from random import Random
from statistics import fmean
from typing import NamedTuple, TypeAlias

from grundy_ref.chromatic.costs import clashing_edges
from grundy_ref.chromatic.karger import Contraction, Cut, cut_set, karger
from grundy_ref.chromatic.preconditions import (
    color_matrix,
    colored_edges,
    indices,
    two_sides,
    weights,
)
from grundy_ref.chromatic.relabelling import heaviest_matching
from grundy_ref.chromatic.telling import (
    tell_children,
    tell_harmonized,
    tell_matching,
    tell_mutation,
    tell_replaced,
)
from grundy_ref.core.graph import Coloring, Edge, Graph, Vertex
from grundy_ref.core.preconditions import (
    checked,
    coloring,
    distinct_vertices,
    each,
    partial_coloring,
)
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.trace import trace

ComputeFitness: TypeAlias = Callable[[Graph, Iterable[Coloring], set[Vertex]], list[float]]
Munkres: TypeAlias = Callable[[Counter[tuple[int, int]], int, Random], dict[int, int]]


@checked(X=distinct_vertices)
def se(G: Graph, X: set[Vertex]) -> list[Edge]:
    """The edges with both ends in X. Definition 1.

    >>> se(nx.path_graph("abc"), {"a", "b"})
    [('a', 'b')]
    """
    return [(u, v) for u, v in G.edges if u in X and v in X]


@checked(c=partial_coloring, edges=colored_edges)
def fitness(c: Coloring, edges: Sequence[Edge]) -> float:
    """(1): the share of the edges without a clash, and 1 if there are none. Definition 4.

    >>> fitness({"a": 1, "b": 1, "c": 2}, [("a", "b"), ("b", "c")])
    0.5
    """
    return sum(c[u] != c[v] for u, v in edges) / len(edges) if edges else 1.0


@checked(pop=each(coloring), subset=distinct_vertices)
def compute_fitness(G: Graph, pop: Iterable[Coloring], subset: set[Vertex]) -> list[float]:
    """ComputeFitness: (1) for each individual, on the subgraph that `subset` induces.

    >>> compute_fitness(nx.path_graph("abc"), [{"a": 1, "b": 1, "c": 2}], {"b", "c"})
    [1.0]
    """
    edges = se(G, subset)
    return [fitness(c, edges) for c in pop]


@checked(fitnesses=weights)
def roulette(fitnesses: Sequence[float], rng: Seed = None) -> int:
    """An index drawn in proportion to the `fitnesses`. Algorithm 3, lines 5 to 11.

    It never returns -1, and draws uniformly if every fitness is 0.

    >>> roulette([0.0, 0.7, 0.0], rng=0)
    1
    """
    rng = random_from(rng)
    mean = fmean(fitnesses)  # 5
    selected = -1  # 6
    goal = rng.uniform(0, len(fitnesses))  # 7
    trace("roulette", fitnesses=fitnesses, mean=mean, goal=goal)
    while goal >= 0 and selected < len(fitnesses) - 1:  # 8-11
        selected += 1  # 9
        goal -= fitnesses[selected] / mean if mean else 1  # 10
    return selected


@checked(pop=each(coloring, least=2), cut=two_sides)
def select(
    G: Graph,
    pop: Sequence[Coloring],
    cut: Cut,
    rng: Seed = None,
    compute_fitness: ComputeFitness = compute_fitness,
) -> tuple[int, int]:
    """The indices of mom, who is fit on A, and of dad, who is fit on B. Algorithm 3.

    Mom is left out of the second draw; with one parent twice, replacement could lose the elite.

    >>> pop = [{0: 1, 1: 1, 2: 1, 3: 2}, {0: 1, 1: 2, 2: 1, 3: 1}]
    >>> select(nx.path_graph(4), pop, ({0, 1}, {2, 3}), rng=0)
    (1, 0)
    """
    rng = random_from(rng)
    candidates = list(range(len(pop)))
    winners = []  # 1
    for i in range(2):  # 2-13
        subset = cut[i]  # 3
        trace("side", side="AB"[i], vertices=subset, individuals=(j + 1 for j in candidates))
        fitnesses = compute_fitness(G, [pop[j] for j in candidates], subset)  # 4
        selected = roulette(fitnesses, rng)  # 5-11
        winners.append(candidates.pop(selected))  # 12
    trace("select", mom=winners[0] + 1, dad=winners[1] + 1)
    return winners[0], winners[1]  # 14


@checked(mom=coloring, dad=coloring, cut=two_sides)
def crossover(mom: Coloring, dad: Coloring, cut: Cut) -> tuple[Coloring, Coloring]:
    """Two children, each with side A from one parent and side B from the other. Algorithm 4.

    >>> crossover({"a": 1, "b": 2}, {"a": 3, "b": 4}, ({"a"}, {"b"}))
    ({'a': 1, 'b': 4}, {'a': 3, 'b': 2})
    """
    A, _ = cut
    child1: Coloring = {}  # 1
    child2: Coloring = {}  # 2
    for node in mom:  # 3-6
        child1[node] = mom[node] if node in A else dad[node]  # 4
        child2[node] = dad[node] if node in A else mom[node]  # 5
    tell_children([child1, child2])
    return child1, child2  # 7


@checked(H=color_matrix)
def munkres(H: Counter[tuple[int, int]], k: int, rng: Seed = None) -> dict[int, int]:
    """A permutation of least total weight H[i, j], with ties broken at random.

    Figure 2, in which one matching avoids every conflict:

    >>> white, gray, black = 1, 2, 3
    >>> munkres(Counter([(white, white), (gray, gray), (gray, black), (black, gray)]), 3)
    {1: 2, 2: 1, 3: 3}
    """
    rng = random_from(rng)
    colors = range(1, k + 1)
    noise = 1000  # k draws below it weigh less than one clash
    # The lightest permutation is the heaviest matching of the negated weights.
    w = {(i, j): -H[i, j] * k * noise - rng.randrange(noise) for i in colors for j in colors}
    return heaviest_matching(w, k)


@checked(child=coloring, cut=two_sides)
def harmonize(
    G: Graph, child: Coloring, cut: Cut, k: int, rng: Seed = None, munkres: Munkres = munkres
) -> Coloring:
    """Permute the colors of one side so that the fewest cut edges clash. Algorithm 5.

    H is indexed by colors, A's side first, and side B is recolored by the inverse permutation.

    >>> c = harmonize(nx.path_graph("ab"), {"a": 1, "b": 1}, ({"a"}, {"b"}), 2, rng=0)
    >>> sorted(c.values())
    [1, 2]
    """
    rng = random_from(rng)
    A, B = cut
    H: Counter[tuple[int, int]] = Counter()  # 1
    for u, v in cut_set(G, A):  # 2-4
        H[child[u], child[v]] += 1  # 3
    m = munkres(H, k, rng)  # 5
    tell_matching(H, m, child)
    subset = A if rng.random() < 0.5 else B  # 6
    if subset is B:
        m = dict(sorted((new, old) for old, new in m.items()))
    child = dict(child)
    for node in subset:  # 7-10
        old_color = child[node]  # 8
        child[node] = m[old_color]  # 9
    tell_harmonized(cut, subset, m, child)
    return child  # 11


@checked(child=coloring)
def mutate(child: Coloring, k: int, rng: Seed = None) -> Coloring:
    """Each gene changes, with probability 1/|V|, to another random color. Section 3.6.

    >>> mutate({"a": 1}, 2, rng=0)
    {'a': 2}
    """
    rng = random_from(rng)
    mutant = dict(child)
    tell_mutation(child)
    for v in child:
        if k > 1 and rng.random() < 1 / len(child):
            mutant[v] = rng.choice([color for color in range(1, k + 1) if color != child[v]])
            trace("mutate", vertex=v, color=mutant[v], coloring=mutant)
    return mutant


@checked(pop=each(coloring), parents=indices, children=each(coloring))
def replace(
    G: Graph,
    pop: list[Coloring],
    parents: Iterable[int],
    children: Iterable[Coloring],
    rng: Seed = None,
    compute_fitness: ComputeFitness = compute_fitness,
) -> int:
    """The better of the `children` replaces the worse parent, even if it is less fit. Section 3.7.

    `pop` changes in place. The `parents` are indices into it, and so is the result.

    >>> pop = [{"a": 1, "b": 2}, {"a": 1, "b": 1}]
    >>> replace(nx.path_graph("ab"), pop, [0, 1], [{"a": 2, "b": 2}], rng=0), pop[1]
    (1, {'a': 2, 'b': 2})
    """
    rng = random_from(rng)
    parents, children = list(parents), list(children)
    V = set(G)
    parent_fitness = {i: compute_fitness(G, [pop[i]], V)[0] for i in parents}
    child_fitness = compute_fitness(G, children, V)
    worse = min(parents, key=lambda i: (parent_fitness[i], rng.random()))  # a tie at random
    better = children[child_fitness.index(max(child_fitness))]
    pop[worse] = better
    tell_replaced(G, pop, worse, children)
    return worse


class InnerLoops(NamedTuple):
    """Where a generation spends its time, so that the fast path can hand in its own."""

    karger: Contraction = karger
    compute_fitness: ComputeFitness = compute_fitness
    munkres: Munkres = munkres
    clashing_edges: Callable[[Graph, Coloring], list[Edge]] = clashing_edges


PLAIN = InnerLoops()
