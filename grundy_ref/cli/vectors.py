"""Write test vectors for other implementations as JSON Lines, or judge the answers to them."""

import argparse
import json

from grundy_ref.cli import options
from grundy_ref.cli.terminal import CHECK_FAILED, DONE
from grundy_ref.core.errors import require
from grundy_ref.crosscheck.answers import check_answers
from grundy_ref.crosscheck.vectors import vectors


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--max-vertices", type=int, metavar="N", help="up to 1000 (default: 11)")
    parser.add_argument("--kind", nargs="+", action="extend", help="only these kinds")
    parser.add_argument("--check", metavar="ANSWERS", help="JSON Lines, each with a vector's id")


def run(args: argparse.Namespace) -> int:
    options.check_outputs([args.output], [args.check])
    if args.check:
        verdict = check_answers(args.check, args.max_vertices, args.kind)
        options.emit(f"{verdict}\n", args.output)
        return DONE if verdict.passed else CHECK_FAILED
    chosen = [
        one for one in vectors(args.max_vertices) if one["kind"] in (args.kind or [one["kind"]])
    ]
    unknown = set(args.kind or []) - {vector["kind"] for vector in chosen}
    require(not unknown, f"there is no vector of the kind {', '.join(sorted(unknown))}")
    options.emit("".join(json.dumps(vector) + "\n" for vector in chosen), args.output)
    return DONE
