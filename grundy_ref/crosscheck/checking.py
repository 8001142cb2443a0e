"""The ways to ask for a cross-check."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from grundy_ref.core.errors import require
from grundy_ref.core.problems import GRUNDY, PROBLEMS
from grundy_ref.core.run import check_budget
from grundy_ref.core.system.processes import command_line
from grundy_ref.crosscheck.climb import Climb
from grundy_ref.crosscheck.function import Function
from grundy_ref.crosscheck.method import PlainFunction, WholeRun
from grundy_ref.crosscheck.models import ModelTarget
from grundy_ref.crosscheck.program import Program
from grundy_ref.crosscheck.report import Report
from grundy_ref.crosscheck.settings import Settings
from grundy_ref.crosscheck.subjects import ALGORITHMS, CHOICES, find_subject
from grundy_ref.crosscheck.truth import Case
from grundy_ref.formats.graph6 import graph6_text
from grundy_ref.integer_programs.runner import check_options
from grundy_ref.solving.method import MODEL_PARTS
from grundy_ref.solving.methods import find_method
from grundy_ref.solving.variants.references import referenced

HEURISTIC_ITERATIONS = 20
OF_ONE_CASE = ("heuristic", "time_limit")  # the settings that matter for a single case


def check_function(function: Callable[..., Any], subject: str, **settings: Any) -> Report:
    """Check a function of a networkx graph on 0..n-1; `subject` is one of SUBJECTS.

    For a subject that checks steps, the function gets those parts of the input that it names, and
    returns or yields its steps as tuples. The `settings` are the options of the command
    `crosscheck`: heuristic, min_vertices, max_vertices, random_cases, seed, time_limit, graph6,
    graphs, keep_going, shrink_time and the CHOICES of hea and tabucol.

    >>> report = check_function(lambda G: 1 + max(d for _, d in G.degree), "grundy")
    >>> report.passed, report.counterexample.edges
    (False, [(0, 1), (1, 2)])
    """
    require(callable(function), f"expected a function of a graph, not {function!r}")
    chosen = Settings(**settings)
    name = getattr(function, "__name__", "")
    call = f"assert_correct({name if name.isidentifier() else 'function'}, {subject!r}"

    def repeat(case: Case | None) -> str:
        keywords = _settings_to_repeat(chosen, case, seeded=True)
        return call + "".join(f", {key}={x!r}" for key, x in keywords.items()) + ")"

    return Climb(subject, Function(function), chosen, repeat).run()


def assert_correct(function: Callable[..., Any], subject: str, **settings: Any) -> None:
    """`check_function` for a test: the report of a failure is raised as an AssertionError.

    >>> assert_correct(lambda G: nx.greedy_color(G), "chromatic", heuristic=True, max_vertices=5)
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    if not (report := check_function(function, subject, **settings)).passed:
        raise AssertionError(str(report))


def check_program(
    command: Sequence[str],
    problem: str,
    pattern: str | None = None,
    progress: Callable[[str], object] | None = None,
    *,
    found: Callable[[str], object] | None = None,
    **settings: Any,
) -> Report:
    """Check a command, run without a shell; "{}" in it stands for a DIMACS file.

    `problem` is one of SUBJECTS. The last match of the regular expression `pattern` holds the
    value. `progress` is told of each case, and `found` of a failure before it is shrunk. The
    `settings` are as for `check_function`.

    >>> check_program(["echo", "1"], "chromatic").counterexample.edges
    [(1, 2)]
    """
    chosen = Settings(**settings)
    program = Program(command, pattern)
    subject = find_subject(problem, chosen.heuristic, **chosen.choices)
    program.check_placeholders(f"-p {problem}", ["seed", *subject.fills])
    if needed := subject.needs:
        stands_for = f"which stands for a file with {problem}'s input"
        require(program.has(needed), f"the command must have {{{needed}}}, {stands_for}")
    require(pattern is None or problem not in ALGORITHMS, f"{problem} takes steps, and no pattern")
    words = ["grundy-ref", "crosscheck", "-p", problem]
    if pattern is not None:
        words.append(f"--pattern={pattern}")

    def repeat(case: Case | None) -> str:
        seeded = problem in ALGORITHMS or program.has("seed")
        flags = as_flags(_settings_to_repeat(chosen, case, seeded))
        return command_line([*words, *flags, "--", *program.command])

    return Climb(problem, program, chosen, repeat, progress, found).run()


