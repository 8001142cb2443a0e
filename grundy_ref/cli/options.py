"""The options that several subcommands share."""

import argparse
import json
import math
from contextlib import suppress
from typing import Any

from grundy_ref.core.errors import InputError
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.core.system.text import plain_number
from grundy_ref.formats.reading import FORMATS

GRAPH_HELP = "a file, - for standard input, or a name such as petersen, myciel4 or queen5_5"


class Once(argparse.Action):
    """Stores a value, where argparse would drop it for a second one."""

    def __call__(self, parser: Any, args: argparse.Namespace, value: Any, flag: Any = None) -> None:
        if vars(args).setdefault("given", {}).setdefault(self.dest, value) != value:
            parser.error(f"{flag} is given twice, and takes one value")
        setattr(args, self.dest, value)


def add_problems(parser: argparse.ArgumentParser, default: str | None) -> None:
    """-p, which can be repeated."""
    about = "can be repeated" + (f" (default: {default})" if default else "")
    parser.add_argument(
        "-p", "--problem", choices=PROBLEMS, action="append", required=not default, help=about
    )


def distinct(values: list[str] | None, *default: str) -> list[str]:
    """What a repeated option gave, each once."""
    return list(dict.fromkeys(values or default))


def add_format(parser: argparse.ArgumentParser) -> None:
    """--format and --encoding, for reading."""
    about = "how to read the graph, as the manual lists in docs/formats.md; default: by its content"
    parser.add_argument("--format", choices=FORMATS, metavar="NAME", help=about)
    parser.add_argument("--encoding", metavar="NAME", help="of the files, such as cp1250 or gbk")


def add_connect(parser: argparse.ArgumentParser) -> None:
    """--connect."""
    parser.add_argument(
        "--connect", action="store_true", help="for connected-grundy, join the components first"
    )


def add_time_limit(
    parser: argparse.ArgumentParser, default: float = 10.0, scope: str = "for each run"
) -> None:
    """-t."""
    about = f"{scope}; inf for no limit (default: {default:g})"
    parser.add_argument(
        "-t", "--time-limit", type=seconds, default=default, metavar="SECONDS", help=about
    )


def add_assignments(parser: argparse.ArgumentParser, flag: str, form: str, help: str) -> None:
    """An option that can be repeated, and gives the list of its (key, value) pairs."""
    parser.add_argument(
        flag, type=_assignment, action="append", default=[], metavar=form, help=help
    )


def add_run_options(parser: argparse.ArgumentParser) -> None:
    """The budget and the settings of one run."""
    add_time_limit(parser)
    parser.add_argument("--iterations", type=int, metavar="N", help="a budget that is repeatable")
    add_assignments(parser, "--set", "KEY=VALUE", "a parameter; see 'grundy-ref methods'")
    parser.add_argument("--fast", action="store_true", help="the same answers, sooner")
    add_connect(parser)
    add_format(parser)


def seconds(text: str) -> float | None:
    """A time limit; None stands for no limit."""
    return None if float(text) == math.inf else float(text)


def _assignment(text: str) -> tuple[str, str]:
    key, equals, value = (part.strip() for part in text.partition("="))
    if not (key and equals):
        raise argparse.ArgumentTypeError(f"expected KEY=VALUE, not {text!r}")
    return key, value


def value_of(text: str) -> Any:
    """The truth value, number, list or word that the text spells."""
    words = {"true": True, "false": False, "none": None}
    for read in (lambda word: words[word.lower()]), int, plain_number, json.loads:
        with suppress(KeyError, ValueError, RecursionError):
            return read(text)
    return text


def parameters(args: argparse.Namespace) -> dict[str, Any]:
    """What --set gave."""
    found: dict[str, Any] = {}
    for key, text in args.set:
        if (name := key.replace("-", "_")) in found and found[name] != value_of(text):
            advice = f"to try several, use experiment --sweep {name}={found[name]},{text}"
            raise InputError(f"--set {name} is given twice; {advice}")
        found[name] = value_of(text)
    return found
