"""Sum up run records in the papers' tables and figures."""

import argparse
import gc
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from grundy_ref.cli import options
from grundy_ref.cli.outputs import check_outputs, emit
from grundy_ref.cli.terminal import DONE
from grundy_ref.core.errors import require
from grundy_ref.experiments.records import read_runs
from grundy_ref.experiments.reports.comparison import compare_methods
from grundy_ref.experiments.reports.plots import PLOT_KINDS, plot_runs
from grundy_ref.experiments.reports.published import PAPERS, read_published
from grundy_ref.experiments.reports.run_table import GROUPINGS
from grundy_ref.experiments.reports.summary import summarize
from grundy_ref.experiments.reports.tables import TABLE_FORMATS, table_text
from grundy_ref.experiments.reports.wide import side_by_side
from grundy_ref.pictures.canvas import check_plot_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("runs", nargs="+", metavar="RUNS", help="what experiment wrote, also packed")
    add("--by", metavar="WHAT", help=f"a row for each {', '.join(GROUPINGS)}; or class,n")
    add(
        "--measure",
        action="append",
        metavar="FIELD",
        help="in place of the value: seconds, time_to_best, gap, a key of details; or gap,seconds",
    )
    add("--wide", action="store_true", help="the methods side by side; with --against, in percent")
    options.add_assignments(parser, "--name", "NAME=METHOD", "a short name for a method")
    add("--format", choices=TABLE_FORMATS, default="text", help="default: text")
    beside = parser.add_mutually_exclusive_group().add_argument
    beside("--compare", metavar="TABLE", help=f"a CSV file, or one of {', '.join(PAPERS)}")
    beside("--against", metavar="METHOD", help="the others' wins and losses, and Wilcoxon's p")
    add("--plot", metavar="FILE", help="draw the runs, as .svg, .png or .pdf")
    add("--plot-kind", choices=PLOT_KINDS, help="default: box beside convergence")
    add("-o", "--output", metavar="FILE", help="default: standard output")


@contextmanager
def _without_cycle_collection() -> Iterator[None]:
    """Records have no cycles, and searching many of them for some takes a fifth of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_cycle_collection()
def run(args: argparse.Namespace) -> int:
    require(args.plot or not args.plot_kind, "--plot-kind needs --plot FILE")
    require(len(dict(args.name)) == len(args.name), "two methods have the same short name")
    if args.plot:
        check_plot_path(args.plot)
    check_outputs([args.output, args.plot], [*args.runs, args.compare])
    records = read_runs(*args.runs, colorings=False)
    published = read_published(args.compare) if args.compare else None
    view: dict[str, Any] = {
        "by": args.by,
        "measure": ",".join(args.measure) if args.measure else None,
        "short_names": dict(args.name),
    }
    if args.against is not None:
        rows = compare_methods(records, args.against, percent=args.wide, **view)
    else:
        rows = (side_by_side if args.wide else summarize)(records, published=published, **view)
    emit(table_text(rows, args.format), args.output)
    if args.plot:
        with warnings.catch_warnings():  # the table has given these
            warnings.filterwarnings("ignore", ".*(is taken to be better|was edited;)")
            plot_runs(
                records, args.plot, published, kind=args.plot_kind, against=args.against, **view
            )
    return DONE
