from functools import cache

import networkx as nx
import pytest

from grundy_ref import Event, generate, solve
from grundy_ref.chromatic.operators import CROSSOVERS
from grundy_ref.core.narration.lesson import Lesson
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.core.trace import MESSAGES
from grundy_ref.solving.methods import METHODS

SMALL = {"population": 4, "tabu_iterations": 5, "k": 4}
RUNS = [
    ("connected-grundy", "greedy", {}),
    ("connected-grundy", "brkga-ls", {"g_lim": 1, "population": 3, "seed": 2}),
    ("b-coloring", "msbcol", {}),
    *(("chromatic", "hea", SMALL | {"crossover": crossover}) for crossover in CROSSOVERS),
    ("chromatic", "tabucol", {"k": 4, "start": "dsatur"}),
    ("chromatic", "sdp-gc", {"k": 4, "strict_threshold": 0.5}),
    *((problem, "exact", {}) for problem in PROBLEMS),
]


@cache
def events_of(i):
    problem, method, options = RUNS[i]
    G, events = nx.relabel_nodes(generate("myciel", 4), "v{}".format), []
    if method == "exact":
        G.add_edges_from([("twin", "v1"), ("other twin", "v1")])
    traced = solve(G, problem, method, None, 8, fast=True, trace=events.append, **options)
    assert traced.coloring == solve(G, problem, method, None, 8, **options).coloring
    return G, events


@pytest.mark.slow
@pytest.mark.parametrize("i", range(len(RUNS)), ids=lambda i: RUNS[i][1])
def test_events_use_the_callers_labels_and_change_nothing(i):
    G, events = events_of(i)
    for event in events:
        named = [event.fields[name] for name in ("vertex", "neighbor") if name in event.fields]
        named += [*event.fields.get("vertices", []), *event.fields.get("coloring", [])]
        assert set(named) <= set(G) and str(event)


def test_every_kind_of_event_occurs():
    events = [event for i in range(len(RUNS)) for event in events_of(i)[1]]
    solve(nx.petersen_graph(), "b-coloring", "msbcol-plus", iterations=1, trace=events.append)
    solve(nx.petersen_graph(), "b-coloring", "exact", trace=events.append)
    solve(nx.cycle_graph(20), "chromatic", "sdp-gc", iterations=0, k=2, trace=events.append)
    assert {event.kind for event in events} == set(MESSAGES)


def test_names_of_several_words_do_not_run_together():
    classes = [["Linear Algebra I", "Logic"], ["Sets, Maps", 7]]
    assert str(Event("parent", {"parent": 1, "classes": classes})) == (
        "parent 1: 'Linear Algebra I' Logic | 'Sets, Maps' 7"
    )
    clash = Event("tabu-start", {"cost": 1, "edges": [["CS-1", "CS-2"]]})
    assert clash.lines[0].endswith("'CS-1'-'CS-2'")


@pytest.mark.parametrize("i", range(len(RUNS)), ids=lambda i: RUNS[i][1])
def test_a_lesson_is_short_and_accounts_for_every_step(i):
    told, (_, events) = [], events_of(i)
    lesson = Lesson(lambda event, left_out, _: told.append((event, left_out)))
    for event in events:
        lesson(event)
    assert {event.kind for event, _ in told} == {event.kind for event in events}
    assert sum(1 + left_out for _, left_out in told) == len(events)


@pytest.mark.slow
@pytest.mark.parametrize(
    "m", [m for m in METHODS if "solver" not in m.parameters], ids=lambda m: m.name
)
def test_the_petersen_graph_takes_at_most_300_lines(m, cli):
    settings = "--set k=2" if "k" in m.parameters else ""  # out of reach, so that the run goes on
    settings += " --set tabu_iterations=20" if m.name == "hea" else ""
    budget = "-t inf --iterations 20"
    _, _, told = cli(f"solve petersen -p {m.problem} -m {m.name} {budget} {settings} --trace")
    assert 3 <= len(told.splitlines()) <= 300
