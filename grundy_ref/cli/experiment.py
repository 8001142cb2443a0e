"""Run graphs × methods × seeds and append a record of each run; a restart skips what is done."""

import argparse
import sys
from datetime import timedelta

from grundy_ref.cli import options
from grundy_ref.cli.terminal import CHECK_FAILED, DONE, say, show_progress, tell
from grundy_ref.experiments.running import Progress, run_experiment
from grundy_ref.experiments.tasks import plan


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graphs", nargs="+", metavar="GRAPH_OR_FOLDER", help=options.GRAPH_HELP)
    options.add_problem(parser, required=True)
    parser.add_argument(
        "-m", "--method", nargs="+", action="extend", required=True, help="one or more"
    )
    parser.add_argument("--seeds", type=int, default=1, metavar="N", help="0 to N - 1 (default: 1)")
    options.add_run_options(parser)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=int, default=1, metavar="N", help="processes (default: 1)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster")
    parser.add_argument("-o", "--output", required=True, metavar="RUNS", help="JSON Lines")


def run(args: argparse.Namespace) -> int:
    options.check_outputs([args.output], args.graphs, appending=True)
    tasks = plan(
        args.graphs,
        args.problem,
        args.method,
        args.seeds,
        time_limit=args.time_limit,
        iterations=args.iterations,
        fast=args.fast,
        connect=args.connect,
        parameters=dict(args.settings),
        format=args.format,
    )
    final = run_experiment(tasks, args.output, args.jobs, args.scheduler, _show)
    show_progress()
    tell(
        f"{final.total} runs in {args.output}: {final.finished} new, "
        f"{final.skipped} already done, {final.failed} failed"
    )
    return CHECK_FAILED if final.failed else DONE


def _show(progress: Progress) -> None:
    if (last := progress.last) and "error" in last:
        say(f"failed: {last['graph']}, {last['method']}, seed {last['seed']}: {last['error']}")
    if sys.stderr.isatty():
        seconds = progress.seconds_left
        left = "" if seconds is None else f", about {timedelta(seconds=round(seconds))} left"
        show_progress(f"{progress.skipped + progress.finished} of {progress.total} runs{left}")
