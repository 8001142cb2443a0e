"""At every event of every method, what the sentence says is so in the picture and the panels."""

import re
from functools import cache
from itertools import pairwise

import networkx as nx
import pytest
from support import timetable

from grundy_ref import solve
from grundy_ref.chromatic.costs import clashing_edges
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.core.graph import numbered
from grundy_ref.definitions.first_fit import first_fit
from grundy_ref.pictures.page import Recorder
from grundy_ref.pictures.page.scene import Scene
from grundy_ref.solving.methods import METHODS

pytestmark = pytest.mark.slow

G = numbered(nx.connected_watts_strogatz_graph(12, 6, 0.6, seed=3))
SMALL = {"population": 3, "tabu_iterations": 12, "k": 3}
RUNS = {
    f"{m.problem}/{m.name}": (
        m.problem,
        m.name,
        {"population": 3} if "population" in m.parameters else {},
    )
    for m in METHODS
    if m.name != "brute-force"
}
RUNS |= {one: ("chromatic", "hea", SMALL | {"crossover": one}) for one in CROSSOVERS}
RUNS |= {
    "tabucol misses k": ("chromatic", "tabucol", {"k": 3, "iterations": 300}),
    "sdp-gc misses k": ("chromatic", "sdp-gc", {"k": 3, "iterations": 12}),
}
ASIDES = {"best", "fewest", "bound"}
# The steps that may bring a whole new coloring, and the words with which they say so.
ANNOUNCEMENTS = {
    "scan": "S = ",
    "move-tried": "S' = ",
    "move-refused": "cannot go",  # back from S' to S
    "start": "a b-coloring",
    "fixing": "the best b-coloring",
    "tabu-end": "returns a coloring",
    "parent": r"parent \d",
    "unclash": r"parent \d is made proper",
    "relabel": "parent 2 are renamed",
    "inherit": "is inherited",
    "n-point": "from parent 2, and the others from parent 1",
    "graft": "replace those of parent 1",
    "perturb": "a copy of parent 1",
    "replace": "replaces individual",
    "individual": "is random",
    "elite": "the elite's",
    "select": r"\(dad\)",
    "child": r"child \d",
    "matching": r"in child \d",
    "mutation": r"turns to child \d",
    "missed": "the search's best coloring",
    "repair": "first-fit makes that coloring proper",
    "fallback": "DSatur",
    "renumber": "renumbered",
    "assignment": "at 1 in the (warm start|solution)",
    "result": "result",
    "branch": "try",  # after backtracking, or in another search
    "give-up": "give up",
    "symmetry": "has failed",
}


@cache
def watched(name):
    """The result, and each event with its scene."""
    problem, method, options = RUNS[name]
    scene, steps = Scene(list(G.edges)), []
    options = {"iterations": 3, "trace": lambda e: steps.append((e, scene.at(e)))} | options
    seconds = 2 if method.startswith("ip-") else None  # the connected models take minutes
    return solve(G, problem, method, seconds, **options), steps


def all_of_kind(*kinds):
    found = [step for name in RUNS for step in watched(name)[1] if step[0].kind in kinds]
    assert found
    return found


def number_in(event, pattern):
    found = re.search(pattern, event.lines[0])
    return found and int(found[1])


@pytest.mark.parametrize("name", RUNS)
def test_no_vertex_gets_a_color_without_a_word(name):
    steps = [step for step in watched(name)[1] if step[0].kind not in ASIDES]
    for (_, before), (event, after) in pairwise(steps):
        old, new = before.get("coloring", {}), after.get("coloring", {})
        changed = {v for v in new if new[v] != old.get(v)}
        named = {event.fields.get("vertex"), *event.fields.get("vertices", [])}
        if not changed <= named:
            assert re.search(ANNOUNCEMENTS[event.kind], event.lines[0])


