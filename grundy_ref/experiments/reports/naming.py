"""What a report calls a method."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias

from grundy_ref.core.errors import require
from grundy_ref.experiments.records import grouped
from grundy_ref.experiments.tasks import Record, changed_parameters, default_parameters
from grundy_ref.experiments.versions import current_version

Namer: TypeAlias = Callable[[Record], str]

BUDGET = ("time_limit", "iteration_limit", "fast", "connect")


def method_labeller(records: list[Record]) -> Namer:
    """Names a record's method with its parameters, and with whatever else varies in the records.

    >>> record = {"problem": "grundy", "method": "brkga", "parameters": {"p_e": 0.2}}
    >>> method_labeller([record])(record)
    'brkga p_e=0.2'
    """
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


def settings_of(record: Record) -> str:
    """All that a label and a budget depend on, and the release."""
    return repr([*map(record.get, ("problem", "method", "parameters", "code", "version", *BUDGET))])


class MethodNames:
    """The labels and short names in one report.

    `alike` has the runs with each of the settings, those that were used last at the end.
    `short_names` maps a short name to the words for the method that gets it.
    """

    def __init__(self, alike: list[list[Record]], short_names: Mapping[str, str]) -> None:
        self.label = method_labeller([runs[0] for runs in alike])
        self._runs: dict[str, list[Record]] = {}
        for runs in alike:
            self._runs.setdefault(self.label(runs[0]), []).extend(runs)
        self._examples = {label: runs[-1] for label, runs in self._runs.items()}
        self._short: dict[str, str] = {}
        self._order: dict[str, int] = {}
        for short, words in short_names.items():
            self._shorten(short, words)

    def method(self, label: str) -> str:
        """The short name, or else the label."""
        return self._short.get(label, label)

    def place(self, method: str) -> tuple[int, str]:
        """For sorting: the short names as they were given, and then the others."""
        return self._order.get(without_version(method), len(self._order)), method

    def meant(self, words: str) -> tuple[str, list[str]]:
        """The one method that the words stand for, and the labels of all its versions."""
        if words in self._short.values():
            return words, []
        labels = self._versions(words)
        return self.method(self.label(current_version(self._last_runs(labels)))), labels

    def _versions(self, words: str) -> list[str]:
        labels = labels_meant(words, self._examples)
        methods = set(map(without_version, labels))
        require(len(methods) == 1, f"{words!r} names several of {quoted(labels)}")
        return labels

    def _last_runs(self, labels: list[str]) -> list[Record]:
        return [run for label, run in self._examples.items() if label in labels]

    def _shorten(self, short: str, words: str) -> None:
        """Settings can share a name if they share no graph, as when each graph has its own k.

        Versions never do: all but the current one keep their `code=`.
        """
        labels = labels_meant(words, self._examples)
        for same_code in grouped(labels, lambda label: self._examples[label].get("code")).values():
            graphs = [{run["graph"] for run in self._runs[label]} for label in same_code]
            is_unique = sum(map(len, graphs)) == len(set().union(*graphs))
            require(is_unique, f"{words!r} names several of {quoted(labels)}")
        is_free = short not in self._examples or short in labels
        require(short and is_free, f"{short!r} cannot name {words!r}: it is empty or taken")
        current = current_version(self._last_runs(labels)).get("code")
        for label in labels:
            require(label not in self._short, f"{words!r} has two short names")
            code = self._examples[label].get("code")
            self._short[label] = short if code == current else f"{short} code={code}"
        self._order[short] = len(self._order)
