"""When SDP-GC stops, and how it cuts. Aguilar-Canepa et al. (2021), Section 4.1."""

from dataclasses import dataclass, field
from random import Random

from grundy_ref.chromatic.costs import clashing_edges
from grundy_ref.chromatic.karger import Cut, cut_set, full_karger, karger
from grundy_ref.chromatic.targets import Target
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.run import Run
from grundy_ref.core.trace import listening, trace


@dataclass
class Variant:
    """Lines 2 and 3 of Algorithm 1, for one choice of Karger, strict cuts and ε."""

    G: Graph
    target: Target
    run: Run
    rng: Random
    full_karger: bool
    strict_threshold: float
    epsilon: float
    clashes: list[Edge] = field(default_factory=list)  # of the elite
    fitness: float = 0.0
    known: list[tuple[Coloring, list[Edge]]] = field(default_factory=list)

    def stop_condition(self, population: list[Coloring]) -> bool:
        """Whether the elite's fitness is within ε of 1, or the budget is spent."""
        known = {id(c): edges for c, edges in self.known}  # only one individual is new
        self.known = [(c, known.get(id(c)) or clashing_edges(self.G, c)) for c in population]
        elite, self.clashes = min(self.known, key=lambda one: len(one[1]))
        m = self.G.number_of_edges()
        fitnesses = [1 - len(edges) / max(1, m) for _, edges in self.known]
        self.fitness = max(fitnesses)
        number = self.run.iterations + 1
        trace("elite", number=number, fitnesses=fitnesses, edges=self.clashes, coloring=elite)
        self.target.offer(elite, len(self.clashes))
        near_enough = len(self.clashes) <= self.epsilon * m
        if self.epsilon:
            self.run.details["epsilon_reached"] = near_enough
        return near_enough or not self.run.next_iteration()

    def cut(self) -> Cut:
        """1Karger or FullKarger; above the threshold, a strict cut through a clash of the elite."""
        G, apart = self.G, None
        if self.fitness > self.strict_threshold:
            apart = self.rng.choice(self.clashes)
            trace("strict", vertices=apart)
        A, B = (
            full_karger(G, self.rng, apart, self.run)
            if self.full_karger
            else karger(G, self.rng, apart)
        )
        trace("cut", vertices=[v for v in G if v in A], edges=cut_set(G, A) if listening() else [])
        return A, B
