"""For each number of colors: a coloring, "impossible" or "open"."""

import argparse
import json

from grundy_ref.cli import options
from grundy_ref.cli.each_graph import Job, for_each_graph, graph6_of, heading
from grundy_ref.cli.terminal import tell
from grundy_ref.core.errors import require
from grundy_ref.core.graph import fingerprint
from grundy_ref.core.origin import graph_fields
from grundy_ref.core.problems import GRUNDY
from grundy_ref.core.run import check_budget
from grundy_ref.solving import spectrum


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graphs", nargs="+", metavar="GRAPH", help=options.GRAPH_HELP)
    options.add_problems(parser, GRUNDY)
    parser.add_argument("-k", type=int, metavar="K", help="decide only this number of colors")
    options.add_time_limit(parser)
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--json", action="store_true", help="print one line of JSON per graph")
    options.add_connect(parser)
    options.add_format(parser)


def run(args: argparse.Namespace) -> int:
    check_budget(args.time_limit)
    require(args.k is None or args.k >= 1, f"-k must be 1 or more, not {args.k}")

    def handle(job: Job) -> bool:
        _, one, problem = job
        found = spectrum(
            one.G, problem, args.time_limit, k=args.k, seed=args.seed, connect=args.connect
        )
        if args.json:
            about = {"graph": one.name, "fingerprint": fingerprint(one.G)}
            about |= graph6_of(one) | graph_fields(one.G)
            return tell(json.dumps(about | found.to_dict()))
        return tell(f"{heading(one)}\n{found}")

    return for_each_graph(args, handle, options.distinct(args.problem, GRUNDY))