@pytest.mark.parametrize("name", RUNS)
def test_the_numbers_in_a_sentence_are_those_of_the_picture(name):
    for event, scene in watched(name)[1]:
        c, fields = scene.get("coloring", {}), event.fields
        if (cost := number_in(event, r"(\d+) clash")) is not None:
            assert cost == len(clashing_edges(G, c))
        if "value" in fields and c:
            assert fields["value"] == len(set(c.values())) and not clashing_edges(G, c)
        if "vertex" in fields and "color" in fields:
            assert c[fields["vertex"]] == fields["color"]
        if "seen" in fields:
            assert set(fields["seen"]) == {c[u] for u in G[fields["vertex"]] if u in c}
        if event.kind in ("tabu-start", "elite"):
            assert list(map(tuple, fields["edges"])) == clashing_edges(G, c)
        if "child" in fields and "family" in scene:
            assert scene["whose"] == f"child {fields['child']}"


@pytest.mark.parametrize("name", RUNS)
def test_the_last_step_is_the_result_with_its_reason(name):
    result, (*earlier, (event, scene)) = watched(name)
    assert result.reason in event.lines[0] and all(note in event.lines[0] for note in result.notes)
    assert {scene["best"], scene["bound"]} == {result.lower_bound, result.upper_bound}
    assert scene["coloring"] == result.coloring
    assert result.coloring in [one.get("coloring") for _, one in earlier]  # it is no surprise
    missed = [e.fields["k"] for e, _ in earlier if e.kind == "missed"]
    assert missed == ([] if result.details.get("k_reached", True) else [result.details["k"]])


def test_a_refused_move_is_on_the_tabu_list_beside_it():
    refusals = 0
    for event, scene in all_of_kind("tabu-move"):
        listed, fields = {(v, color) for v, color, _ in scene["tabu"]}, event.fields
        assert {(v, color) for v, color, _ in fields["moves"]} <= listed
        assert ((fields["vertex"], fields["color"]) in listed) == bool(fields["why"])
        refusals += len(fields["moves"])
    assert refusals


def test_a_tabu_move_that_beats_the_best_is_not_called_refused():
    best = None
    for event, _ in all_of_kind("tabu-start", "tabu-move"):
        assert all(cost >= best for *_, cost in event.fields.get("moves", []))
        cost = event.fields["cost"]
        best = cost if event.kind == "tabu-start" else min(best, cost)


def test_a_refused_move_names_a_vertex_that_it_would_cut_off():
    steps = all_of_kind("move-refused")
    assert {event.fields["side"] for event, _ in steps} == {"before", "after"}
    for event, scene in steps:
        v, u, S = event.fields["vertex"], event.fields["neighbor"], scene["sequence"]["order"]
        moved = [w for w in S if w != v]
        moved.insert(S.index(u), v)
        cut_off = event.fields["stranded"] if event.fields["side"] == "after" else v
        earlier = moved[: moved.index(cut_off)]
        assert earlier and not set(earlier) & set(G[cut_off])
        assert scene["coloring"] == first_fit(G, S)


def test_a_recolored_side_takes_the_mapping_that_is_told():
    steps = all_of_kind("matching", "harmonize")
    assert {event.fields.get("side") for event, _ in steps} == {None, "A", "B"}
    for (matching, before), (event, after) in zip(steps[::2], steps[1::2], strict=True):
        m, old = event.fields["mapping"], before["coloring"]
        assert after["coloring"] == old | {v: m[old[v]] for v in event.fields["vertices"]}
        if "inverse" in event.lines[0]:
            m = {new: color for color, new in m.items()}
        assert m == matching.fields["mapping"]


def test_sdp_gc_tells_no_generation_that_it_does_not_make():
    numbers = [number_in(e, r"generation (\d+)") for e, _ in watched("sdp-gc misses k")[1]]
    assert list(filter(None, numbers)) == list(range(1, 13))


@pytest.mark.parametrize(
    ("problem", "method", "colorings"),
    [("chromatic", "dsatur", 1), ("grundy", "greedy", 3), ("b-coloring", "msbcol", 1)],
)
def test_each_vertex_of_a_large_coloring_gets_one_step(problem, method, colorings):
    recorder = Recorder(timetable(100))
    solve(recorder.G, problem, method, None, 1, trace=recorder)
    kinds = "saturation", "first-fit", "seed", "spread"
    told = [step["fields"]["vertex"] for step in recorder.steps if step["kind"] in kinds]
    assert sorted(told) == sorted(colorings * list(range(100)))
    assert not any(step["leftOut"] for step in recorder.steps)
