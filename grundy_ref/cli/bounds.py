"""Print the papers' upper bounds."""

import argparse
import json

from grundy_ref.api import bounds
from grundy_ref.cli import options
from grundy_ref.cli.each_graph import for_each_graph
from grundy_ref.core.graph import Graph
from grundy_ref.core.text import harmless
from grundy_ref.core.version import FORMAT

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
    def handle(name: str, G: Graph) -> None:
        found, n, m = bounds(G), len(G), G.number_of_edges()
        if args.json:
            print(json.dumps({"format": FORMAT, "graph": name, "n": n, "edges": m} | found))
        else:
            print(f"{harmless(name)}: {n} vertices, {m} edges")
            for key, value in found.items():
                print(f"  {key:<20} {value:>5}  {MEANINGS[key]}")

    return for_each_graph(args.graphs, args.format, handle)
