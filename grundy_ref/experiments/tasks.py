"""One run as a value that can be sent to another machine, and the record that it yields."""

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache, partial
from itertools import product
from typing import Any, TypeAlias

from grundy_ref.core.errors import (
    InputError,
    SolverMissingError,
    VariantError,
    WrongAnswerError,
    require,
)
from grundy_ref.core.graph import Edge, Graph, Vertex, check_graph, fingerprint, graph_from_edges
from grundy_ref.core.numbers import whole
from grundy_ref.core.origin import graph_fields
from grundy_ref.core.problems import CONNECTED_GRUNDY, check_problem
from grundy_ref.core.run import check_budget
from grundy_ref.core.storable import as_json
from grundy_ref.core.system.files import PathLike
from grundy_ref.core.system.text import plain_number
from grundy_ref.core.version import FORMAT, VERSION
from grundy_ref.experiments.programs import program_fields, run_program
from grundy_ref.formats.inputs import inputs_of, without_folders
from grundy_ref.solving.edits import Digests, edited, edited_since_start
from grundy_ref.solving.method import Method
from grundy_ref.solving.methods import METHODS, find_method
from grundy_ref.solving.solver import solve
from grundy_ref.solving.variants.hosts import where_loaded
from grundy_ref.solving.variants.identity import code_hash
from grundy_ref.solving.variants.opened import Opened
from grundy_ref.solving.variants.references import Reference, referenced

Record: TypeAlias = dict[str, Any]

RUN = ("graph", "fingerprint", "seed", "code")
SETTINGS = ("problem", "method", "time_limit", "iteration_limit", "fast", "connect")
PLAIN = (str, int, float, type(None))  # values of which a record says all
# 10.0 and 10 are the same limit, and infinity is the same as its name.
SAME_NUMBERS = json.JSONDecoder(parse_float=plain_number, parse_constant=str)


@dataclass(frozen=True)
class Task:
    """A graph, carried along so that workers need no files, and how to run on it.

    >>> (task,) = plan(["petersen"], "grundy", ["greedy"])
    >>> task.head["method"], len(task.edges)
    ('greedy', 15)
    """

    head: Record  # the fields of the record that are known beforehand
    vertices: Sequence[Vertex]
    edges: Sequence[Edge]
    unreadable: str | None = None  # why the graph is missing
    variant: Any = None  # the user's function, of which the head has only the name
    parameters: Mapping[str, Any] = field(default_factory=dict)  # likewise, the values as given

    def failed(self, error: str, retry: bool) -> Record:
        """The record of a failure; `retry` is false if a new try would fail alike."""
        return self.head | {"error": error, "retry": retry}


def plan(
    graphs: Iterable[PathLike] | Mapping[str, Graph],
    problem: str,
    methods: Sequence[str | Callable[..., object]] = (),
    seeds: int = 1,
    *,
    time_limit: float | None = 10,
    iterations: int | None = None,
    fast: bool = False,
    connect: bool = False,
    parameters: Mapping[str, Any] | None = None,
    format: str | None = None,
    encoding: str | None = None,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    programs: Mapping[str, str | Sequence[str]] | None = None,
    pattern: str | None = None,
) -> list[Task]:
    """The runs for `problem` on `graphs`: files, folders and built-in names, or graphs by name.

    Each of `methods`, which are names or your own functions, runs with the `seeds` from 0 on.
    `time_limit`, `iterations`, `fast` and `connect` are as for `solve`, and `format` and `encoding`
    as for `read_graph`. Each of `parameters` goes to the methods that have it, and so does each
    combination of the values in `sweep`. `programs` maps names to commands, whose output `pattern`
    helps to read, as for `check_program`.

    >>> len(plan(["petersen", "myciel3"], "grundy", ["greedy", "brkga"], seeds=3))
    12
    >>> len(plan(["petersen"], "grundy", ["greedy", "brkga"], sweep={"p_e": [0.1, 0.2, 0.3]}))
    4
    """
    check_problem(problem)
    time_limit, iterations = check_budget(time_limit, iterations)
    seeds = whole(seeds, "seeds", least=1)
    settings = {
        "time_limit": time_limit,
        "iteration_limit": iterations,
        "fast": bool(fast),
        "connect": bool(connect) and problem == CONNECTED_GRUNDY,
    }
    listed = not isinstance(methods, str) and not callable(methods)
    require(listed and (len(methods) or programs), "give a list of methods, or programs")
    require(
        programs or pattern is None, "a pattern reads the output of programs, and none is given"
    )
    entrants = [*_entrants(problem, methods, parameters or {}, sweep or {})]
    entrants += [(program_fields(*one, pattern), None, {}) for one in (programs or {}).items()]
    tasks = []
    for name, G in (
        graphs.items() if isinstance(graphs, Mapping) else _read(graphs, format, encoding)
    ):
        head: Record = {"format": FORMAT, "graph": str(name), "fingerprint": None}
        if isinstance(G, InputError):
            vertices, edges, unreadable = [], [], str(G)
        else:
            check_graph(G)
            head |= {"fingerprint": fingerprint(G)} | graph_fields(G)
            if head["notes"]:
                head["graph_warnings"] = len(head["notes"])  # the run's own notes follow these
            vertices, edges, unreadable = list(G), list(G.edges()), None
        for (fields, *code), seed in product(entrants, range(seeds)):
            how = {"problem": problem, **fields, **settings, "seed": seed, "version": VERSION}
            tasks.append(Task(head | how, vertices, edges, unreadable, *code))
    return tasks


