"""Run graphs × methods × seeds and append a record of each run; a restart skips what is done."""

import argparse
import re
import sys
from datetime import timedelta
from functools import partial
from typing import Any

from grundy_ref.cli import options
from grundy_ref.cli.outputs import check_outputs
from grundy_ref.cli.terminal import CHECK_FAILED, DONE, say, show_progress, tell
from grundy_ref.core.errors import require
from grundy_ref.experiments.running import Progress, run_experiment
from grundy_ref.experiments.tasks import plan
from grundy_ref.formats.inputs import without_folders


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graphs", nargs="+", metavar="GRAPH_OR_FOLDER", help=options.GRAPH_HELP)
    options.add_problems(parser, None)
    parser.add_argument(
        "-m", "--method", nargs="+", action="extend", default=[], help="names, or FILE.py:FUNCTION"
    )
    options.add_assignments(parser, "--program", "NAME=COMMAND", "with {}, {seed} and {seconds}")
    parser.add_argument("--pattern", metavar="REGEX", help="its last match holds a program's value")
    options.add_assignments(parser, "--sweep", "KEY=A,B,...", "run with each value of a parameter")
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="0 to N - 1 (default: 1)")
    options.add_run_options(parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=int, default=1, metavar="N", help="processes (default: 1)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster")
    parser.add_argument("-o", "--output", required=True, metavar="RUNS", help="JSON Lines")


def run(args: argparse.Namespace) -> int:
    check_outputs([args.output], args.graphs, replaces=None)  # `appending` looks at what it holds
    require(args.method or args.program, "give -m METHOD or --program NAME=COMMAND")
    require(len(dict(args.program)) == len(args.program), "two programs have the same name")
    sweep: dict[str, list[Any]] = {}
    for key, text in args.sweep:
        words = re.split(r",(?![^\[]*\])", text)  # a comma within brackets belongs to a list
        values = [options.value_of(word.strip()) for word in words if word.strip()]
        sweep.setdefault(key.replace("-", "_"), []).extend(values)
    plan_for = partial(
        plan,
        without_folders(args.graphs),
        methods=args.method,
        seeds=args.seeds,
        time_limit=args.time_limit,
        iterations=args.iterations,
        fast=args.fast,
        connect=args.connect,
        parameters=options.parameters(args),
        sweep=sweep,
        programs=dict(args.program),
        pattern=args.pattern,
        format=args.format,
        encoding=args.encoding,
    )
    problems = options.distinct(args.problem)
    require(len(problems) == 1 or "-" not in args.graphs, "give standard input one -p, or a file")
    tasks = [task for problem in problems for task in plan_for(problem)]
    final = run_experiment(tasks, args.output, args.jobs, args.scheduler, partial(_show, set()))
    show_progress()
    tell(
        f"{final.total} runs in {args.output}: {final.finished} new, "
        f"{final.skipped} already done, {final.failed} failed"
    )
    return CHECK_FAILED if final.failed else DONE


def _show(tracebacks: set[str], progress: Progress) -> None:
    if (last := progress.last) and "error" in last:
        say(f"failed: {last['graph']}, {last['method']}, seed {last['seed']}: {last['error']}")
        if (text := last.get("traceback", "")) not in tracebacks:
            tracebacks.add(text)
            say(*text.splitlines())
    if sys.stderr.isatty():
        seconds = progress.seconds_left
        left = "" if seconds is None else f", about {timedelta(seconds=round(seconds))} left"
        show_progress(f"{progress.skipped + progress.finished} of {progress.total} runs{left}")
