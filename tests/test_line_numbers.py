"""The comments of each printed algorithm carry all its line numbers, in the printed order."""

import ast
import re

import pytest
from support import ROOT

# The module, the function, and the number of printed lines.
ALGORITHMS = {
    "Carvalho 1": ("grundy/decoders", "decode_connected", 11),
    "Carvalho 2": ("grundy/local_search", "color_sequence", 14),
    "Carvalho 3": ("grundy/local_search", "local_search", 19),
    "Carvalho 4": ("grundy/greedy", "connected_smallest_degree_first", 17),
    "Melo 1": ("b_coloring/multistart", "randomized_constructive", 3),
    "Melo 2": ("b_coloring/initial_coloring", "initial_coloring", 21),
    "Melo 3": ("b_coloring/initial_coloring", "heuristic_color_vertex", 8),
    "Melo 4": ("b_coloring/find_b_coloring", "find_b_coloring", 14),
    "Melo 5": ("b_coloring/multistart", "multistart_b_col", 9),
    "Melo 6": ("b_coloring/ip_methods", "mip_ls", 9),
    "Aguilar-Canepa 1": ("chromatic/sdp_gc", "evolve_by_cuts", 11),
    "Aguilar-Canepa 2": ("chromatic/karger", "karger", 12),
    "Aguilar-Canepa 3": ("chromatic/sdp_operators", "select", 14),
    "Aguilar-Canepa 4": ("chromatic/sdp_operators", "crossover", 7),
    "Aguilar-Canepa 5": ("chromatic/sdp_operators", "harmonize", 11),
}


def line_numbers(source, name):
    """The numbers in a function's comments, such as `# 3` and `# 7, 8`, from top to bottom.

    A range on a loop gives its head and its printed "end". A range on a call stands for the
    numbers in the function called. Neither vouches for the lines in between.
    """
    functions = {f.name: f for f in ast.parse(source).body if isinstance(f, ast.FunctionDef)}
    function, lines = functions[name], source.splitlines()
    statements = {s.lineno: s for s in ast.walk(function) if isinstance(s, ast.stmt)}
    numbers, ends = [], {}
    for row in range(function.lineno, function.end_lineno + 1):
        if span := re.search(r"  # (\d+)-(\d+)", lines[row - 1]):
            first, last = map(int, span.groups())
            if isinstance(statements[row], ast.For | ast.While):
                numbers.append(first)
                ends.setdefault(statements[row].end_lineno, []).insert(0, last)
            else:
                inner = line_numbers(source, statements[row].value.func.id)
                assert inner == list(range(first, last + 1))
                numbers += inner
        elif listed := re.search(r"  # (\d+(?:, \d+)*)", lines[row - 1]):
            numbers += map(int, listed[1].split(", "))
        numbers += ends.pop(row, [])
    return numbers


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_every_printed_line_is_numbered_in_order(algorithm):
    module, name, count = ALGORITHMS[algorithm]
    source = (ROOT / "grundy_ref" / f"{module}.py").read_text(encoding="utf-8")
    assert line_numbers(source, name) == list(range(1, count + 1))


def test_a_range_does_not_hide_a_missing_number():
    source = "def f():\n    while a:  # 1-4\n        b()  # 2\n        c()\n    return d  # 5, 6\n"
    assert line_numbers(source, "f") == [1, 2, 4, 5, 6]