def check_method(
    method: str | Callable[..., Any],
    subject: str,
    parameters: Mapping[str, Any] | None = None,
    *,
    iterations: int | None = None,
    fast: bool = False,
    progress: Callable[[str], object] | None = None,
    found: Callable[[str], object] | None = None,
    **settings: Any,
) -> Report:
    """Check one of our methods with these `parameters`, or a variant such as "mine.py:f".

    Of an integer program the model is checked, with no warm start and no bound of ours. A
    heuristic gets 20 `iterations` unless told otherwise. The rest is as for `check_program`.

    >>> report = check_method("ip-representatives", "connected-grundy", {"repairs": 0})
    >>> report.counterexample.n, report.counterexample.expected
    (4, 2)
    """
    given = dict(parameters or {})
    settings = {x: given.pop(x) for x in CHOICES.get(subject, ()) if x in given} | settings
    chosen = Settings(**settings)
    find_subject(subject, chosen.heuristic, **chosen.choices)
    check_budget(chosen.time_limit, iterations)
    target = _target(method, subject, given, iterations, fast, chosen)
    options = {"iterations": iterations} if iterations is not None else {}
    options |= {"fast": True} if fast else {}

    def repeat(case: Case | None) -> str:
        is_seeded = not isinstance(target, ModelTarget)
        keywords = options | _settings_to_repeat(chosen, case, is_seeded)
        if any(map(callable, [method, *given.values()])):
            rest = "".join(f", {key}={x!r}" for key, x in keywords.items())
            return f"check_method({_in_python(method)}, {subject!r}, {_in_python(given)}{rest})"
        words = ["grundy-ref", "crosscheck", "-p", subject, "-m", str(method)]
        for name, x in given.items():
            words += ["--set", f"{name}={x if isinstance(x, str) else json.dumps(x)}"]
        return command_line([*words, *as_flags(keywords)])

    report = Climb(subject, target, chosen, repeat, progress, found).run()
    if isinstance(target, ModelTarget):
        report.tried += "; the model alone, with no warm start"
    return report


def _target(
    name: Any,
    subject: str,
    given: dict[str, Any],
    iterations: int | None,
    fast: bool,
    settings: Settings,
) -> PlainFunction | WholeRun | ModelTarget:
    heuristic = settings.heuristic
    method = find_method(subject if subject in PROBLEMS else GRUNDY, referenced(name))
    if heuristic and iterations is None:
        iterations = HEURISTIC_ITERATIONS
    if subject not in PROBLEMS:  # its further arguments are the subject's input
        require(
            method.is_variant, f"-p {subject} checks a function of yours: give FILE.py:FUNCTION"
        )
        # A function may ask for a choice about the subject. Its parameters also load its code.
        given = given | {x: settings.choices[x] for x in method.parameters if x in settings.choices}
        return PlainFunction(replace(method, problem=subject, given=given, siblings=()), iterations)
    method = replace(method.with_parameters(given), siblings=())
    require("write_model" not in given, "a cross-check writes no models; use solve for that")
    if method.is_variant and not method.takes_run:
        return PlainFunction(method, iterations)
    if method.formulation:
        check_options(given.get("solver", "highs"), None)
        if not heuristic and {*given} <= {"solver", *MODEL_PARTS, *method.model_keywords}:
            return ModelTarget(method)
    return WholeRun(method, iterations, fast, heuristic)


def _in_python(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_in_python(x)}" for key, x in value.items()) + "}"
    return getattr(value, "__name__", "function") if callable(value) else repr(value)


def _settings_to_repeat(settings: Settings, case: Case | None, seeded: bool) -> dict[str, Any]:
    """For one case, or with None for the whole check."""
    changed = {name: x for name, x in vars(settings).items() if x != getattr(Settings, name)}
    if case is None:
        if "graphs" in changed:
            is_path = isinstance(settings.graphs, str | os.PathLike)
            changed["graphs"] = str(settings.graphs) if is_path else ...
        return changed
    kept = {name: x for name, x in changed.items() if name in (*OF_ONE_CASE, *settings.choices)}
    return kept | {"graph6": graph6_text(case.G)} | ({"seed": case.seed} if seeded else {})


def as_flags(settings: dict[str, Any]) -> list[str]:
    """The settings as the command line takes them.

    >>> as_flags({"keep_going": True, "time_limit": None, "seed": 3})
    ['--keep-going', '--time-limit', 'inf', '--seed', '3']
    """
    words = []
    for name, value in settings.items():
        if name in CHOICES["hea"]:
            words += ["--set", f"{name}={value}"]
            continue
        words.append("--" + name.replace("_", "-"))
        if value is not True:
            words.append("inf" if value is None else str(value))
    return words
