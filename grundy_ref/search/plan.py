"""What runs on one graph: its rules, then its parts if it has any, or else provers and finders."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice
from random import Random

from grundy_ref.chromatic.targets import clique_reason
from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import B_COLORING, CHROMATIC, CONNECTED_GRUNDY, GRUNDY
from grundy_ref.core.run import Run
from grundy_ref.core.trace import trace
from grundy_ref.search.b_coloring.finders import b_finders
from grundy_ref.search.b_coloring.provers import b_provers
from grundy_ref.search.b_coloring.rules import bound_by_pivot, settle_b_cograph, settle_b_forest
from grundy_ref.search.chromatic.finders import chromatic_finders
from grundy_ref.search.chromatic.peeling import by_peeling
from grundy_ref.search.chromatic.provers import chromatic_provers
from grundy_ref.search.chromatic.rules import bound_by_odd_cycle, by_mycielski, settle_by_structure
from grundy_ref.search.connected.finders import connecting
from grundy_ref.search.connected.provers import connected_provers
from grundy_ref.search.connected.rules import below_grundy, settle_bipartite
from grundy_ref.search.construction import offer_construction
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps, in_turns
from grundy_ref.search.grundy.finders import grundy_finders
from grundy_ref.search.grundy.provers import grundy_provers
from grundy_ref.search.grundy.rules import settle_forest
from grundy_ref.search.sharing import SMALL, Progress, Proving, open_gap
from grundy_ref.search.start import offer_classes, offer_connected_order, offer_order
from grundy_ref.search.structure.modules import Cograph, merge_twins
from grundy_ref.search.structure.parts import Part, Reduction
from grundy_ref.search.structure.reductions import by_join, by_modules, by_twins, by_union

RULES = {
    GRUNDY: [settle_forest],
    CONNECTED_GRUNDY: [settle_bipartite],
    B_COLORING: [bound_by_pivot, settle_b_forest],
    CHROMATIC: [bound_by_odd_cycle],
}
PROVERS = {
    GRUNDY: grundy_provers,
    CONNECTED_GRUNDY: connected_provers,
    B_COLORING: b_provers,
    CHROMATIC: chromatic_provers,
}
FINDERS = {GRUNDY: grundy_finders, B_COLORING: b_finders, CHROMATIC: chromatic_finders}
CONNECT_EVERY = 4  # turns of the search for Γ
TINY = 9  # vertices: up to here one prover is done before anything else has begun
MODULE_TURNS = 250  # to settle one module
MODULE_PROVING = 0.9  # the provers' share of them
# Parts within parts: each is a copy of the graph. From this depth on, modules are looked for before
# unions and joins, since they settle any nesting at once.
NESTED = 3
DEEPEST = 50  # about what Python can nest


@dataclass(frozen=True)
class Plan:
    """The random numbers and the shares of one run, at some depth of its parts.

    If the run is `resumed` from a given solution, the parts begin from that too.
    """

    rng: Random
    proving: Proving
    depth: int = 0
    resumed: bool = False

    def turns(self, G: Graph, problem: str, run: Run) -> Steps:
        """Apply the rules, also to the parts, and return the search.

        The run must have a solution and a bound.
        """
        if not run.solved and len(G) <= TINY and self.proving(Progress(problem)):
            return in_turns(run, {next(iter(PROVERS[problem](G, run))): 1})
        for rule in RULES[problem]:
            if not run.solved:
                rule(G, run)
        reduction = None if run.solved else self._take_apart(G, problem, run)
        if reduction:
            search = self._in_parts(G, reduction, run)
        elif problem == CONNECTED_GRUNDY and not run.solved:
            search = self._beside_grundy(G, run)
        else:
            finders = _lazily(run, lambda: FINDERS[problem](G, self.rng, run))
            search = self._prove_and_find(G, problem, run, finders)

        if self.depth > 0:
            return self._after_construction(G, problem, run, search)
        if not run.solved:
            offer_construction(G, problem, self.rng, run)
        return search

    def _after_construction(self, G: Graph, problem: str, run: Run, search: Steps) -> Steps:
        """That of a part waits for its first turn, so that the rules of all parts come first."""
        if not run.solved:
            offer_construction(G, problem, self.rng, run)
        yield from search

    def _beside_grundy(self, G: Graph, run: Run) -> Steps:
        """The whole search for Γ, step for step, and in between one that connects its colorings.

        So a run for Γ with the same seed and iterations gets at least as far.
        """
        own_rng, reduction = Random(repr(self.rng.getstate())), below_grundy(G, run)
        (grundy,), for_grundy = reduction.parts, self._in_parts(G, reduction, run)

        def steps() -> Steps:
            finder = in_turns(run, {connecting(G, own_rng, run, grundy): 1})
            for turn, work in enumerate(for_grundy):
                yield work
                if turn % CONNECT_EVERY == 0 and run.value < grundy.value:
                    yield next(finder, 0)
            yield from self._prove_and_find(G, CONNECTED_GRUNDY, run, finder)

        return steps()

    def _prove_and_find(self, G: Graph, problem: str, run: Run, finders: Steps) -> Steps:
        provers = _lazily(run, lambda: PROVERS[problem](G, run))
        progress = Progress(problem, is_small=len(G) <= SMALL)
        lead = 0.0  # how far the provers are ahead of their share
        while not run.solved:
            progress.gap = open_gap(run)
            share = self.proving(progress)
            if share and lead <= 0 and (work := next(provers, None)) is not None:
                lead += work * (1 - share)
                side = progress.provers
            elif (work := next(finders, None)) is not None:
                lead -= work * share
                side = progress.finders
            else:
                return
            side.add(work, progress.gap - open_gap(run))
            yield work

    def _take_apart(self, G: Graph, problem: str, run: Run) -> Reduction | None:
        """A reduction, unless a rule for cographs or for χ settles the graph."""
        cographs, small = merge_twins(G), len(G) <= MAX_VERTICES
        if len(cographs) == 1 and (small or problem != B_COLORING):
            _settle_cograph(G, cographs[0], problem, run)
        graph = BitGraph(G, G) if problem == CHROMATIC and small else None
        if graph and not run.solved:
            settle_by_structure(graph, run)
        if run.solved or self.depth >= DEEPEST:
            return None
        modules = cache(partial(by_modules, G, problem, run, self._settler()))
        return (
            (modules() if self.depth >= NESTED else None)
            or by_union(G, problem, run)
            or by_join(G, problem, run)
            or by_twins(G, [cograph.classes() for cograph in cographs], problem, run)
            or modules()
            or (by_mycielski(G, graph, run) if graph else None)
            or (by_peeling(G, run) if problem == CHROMATIC else None)
        )

    def _in_parts(self, G: Graph, reduction: Reduction, run: Run) -> Steps:
        trace("rule", reason=f"the search turns to {reduction.name}")
        if self.resumed and run.best:
            reduction.hand_down(run.best.coloring)
        reduction.report_to(run, G)
        deeper = replace(self, depth=self.depth + 1)

        def steps(part: Part, search: Steps) -> Steps:
            for work in search:
                yield work
                if reduction.is_idle(part, run):
                    return

        searches = {}
        for part in reduction.parts:
            if not reduction.is_idle(part, run):
                run.check()
                searches[part] = deeper.turns(part.G, part.problem, part)
        open_parts = [part for part in searches if not reduction.is_idle(part, run)]
        return in_turns(run, {steps(part, searches[part]): len(part.G) for part in open_parts})

    def _settler(self) -> Callable[[Part], None]:
        """Gives each module a few turns; after a failure, ever fewer."""
        plan = Plan(self.rng, lambda _: MODULE_PROVING, self.depth + 1)
        still_open: list[Part] = []

        def settle(module: Part) -> None:
            turns = MODULE_TURNS >> max(0, self.depth - NESTED) + 2 * len(still_open)
            for _ in islice(plan.turns(module.G, module.problem, module), max(2, turns)):
                module.check()
            still_open.extend([] if module.solved else [module])

        return settle


def _lazily(run: Run, searches: Callable[[], Shares]) -> Steps:
    """The searches in turns; they are not set up before their first."""
    yield from in_turns(run, searches())


def _settle_cograph(G: Graph, root: Cograph, problem: str, run: Run) -> None:
    if problem == B_COLORING:
        settle_b_cograph(root, run)
        return
    classes = root.classes()
    clique = [own[0] for own in classes]
    if problem == CHROMATIC:
        offer_classes(G, problem, run, classes)
        run.clique = clique
        run.prove(len(clique), clique_reason(len(clique)))
        return
    (offer_order if problem == GRUNDY else offer_connected_order)(G, run, clique)
    run.prove(len(clique), "a cograph, on which first-fit is optimal (Christen and Selkow 1979)")
