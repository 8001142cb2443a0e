"""What each kind of event says, where its paper says it, and how events nest."""

from typing import NamedTuple

RUN, GENERATION, INDIVIDUAL, PASS, VERTEX = range(5)
ALL = 0  # as `times`: a series that is told whole, such as the vertices of one coloring


class Wording(NamedTuple):
    """An event lies within the last one of a lower `level`; without a level it opens nothing.

    A lesson tells a kind `times` times within one step, and once more for each value of `variant`.
    `more` is said if the event has its fields.
    """

    level: int | None
    place: str
    text: str
    more: str = ""
    times: int = 1
    variant: str = ""


CARVALHO, SILVA, MELO, LEWIS, AGUILAR = "Carvalho", "Silva", "Melo", "Lewis", "Aguilar-Canepa"

# These are told before the statement that they are about; the others are told after it.
ANNOUNCED = {"greedy", "population", "evolve", "reset", "local-search", "founder", "tabu-start"}
ANNOUNCED |= {"mutation", "rows", "decide", "branch"}
# These are about the run or the solver, so no line of an algorithm stands for them.
NOT_CODE = {"run", "best", "fewest", "bound", "result", "target", "rule"}
NOT_CODE |= {"missed", "repair", "fallback", "renumber", "formulation", "model", "assignment"}
NOT_CODE |= {"variable"}
# These close the step that they are part of, so they are told whenever that step is.
CLOSING = {"tabu-end"}
# Once one of these is told, so is the next event of the kind that it speaks of.
PROMISES = {"strict": "cut"}
# Values that a sentence explains where it names them.
MEANINGS = {
    ("criterion", "p4"): "p4, which prefers a color that is new to many neighbors",
    ("criterion", "p5"): "p5, which prefers a low color that is new to the neighbor "
    "that misses the fewest free colors",
    ("reason", "Ψ (Silva et al. 2024)"): "Ψ (Silva et al. 2024), by which a vertex can take color "
    "k only if different neighbors can take the colors 1 to k - 1",
    ("reason", "Δ₂ + 1 (Zaker 2008)"): "Δ₂ + 1 (Zaker 2008), by which color k needs an edge whose "
    "ends both have k - 1 neighbors or more",
    ("reason", "the stair factor ζ (Shi et al. 2005)"): "the stair factor ζ (Shi et al. 2005), by "
    "which each vertex that is removed saves at most one color, and the rest needs at most Δ + 1",
    ("reason", "m(G) (Irving and Manlove 1999)"): "m(G) (Irving and Manlove 1999), by which k "
    "colors need k b-vertices, each with k - 1 neighbors or more",
}

