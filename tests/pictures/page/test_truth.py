"""The sentence, the marked line and the state of a step agree with each other and with the run."""

import re
from functools import cache
from random import Random

import networkx as nx
import pytest

from grundy_ref import generate, solve, tracing
from grundy_ref.chromatic import sdp_operators
from grundy_ref.chromatic.costs import f2
from grundy_ref.chromatic.evolution import hybrid_algorithm
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.chromatic.sdp_gc import evolve_by_cuts
from grundy_ref.core.graph import numbered
from grundy_ref.core.narration.wording import NOT_CODE
from grundy_ref.core.trace import MESSAGES
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.grundy.brkga import framework
from grundy_ref.grundy.decoders import encode
from grundy_ref.grundy.local_search import local_search
from grundy_ref.pictures.page.scene import Scene
from grundy_ref.pictures.page.source_lines import excerpt

G = numbered(generate("myciel", 3))
SMALL = {"population": 4, "tabu_iterations": 3, "k": 3}
RUNS = [
    ("grundy", "greedy", {}),
    ("connected-grundy", "greedy", {}),
    ("connected-grundy", "brkga-ls", {"g_lim": 1, "population": 3}),
    ("b-coloring", "msbcol-plus", {}),
    *(("chromatic", "hea", SMALL | {"crossover": crossover}) for crossover in CROSSOVERS),
    ("chromatic", "tabucol", {}),
    ("chromatic", "dsatur", {}),
    ("chromatic", "sdp-gc", {"k": 3, "strict_threshold": 0.1}),
    ("b-coloring", "exact", {}),
]
# Where a paper numbers no lines: what the marked statement must be.
STATEMENTS = {
    "order": r"first_fit\(|dsatur\(|color_vertex\(",
    "first-fit": r"first_fit\(|color_vertex\(",
    "saturated": r"== k:",
    "tabu-end": r"tabu\(",
    "mutation": r"for v in child",
    "greedy": r"make_order\(|dsatur\(",
    "population": r"mutant\(decoder",
    "evolve": r"next_generation\(",
    "mutant": r"random_keys\(",
    "offspring": r"biased_crossover\(",
    "fitness": r"self.fitness\(",
    "generation": r"next_generation\(",
    "reset": r"\[P\[0\]\] \+",
    "local-search": r"decoder.improved\(",
    "rows": r"model \+= ",
    "saturation": r"color_vertex\(",
    "founder": r"k_limited_dsatur\(",
    "tabu-start": r"tabu\(",
    "tabu-move": r"c\[v\] = ",
    "parents": r"rng.sample\(",
    "parent": r"parents = ",
    "relabel": r"relabelled = ",
    "inherit": r"offspring \|= ",
    "n-point": r"offspring = ",
    "graft": r"replace_classes\(",
    "unclash": r"del proper",
    "kempe": r"swapped = ",
    "perturb": r"offspring = ",
    "uncolored": r"rng.randint\(",
    "replace": r"P\[weaker\] = |pop\[worse\] = ",
    "strict": r"rng.choice\(clashes",
    "mutate": r"mutant\[v\] = ",
    "decide": r"recurse\(",
    "branch": r"yield",
    "symmetry": r"descend",
    "give-up": r"\b(if|else|for)\b",
}


@cache
def all_events():
    events = []
    with tracing(events.append):
        local_search(nx.path_graph("abcd"), encode("abcd"), connected=False)
    for problem, method, options in RUNS:
        hard = nx.petersen_graph() if problem == "b-coloring" else generate("myciel", 4)
        solve(hard, problem, method, None, 6, trace=events.append, **options)
    return events


