"""Write test vectors for other implementations as JSON Lines, or judge the answers to them."""

import argparse
import json

from grundy_ref.cli.outputs import check_outputs, emit
from grundy_ref.cli.terminal import CHECK_FAILED, DONE
from grundy_ref.core.errors import require
from grundy_ref.crosscheck.answers import check_answers, check_kinds
from grundy_ref.crosscheck.step_vectors import FURTHER_KINDS, further_vectors
from grundy_ref.crosscheck.vectors import KINDS, vectors


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--max-vertices", type=int, metavar="N", help="up to 1000 (default: 11)")
    parser.add_argument(
        "--kind", nargs="+", action="extend", help="only these, of the subjects of crosscheck"
    )
    parser.add_argument("--check", metavar="ANSWERS", help="JSON Lines, each with a vector's id")


def run(args: argparse.Namespace) -> int:
    check_outputs([args.output], [args.check])
    if args.check:
        verdict = check_answers(args.check, args.max_vertices, args.kind)
        emit(f"{verdict}\n", args.output)
        return DONE if verdict.passed else CHECK_FAILED
    kinds = check_kinds(args.kind) or KINDS
    fixed = vectors(args.max_vertices) if set(kinds) & set(KINDS) else []
    chosen = [one for one in fixed if one["kind"] in kinds]
    for kind in FURTHER_KINDS:
        chosen += further_vectors(kind, args.max_vertices) if kind in kinds else []
    lacking = ", ".join(sorted(set(args.kind or []) - {vector["kind"] for vector in chosen}))
    require(not lacking, f"there is no vector of the kind {lacking} with so few vertices")
    emit("".join(json.dumps(vector) + "\n" for vector in chosen), args.output)
    return DONE
