"""Dispatch, and turning errors into messages and exit statuses."""

import argparse
import io
import sys
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout
from importlib import import_module

from grundy_ref.cli.options import Once
from grundy_ref.cli.terminal import (
    INTERRUPTED,
    complain,
    escape_what_the_terminal_lacks,
    final_status,
    replace_closed_streams,
    say,
    signals_as_ctrl_c,
    tell,
)
from grundy_ref.core.errors import GrundyRefError, InputWarning
from grundy_ref.core.version import VERSION

COMMANDS = "solve spectrum bounds verify methods generate crosscheck vectors experiment report"


def build_parser() -> argparse.ArgumentParser:
    """The parser of all subcommands; each module's docstring is its help."""
    parser = argparse.ArgumentParser(
        prog="grundy-ref",
        description="The Grundy, connected Grundy, b-chromatic and chromatic numbers of graphs.",
        epilog="Try: grundy-ref solve petersen",
    )
    parser.add_argument("--version", action="version", version=f"grundy-ref {VERSION}")
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    for name in COMMANDS.split():
        module = import_module(f"grundy_ref.cli.{name}")
        # Abbreviations would break as soon as a later release adds an option.
        subparser = subparsers.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        subparser.register("action", None, Once)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program and return its exit status."""
    replace_closed_streams()
    escape_what_the_terminal_lacks()
    try:
        with redirect_stdout(io.StringIO()) as printed:  # argparse would hide a failure to print
            args = build_parser().parse_args(arguments)
    except SystemExit as end:  # after the help, the version or a usage error
        tell(printed.getvalue(), end="")
        sys.exit(final_status(int(end.code or 0)))
    return final_status(_run(args))


def _run(args: argparse.Namespace) -> int:
    try:
        with signals_as_ctrl_c(), warnings.catch_warnings(action="always", category=InputWarning):
            warnings.showwarning = lambda message, *_, **__: say(f"warning: {message}")
            status: int = args.run(args)
    except (GrundyRefError, OSError) as error:
        return complain(error)
    except MemoryError:
        return complain("out of memory")
    except KeyboardInterrupt:
        say("interrupted")
        return INTERRUPTED
    return status
