"""The recombination operators of Lewis (2015).

Parents are colorings with the colors 1 to k, and U is a color class. An offspring may be partial:
`assign_uncolored` completes it. Among equally large classes, the earlier parent and the lower color
are taken.
"""

from collections.abc import Collection, Sequence
from typing import TypeAlias

from grundy_ref.chromatic.costs import color_classes
from grundy_ref.chromatic.kempe import kempe_interchange
from grundy_ref.chromatic.relabelling import coll_relabelling
from grundy_ref.chromatic.telling import tell_made_proper
from grundy_ref.core.graph import Coloring, Graph, Vertex
from grundy_ref.core.preconditions import (
    at_least,
    checked,
    coloring,
    each,
    nonempty_graph,
    partial_coloring,
)
from grundy_ref.core.randomness import Seed, random_from
from grundy_ref.core.trace import trace

Parents: TypeAlias = Sequence[Coloring]


@checked(parent=partial_coloring)
def largest_class(parent: Coloring, k: int, copied: Collection[Vertex]) -> list[Vertex]:
    """The largest color class once the copied vertices are deleted from the parent.

    >>> largest_class({"a": 1, "b": 1, "c": 2, "d": 2}, 2, {"a"})
    ['c', 'd']
    """
    rest = {v: color for v, color in parent.items() if v not in copied}
    return max(color_classes(rest, k).values(), key=len)


@checked(parent1=coloring, parent2=coloring)
def gpx(parent1: Coloring, parent2: Coloring, k: int, parent1_begins: bool = False) -> Coloring:
    """Greedy partition crossover: the parents take turns to pass on their largest class.

    Section 2.1.2 and Figure 3. The parent with the largest class begins, unless `parent1_begins`.

    In the figure's offspring, vertex 9 is missing:

    >>> parent1 = dict(enumerate([1, 1, 1, 2, 2, 2, 2, 3, 3, 3], 1))
    >>> parent2 = dict(enumerate([2, 3, 1, 1, 1, 2, 1, 3, 2, 3], 1))
    >>> color_classes(gpx(parent1, parent2, 3), 3)
    {1: [4, 5, 6, 7], 2: [2, 8, 10], 3: [1, 3]}
    """
    parents = parent1, parent2
    offspring: Coloring = {}
    largest = [len(largest_class(parent, k, offspring)) for parent in parents]
    turn = 0 if parent1_begins or largest[0] >= largest[1] else 1
    for i in range(1, k + 1):
        U = largest_class(parents[turn], k, offspring)
        offspring |= dict.fromkeys(U, i)
        trace("inherit", color=i, parent=turn + 1, vertices=U, coloring=offspring)
        turn = 1 - turn
    return offspring


@checked(parent1=coloring, parent2=coloring, start=at_least(0), stop=at_least(0))
def two_point(parent1: Coloring, parent2: Coloring, start: int, stop: int) -> Coloring:
    """Parent 1 with the colors of parent 2 between two cuts, blind to labels. Section 2.1.1.

    The cuts are the positions `start` and `stop`. The paper shows with it why labels matter: both
    parents are the partition of Figure 1, and their offspring has lost a color.

    >>> parent1 = dict(enumerate([1, 4, 3, 4, 3, 5, 2, 2, 4, 1], 1))
    >>> parent2 = dict(enumerate([1, 2, 3, 2, 3, 5, 4, 4, 2, 1], 1))
    >>> list(two_point(parent1, parent2, 4, 8).values())
    [1, 4, 3, 4, 3, 5, 4, 4, 4, 1]
    """
    return parent1 | {v: parent2[v] for v in list(parent1)[start:stop]}


@checked(parent1=coloring, parent2=coloring)
def n_point(parent1: Coloring, parent2: Coloring, k: int, rng: Seed = None) -> Coloring:
    """Each vertex takes its color from either parent, after Coll's relabelling. Section 4.

    >>> n_point({"a": 1, "b": 2}, {"a": 2, "b": 1}, 2, rng=0)
    {'a': 1, 'b': 2}
    """
    rng = random_from(rng)
    parent2 = coll_relabelling(parent1, parent2, k)
    from_parent2 = {v: parent2[v] for v in parent1 if rng.random() >= 0.5}
    offspring = parent1 | from_parent2
    trace("n-point", vertices=from_parent2.keys(), coloring=offspring)
    return offspring


