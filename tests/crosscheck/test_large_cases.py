"""Faults that no graph with up to 10 vertices shows, and the known answers that catch them."""

import struct
import sys
import threading
from functools import partial

import networkx as nx
import pytest

import grundy_ref
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.crosscheck import check_function, check_program
from grundy_ref.crosscheck.large_cases import families, large_case
from grundy_ref.grundy.decoders import decode, decode_connected


@pytest.mark.slow
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_known_answers_are_those_of_a_proof(problem):
    for family in families(problem):
        for n in 11, 12, 13, 16, 17:
            case = large_case(problem, family, n, seed=1, high=n % 2)
            method = "recurrence" if n < 13 else "exact"
            assert list(case.G) == list(range(n))
            for one in problem, "chromatic":
                result = grundy_ref.solve(case.G, one, method, time_limit=60)
                assert result.optimal and result.value == case.optimum(one), (family, n)


def right(G, problem):
    return grundy_ref.solve(G, problem, "exact", None, connect=True).value


def narrow_rows(G, problem, bits):
    return right(nx.restricted_view(G, [], [e for e in G.edges if max(e) >= bits]), problem)


def wrapping_shift(G, problem, bits):
    H = nx.empty_graph(len(G))
    H.add_edges_from((u % bits, v % bits) for u, v in G.edges if (u - v) % bits)
    return right(H, problem)


def narrow_memo_key(G):
    if len(G) <= 16:
        return right(G, "grundy")
    complement, memo = nx.complement(G), {}

    def grundy(S):
        key = sum(1 << v for v in S) & 0xFFFF
        if S and key not in memo:
            memo[key] = 1 + max(grundy(S - set(U)) for U in nx.find_cliques(complement.subgraph(S)))
        return memo[key] if S else 0

    return grundy(set(G))


def late_pruning(G, problem, start):
    """From `start` vertices on, it drops a vertex of least degree from irregular graphs."""
    prunes = len(G) >= start and len({d for _, d in G.degree}) > 5
    return right(nx.restricted_view(G, [min(G, key=G.degree)] * prunes, []), problem)


def masked_first_fit(G, order, bits=None, neighbors=None, wrap=None):
    c = {}
    for v in order:
        taken = sum({1 << c[u] for u in list(G[v])[:neighbors] if u in c})
        taken &= (1 << bits) - 1 if bits else -1
        c[v] = ((~taken & (taken + 1)).bit_length() - 1) % (wrap or 10**9)
    return c


def float_keys(G, x, decoder):
    return decoder(
        G, {v: struct.unpack("f", struct.pack("f", x[v]))[0] if len(G) > 10 else x[v] for v in G}
    )


def short_queue(G, x):
    return (
        decode_connected(G, x) if max(d for _, d in G.degree) < 32 else decode(G, {v: v for v in G})
    )


