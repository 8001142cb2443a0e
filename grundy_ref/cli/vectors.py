"""Write test vectors for other implementations, as JSON Lines."""

import argparse
import json

from grundy_ref.cli import options
from grundy_ref.cli.terminal import DONE
from grundy_ref.crosscheck.vectors import vectors


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def run(args: argparse.Namespace) -> int:
    options.check_outputs([args.output])
    options.emit("".join(json.dumps(vector) + "\n" for vector in vectors()), args.output)
    return DONE