@pytest.mark.slow
@pytest.mark.parametrize("kind", sorted(MESSAGES.keys() - NOT_CODE))
def test_the_marked_line_is_the_one_that_the_sentence_cites(kind):
    told = {(event.place, event.source) for event in all_events() if event.kind == kind}
    assert told
    for place, source in told:
        found = excerpt(kind, place, *source)
        marked = "\n".join(text for number, text in found.lines if number in found.marked)
        if cited := re.search(r"lines? (\d+)(?:-(\d+))?", place):
            numbers = [int(number) for number in re.findall(r"  # (\d+)", marked)]
            ends = {int(number) for number in re.findall(r"  # \d+-(\d+)", marked)}  # of loops
            lines = set(range(int(cited[1]), int(cited[2] or cited[1]) + 1))
            assert lines - ends <= set(numbers) <= lines
            assert len(numbers) == len(found.marked)
        else:
            assert re.search(STATEMENTS[kind], marked), marked
        assert not re.search(r"\b(trace|tell\w*|listen\w+)\b", marked)


@pytest.mark.slow
def test_what_is_no_step_of_an_algorithm_marks_no_line():
    asides = [event for event in all_events() if event.kind in NOT_CODE]
    assert asides and not any(excerpt(e.kind, e.place, *e.source) for e in asides)


class Watcher(Scene):
    def __init__(self):
        super().__init__(list(G.edges))
        self.seen = []

    def __call__(self, event):
        self.seen.append((event, self.at(event)))

    @property
    def values(self):
        return [value for value, _ in self.parts["population"]["members"]]


@pytest.mark.parametrize("seed", range(4))
def test_the_bars_are_the_population_of_the_brkga(seed):
    def compare(generation, P):
        assert watcher.values == [one.fitness for one in P]

    with tracing(watcher := Watcher()):
        framework(G, True, 4, 10, 0.3, 0.2, b=3, g_lim=1, rng=seed, log=compare)
    assert {"local-search", "reset"} <= {event.kind for event, _ in watcher.seen}
    for _, scene in watcher.seen:  # the graph shows first-fit along the strip
        if scene.get("order") and "sequence" not in scene:
            assert scene["coloring"] == first_fit(G, scene["order"])


def test_a_refused_move_shows_the_sequence_and_not_the_last_one_tried():
    watcher = Watcher()
    solve(G, "connected-grundy", "brkga-ls", None, 2, trace=watcher, population=4)
    refused = [scene for event, scene in watcher.seen if event.kind == "move-refused"]
    assert refused and all(s["coloring"] == first_fit(G, s["sequence"]["order"]) for s in refused)


@pytest.mark.parametrize("crossover", CROSSOVERS)
def test_the_graph_shows_a_parent_or_the_offspring_and_the_bars_the_population(crossover):
    def compare(P, *_):
        assert watcher.values == [one.cost for one in P]

    with tracing(watcher := Watcher()):
        hybrid_algorithm(G, 3, 5, crossover, 4, 1, rng=0, log=compare)
    crossing = [scene for _, scene in watcher.seen if "family" in scene]
    assert crossing and all(s["coloring"] == s["family"][s["whose"]] for s in crossing)


def test_the_state_of_sdp_gc_is_its_cut_parents_and_children(monkeypatch):
    watcher = Watcher()

    def replace(H, pop, parents, children, *rest):
        columns = [pop[parents[0]], pop[parents[1]], *children]
        assert list(watcher.parts["family"].values()) == columns
        assert watcher.values == [f2(G, c) for c in pop]
        sdp_operators.replace(H, pop, parents, children, *rest)

    monkeypatch.setattr("grundy_ref.chromatic.sdp_gc.replace", replace)
    with tracing(watcher):
        evolve_by_cuts(G, 3, 4, 59, rng=0)
    matrices = [scene for event, scene in watcher.seen if event.kind == "matching"]
    assert len(matrices) == 2 * 59
    for scene in matrices:
        c, A = scene["coloring"], scene["side"]
        cut = [(c[u], c[v]) for u in A for v in G[u] if v not in A]
        assert scene["matrix"]["H"] == [[cut.count((i, j)) for j in (1, 2, 3)] for i in (1, 2, 3)]


def test_operators_out_of_their_order_do_not_break_the_scene():
    with tracing(watcher := Watcher()):
        sdp_operators.mutate({0: 1}, 2, Random(0))
    assert watcher.seen[-1][1]["coloring"] == {0: 2}
