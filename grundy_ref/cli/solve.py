"""Find a verified coloring, with bounds on the optimum."""

import argparse
import json
import os
import sys
from collections.abc import Iterable
from contextlib import redirect_stdout
from functools import partial
from itertools import product
from tempfile import SpooledTemporaryFile
from typing import Any, NamedTuple

from grundy_ref.cli import options
from grundy_ref.cli.each_graph import Job, for_each_graph, heading
from grundy_ref.cli.outputs import SOLUTIONS, check_outputs, merged, numbered_path
from grundy_ref.cli.parallel import Show, for_each_in_parallel
from grundy_ref.cli.terminal import say, show_progress, tell
from grundy_ref.core.errors import (
    InputError,
    Interrupted,
    InvalidColoringError,
    ModelNotWrittenError,
    VariantError,
    require,
)
from grundy_ref.core.narration.lesson import Lesson, lines_of
from grundy_ref.core.problems import GRUNDY
from grundy_ref.core.result import Result
from grundy_ref.core.run import Run, check_budget
from grundy_ref.core.system.files import replacing
from grundy_ref.core.trace import Event, Listener
from grundy_ref.formats.solutions import solution_record
from grundy_ref.formats.source import opened
from grundy_ref.pictures.canvas import check_plot_path
from grundy_ref.pictures.figures import draw
from grundy_ref.pictures.page import Recorder
from grundy_ref.pictures.page.explanation import check_page_path
from grundy_ref.solving import solve
from grundy_ref.solving.initial import StoredSolutions, check_can_resume
from grundy_ref.solving.method import Method
from grundy_ref.solving.methods import METHODS, OURS, find_method
from grundy_ref.solving.variants.references import referenced

SPOOL_BYTES = 1 << 22  # of results for -o in memory; more wait in a temporary file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("graphs", nargs="+", metavar="GRAPH", help=options.GRAPH_HELP)
    options.add_problems(parser, GRUNDY)
    about = "or FILE.py:FUNCTION; can be repeated (default: auto)"
    parser.add_argument("-m", "--method", action="append", help=about)
    options.add_run_options(parser)
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    parser.add_argument("--start", metavar="FILE", help="begin from this stored solution")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="graphs at a time")
    parser.add_argument("--json", action="store_true", help="print one line of JSON per graph")
    parser.add_argument("-o", "--output", metavar="FILE", help="store the JSON lines")
    parser.add_argument(
        "--trace", action="store_true", help="tell on standard error the first steps of each kind"
    )
    parser.add_argument("--trace-all", action="store_true", help="tell every step")
    parser.add_argument("--explain", metavar="FILE", help="write an HTML page to step through")
    parser.add_argument("--plot", metavar="FILE", help="draw as .svg, .png, .pdf or .tex (TikZ)")
    parser.add_argument("--write-model", metavar="FILE", help="store the program as .lp or .mps")


class Case(NamedTuple):
    """What each graph is solved with."""

    problem: str
    method: Any  # its name, or the user's code as it was at the start
    parameters: dict[str, Any]


def run(args: argparse.Namespace) -> int:
    with redirect_stdout(sys.stderr):
        cases = _cases(args)
    args.initial = None if args.start is None else StoredSolutions(args.start)
    stored = args.output not in (None, "-")
    writes_files = bool(stored or args.plot or args.write_model or args.explain)
    with SpooledTemporaryFile(SPOOL_BYTES) as lines:

        def show(text: str, line: str) -> bool:
            if stored:
                lines.write(line.encode() + b"\n")
            return tell(text) or writes_files

        try:
            if args.jobs > 1:
                return for_each_in_parallel(args, partial(_solve_one, args), show, cases)
            return for_each_graph(args, lambda job: _solve_one(args, job, show), cases)
        finally:
            if lines.tell():
                lines.seek(0)
                _store(lines, args.output, args.start)


def _store(lines: Iterable[bytes], path: str, start: str | None) -> None:
    if start and os.path.exists(path) and os.path.samefile(start, path):
        with opened(path) as file:
            lines = merged(list(file), lines)
    with replacing(path) as scratch, scratch.open("wb") as output:
        output.writelines(lines)