FAULTS = {
    "16-bit rows": (partial(narrow_rows, problem="b-coloring", bits=16), "b-coloring", 17),
    "32-bit rows": (partial(narrow_rows, problem="chromatic", bits=32), "chromatic", 33),
    "a shift that wraps": (
        partial(wrapping_shift, problem="connected-grundy", bits=16),
        "connected-grundy",
        17,
    ),
    "a narrow memo key": (narrow_memo_key, "grundy", 17),
    "late pruning": (partial(late_pruning, problem="grundy", start=13), "grundy", 13),
    "a 4-bit value": (lambda G: right(G, "chromatic") % 16, "chromatic", 16),
    "a mask of 64 colors": (partial(masked_first_fit, bits=64), "first-fit", 66),
    "a byte for a color": (partial(masked_first_fit, wrap=256), "first-fit", 257),
    "a heuristic's short neighbor lists": (
        lambda G: masked_first_fit(G, G, neighbors=32),
        "grundy heuristic",
        34,
    ),
    "a heuristic's color table": (
        lambda G: masked_first_fit(G, G, wrap=128),
        "chromatic heuristic",
        129,
    ),
    "32-bit keys": (partial(float_keys, decoder=decode), "decoder", 11),
    "a short queue": (short_queue, "connected-decoder", 33),
    "a signed byte for a degree": (
        lambda G: 1 + max((d + 128) % 256 - 128 for _, d in G.degree),
        "max_degree_plus_one",
        129,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_beyond_10_vertices_is_caught(name, monkeypatch):
    monkeypatch.setattr("grundy_ref.crosscheck.climb.CLIMB_SECONDS", 600)  # on any machine
    faulty, subject, least = FAULTS[name]
    subject, *heuristic = subject.split()
    options = {"heuristic": bool(heuristic), "min_vertices": 10, "shrink_time": 0.2}
    report = check_function(faulty, subject, **options)
    case = report.counterexample
    assert case.kind in ("wrong", "invalid") and 10 <= report.largest < case.n
    assert least <= case.n <= case.shrunk_from <= least + 8


def test_a_crash_fails_at_any_size_unless_the_limit_is_named():
    def limited(G):
        assert len(G) <= 12
        return right(G, "chromatic")

    check = partial(check_function, limited, "chromatic", min_vertices=11, shrink_time=0)
    found = check().counterexample
    assert (found.kind, found.n) == ("crash", 13) and "--max-vertices" in found.message
    assert check(max_vertices=12).passed


def test_only_an_exact_solver_may_hang():
    def stuck(G, keys):
        while len(G) > 12:
            pass
        return decode(G, keys)

    report = check_function(stuck, "decoder", min_vertices=11, time_limit=0.5, shrink_time=0)
    assert report.counterexample.kind == "hang"


def test_a_time_out_ends_one_family(monkeypatch):
    monkeypatch.setattr("grundy_ref.crosscheck.climb.CLIMB_SECONDS", 0.5)
    monkeypatch.setattr("grundy_ref.crosscheck.schedule.CLIMBS_TO", 14)

    def stuck_on_cliques(G):
        while len(G) > 11 and nx.density(G) == 1:
            pass
        return right(G, "chromatic")

    report = check_function(stuck_on_cliques, "chromatic", min_vertices=9, random_cases=0)
    assert report.passed and report.largest == 14 and report.all_answered == 11
    assert {name: why["vertices"] for name, why in report.stopped.items()} == {"cliques": 12}


@pytest.mark.slow
def test_without_a_time_limit_a_function_stays_small():
    reports = []
    check = partial(check_function, nx.greedy_color, "chromatic", heuristic=True, min_vertices=9)
    (thread := threading.Thread(target=lambda: reports.append(check()))).start()
    thread.join()
    assert reports[0].largest == 10 and "max_vertices" in str(reports[0])


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs the cap on memory")
def test_a_program_cannot_take_all_memory_and_its_signal_is_named():
    code = """import mmap, os, sys
n = int(sys.stdin.read().split()[2])
try:
    mmap.mmap(-1, (5 << 30) * (n > 11) + 1, mmap.MAP_PRIVATE)
except OSError:
    os.abort()
print(n)"""
    command = [sys.executable, "-S", "-c", code]
    report = check_program(command, "chromatic", heuristic=True, min_vertices=11, shrink_time=0)
    assert report.counterexample.n == 12 and "crashed (signal 6, SIGABRT)" in str(report)


def test_ctrl_c_keeps_the_smallest_failure_so_far():
    wrong = []

    def solver(G):
        if len(wrong) == 2:
            raise KeyboardInterrupt
        wrong.append(len(G))
        return 0

    case = check_function(solver, "grundy", min_vertices=4).counterexample
    assert case.n == wrong[-1] == 4


def test_keep_going_counts_each_kind():
    def solver(G):
        return 1 // (len(G) != 4) * right(G, "grundy") + (len(G) == 3)

    report = check_function(solver, "grundy", max_vertices=5, keep_going=True)
    assert report.failures.keys() == {"wrong", "crash"} and report.failures["crash"] >= 11
    assert [(case.kind, case.n) for case in report.counterexamples] == [("wrong", 3), ("crash", 4)]
    assert str(report).count("FAILED") == 2


def test_keep_going_tells_exceptions_apart():
    def solver(G):
        return {1: 1, 2: 1 // (len(G) - 2)}[len(G)]

    report = check_function(solver, "grundy", max_vertices=3, keep_going=True)
    assert [(case.n, case.count) for case in report.counterexamples] == [(2, 2), (3, 8)]
