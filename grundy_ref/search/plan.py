"""What runs on one graph: its rules, then its parts if it has any, or else provers and finders."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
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
from grundy_ref.search.chromatic.provers import chromatic_provers
from grundy_ref.search.chromatic.rules import (
    bound_by_odd_cycle,
    by_mycielski,
    settle_by_matching,
    settle_mycielski_chain,
)
from grundy_ref.search.connected.finders import connected_finders
from grundy_ref.search.connected.provers import connected_provers
from grundy_ref.search.connected.rules import below_grundy, settle_bipartite
from grundy_ref.search.engine.bit_graph import MAX_VERTICES, BitGraph
from grundy_ref.search.engine.steps import Shares, Steps, in_turns
from grundy_ref.search.grundy.finders import grundy_finders
from grundy_ref.search.grundy.provers import grundy_provers
from grundy_ref.search.grundy.rules import settle_forest
from grundy_ref.search.start import offer_connected_order, offer_order
from grundy_ref.search.structure.modules import Cograph, merge_twins
from grundy_ref.search.structure.parts import Part, Reduction
from grundy_ref.search.structure.reductions import (
    by_join,
    by_modules,
    by_twins,
    by_union,
    settled_modules,
)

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
FINDERS: dict[str, Callable[[Graph, Random, Run], Shares]] = {
    GRUNDY: grundy_finders,
    CONNECTED_GRUNDY: connected_finders,
    B_COLORING: b_finders,
    CHROMATIC: chromatic_finders,
}
TINY = 9  # vertices: up to here one prover is done before anything else has begun
MODULE_TURNS = 250  # to settle one module
DEEPEST = 8  # parts within parts


@dataclass(frozen=True)
class Plan:
    """`proving` gives the provers' share of the work, from the vertices and the open gap."""

    rng: Random
    proving: Callable[[int, int], float]
    depth: int = 0

    def turns(self, G: Graph, problem: str, run: Run) -> Steps:
        """Apply the rules, and return the search. The run must have a solution and a bound."""
        if not run.solved and len(G) <= TINY and self.proving(len(G), 0):
            return in_turns(run, {next(iter(PROVERS[problem](G, run))): 1})
        for rule in RULES[problem]:
            if not run.solved:
                rule(G, run)
        if not run.solved and (reduction := self._take_apart(G, problem, run)):
            return self._in_parts(G, reduction, run)
        return self._prove_and_find(G, problem, run)

    def _prove_and_find(self, G: Graph, problem: str, run: Run) -> Steps:
        def proving() -> Steps:
            if problem == CONNECTED_GRUNDY:  # Γ has more rules and quicker provers
                only_provers = replace(self, proving=lambda n, gap: 1)
                yield from only_provers._in_parts(G, below_grundy(G, run), run)
            yield from in_turns(run, PROVERS[problem](G, run))

        def finding() -> Steps:
            finders = FINDERS[problem]
            if problem == CONNECTED_GRUNDY and len(G) <= MAX_VERTICES and self.depth < DEEPEST:
                settled = settled_modules(G, BitGraph(G, G), GRUNDY, run, self._settler())
                finders = partial(connected_finders, settled=settled)
            yield from in_turns(run, finders(G, self.rng, run))

        provers, finders, lead = proving(), finding(), 0.0
        while not run.solved:
            share = self.proving(len(G), abs((run.bound or 0) - run.value))
            if share and lead <= 0 and (work := next(provers, None)) is not None:
                lead += work * (1 - share)
            elif share < 1 and (work := next(finders, None)) is not None:
                lead -= work * share
            else:
                return
            yield work

    def _take_apart(self, G: Graph, problem: str, run: Run) -> Reduction | None:
        """A reduction, unless a rule that needs the graph as masks settles it."""
        if self.depth >= DEEPEST:
            return None
        if len(G) > MAX_VERTICES:
            return by_union(G, problem, run)
        graph = BitGraph(G, G)
        modules = merge_twins(graph, run.check)
        if len(modules) == 1:
            _settle_cograph(G, graph, modules[0], problem, run)
        for rule in (settle_by_matching, settle_mycielski_chain) if problem == CHROMATIC else ():
            if not run.solved:
                rule(graph, run)
        if run.solved:
            return None
        return (
            by_union(G, problem, run)
            or by_join(G, graph, problem, run)
            or by_twins(G, graph, modules, problem, run)
            or by_modules(G, graph, problem, run, self._settler())
            or (by_mycielski(G, graph, run) if problem == CHROMATIC else None)
        )

    def _in_parts(self, G: Graph, reduction: Reduction, run: Run) -> Steps:
        trace("rule", reason=f"the search turns to {reduction.name}")
        reduction.report_to(run, G)
        deeper = replace(self, depth=self.depth + 1)

        def steps(part: Part) -> Steps:
            for work in deeper.turns(part.G, part.problem, part):
                yield work
                if reduction.is_idle(part, run):
                    return

        open_parts = [part for part in reduction.parts if not reduction.is_idle(part, run)]
        return in_turns(run, {steps(part): len(part.G) for part in open_parts})

    def _settler(self) -> Callable[[Part], None]:
        """Gives each module a few turns; after a failure, ever fewer."""
        plan, turns = Plan(self.rng, lambda n, gap: 0.9, self.depth + 1), MODULE_TURNS

        def settle(module: Part) -> None:
            nonlocal turns
            for _ in islice(plan.turns(module.G, module.problem, module), turns):
                module.check()
            turns = turns if module.solved else max(2, turns // 4)

        return settle


def _settle_cograph(G: Graph, graph: BitGraph, root: Cograph, problem: str, run: Run) -> None:
    if problem == B_COLORING:
        settle_b_cograph(graph, root, run)
        return
    clique = [graph.vertices[v] for v in root.clique]
    if problem == CHROMATIC:
        run.offer(graph.coloring_of(root.classes))
        run.clique = clique
        run.prove(len(clique), clique_reason(len(clique)))
        return
    (offer_order if problem == GRUNDY else offer_connected_order)(G, run, clique)
    run.prove(len(clique), "a cograph, on which first-fit is optimal (Christen and Selkow 1979)")