WORDINGS = {
    "run": Wording(None, "", "{method} for {problem} on {n} vertices and {m} edges"),
    "best": Wording(None, "", "best so far: {value} colors"),
    "bound": Wording(None, "", "proved {direction} bound: {bound}", "; reason: {reason}"),
    "renumber": Wording(
        RUN, "", "the colors of the best coloring are renumbered to leave no gaps: {mapping}"
    ),
    "result": Wording(RUN, "", "result: {headline}", "; reason for the bound: {reason}{remarks}"),
    "order": Wording(PASS, "", "order ({rule}): {vertices}", variant="rule"),
    "first-fit": Wording(
        VERTEX,
        "",
        "  vertex {vertex} gets color {color}: its neighbors have the colors {seen}",
        "; Q is then {queue}",
        ALL,
    ),
    "greedy": Wording(GENERATION, f"{CARVALHO} 5.2", "greedy order: {rule}", variant="rule"),
    "least-degree": Wording(
        VERTEX,
        f"{CARVALHO} Alg. 4, line 9",
        "v_{j} = {vertex} has the least degree in H among Q = {degrees}",
        times=ALL,
    ),
    "population": Wording(
        GENERATION,
        f"{CARVALHO} Fig. 3",
        "{count} random individuals join {kept} that are kept",
        variant="kept",
    ),
    "evolve": Wording(
        GENERATION,
        f"{CARVALHO} Fig. 4",
        "generation {number}: the elite, with "
        "the fitnesses {elite}, is copied; {mutants} mutants and {offspring} offspring follow",
    ),
    "mutant": Wording(INDIVIDUAL, f"{CARVALHO} 3", "a mutant has the random keys {keys}"),
    "offspring": Wording(
        INDIVIDUAL,
        f"{CARVALHO} 3",
        "an offspring takes each key from the elite "
        "parent with ρe = {rho_e}\nelite: {elite_keys}\nother: {other_keys}\nchild: {keys}",
    ),
    "decode": Wording(
        PASS, f"{CARVALHO} Alg. 1, lines 2-3", "vertex {vertex} has the highest key and enters Q"
    ),
    "fitness": Wording(PASS, f"{CARVALHO} 3.2; {SILVA} 4", "its fitness is {value}"),
    "generation": Wording(
        INDIVIDUAL, f"{CARVALHO} Fig. 3", "generation {number}: the fittest has {value} colors"
    ),
    "reset": Wording(
        GENERATION,
        f"{CARVALHO} Fig. 3",
        "reset after {generations} generations without improvement",
    ),
    "local-search": Wording(
        INDIVIDUAL,
        f"{CARVALHO} Fig. 3",
        "local search on an individual with {value} colors and the keys {keys}",
    ),
    "scan": Wording(
        PASS,
        f"{CARVALHO} Alg. 3, line 6",
        "S = {order} has max = {value}\nthe position of each vertex's first neighbor is f = {f}\n"
        "the number of its earlier neighbors is fc = {fc}",
        times=2,
    ),
    "move-refused": Wording(
        VERTEX,
        f"{CARVALHO} Alg. 3, lines 9 and 14",
        "vertex {vertex} cannot go {side} its neighbor {neighbor}: {why}",
        ", since {vertex} is the only earlier neighbor of {stranded}",
        times=4,
        variant="side",
    ),
    "move-tried": Wording(
        VERTEX,
        f"{CARVALHO} Alg. 2, line 14",
        "with {vertex} at position {position}, S' = {order} has max' = {value}",
        times=8,
    ),
    "move": Wording(
        VERTEX,
        f"{CARVALHO} Alg. 3, lines 12 and 17",
        "move vertex {vertex} {side} its neighbor {neighbor}: {value} colors",
    ),
    "formulation": Wording(
        GENERATION,
        "",
        "the model has {variables} variables, in which the "
        "vertices are numbered from 1; maximize {objective}",
    ),
    "rows": Wording(INDIVIDUAL, "", "{family} {count} rows, such as: {row}", times=ALL),
    "model": Wording(
        GENERATION,
        "",
        "integer program: {variables} variables, {rows} rows, status {status}",
        "; LP bound {lp_bound}",
    ),
    "assignment": Wording(INDIVIDUAL, "", "at 1 in {whose}: {ones}", variant="whose"),
    "variable": Wording(PASS, "", "{name} = {at}: {says}", times=3, variant="symbol"),
    "construct": Wording(
        GENERATION, f"{MELO} Alg. 5, line 2", "start {number} of at most {it_max}"
    ),
    "start": Wording(
        INDIVIDUAL, f"{MELO} Alg. 5, line 3", "start {number}: a b-coloring with {value} colors"
    ),
    "seed": Wording(
        INDIVIDUAL,
        f"{MELO} Alg. 2, lines 3-5",
        "  vertex {vertex} has the highest degree left and gets color {color}",
        times=ALL,
    ),
    "expand": Wording(
        PASS,
        f"{MELO} Alg. 2, lines 9-11",
        "v = {vertex} is drawn from RCL(α) = {queue}; its uncolored neighbors are Υ = {vertices}",
        times=ALL,
    ),
    "candidates": Wording(
        VERTEX,
        f"{MELO} Alg. 3, line 8",
        "    the candidate colors of vertex {vertex} are {colors}; the least is taken",
        " (Nc(u) = {N_u}; Nc(v) = {N_v}; Km = {K_m})",
        ALL,
    ),
    "spread": Wording(
        VERTEX,
        f"{MELO} Alg. 2, lines 13-15",
        "  vertex {vertex}, next to {neighbor}, gets color {color}",
        "; it was drawn from RCL(α) = {queue}",
        ALL,
    ),
    "b-colors": Wording(
        INDIVIDUAL,
        f"{MELO} Alg. 2, line 20",
        "of the colors Kc = {K_c}, those with a b-vertex are Kb = {K_b}",
    ),
    "remove-color": Wording(
        PASS,
        f"{MELO} Alg. 4, lines 3-4",
        "  color {color} has no b-vertex and is removed",
        "; it was drawn from RCL(β) = {colors} of {lacking}",
        ALL,
    ),
    "recolor": Wording(
        VERTEX,
        f"{MELO} Alg. 4, lines 6-7",
        "    vertex {vertex} takes color {color} by criterion {criterion}",
        "; free: {free}; RCL = {colors}",
        ALL,
        "criterion",
    ),
    "fixing": Wording(
        GENERATION,
        f"{MELO} Alg. 6, lines 1-7",
        "the best b-coloring has the b-vertices Vb = {vertices}; "
        "V0 = {others} have too few neighbors to become one",
    ),
    "target": Wording(RUN, "", "looking for a coloring with k = {k}"),
    "fewest": Wording(None, "", "best so far with k = {k}: {cost} clashes"),
    "missed": Wording(
        RUN, "", "k = {k} was not reached", ": the search's best coloring has {cost} clashes"
    ),
    "repair": Wording(
        None,
        "",
        "first-fit makes that coloring proper, class by class, and with one end of each clash "
        "last, namely {vertices}: {value} colors",
    ),
    "fallback": Wording(None, "", "DSatur, which was run beforehand, needs only {value} colors"),
    "saturated": Wording(
        VERTEX, f"{LEWIS} 3", "vertex {vertex} sees all {k} colors and stays uncolored", times=ALL
    ),
    "saturation": Wording(
        VERTEX,
        f"{LEWIS} 2",
        "vertex {vertex} sees the most colors, namely {seen}, and gets color {color}",
        times=ALL,
    ),
    "founder": Wording(GENERATION, f"{LEWIS} 3", "individual {individual} of the first population"),
    "tabu-start": Wording(
        INDIVIDUAL,
        f"{LEWIS} 3",
        "TabuCol starts with f2 = {cost}; the clashes are {edges}\n"
        "a tabu move is allowed only if it beats the best cost so far (aspiration)",
    ),
    "tabu-move": Wording(
        VERTEX,
        f"{LEWIS} 3",
        "    move vertex {vertex} from color {old} to {color}: {cost} clashes",
        "{why}; going back is tabu for t = {tenure} moves; refused as tabu: {moves}",
        8,
        "why",
    ),
    "tabu-end": Wording(
        VERTEX,
        f"{LEWIS} 3",
        "    after {count} moves TabuCol returns a coloring with {cost} clashes",
    ),
    "parents": Wording(
        GENERATION,
        f"{LEWIS} 3 and 5",
        "{crossover} recombines the individuals {individuals}, with the costs {costs}",
    ),
    "parent": Wording(INDIVIDUAL, f"{LEWIS} 3", "parent {parent}: {classes}", times=6),
    "relabel": Wording(
        INDIVIDUAL, f"{LEWIS} Fig. 2", "the colors of parent 2 are renamed by {mapping}"
    ),
    "inherit": Wording(
        INDIVIDUAL,
        f"{LEWIS} Fig. 3",
        "  class {color} is inherited from parent {parent}: {vertices}",
        times=ALL,
    ),
    "n-point": Wording(
        INDIVIDUAL,
        f"{LEWIS} 4",
        "a coin gives {vertices} their colors from parent 2, and the others from parent 1",
    ),
    "graft": Wording(
        INDIVIDUAL, f"{LEWIS} Fig. 4", "  classes {colors} of parent 2 replace those of parent 1"
    ),
    "unclash": Wording(
        INDIVIDUAL,
        f"{LEWIS} 5",
        "parent {parent} is made proper by uncoloring the vertices {vertices}",
        times=6,
    ),
    "kempe": Wording(
        INDIVIDUAL,
        f"{LEWIS} Fig. 8",
        "  Kempe interchange of colors {old} and {color} on {vertices}",
        times=6,
    ),
    "perturb": Wording(
        INDIVIDUAL, f"{LEWIS} 6", "a copy of parent 1 loses the colors of {vertices}"
    ),
    "uncolored": Wording(
        INDIVIDUAL, f"{LEWIS} 2.1.2", "  the uncolored vertices {vertices} get random colors"
    ),
    "replace": Wording(
        INDIVIDUAL,
        "",
        "an offspring with {cost} clashes replaces individual {individual}",
        "; it is child {child}, and the other child is no fitter",
    ),
    "individual": Wording(
        GENERATION,
        f"{AGUILAR} Alg. 1, line 1",
        "individual {individual} is random: {classes}",
        times=6,
    ),
    "elite": Wording(
        GENERATION,
        f"{AGUILAR} Alg. 1, line 2",
        "{when}: the fitnesses are {fitnesses}, and the elite's clashes {edges}",
    ),
    "strict": Wording(
        INDIVIDUAL, f"{AGUILAR} 4.1", "the cut is strict: it must separate {vertices}"
    ),
    "contract": Wording(
        INDIVIDUAL, f"{AGUILAR} Alg. 2, lines 2-8", "contract {vertices} with {others}", times=ALL
    ),
    "cut": Wording(
        INDIVIDUAL, f"{AGUILAR} Alg. 1, line 3", "cut with side A: {vertices}", "; ct(A) = {edges}"
    ),
    "side": Wording(
        INDIVIDUAL,
        f"{AGUILAR} Alg. 3, line 3",
        "a parent for side {side} = {vertices}, among the individuals {individuals}",
        variant="side",
    ),
    "roulette": Wording(
        PASS,
        f"{AGUILAR} Alg. 3, lines 5-7",
        "their fitnesses on it are {fitnesses}, with mean {mean}; the goal is {goal}",
        times=2,
    ),
    "select": Wording(
        INDIVIDUAL,
        f"{AGUILAR} Alg. 3, line 14",
        "  parents: individual {mom} (mom) for side A, individual {dad} (dad) for side B",
    ),
    "child": Wording(
        INDIVIDUAL, f"{AGUILAR} Alg. 4, line 7", "child {number}: {classes}", variant="number"
    ),
    "matching": Wording(
        INDIVIDUAL,
        f"{AGUILAR} Alg. 5, lines 1-5",
        "in child {child}, H counts the cut edges by their "
        "colors in A (rows) and B: {H}; the lightest matching is {mapping}",
        times=2,
    ),
    "harmonize": Wording(
        INDIVIDUAL,
        f"{AGUILAR} Alg. 5, lines 6-9",
        "  harmonize: side {side} is recolored by {mapping}",
        ", which is {how}",
        times=2,
    ),
    "mutation": Wording(
        INDIVIDUAL,
        f"{AGUILAR} 3.6",
        "the mutation turns to child {child}: each vertex changes with probability 1/{n}",
        variant="child",
    ),
    "mutate": Wording(
        VERTEX, f"{AGUILAR} 3.6", "mutation gives vertex {vertex} color {color}", times=ALL
    ),
    "rule": Wording(GENERATION, "", "{reason}", times=ALL),
    "decide": Wording(GENERATION, "", "{search}: is there a solution with {k} colors?", times=6),
    "branch": Wording(PASS, "", "try {vertices} {what}", times=12, variant="what"),
    "give-up": Wording(PASS, "", "give up {vertices}: {why}", "; {lacks}", times=6, variant="why"),
    "symmetry": Wording(
        PASS,
        "",
        "{vertices} has failed, and that covers {others}: "
        "a symmetry of the graph{keeping} maps it to each of them",
        times=6,
        variant="keeping",
    ),
}
