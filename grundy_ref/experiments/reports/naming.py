"""What a report calls a method and a graph, and which graphs share a row."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from typing import Any, TypeAlias, TypeVar

from grundy_ref.core.errors import require
from grundy_ref.experiments.reports.published import group_name
from grundy_ref.experiments.tasks import Record, changed_parameters, default_parameters
from grundy_ref.experiments.versions import current_version
from grundy_ref.formats.inputs import instance_name

K = TypeVar("K", bound=Hashable)
Namer: TypeAlias = Callable[[Record], str]

BUDGET = ("time_limit", "iteration_limit", "fast", "connect")
GROUPINGS = ("instance", "group", "class", "n", "density", "all")
PAPERS_NAME = re.compile(r"(?P<class>.+)_\d+_(?P<density>\d*\.\d+)(_\d+)?")  # rand_50_0.2_01
OTHER_CLASS = "other"

_instance_name = lru_cache(maxsize=200_000)(instance_name)


def grouped(records: Iterable[Record], key: Callable[[Record], K]) -> dict[K, list[Record]]:
    """The records by what the function `key` makes of each."""
    groups: dict[K, list[Record]] = {}
    for record in records:
        groups.setdefault(key(record), []).append(record)
    return groups


def graph_namer(records: list[Record]) -> Namer:
    """Names a record's graph, with its fingerprint if another of the records has that name."""
    graphs = {(_instance_name(run["graph"]), run.get("fingerprint")) for run in records}
    uses = Counter(name for name, known in graphs if known)

    def name(record: Record) -> str:
        plain = _instance_name(record["graph"])
        return plain if uses[plain] < 2 else f"{plain} [{record.get('fingerprint')}]"

    return name


def method_labeller(records: list[Record]) -> Namer:
    """Names a record's method with its parameters, and with whatever else varies in the records."""
    by_method = grouped(records, lambda run: (run["problem"], run["method"]))
    budgets = {method: _varying_budget(runs) for method, runs in by_method.items()}
    swept = {method: _swept_defaults(runs) for method, runs in by_method.items()}

    def without_code(record: Record) -> str:
        method = record["problem"], record["method"]
        parameters = sorted((swept.get(method, {}) | changed_parameters(record)).items())
        budget = [(name, record.get(name)) for name in budgets.get(method, ())]
        return " ".join([record["method"], *(f"{name}={x}" for name, x in parameters + budget)])

    edited = {run["method"] for run in records if "code" in run}
    versions = grouped((run for run in records if run["method"] in edited), without_code)
    codes = {name: {run.get("code") for run in runs} for name, runs in versions.items()}

    def label(record: Record) -> str:
        name, code = without_code(record), record.get("code")  # the hash of a user's code
        is_told_apart = "edited" in record or len(codes.get(name, ())) > 1
        return f"{name} code={code}" if code and is_told_apart else name

    return label


def _varying_budget(runs: list[Record]) -> list[str]:
    return [name for name in BUDGET if len({run.get(name) for run in runs}) > 1]


def _swept_defaults(runs: list[Record]) -> dict[str, Any]:
    """The defaults of those parameters that some of these runs of one method have changed."""
    defaults = default_parameters(runs[0]["problem"], runs[0]["method"])
    changed = {name for run in runs for name in changed_parameters(run)}
    shown = {name: "default" if x is None else x for name, x in defaults.items()}
    return {name: shown[name] for name in changed & defaults.keys()}


def labels_meant(words: str, examples: Mapping[str, Record]) -> list[str]:
    """The labels that the words stand for; `examples` has a record for each label.

    A method's name with the parameters that differ from the defaults names exactly that. Else it is
    enough that a label has all the words.
    """
    asked = set(words.split())
    exact, fitting = [], []
    for label, run in examples.items():
        changed = {f"{name}={x}" for name, x in changed_parameters(run).items()}
        if words in (label, without_version(label)) or asked == {run["method"], *changed}:
            exact.append(label)
        settings = {f"{name}={x}" for name, x in run.get("parameters", {}).items()}
        if asked <= settings.union(label.split()):
            fitting.append(label)
    require(exact or fitting, f"{words!r} names none of {quoted(examples)}")
    return exact or fitting


