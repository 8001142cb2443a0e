"""Check a solution, ours or another program's."""

import argparse

from grundy_ref.cli import options
from grundy_ref.cli.outputs import check_outputs, numbered_path
from grundy_ref.cli.terminal import CHECK_FAILED, DONE, say, tell
from grundy_ref.core.errors import InputError, InvalidColoringError, require
from grundy_ref.core.graph import Graph
from grundy_ref.core.problems import GRUNDY, ORDER_PROBLEMS, PROBLEMS
from grundy_ref.core.result import listed
from grundy_ref.core.run import check_budget
from grundy_ref.core.system.files import write_text
from grundy_ref.core.system.text import harmless
from grundy_ref.formats.answers import is_order
from grundy_ref.formats.inputs import inputs_of
from grundy_ref.formats.solutions import read_solutions
from grundy_ref.solving.claims import check_claim, pair_up
from grundy_ref.solving.proofs import cnf_text
from grundy_ref.solving.verifying import (
    TIME_TO_DECIDE,
    NotDecidedError,
    NotOptimalError,
    check_optimum,
)

NOT_DECIDED = 3  # an exit status


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graph", metavar="GRAPH", help=options.GRAPH_HELP)
    parser.add_argument(
        "solution",
        metavar="SOLUTION",
        help="our JSON, 'vertex color' rows, a list of colors, or color classes",
    )
    parser.add_argument(
        "-p", "--problem", choices=PROBLEMS, help="default: the solution's own, or grundy"
    )
    parser.add_argument("--order", action="store_true", help="SOLUTION is a bare order")
    parser.add_argument(
        "--optimal",
        action="store_true",
        help="also search for a better coloring; exit status 0: none, 1: found, 3: not decided",
    )
    about = "for --optimal, a SAT solver in place of our plain search, such as cadical"
    parser.add_argument("--sat", metavar="COMMAND", help=about)
    parser.add_argument("--checker", metavar="COMMAND", help="of its proof, such as drat-trim")
    about = "store a formula that is satisfiable exactly if a better coloring exists"
    parser.add_argument("--write-cnf", metavar="FILE", help=about)
    options.add_time_limit(parser, TIME_TO_DECIDE, "of --optimal, for each solution")
    options.add_connect(parser)
    options.add_format(parser)


def run(args: argparse.Namespace) -> int:
    require((args.graph, args.solution) != ("-", "-"), "only one file can be standard input")
    require(args.optimal or args.time_limit == TIME_TO_DECIDE, "a time limit needs --optimal")
    require(args.optimal or args.sat is None, "--sat needs --optimal")
    require(args.sat is not None or args.checker is None, "--checker needs --sat")
    require(args.write_cnf != "-", "--write-cnf needs a file")
    check_budget(args.time_limit)
    check_outputs([args.write_cnf], [args.graph, args.solution])
    graphs, read_as = [], ""
    for one in inputs_of(args.graph, args.format, args.encoding):
        if isinstance(one, InputError):
            raise one
        graphs.append((one.name, one.G))
        read_as = f"graph read as {one.format}, " if one.format else ""
    try:
        claims = read_solutions(args.solution, graphs[0][1], args.order, args.encoding)
    except InvalidColoringError as error:
        say(f"{args.solution}: invalid solution: {error}")
        return CHECK_FAILED
    statuses = set()
    for number, (name, G, claim) in enumerate(pair_up(graphs, claims), 1):
        problem = args.problem or claim.problem or GRUNDY
        forms = f"({read_as}solution read as {claim.form})"
        try:
            value = check_claim(G, problem, claim, args.connect)
        except InvalidColoringError as error:
            order_like = problem in ORDER_PROBLEMS and is_order(claim.coloring, G)
            hint = "; if the file is an order, give --order" if order_like else ""
            say(f"{name}: invalid {problem} solution: {error}{hint} {forms}")
            statuses.add(CHECK_FAILED)
            continue
        remarks = " once its components are joined" if claim.added_edges else ""
        remarks += " (optimality is not checked)" if claim.optimal and not args.optimal else ""
        remarks += f" (not checked: {harmless(', '.join(claim.unread))})" if claim.unread else ""
        tell(f"{harmless(name)}: valid {problem} solution with {value} colors{remarks} {forms}")
        if args.write_cnf:
            path = str(numbered_path(args.write_cnf, number))
            check_outputs([path], [args.graph, args.solution])
            write_text(path, cnf_text(G, problem, value))
            tell(f"{harmless(name)}: {value} colors are optimal exactly if {path} is unsatisfiable")
        if args.optimal:
            statuses.add(_second_opinion(harmless(name), G, problem, value, args))
    return min(statuses - {DONE}, default=DONE)  # a fault counts before an open question


def _second_opinion(name: str, G: Graph, problem: str, value: int, args: argparse.Namespace) -> int:
    try:
        who_says = check_optimum(G, problem, value, args.time_limit, args.sat, args.checker)
    except NotDecidedError as error:
        tell(f"{name}: {error}")
        return NOT_DECIDED
    except NotOptimalError as better:
        tell(f"{name}: {better}")
        for color in sorted(set(better.coloring.values())):
            members = listed(v for v in G if better.coloring[v] == color)
            tell(f"  color {color:<3} {harmless(members)}")
        if better.order:
            tell(f"  order     {harmless(listed(better.order))}")
        return CHECK_FAILED
    if who_says:
        tell(f"{name}: {value} colors are optimal according to the SAT solver: {who_says}")
    else:
        tell(f"{name}: confirmed that {value} colors are optimal")
    return DONE