@checked(parent1=coloring, parent2=coloring)
def replace_classes(parent1: Coloring, parent2: Coloring, colors: Collection[int]) -> Coloring:
    """Parent 1 with the classes of these colors replaced by those of parent 2. Figure 4.

    >>> replace_classes({"a": 1, "b": 2, "c": 2}, {"a": 2, "b": 2, "c": 1}, {2})
    {'a': 2, 'b': 2}
    """
    offspring = {v: color for v, color in parent1.items() if color not in colors}
    return offspring | {v: color for v, color in parent2.items() if color in colors}


@checked(parent1=coloring, parent2=coloring)
def gga(parent1: Coloring, parent2: Coloring, k: int, rng: Seed = None) -> Coloring:
    """Grouping crossover: a random subset of parent 2's relabelled classes moves in. Section 4.

    The size of the subset is uniform, since the paper lets the parents' shares vary.

    >>> gga({"a": 1, "b": 2}, {"a": 2, "b": 1}, 2, rng=0) == {"a": 1, "b": 2}
    True
    """
    rng = random_from(rng)
    colors = rng.sample(range(1, k + 1), rng.randint(1, max(1, k - 1)))
    offspring = replace_classes(parent1, coll_relabelling(parent1, parent2, k), set(colors))
    trace("graft", colors=sorted(colors), coloring=offspring)
    return offspring


@checked(parents=each(partial_coloring), q=at_least(0))
def multix(parents: Parents, k: int, q: int | None = None) -> Coloring:
    """GPX with m parents, each resting for q = ⌊m/2⌋ colors after it gave one. Section 5.

    >>> multix([{"a": 1, "b": 2, "c": 2}, {"a": 1, "b": 1, "c": 2}, {"a": 2, "b": 1, "c": 2}], 2)
    {'b': 1, 'c': 1, 'a': 2}
    """
    q = len(parents) // 2 if q is None else q
    rests_until = [0] * len(parents)
    offspring: Coloring = {}
    for i in range(1, k + 1):
        available = [p for p in range(len(parents)) if rests_until[p] < i]
        offered = {p: largest_class(parents[p], k, offspring) for p in available}
        p, U = max(offered.items(), key=lambda offer: len(offer[1]))
        offspring |= dict.fromkeys(U, i)
        trace("inherit", color=i, parent=p + 1, vertices=U, coloring=offspring, place="Lewis 5")
        rests_until[p] = i + q
    return offspring


@checked(c=partial_coloring)
def remove_clashing(G: Graph, c: Coloring, rng: Seed = None) -> Coloring:
    """Uncolor clashing vertices in random order until the coloring is proper. Section 5.

    >>> len(remove_clashing(nx.complete_graph(3), {0: 1, 1: 1, 2: 1}, rng=0))
    1
    """
    rng = random_from(rng)
    proper = dict(c)
    for v in rng.sample(list(c), len(c)):
        if any(proper.get(u) == c[v] for u in G[v]):
            del proper[v]
    tell_made_proper(c, proper)
    return proper


@checked(parents=each(partial_coloring))
def isets(G: Graph, parents: Parents, k: int, rng: Seed = None) -> Coloring:
    """MULTIX on parents made proper, so that every inherited class is independent. Section 5.

    >>> isets(nx.path_graph("ab"), [{"a": 1, "b": 1}, {"a": 1, "b": 2}], 2, rng=0)
    {'a': 1, 'b': 2}
    """
    rng = random_from(rng)
    return multix([remove_clashing(G, parent, rng) for parent in parents], k)


@checked(G=nonempty_graph, parents=each(partial_coloring))
def kempe(G: Graph, parents: Parents, k: int, rng: Seed = None) -> Coloring:
    """ISETS, followed by 2k random Kempe interchanges. Section 5.

    >>> sorted(kempe(nx.path_graph("ab"), [{"a": 1, "b": 2}] * 2, 2, rng=0).values())
    [1, 2]
    """
    rng = random_from(rng)
    offspring = isets(G, parents, k, rng)
    for _ in range(2 * k if k > 1 else 0):
        v = rng.choice(list(offspring))
        i = rng.choice([i for i in range(1, k + 1) if i != offspring[v]])
        offspring = kempe_interchange(G, offspring, v, i)
    return offspring


@checked(parent1=partial_coloring, count=at_least(0))
def random_perturbation(parent1: Coloring, count: int, rng: Seed = None) -> Coloring:
    """Parent 1 with `count` random vertices uncolored. Section 6.

    >>> len(random_perturbation({"a": 1, "b": 2, "c": 1}, 2, rng=0))
    1
    """
    rng = random_from(rng)
    uncolored = set(rng.sample(list(parent1), min(count, len(parent1))))
    offspring = {v: color for v, color in parent1.items() if v not in uncolored}
    trace("perturb", vertices=uncolored, coloring=offspring)
    return offspring