def without_version(label: str) -> str:
    return label.split(" code=")[0]


def quoted(labels: Iterable[str]) -> str:
    return ", ".join(map(repr, sorted(labels)))


class Names:
    """How one report names the methods and the rows of its records.

    `by` is one of GROUPINGS, or several with commas between them. `short_names` maps a short name
    to the words for the method that gets it.
    """

    def __init__(
        self, records: list[Record], by: str | None, short_names: Mapping[str, str] | None = None
    ) -> None:
        require(records, "there are no runs to report")
        self.by = _groupings(by)
        self.graph = graph_namer(records)
        alike = grouped(records, _settings).values()  # a label is worked out once for each
        label = method_labeller([runs[0] for runs in alike])
        self._labels: dict[int, str] = {}
        for runs in alike:
            self._labels |= dict.fromkeys(map(id, runs), label(runs[0]))
        self._runs = grouped(records, self.label)
        self._examples = {label: runs[-1] for label, runs in self._runs.items()}
        self._short: dict[str, str] = {}
        self._order: dict[str, int] = {}
        for short, words in (short_names or {}).items():
            self._shorten(short, words)
            self._order[short] = len(self._order)

    def label(self, record: Record) -> str:
        """The method with its settings."""
        return self._labels[id(record)]

    def method(self, record: Record) -> str:
        """The method's short name, or else its label."""
        label = self.label(record)
        return self._short.get(label, label)

    def place(self, method: str) -> tuple[int, str]:
        """For sorting: the short names as they were given, and then the others."""
        return self._order.get(method, len(self._order)), method

    def part(self, record: Record) -> tuple[Any, ...]:
        """What the record has for each of the groupings."""
        return tuple(_part(by, self.graph(record), record) for by in self.by)

    def meant(self, words: str) -> tuple[str, list[str]]:
        """The one method that the words stand for, and the labels of all its versions."""
        if words in self._order:
            return words, []
        labels = labels_meant(words, self._examples)
        methods = set(map(without_version, labels))
        require(len(methods) == 1, f"{words!r} names several of {quoted(labels)}")
        label = self.label(current_version([self._examples[label] for label in labels]))
        return self._short.get(label, label), labels

    def _shorten(self, short: str, words: str) -> None:
        """Settings can share a name if they share no graph, as when each graph has its own k."""
        labels = labels_meant(words, self._examples)
        graphs = [set(map(self.graph, self._runs[label])) for label in labels]
        if sum(map(len, graphs)) > len(set().union(*graphs)):
            labels = [self.meant(words)[0]]
        is_free = short not in self._examples or short in labels
        require(short and is_free, f"{short!r} cannot name {words!r}: it is empty or taken")
        for label in labels:
            require(label in self._examples.keys() - self._short, f"{words!r} has two short names")
            self._short[label] = short


def _settings(record: Record) -> str:
    """All that a label depends on."""
    return repr([*map(record.get, ("problem", "method", "parameters", "code", *BUDGET))])


def _groupings(by: str | None) -> tuple[str, ...]:
    words = () if by is None else tuple(word.strip() for word in str(by).split(","))
    known = ", ".join(GROUPINGS)
    require(set(words) <= set(GROUPINGS), f"by must be one or more of {known}, not {by!r}")
    alone = len(words) < 2 or set(words) <= {"class", "n", "density"}
    require(alone, f"only class, n and density can be combined, not {by!r}")
    return words


def _part(by: str, graph: str, record: Record) -> Any:
    if by == "instance":
        return graph
    if by == "group":
        return group_name(graph)
    if by == "all":
        return by
    if by == "n":
        return record.get("n")
    if named := PAPERS_NAME.fullmatch(_instance_name(record["graph"])):
        return named["class"] if by == "class" else float(named["density"])
    return OTHER_CLASS if by == "class" else _density(record)


def _density(record: Record) -> float | None:
    n, edges = record.get("n"), record.get("edges")
    if n is None or edges is None:
        return None
    return float(round(2 * edges / max(1, n * (n - 1)), 1))


def in_order(part: tuple[Any, ...]) -> list[tuple[bool, Any]]:
    """For sorting the parts; what is unknown comes last."""
    return [(x is None or x == OTHER_CLASS, x or 0) for x in part]
