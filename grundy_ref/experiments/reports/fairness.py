"""Which runs can be compared, and so where a table may name a winner."""

from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

from grundy_ref.core.flags import CUT_SHORT, MODEL_SKIPPED, TIMED_OUT
from grundy_ref.experiments.reports.measures import Measure
from grundy_ref.experiments.reports.published import Row
from grundy_ref.experiments.reports.run_table import Entry
from grundy_ref.experiments.reports.tables import Best

Rivals: TypeAlias = Mapping[str, list[Entry]]  # the runs of each method

SAME = ("graph", "budget", "release")  # the runs of one method have one version of a user's code
UNFINISHED = {TIMED_OUT, CUT_SHORT, MODEL_SKIPPED, "failed"}


def comparable(rivals: Rivals, measure: Measure, same: Sequence[str] = SAME) -> list[Rivals]:
    """The leagues: sets of methods, each with those of its runs that the others have too.

    These runs have the measure or are unsolved, and agree in the fields `same`.

    The largest league comes first.
    """
    ground = attrgetter(*same)
    if len({run.release for runs in rivals.values() for run in runs}) > 1:
        ground = attrgetter(*same, "seed")  # so that each release weighs the same for all
    measured = {
        method: own
        for method, runs in rivals.items()
        if (own := [run for run in runs if _counts(run, measure)])
    }
    grounds = {method: set(map(ground, runs)) for method, runs in measured.items()}
    first = next(iter(grounds.values()), None)
    if all(own == first for own in grounds.values()):  # as in most rows of a long table
        return [measured] if measured else []
    leagues: list[tuple[set[Any], list[str]]] = []
    for method in sorted(grounds, key=lambda method: -len(grounds[method])):
        for shared, members in leagues:
            if not shared.isdisjoint(grounds[method]):
                shared &= grounds[method]
                members.append(method)
                break
        else:
            leagues.append((grounds[method], [method]))
    return [
        {method: [run for run in measured[method] if ground(run) in shared] for method in members}
        for shared, members in sorted(leagues, key=lambda league: -len(league[1]))
    ]


def _counts(run: Entry, measure: Measure) -> bool:
    return measure.of(run.record) is not None or is_unsolved(run, measure)


def difference(runs: list[Entry], others: list[Entry], same: Sequence[str] = SAME) -> str:
    """Why these runs cannot be compared with the others."""
    graphs = {run.graph for run in runs} & {run.graph for run in others}
    for field in same:
        own, theirs = (
            {str(getattr(run, field)) for run in side if run.graph in graphs}
            for side in (runs, others)
        )
        if own != theirs:
            return f"another {field} ({' or '.join(sorted(own))})"
    return "other graphs"


def is_unsolved(run: Entry, measure: Measure) -> bool:
    """The work of an unfinished run is not what it takes, and a fallback is not what it finds."""
    is_unfinished = measure.is_effort and not UNFINISHED.isdisjoint(run.marks)
    return is_unfinished or measure.is_fallback(run.record)


def judge(
    rows: Mapping[str, Row],
    rivals: Rivals,
    measure: Measure,
    columns: Sequence[str],
    figures: Callable[[list[Entry]], Row],
) -> list[dict[str, float]]:
    """Mark the best of each league in the `columns`, and return keys that rank it by the first.

    `rows` has the `figures` of each method's runs. Where a league shares only some of these, the
    figure of those goes into a column of its own. The column "remark" says what was not compared.
    A method with unverified or unsolved runs, which its row counts, has no rank.
    """
    leagues, ranks = comparable(rivals, measure), []
    for league in leagues:
        remarks, compared = _remark_on(league, leagues), columns
        if len(league) > 1 and any(
            _leaves_out(league[method], rivals[method]) for method in league
        ):
            graphs = len({run.graph for runs in league.values() for run in runs})
            remarks.append(f"compared on {graphs} shared graph{'s' * (graphs > 1)}")
            compared = [f"shared_{columns[0]}"]
            for method, runs in league.items():
                rows[method][compared[0]] = figures(runs).get(columns[0])
        competing = {}
        for method, runs in league.items():
            if remarks:
                rows[method]["remark"] = "; ".join(remarks)
            if not any(
                "unverified" in run.marks or is_unsolved(run, measure) for run in runs if run.marks
            ):
                competing[method] = rows[method]
        sign = 1 if measure.less_is_better(runs[0].problem) else -1
        keys = [_keys(competing, column, sign) for column in compared]
        if len(league) > 1 or len(leagues) == 1:
            ranks.append(keys[0])
        for column, own in zip(compared, keys, strict=True) if len(league) > 1 else ():
            best = min(own.values(), default=None)
            for method in own:
                if own[method] == best:
                    rows[method][column] = Best(rows[method][column])
    return ranks


def _leaves_out(shared: list[Entry], runs: list[Entry]) -> bool:
    return len(shared) < len(runs) and len(shared) < sum("failed" not in run.marks for run in runs)


def _remark_on(league: Rivals, leagues: list[Rivals]) -> list[str]:
    """The one league that has winners needs none."""
    if len(leagues) == 1 or (league is leagues[0] and len(league) > len(leagues[1]) == 1):
        return []
    others = [run for one in leagues if one is not league for runs in one.values() for run in runs]
    cause = difference(next(iter(league.values())), others)
    return [f"compared apart: {cause}" if len(league) > 1 else f"not compared: {cause}"]


def _keys(rows: Mapping[str, Row], column: str, sign: int) -> dict[str, float]:
    """Without the rounding errors of the means, so that equal figures tie."""
    return {m: round(sign * x, 9) for m, row in rows.items() if (x := row.get(column)) is not None}
