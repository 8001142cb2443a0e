"""One method with its settings: a row of the table in methods.py, or a user's function."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple

from grundy_ref.core.errors import InputError, require
from grundy_ref.core.graph import Graph
from grundy_ref.core.storable import name_of
from grundy_ref.definitions.methods import enumerate_all, recurrence
from grundy_ref.integer_programs.model import Formulation
from grundy_ref.solving.signatures import SUPPLIED, Signature
from grundy_ref.solving.variants.hosts import loaded, where_loaded
from grundy_ref.solving.variants.references import Reference, referenced

# The steps that a user's code can stand in for.
PARTS = ("decoder", "local_search", "crossover", "construct")
MODEL_PARTS = ("build", "start", "read")
GIVEN_TO_BUILD = ("solver", "connected", "V_b", "V_0")  # by the method


class FastPath(NamedTuple):
    """What --fast hands in under `keyword`. `modules` has its own and those that it replaces."""

    keyword: str
    for_graph: Callable[[Graph], object]
    modules: tuple[str, ...]


@dataclass(frozen=True)
class Method:
    """A function of (G, rng, run) whose keyword-only arguments are the user's parameters.

    A variant is a user's function in this place; it may also be a function of G alone.
    """

    problem: str
    name: str
    function: Any  # for a variant it may be a Reference
    citation: str
    summary: str
    fixed: Mapping[str, object] = field(default_factory=dict)
    fast: FastPath | None = None
    formulation: Formulation | None = None  # of an integer program
    is_variant: bool = False
    given: Mapping[str, Any] = field(default_factory=dict)  # the parameters that were set
    siblings: Iterable["Method"] = field(default=(), repr=False, compare=False)  # for advice

    @property
    def stands_alone(self) -> bool:
        """Whether it is a second opinion, which must not lean on our bounds."""
        return not self.is_variant and self.function in (enumerate_all, recurrence)

    @property
    def parameters(self) -> dict[str, Any]:
        """Each parameter with its default.

        >>> from grundy_ref.solving.methods import find_method
        >>> find_method("chromatic", "tabucol").parameters
        {'k': None, 'checks': None, 'start': 'random', ...}
        """
        declared = self._signature.declared.items()
        return {
            name: p.default for name, p in declared if self.is_variant or p.kind is p.KEYWORD_ONLY
        }

    @property
    def parts(self) -> list[str]:
        """The steps that can be replaced.

        >>> from grundy_ref.solving.methods import find_method
        >>> find_method("grundy", "brkga-ls").parts
        ['decoder', 'local_search']
        """
        possible = (*PARTS, *MODEL_PARTS) if self.formulation else PARTS
        return [name for name in possible if name in self._signature.declared]

    @property
    def own_parts(self) -> list[str]:
        """The steps that are the user's."""
        given = {name: self.given.get(name) for name in self.parts}
        return [name for name, x in given.items() if callable(x) or isinstance(x, Reference)]

    @property
    def culprit(self) -> str:
        """The user's code in this method, for messages; empty if there is none."""
        parts = (f"the {name} {name_of(self.given[name])}" for name in self.own_parts)
        return self.name if self.is_variant else " and ".join(parts)

    @property
    def modules(self) -> list[str] | None:
        """Ours, from which a run starts; None if a user's code may call any."""
        return None if self.culprit else [self.function.__module__, "search.start"]

    @property
    def handed_in(self) -> list[Any]:
        """The user's function, if it is one, and the values that were set."""
        return [self.function if self.is_variant else None, *self.given.values()]

    @property
    def references(self) -> list[Reference]:
        """The user's code that is named by text."""
        return [x for x in self.handed_in if isinstance(x, Reference)]

    @property
    def takes_run(self) -> bool:
        """Whether the function is of (G, rng, run), and not of G alone."""
        return self._signature.takes_run

    def takes(self, name: str) -> bool:
        """Whether the parameter or part called `name` can be set."""
        return self._is_its_own(name) or self._is_for_the_model(name)

    def _is_its_own(self, name: str) -> bool:
        return self._signature.takes_any_name or name in self.parameters or name in self.parts

    def _is_for_the_model(self, name: str) -> bool:
        """Whether it is a further keyword of the function that builds the model."""
        if not self.formulation or self._is_its_own(name) or name in GIVEN_TO_BUILD:
            return False
        return self._build_signature.takes_any_name or name in self._build_signature.declared

    @property
    def model_keywords(self) -> list[str]:
        """The parameters that were set for the function that builds the model."""
        return list(filter(self._is_for_the_model, self.given))

    def with_parameters(self, given: Mapping[str, Any]) -> "Method":
        """The method with the values `given`, or an InputError for a wrong name or type."""
        if self.formulation and "build" in given and len(given) > 1:  # it decides what else fits
            rest = {name: x for name, x in given.items() if name != "build"}
            return self.with_parameters({"build": given["build"]}).with_parameters(rest)
        values = dict(self.given)
        for name, value in given.items():
            if not self.takes(name):
                raise InputError(self._unknown(name))
            if value is not None or name in self.parameters or name not in self.parts:
                values[name] = self._checked(name, value)  # None leaves a part as it is
        if self.formulation and any(map(self._is_for_the_model, values)):
            # Our own function with other keywords, such as repairs=0, builds a changed model too.
            ours = self.formulation.build
            values.setdefault("build", referenced(f"{ours.__module__}:{ours.__name__}"))
        for name, default in self.parameters.items():
            needless = default is not inspect.Parameter.empty or name in (*values, *SUPPLIED)
            require(needless, f"{self.name} needs a value for its parameter {name!r}")
        return replace(self, given=values)

    def arguments(self, G: Graph, fast: bool) -> dict[str, Any]:
        """The keywords for a run on G; a user's part wins over the `fast` one."""
        inner = {self.fast.keyword: self.fast.for_graph(G)} if fast and self.fast else {}
        given = {name: self._signature.for_graph(name, x, len(G)) for name, x in self.given.items()}
        return {**self.fixed, **inner, **given}

    def _unknown(self, name: str) -> str:
        names = [*self.parameters, *self.parts]
        names += filter(
            self._is_for_the_model, self._build_signature.declared if self.formulation else ()
        )
        others = [m.name for m in self.siblings if m.takes(name)]
        but = f", but {', '.join(others)} can take it" if others else ""
        known = ", ".join(dict.fromkeys(names)) or "none"
        return f"{self.name} has no parameter {name!r}; it has {known}{but}"

    def _checked(self, name: str, value: Any) -> Any:
        if self._is_for_the_model(name):
            return self._build_signature.checked(name, value)
        if name in self.parts:
            if isinstance(part := referenced(value), Reference):
                signature_of(part)  # which finds out whether it loads
            if callable(part) or isinstance(part, Reference):
                return part
            require(name in self.parameters, f"give {name} as FILE.py:NAME, not as {value!r}")
        return self._signature.checked(name, value)

    @cached_property
    def _signature(self) -> Signature:
        return _signature(self.function)

    @cached_property
    def _build_signature(self) -> Signature:
        assert self.formulation
        return _signature(self.given.get("build", self.formulation.build))


def _signature(function: Any) -> Signature:
    return signature_of(function) if isinstance(function, Reference) else Signature(function)


@lru_cache(maxsize=100)
def signature_of(reference: Reference) -> Signature:
    """That of a user's function, which is loaded in a child process."""
    return where_loaded([reference], partial(_signature_in_child, reference))


def _signature_in_child(reference: Reference) -> Signature:
    return Signature(loaded(reference)).without_users_objects()