def perform(task: Task) -> Record:
    """Do the run; a failure becomes a record too."""
    head = task.head
    if task.unreadable is not None:
        return task.failed(task.unreadable, retry=False)
    opened = Opened()  # by a program
    try:
        G = graph_from_edges(task.vertices, task.edges)
        found = run_program(G, head, opened) if "command" in head else _solved(G, task)
        found |= _files_field(opened.files())
        # The copy of the graph knows nothing of its file.
        notes = [*head.get("notes", []), *found.get("notes", [])]
        record: Record = (
            head | found | {"version": VERSION, "read_as": head.get("read_as"), "notes": notes}
        )
        return task.failed(record["notes"][-1], retry=True) if needs_retry(record) else record
    except VariantError as error:
        shown: Record = {"traceback": error.traceback} if error.traceback else {}
        shown |= _files_field(error.files or opened.files())
        return task.failed(str(error), retry=not isinstance(error, WrongAnswerError)) | shown
    except InputError as error:
        return task.failed(str(error), retry=isinstance(error, SolverMissingError))
    except Exception as error:
        return task.failed(f"{type(error).__name__}: {error}", retry=True)


def _solved(G: Graph, task: Task) -> Record:
    head, problem = task.head, task.head["problem"]
    method = find_method(problem, task.variant or head["method"]).with_parameters(task.parameters)
    if edited(method.modules) != head.get("edited", {}):
        raise VariantError(f"the code of {head['method']} differs from the one that was planned")
    budget = head["time_limit"], head["iteration_limit"], head["seed"], head["fast"]
    named = replace(method, name=head["method"])  # a worker may know its module by another name
    result = solve(G, problem, named, *budget, connect=head["connect"])
    return result.to_dict() | _files_field(result.files)


def _files_field(files: Mapping[str, str] | None) -> Record:
    """A path within the working folder is relative, so that the folder can be moved."""
    here = os.path.join(os.getcwd(), "")
    return {"files": {path.removeprefix(here): x for path, x in files.items()}} if files else {}


def needs_retry(record: Record) -> bool:
    """Whether the run failed for a reason outside itself, such as a solver that died."""
    status = str(record.get("details", {}).get("solver_status"))
    died = "solver" in record.get("parameters", {}) and status.startswith("FAILED")
    return died or bool(record.get("retry"))


@cache
def default_parameters(problem: str, method: str) -> Mapping[str, Any]:
    """Those of one of our methods; a user's has none."""
    return next((m.parameters for m in METHODS if (m.problem, m.name) == (problem, method)), {})


def changed_parameters(record: Record) -> dict[str, Any]:
    """The parameters that differ from today's defaults, so that a new one changes no old run."""
    defaults = default_parameters(record["problem"], record["method"])
    given = record.get("parameters", {}).items()
    changed = [(name, x) for name, x in given if name not in defaults or x != defaults[name]]
    return dict(sorted(changed)) if changed else {}


