"""What the searches for a k-coloring share: the choice of k, and the clique that bounds it."""

from collections.abc import Iterator
from random import Random

from grundy_ref.chromatic.costs import clashing_edges, f2
from grundy_ref.chromatic.dsatur import dsatur
from grundy_ref.core.errors import require
from grundy_ref.core.flags import GREEDY_FALLBACK
from grundy_ref.core.graph import Coloring, Graph, Order, number_of_colors
from grundy_ref.core.preconditions import checked
from grundy_ref.core.run import BudgetSpent, Run, Solution, anytime
from grundy_ref.core.trace import trace, tracing
from grundy_ref.definitions.first_fit import first_fit

CLIQUE_STARTS = 50


class Target:
    """A number of colors to reach, and the k-coloring with the fewest clashes so far.

    The search for it stands in a `with` block. However that ends, the run gets a proper coloring.
    """

    def __init__(self, G: Graph, run: Run, k: int) -> None:
        self.G, self.run, self.k = G, run, k
        self.coloring: Coloring = {}
        self.clashes: int | None = None
        trace("target", k=k)

    @property
    def reached(self) -> bool:
        """Whether a proper k-coloring is known."""
        return self.clashes == 0

    def offer(self, c: Coloring, clashes: int) -> None:
        """Keep c if it has the fewest clashes so far."""
        if self.clashes is None or clashes < self.clashes:
            self.coloring, self.clashes = c, clashes
            trace("fewest", k=self.k, cost=clashes, coloring=c)

    def conclude(self, c: Coloring) -> None:
        """Keep the c that an algorithm returned, whatever it offered on its way."""
        self.coloring, self.clashes = c, f2(self.G, c)

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> bool:
        self.run.details.update(k=self.k, k_reached=self.reached, fewest_clashes=self.clashes)
        if self.clashes is None:
            trace("missed", k=self.k)
        else:
            if not self.reached:
                trace("missed", k=self.k, cost=self.clashes, coloring=self.coloring)
            self.run.offer(_without_clashes(self.G, self.coloring))
        return isinstance(error, BudgetSpent)


@checked()
def greedy_clique(G: Graph) -> Order:
    """A clique grown by falling degree from one of the vertices of highest degree.

    >>> greedy_clique(nx.wheel_graph(6))
    [0, 1, 2]
    """
    by_degree = sorted(G, key=G.degree, reverse=True)
    rank = {v: i for i, v in enumerate(by_degree)}
    largest: Order = []
    for start in by_degree[:CLIQUE_STARTS]:
        clique, common = [start], set(G.neighbors(start))
        for v in sorted(common, key=rank.__getitem__):
            if v in common:
                clique.append(v)
                common.intersection_update(G.neighbors(v))
        largest = max(largest, clique, key=len)
    return largest


@anytime
def dsatur_with_clique(G: Graph, rng: Random, run: Run) -> Solution | None:
    """DSatur as a method, with a clique as its lower bound.

    >>> dsatur_with_clique(nx.wheel_graph(6), 0, Run()).value
    4
    """
    bound_by_clique(G, run)
    trace("greedy", rule="DSatur", place="Lewis 2")
    c = dsatur(G)
    trace("order", rule="DSatur", vertices=c.keys(), coloring=c)
    run.offer(c)
    return run.best


def targets(G: Graph, run: Run, k: int | None) -> Iterator[Target]:
    """The one k that is given or, without it, a lower k after each success.

    Lewis (2015), Section 3. He begins at the k of DSatur's coloring. As that is already proper,
    we begin one lower, or one below the best coloring that the run has.

    >>> run = Run()
    >>> for target in targets(nx.path_graph("ab"), run, 2):
    ...     with target:
    ...         target.offer({"a": 1, "b": 2}, 0)
    >>> run.value, run.details["k_reached"]
    (2, True)
    """
    return _falling_targets(G, run) if k is None else _one_target(G, run, k)


def _falling_targets(G: Graph, run: Run) -> Iterator[Target]:
    if run.best is None:
        dsatur_with_clique(G, 0, run)
    while run.best and not run.solved:
        target = Target(G, run, run.value - 1)
        yield target
        if not target.reached:
            break


def _one_target(G: Graph, run: Run, k: int) -> Iterator[Target]:
    require(1 <= k <= len(G), f"k must be from 1 to the number of vertices, {len(G)}")
    bound_by_clique(G, run)
    with tracing(None):
        fallback = dsatur(G)  # offered last, so that the search itself is what succeeds or fails
    target = Target(G, run, k)
    yield target
    if not target.reached:
        if run.improves(value := number_of_colors(fallback)):
            trace("fallback", value=value, coloring=fallback)
        run.offer(fallback)
        run.flag(GREEDY_FALLBACK, _failure_note(target, run))


def clique_reason(size: int) -> str:
    """The reason for the bound that a clique of this `size` gives.

    >>> clique_reason(1), clique_reason(5)
    ('a clique of 1 vertex', 'a clique of 5 vertices')
    """
    return f"a clique of {size} {'vertex' if size == 1 else 'vertices'}"


def bound_by_clique(G: Graph, run: Run) -> None:
    """Make the run minimize, with a clique as its lower bound.

    >>> run = Run()
    >>> bound_by_clique(nx.complete_graph(3), run)
    >>> run.bound
    3
    """
    run.minimize = True
    if run.clique is None:
        run.clique = greedy_clique(G)
        run.prove(len(run.clique), clique_reason(len(run.clique)))


def _without_clashes(G: Graph, c: Coloring) -> Coloring:
    """c if it is proper; otherwise first-fit class by class, with one end of each clash last."""
    last = {v for _, v in clashing_edges(G, c)}
    if not last:
        return c
    proper = first_fit(G, sorted(G, key=lambda v: (v in last, c[v])))
    trace("repair", vertices=last, value=number_of_colors(proper), coloring=proper)
    return proper


def _failure_note(target: Target, run: Run) -> str:
    note = f"k = {target.k} was not reached by the search"
    if target.clashes is not None:
        note += f" (fewest clashes: {target.clashes})"
    if run.value <= target.k:
        return note + "; the coloring shown comes from DSatur or from a first-fit repair"
    if target.k < len(run.clique or []):
        return note + "; the clique shows that it is impossible"
    return note + "; that is no proof that it is impossible"
