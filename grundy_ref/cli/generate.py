"""Write a graph of a family, or one with a name."""

import argparse

from grundy_ref.cli.outputs import check_outputs
from grundy_ref.cli.terminal import DONE, tell
from grundy_ref.formats.writing import WRITTEN_FORMATS, graph_text, write_graph
from grundy_ref.generators.catalog import FAMILIES, generate, usage


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = "families:\n" + "\n".join(f"  {usage(family)}" for family in FAMILIES)
    parser.add_argument("family", metavar="FAMILY", help="a family, or a name such as queen5_5")
    parser.add_argument("arguments", nargs="*", metavar="ARG")
    parser.add_argument("--seed", type=int, metavar="N", help="for random families (default: 0)")
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--format", choices=WRITTEN_FORMATS, help="default: by name, or dimacs")


def run(args: argparse.Namespace) -> int:
    check_outputs([args.output])
    G = generate(args.family, *args.arguments, seed=args.seed)
    seed = [] if args.seed is None else ["--seed", str(args.seed)]
    comment = " ".join(["grundy-ref generate", args.family, *args.arguments, *seed])
    if args.output in (None, "-"):
        tell(graph_text(G, args.format or "dimacs", comment), end="")
    else:
        write_graph(G, args.output, args.format, comment)
    return DONE