def hashed_parameters(given: Mapping[str, Any]) -> list[object]:
    """The values that go into a record's `code`, since the record cannot say all of them."""
    return [x for _, x in sorted(given.items()) if not isinstance(x, PLAIN)]


def run_key(record: Record) -> str:
    """Equal for two records exactly if they are of the same run.

    >>> one, other = plan(["petersen"], "grundy", ["greedy"], seeds=2)
    >>> run_key(one.head) == run_key(other.head)
    False
    """
    settings = json.dumps([*map(record.get, SETTINGS), changed_parameters(record)])
    return f"{[*map(record.get, RUN)]} {_with_same_numbers(settings)}"


@lru_cache(maxsize=1000)  # many runs have the same settings
def _with_same_numbers(text: str) -> str:
    return str(SAME_NUMBERS.decode(text))


def _entrants(
    problem: str,
    names: Sequence[str | Callable[..., object]],
    parameters: Mapping[str, Any],
    sweep: Mapping[str, Iterable[Any]],
) -> Iterator[tuple[Record, Any, dict[str, Any]]]:
    """Each method with each combination of values: its record's fields, and a Task's code."""
    choices = {name: [value] for name, value in parameters.items()}
    for name, values in sweep.items():
        require(name not in parameters, f"{name} is both set and swept; choose one")
        choices[name] = [*values] if isinstance(values, Iterable) else []
        require(choices[name] and not isinstance(values, str), f"give a list of values for {name}")
    require("write_model" not in choices, "an experiment writes no models; use solve for that")
    methods = [(find_method(problem, code), code) for code in map(referenced, names)]
    if "build" in choices:  # each model may take keywords of its own
        methods = [(one, code) for method, code in methods for one in _models(method, choices)]
    for name in choices:
        among = ", ".join(method.name for method, _ in methods) or "a program"
        known = any(method.takes(name) for method, _ in methods)
        require(known, f"no parameter {name!r} in {among}; see 'grundy-ref methods'")
    for method, code in methods:
        own = [x for x in choices if method.takes(x) and not (x == "build" and method.formulation)]
        for values in product(*(choices[name] for name in own)):
            chosen = method.with_parameters(dict(zip(own, values, strict=True)))
            defaults = {} if method.is_variant else method.parameters
            fields = {"method": method.name, "parameters": as_json(defaults | dict(chosen.given))}
            edits = _edits(chosen)
            if chosen.culprit or edits:
                fields["code"] = _hash_of(code, hashed_parameters(chosen.given), edits)
            if edits:
                fields["edited"] = edits
            yield fields, code if method.is_variant else None, dict(chosen.given)


def _edits(method: Method) -> Digests:
    """The edits to our own code that the method may run."""
    for file in edited_since_start(method.modules):
        raise InputError(f"{file} was edited after Python had loaded it; start Python anew")
    return edited(method.modules)


def _models(method: Method, choices: Mapping[str, list[Any]]) -> list[Method]:
    if not method.formulation:
        return [method]
    return [method.with_parameters({"build": build}) for build in choices["build"]]


def _hash_of(code: object, objects: list[object], edits: Digests) -> str:
    """An installed module carries no files, so its function has to be loaded and looked at."""
    values, hashing = [code, *objects], partial(code_hash, [code, objects, *edits.values()])
    is_installed = any(isinstance(x, Reference) and not x.files for x in values)
    return where_loaded(values, hashing) if is_installed else hashing()


def _read(
    arguments: Iterable[PathLike], format: str | None, encoding: str | None
) -> Iterator[tuple[str, Graph | InputError]]:
    single = isinstance(arguments, str | os.PathLike)
    listed: list[Any] = [arguments] if single else list(arguments)
    paths = all(isinstance(argument, str | os.PathLike) for argument in listed)
    require(paths, "give paths and built-in names, or a dict from names to networkx graphs")
    for argument in without_folders(listed):
        for count, one in enumerate(inputs_of(argument, format, encoding), 1):
            if isinstance(one, InputError):
                yield os.path.basename(argument) + (f"#{count}" if count > 1 else ""), one
            else:
                yield one.name, one.G
