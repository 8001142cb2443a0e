"""`spectrum`: with which numbers of colors a graph has a coloring of a kind."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from random import Random
from typing import Any

from grundy_ref.chromatic.costs import color_classes
from grundy_ref.core.errors import GrundyRefError, InvalidColoringError, TooLargeError
from grundy_ref.core.graph import Coloring, Edge, Graph
from grundy_ref.core.numbers import whole
from grundy_ref.core.problems import B_COLORING, CHROMATIC, GRUNDY, check_problem
from grundy_ref.core.result import Result, colors_by_text, json_label, listed
from grundy_ref.core.run import Run, check_budget
from grundy_ref.core.system.text import printable
from grundy_ref.core.trace import tracing
from grundy_ref.core.version import FORMAT
from grundy_ref.definitions.verifiers import verify_coloring
from grundy_ref.search.each_k import EachK
from grundy_ref.solving.solver import solve, working_copy

IMPOSSIBLE, OPEN = "impossible", "open"
MOST_COLORINGS = 2000  # for χ, which has one for each k up to n
SHARE_OF_FEWEST = 0.25  # of the time, to find χ
SHARE_OF_MOST = 0.7  # of what is left, to find the other end
FIRST_LOOK = 100  # iterations for the two ends, before the time goes to one k


@dataclass(frozen=True, repr=False, eq=False)
class Spectrum(Mapping[int, Coloring | str]):
    """Maps each k from 1 to n to a verified coloring with k colors, "impossible" or "open".

    `colorings` has the solutions of `problem` by k, and `impossible` the reasons by k.
    `added_edges` are those that connected the graph. If one `k` was asked for, it has only that.

    >>> spectrum(nx.cubical_graph(), "b-coloring")[3]
    'impossible'
    """

    problem: str
    n: int
    colorings: dict[int, Coloring]
    impossible: dict[int, str]
    added_edges: list[Edge]
    k: int | None = None

    def __getitem__(self, k: int) -> Coloring | str:
        if k not in _numbers_asked(self.n, self.k):
            raise KeyError(k)
        return self.colorings.get(k, IMPOSSIBLE if k in self.impossible else OPEN)

    def __iter__(self) -> Iterator[int]:
        return iter(_numbers_asked(self.n, self.k))

    def __len__(self) -> int:
        return len(_numbers_asked(self.n, self.k))

    @property
    def open(self) -> list[int]:
        """Each k that the time did not settle."""
        return [k for k in self if self[k] == OPEN]

    @property
    def continuous(self) -> bool | None:
        """Whether the possible k have no gap, for χb "b-continuous"; None if that is open."""
        found, possible = list(self.colorings), [k for k in self if k not in self.impossible]
        if found and any(min(found) < k < max(found) for k in self.impossible):
            return False
        if self.problem in (GRUNDY, CHROMATIC):  # these never have a gap
            return True
        if self.k is not None:
            return None
        # An open k may turn out to be a gap, or to lie beyond one.
        inner = set(range(min(possible, default=0) + 1, max(possible, default=0)))
        return True if inner <= set(found) else None

    def to_dict(self) -> dict[str, Any]:
        """The form for JSON; labels other than integers become text."""
        entries = []
        for k, found in self.items():
            if isinstance(found, str):
                why = {"reason": self.impossible[k]} if found == IMPOSSIBLE else {}
                entries.append({"k": k, "status": found} | why)
            else:
                entries.append({"k": k, "status": "possible", "coloring": colors_by_text(found)})
        record = {"format": FORMAT, "problem": self.problem, "continuous": self.continuous}
        if self.added_edges:
            record["added_edges"] = [[json_label(v) for v in edge] for edge in self.added_edges]
        return record | {"spectrum": entries}

    def __repr__(self) -> str:
        return f"<Spectrum {self.problem}: possible {list(self.colorings)}, open {self.open}>"

    def __str__(self) -> str:
        lines = [f"{self.problem} with exactly k colors"]
        for text, same in groupby(self, self._text):
            first, *others = same
            lines.append(f"  {f'{first}-{others[-1]}' if others else first:<9} {text}")
        if self.added_edges:
            lines.append(f"added edges: {', '.join(map(listed, self.added_edges))}")
        if self.problem == B_COLORING and self.k is None:
            answer = {True: "yes", False: "no", None: OPEN}[self.continuous]
            lines.append(f"b-continuous: {answer}")
        return printable("\n".join(lines))

    def _text(self, k: int) -> str:
        if k not in self.colorings:
            return f"{IMPOSSIBLE}: {self.impossible[k]}" if k in self.impossible else OPEN
        return " | ".join(map(listed, color_classes(self.colorings[k], k).values()))


def spectrum(
    G: Graph,
    problem: str = GRUNDY,
    time_limit: float | None = 10,
    *,
    k: int | None = None,
    seed: int = 0,
    connect: bool = False,
) -> Spectrum:
    """For each k, a coloring of `problem` with exactly k colors, "impossible" or "open".

    `time_limit` is in seconds, for all k together, or for `k` alone if that is given. `seed` and
    `connect` are as for `solve`.

    >>> found = spectrum(nx.cubical_graph(), "b-coloring")
    >>> found, found[3], found.continuous
    (<Spectrum b-coloring: possible [2, 4], open []>, 'impossible', False)
    >>> dict(spectrum(nx.cubical_graph(), "b-coloring", k=3))
    {3: 'impossible'}
    """
    check_problem(problem)
    clock, seed = Run(*check_budget(time_limit)), whole(seed, "seed")
    k = None if k is None else whole(k, "k", least=1)
    H, added = working_copy(G, problem, connect)
    if problem == CHROMATIC and k is None and len(H) > MOST_COLORINGS:
        raise TooLargeError(f"{len(H):,} colorings are too many to list; all k from χ on have one")

    def verify(coloring: Coloring) -> None:
        try:
            verify_coloring(H, problem, coloring)
        except InvalidColoringError as error:
            raise GrundyRefError(
                f"internal error in a coloring of the spectrum: {error}"
            ) from error

    wanted = _numbers_asked(len(H), k)
    each_k = EachK(H, problem, wanted, Random(seed), clock, verify)
    with tracing(None):
        if k is None:
            _settle_all(each_k, seed)
        elif k > len(H):
            each_k.impossible[k] = f"at most {len(H)}: the number of vertices"
        else:
            _settle_one(each_k, k, seed)

    if each_k.colorings.keys() & each_k.impossible.keys():
        raise GrundyRefError("internal error: a coloring contradicts a bound")
    labels = list(G)
    found = {j: each_k.colorings[j] for j in wanted if j in each_k.colorings}
    colorings = {j: {labels[v]: c[v] for v in H} for j, c in found.items()}
    impossible = {j: each_k.impossible[j] for j in wanted if j in each_k.impossible}
    edges = [(labels[u], labels[v]) for u, v in added]
    return Spectrum(problem, len(H), colorings, impossible, edges, k)


def _numbers_asked(n: int, k: int | None) -> range:
    return range(1, n + 1) if k is None else range(k, k + 1)


def _settle_all(each_k: EachK, seed: int) -> None:
    """Find the two ends of the spectrum, and then what lies between them."""
    if each_k.problem == CHROMATIC:
        _fill(each_k, _solved(each_k, CHROMATIC, seed))
    elif each_k.G:
        fewest = _solved(each_k, CHROMATIC, seed, SHARE_OF_FEWEST)
        _fill(each_k, fewest, _solved(each_k, each_k.problem, seed, SHARE_OF_MOST))


def _settle_one(each_k: EachK, k: int, seed: int) -> None:
    """Search for an end of the spectrum only for as long as k may lie beyond it."""
    problem = each_k.problem
    if problem == CHROMATIC:
        _fill(each_k, _solved(each_k, CHROMATIC, seed, k=k))
        return
    most = _solved(each_k, problem, seed, k=k, iterations=FIRST_LOOK)
    if each_k.clock.seconds_left <= 0:  # on a large graph, even the start of a search is slow
        _fill(each_k, None, most)
        return
    # χ can rule k out only if no solution has fewer colors. It decides for Γ, which has no gaps.
    iterations = 0 if most.value <= k else None if problem == GRUNDY else FIRST_LOOK
    fewest = _solved(each_k, CHROMATIC, seed, k=k, iterations=iterations)
    # Where gaps can occur, a search for the optimum decides only the k at its bound.
    is_decisive = problem == GRUNDY or k == most.upper_bound
    if most.value < k and is_decisive and each_k.clock.seconds_left > 0:
        most = _solved(each_k, problem, seed, k=k, initial=most)
    _fill(each_k, fewest, most)


def _solved(
    each_k: EachK, problem: str, seed: int, share: float = 1, k: int | None = None, **options: Any
) -> Result:
    """`auto`, with a share of the time that is left. It ends once k lies outside its two bounds."""

    def stop_if_decided(run: Run) -> None:
        if k is not None and run.best is not None and (not run.improves(k) or not _allows(run, k)):
            run.iteration_limit = run.iterations

    seconds = max(each_k.clock.seconds_left * share, 1e-3)
    time_limit = None if seconds == math.inf else seconds
    return solve(
        each_k.G, problem, "auto", time_limit, seed=seed, progress=stop_if_decided, **options
    )


def _allows(run: Run, k: int) -> bool:
    """Whether the run's bound leaves room for k colors."""
    return k == run.bound or run.tightens(k)


def _fill(each_k: EachK, fewest: Result | None, most: Result | None = None) -> None:
    """Rule out each k beyond the bounds, and settle the others from the two colorings."""
    for k in each_k.wanted:
        if fewest and k < fewest.lower_bound:
            each_k.impossible[k] = f"χ ≥ {fewest.lower_bound}: {fewest.reason}"
        elif most and k > most.upper_bound:
            each_k.impossible[k] = f"at most {most.upper_bound}: {most.reason}"
    if most:
        each_k.fill_between((fewest or most).coloring, most.coloring, most.order or [])
    elif fewest:
        each_k.split_classes(fewest.coloring)