def _solve_one(args: argparse.Namespace, job: Job, show: Show) -> bool:
    """Show the result before any file is written."""
    number, one, case = job
    name, G, _ = one
    parameters = dict(case.parameters)

    def progress(run: Run) -> None:
        show_progress(f"{name}: {run.value} colors, bound {run.bound}, at {run.seconds:.1f} s")

    def present(result: Result) -> bool:
        # The record's fingerprint takes a pass over all edges.
        line = json.dumps(solution_record(name, G, result)) if args.json or args.output else ""
        return show(line if args.json or args.output == "-" else f"{heading(one)}\n{result}", line)

    if number > 1 and (files := list(filter(None, [args.plot, args.write_model, args.explain]))):
        numbered = [str(numbered_path(path, number)) for path in files]
        check_outputs([args.output, *numbered], replaces=None)
        check_outputs(numbered, [*args.graphs, args.start])
    if args.write_model:
        parameters["write_model"] = numbered_path(args.write_model, number)
    recorder = Recorder(G) if args.explain else None
    listener = _listener(args, recorder)
    shown = progress if args.jobs == 1 and sys.stderr.isatty() else None
    try:
        method = find_method(case.problem, case.method).with_parameters(parameters)
        budget = args.time_limit, args.iterations, args.seed, args.fast
        with redirect_stdout(sys.stderr):  # what a variant prints must not spoil the JSON
            result = solve(
                G,
                case.problem,
                method,
                *budget,
                connect=args.connect,
                initial=args.initial,
                trace=listener,
                progress=shown,
            )
    except (Interrupted, ModelNotWrittenError, VariantError) as early:
        if early.result:
            present(early.result)
        raise
    except InvalidColoringError as error:
        raise InputError(f"{args.start} has no valid {case.problem} solution: {error}") from None
    read_on = present(result)
    if args.plot:
        draw(G, result, numbered_path(args.plot, number))
    if recorder:
        recorder.explanation(result, name).save(numbered_path(args.explain, number))
    return read_on


def _listener(args: argparse.Namespace, recorder: Recorder | None) -> Listener | None:
    def tell_event(event: Event, left_out: int = 0, essential: bool = True) -> None:
        for line in lines_of(event, left_out):
            say(line)

    teller = tell_event if args.trace_all else Lesson(tell_event) if args.trace else None
    if teller and recorder:
        return lambda event: (teller(event), recorder(event))
    return teller or recorder


def _cases(args: argparse.Namespace) -> list[Case]:
    """Each problem with each method, and each --set for those that have it; all is checked."""
    given, cases, code = options.parameters(args), [], []
    if model_file := given.pop("write_model", None):  # so that it meets the checks of an output
        require(args.write_model in (None, model_file), "write_model is given twice")
        args.write_model = str(model_file)
    names = list(map(referenced, options.distinct(args.method, "auto")))
    pairs = list(product(options.distinct(args.problem, GRUNDY), names))
    methods = [find_method(*pair) for pair in pairs]
    unknown = [key for key in given if not any(method.takes(key) for method in methods)]
    for (problem, name), method in zip(pairs, methods, strict=True):
        method = method.with_parameters(
            {k: x for k, x in given.items() if method.takes(k) or k in unknown}
        )
        _check_method(args, method)
        cases.append(Case(problem, name, dict(method.given)))
        code += [str(one.folder / file) for one in method.references for file, _ in one.files]
    _check_options(args, [*args.graphs, *code])
    return cases


def _check_method(args: argparse.Namespace, method: Method) -> None:
    require(
        not args.write_model or "write_model" in method.parameters,
        f"--write-model needs a method with an integer program, and {method.name} has none",
    )
    if args.start is not None:
        check_can_resume(method)
    if method.name == "auto" and (args.trace or args.trace_all or args.explain):
        papers = [m.name for m in METHODS if m.problem == method.problem and m.citation != OURS]
        say(f"auto is our own search; to watch a paper's method, give -m {', '.join(papers)}")


def _check_options(args: argparse.Namespace, inputs: list[str]) -> None:
    check_budget(args.time_limit, args.iterations)
    require(args.jobs >= 1, f"--jobs must be 1 or more, not {args.jobs}")
    require(
        args.jobs == 1 or not (args.trace or args.trace_all),
        "the traces of several jobs would mix; leave out --jobs, or use --explain",
    )
    if args.plot:
        check_plot_path(args.plot, tikz=True)
    if args.explain:
        check_page_path(args.explain)
    if args.start is not None:
        require(os.path.isfile(args.start), f"cannot read {args.start}: --start needs a file")
    others = [args.plot, args.write_model, args.explain]
    check_outputs([args.output, *others], inputs, replaces=None)
    check_outputs([args.output], replaces=SOLUTIONS)
    check_outputs(others, [args.start])
