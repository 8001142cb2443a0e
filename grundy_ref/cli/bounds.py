"""Print the papers' upper bounds."""

import argparse
import json

from grundy_ref.cli import options
from grundy_ref.cli.each_graph import Job, for_each_graph, graph6_of, heading
from grundy_ref.cli.terminal import tell
from grundy_ref.core.origin import graph_fields
from grundy_ref.core.version import FORMAT
from grundy_ref.solving import bounds

MEANINGS = {
    "max_degree_plus_one": "Δ + 1, on the Grundy numbers",
    "delta2_plus_one": "Δ₂ + 1, on the Grundy numbers",
    "stair_factor": "ζ, on the Grundy numbers",
    "psi": "Ψ, on the Grundy numbers",
    "m": "m, on the b-chromatic number",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graphs", nargs="+", metavar="GRAPH", help=options.GRAPH_HELP)
    parser.add_argument("--json", action="store_true", help="print one line of JSON per graph")
    options.add_format(parser)


def run(args: argparse.Namespace) -> int:
    def handle(job: Job) -> bool:
        one, found = job.input, bounds(job.input.G)
        if args.json:
            about = {"format": FORMAT, "graph": one.name} | graph6_of(one) | graph_fields(one.G)
            return tell(json.dumps(about | found))
        rows = [f"  {key:<20} {value:>5}  {MEANINGS[key]}" for key, value in found.items()]
        return tell("\n".join([heading(one), *rows]))

    return for_each_graph(args, handle)
