"""Test another program, a variant or a model, and show the smallest graph on which it is wrong."""

import argparse
import json
from collections.abc import Callable

from grundy_ref.cli import options
from grundy_ref.cli.terminal import CHECK_FAILED, DONE, show_progress, tell
from grundy_ref.core.errors import InputError, VariantError, require
from grundy_ref.core.system.text import harmless
from grundy_ref.crosscheck import SUBJECTS, Report, check_method, check_program
from grundy_ref.crosscheck.settings import Settings
from grundy_ref.crosscheck.subjects import CHOICES, find_subject


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-p",
        "--problem",
        choices=SUBJECTS,
        required=True,
        metavar="SUBJECT",
        help=", ".join(SUBJECTS),
    )
    about = "in place of a command: a name, or FILE.py:FUNCTION; each of several is checked"
    parser.add_argument("-m", "--method", nargs="+", action="extend", help=about)
    options.add_assignments(
        parser, "--set", "KEY=VALUE", "its parameters; or a choice for -p hea and tabucol"
    )
    parser.add_argument("--iterations", type=int, metavar="N", help="for it (--heuristic: 20)")
    parser.add_argument("--fast", action="store_true", help="with its fast path")
    parser.add_argument("--heuristic", action="store_true", help="accept any attainable value")
    parser.add_argument("--pattern", metavar="REGEX", help="its last match holds the value")
    parser.add_argument(
        "--max-vertices",
        type=int,
        metavar="N",
        help="up to 1000; every size up to N must be answered (default: 257, or 65 for steps)",
    )
    parser.add_argument("--keep-going", action="store_true", help="count the failures of each kind")
    for name, kind, text in [
        ("shrink_time", float, "seconds for making a failing graph smaller"),
        ("min_vertices", int, "the smallest cases; 0 adds the graph without vertices"),
        ("seed", int, "of the cases; with --graph6, of that one"),
    ]:
        flag, default = f"--{name.replace('_', '-')}", getattr(Settings, name)
        about = f"{text} (default: {default})"
        parser.add_argument(flag, type=kind, default=default, metavar="N", help=about)
    parser.add_argument(
        "--random-cases",
        type=int,
        metavar="N",
        help="how many random graphs (default: 80; for steps, 200 to 500)",
    )
    options.add_time_limit(parser)
    parser.add_argument("--graph6", metavar="TEXT", help="check this one graph")
    parser.add_argument("--graphs", metavar="FILE", help="take the cases from this file or folder")
    parser.add_argument("--json", action="store_true", help="print the report as JSON")
    parser.add_argument(
        "command",
        nargs="*",
        metavar="COMMAND",
        help="after --; {} stands for a DIMACS file, which is otherwise on standard input, {seed} "
        "for the case's seed, and {input}, {order} or {keys} for a file with the subject's input",
    )


def run(args: argparse.Namespace) -> int:
    given = options.parameters(args)
    choices = {name: given.pop(name) for name in CHOICES.get(args.problem, ()) if name in given}
    settings = {name: x for name, x in vars(args).items() if name in Settings.__dataclass_fields__}
    settings |= choices
    require(bool(args.method) != bool(args.command), "give either -m METHOD, or a command after --")
    settings |= {"progress": show_progress, "found": show_progress}
    if args.method:
        require(args.pattern is None, "--pattern reads the output of a command, not of -m")
        settings |= {"iterations": args.iterations, "fast": args.fast}

        def check(method: str) -> Report:
            return check_method(method, args.problem, given, **settings)

        if len(methods := options.distinct(args.method)) > 1:
            find_subject(args.problem, args.heuristic, **choices)
            return _check_each(methods, check, args.json)
        report = check(methods[0])
    else:
        is_plain = not (given or args.fast) and args.iterations is None
        require(is_plain, "--set, --iterations and --fast are for -m, not for a command")
        report = check_program(args.command, args.problem, args.pattern, **settings)
    tell(json.dumps(report.to_dict()) if args.json else report)
    return DONE if report.passed else CHECK_FAILED


def _check_each(methods: list[str], check: Callable[[str], Report], as_json: bool) -> int:
    """A line for each, and then the failures. One that cannot be loaded stops no other."""
    failures, width = [], max(map(len, methods))
    for method in methods:
        try:
            report = check(method)
            record, text = report.to_dict(), str(report)
            kinds = ", ".join(report.failures)
            verdict = text.splitlines()[0] if report.passed else f"FAILED ({kinds})"
        except (InputError, VariantError) as error:
            record, text = {"passed": False, "error": str(error)}, f"not checked: {error}"
            verdict = "FAILED (not checked)"
        line = f"{harmless(method):<{width}}  {verdict}"
        tell(json.dumps({"method": method} | record) if as_json else line)
        if not record["passed"]:
            failures.append(f"\n{harmless(method)}\n{text}")
    for failure in () if as_json else failures:
        tell(failure)
    return CHECK_FAILED if failures else DONE
