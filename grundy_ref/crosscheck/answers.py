"""Judging a file of answers to the vectors."""

import json
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, TypeAlias

from grundy_ref.core.errors import InputError, InvalidColoringError, require
from grundy_ref.core.graph import graph_from_edges
from grundy_ref.core.problems import PROBLEMS
from grundy_ref.core.system.files import PathLike
from grundy_ref.core.system.text import harmless
from grundy_ref.crosscheck.fault import Fault
from grundy_ref.crosscheck.large_cases import MOST_VERTICES
from grundy_ref.crosscheck.step_vectors import FURTHER_KINDS, further_vectors, ids_of, judge_steps
from grundy_ref.crosscheck.steps.tally import Tally
from grundy_ref.crosscheck.subjects import SUBJECTS
from grundy_ref.crosscheck.vectors import KINDS, LARGEST, vectors
from grundy_ref.formats.literals import literals
from grundy_ref.formats.source import excerpt, is_count, read_source
from grundy_ref.solving.claims import check_claim, claim_in, coloring_of

Answers: TypeAlias = dict[int, list[dict[str, Any]]]  # by id

LAST_FIXED_ID = 5000  # at most; making all those vectors takes long
SHOWN = 20
UNCOLORED = 0
ANSWER_KEYS = ("answer", "got", "output", "result", "expected")  # the first that a line has counts


@dataclass
class Verdict:
    """How many answers are right, what is wrong with the others, and which are missing."""

    right: int = 0
    wrong: list[str] = field(default_factory=list)
    missing: dict[int, str] = field(default_factory=dict)  # from id to kind

    @property
    def passed(self) -> bool:
        """Whether every vector has an answer, and only right ones."""
        return bool(self.right) and not self.wrong and not self.missing

    def __str__(self) -> str:
        counts = f"{self.right} right, {len(self.wrong)} wrong, {len(self.missing)} missing"
        lines = [f"{'passed' if self.passed else 'FAILED'}: {counts}", *self.wrong[:SHOWN]]
        lines += [f"and {len(self.wrong) - SHOWN} more"] if self.wrong[SHOWN:] else []
        if self.missing:
            runs = [[id for _, id in run] for _, run in groupby(enumerate(self.missing), _offset)]
            ids = [f"{run[0]}-{run[-1]}" if run[2:] else ", ".join(map(str, run)) for run in runs]
            kinds = (f"{count} {kind}" for kind, count in Counter(self.missing.values()).items())
            ids[5 * SHOWN :] = ["..."] if ids[5 * SHOWN :] else []
            lines.append(f"missing ids: {', '.join(ids)}")
            lines.append(f"missing kinds: {', '.join(kinds)}; --kind names those that you answer")
        return "\n  ".join(map(harmless, lines))


def _offset(pair: tuple[int, int]) -> int:
    return pair[1] - pair[0]


def check_answers(
    path: PathLike, max_vertices: int | None = None, kinds: Collection[str] | None = None
) -> Verdict:
    """Judge each line with an `id` and the fields of `expected`, at the top or under `answer`."""
    answers, verdict = _read(path), Verdict()
    asked, kinds = max_vertices or LARGEST, check_kinds(kinds)
    for kind in FURTHER_KINDS:
        if kind in kinds or any(id in answers for id in ids_of(kind)):
            _check_further_kind(kind, max_vertices, answers, verdict)
    # Answers to nothing but further kinds leave out the fixed list on purpose.
    wanted = kinds or (KINDS if answers else ())
    beyond = [id for id in answers if id > LAST_FIXED_ID]
    require(not beyond, f"{path}: no vector has the id {min(beyond, default=0)}")
    for vector in vectors(MOST_VERTICES):
        n = vector["graph"]["n"]
        if not answers and (n > max(asked, LARGEST) or set(wanted).isdisjoint(KINDS)):
            break
        _check_vector(vector, n <= asked and vector["kind"] in wanted, answers, verdict)
    require(not answers, f"{path}: no vector has the id {min(answers, default=0)}")
    return verdict


def check_kinds(kinds: Collection[str] | None) -> Collection[str]:
    """The kinds, or an InputError if one is no subject."""
    unknown = sorted(set(kinds or []) - set(SUBJECTS))
    require(not unknown, f"there is no vector of the kind {', '.join(unknown)}")
    return kinds or []


def _check_further_kind(
    kind: str, max_vertices: int | None, answers: Answers, verdict: Verdict
) -> None:
    tally = Tally()
    for vector in further_vectors(kind):
        needed = vector["graph"]["n"] <= (max_vertices or MOST_VERTICES)
        _check_vector(vector, needed, answers, verdict, tally)
    if unlikely := tally.fault():
        verdict.wrong.append(f"{kind}: {unlikely}")


def _check_vector(
    vector: dict[str, Any],
    needed: bool,
    answers: Answers,
    verdict: Verdict,
    tally: Tally | None = None,
) -> None:
    """Take its answers out of `answers`, and enter them in the verdict."""
    id, kind = vector["id"], vector["kind"]
    if needed and id not in answers:
        verdict.missing[id] = kind
    for answer in answers.pop(id, []):
        fault = (
            _fault(vector, answer) if vector["expected"] else _fault_in_steps(vector, answer, tally)
        )
        if fault:
            verdict.wrong.append(f"id {id} ({kind}, {vector['graph']['n']} vertices): {fault}")
        else:
            verdict.right += 1
        tally = None  # a second answer may be a copy, and is no new draw


def _fault_in_steps(
    vector: dict[str, Any], answer: dict[str, Any], tally: Tally | None
) -> str | None:
    if "steps" not in answer:
        return "steps is missing"
    try:
        judge_steps(vector, answer["steps"], tally or Tally())
    except Fault as fault:
        return str(fault)
    return None


def _read(path: PathLike) -> Answers:
    answers: Answers = {}
    source = read_source(path)
    values = literals(source, list(source.lines()), dict)
    if not values:
        raise source.error(None, 'expected lines such as {"id": 1, "value": 1}')
    for number, value in values:
        for line in value if isinstance(value, list) else [value]:
            id = line.get("id") if isinstance(line, dict) else None
            if type(id) is not int or id < 1:
                raise source.error(number, f"expected a vector's id in {excerpt(str(line))}")
            answers.setdefault(id, []).append(_fields(line))
    return answers


def _fields(line: dict[str, Any]) -> dict[str, Any]:
    """The answer of a line as fields; a bare answer is a value or a coloring."""
    answer = next((line[key] for key in ANSWER_KEYS if key in line), line)
    if isinstance(answer, dict) and not all(is_count(str(key)) for key in answer):
        return answer
    return {"coloring" if isinstance(answer, list | dict) else "value": answer}


def _as_expected(vector: dict[str, Any], answer: dict[str, Any]) -> dict[str, Any]:
    """The answer in the vectors' own form, whichever form of a coloring it has."""
    vertices = range(1, vector["graph"]["n"] + 1)
    if vector["kind"] in PROBLEMS and answer.keys() & {"coloring", "order"}:
        G = graph_from_edges(vertices, vector["graph"]["edges"])
        return answer | {"value": check_claim(G, vector["kind"], claim_in(answer, G))}
    if isinstance(answer.get("coloring"), list | dict):
        G = graph_from_edges(vertices, [])
        claim = claim_in(answer["coloring"], G)
        require(not claim.named_colors, "the colors must be numbers")
        colors = coloring_of(G, claim) or {}
        require(all(v in G for v in colors), "the coloring has a vertex that is not in the graph")
        return answer | {"coloring": [colors.get(v, UNCOLORED) for v in G]}
    return answer


def _fault(vector: dict[str, Any], answer: dict[str, Any]) -> str | None:
    try:
        answer = _as_expected(vector, answer)
    except (InputError, InvalidColoringError) as error:
        return str(error)
    if vector["kind"] == "harmonize" and "coloring" in answer:
        if not _renames_one_side(vector["input"], c := answer["coloring"]):
            return "the coloring does not come from renaming the colors of one side"
        f2 = sum(c[u - 1] == c[v - 1] for u, v in vector["graph"]["edges"])
        if (answer := {"f2": f2} | answer)["f2"] != f2:
            return "f2 is not that of the coloring"
    optional = ["order", "psi_by_vertex", *(["value"] if "coloring" in vector["expected"] else [])]
    for key, right in vector["expected"].items():
        if key not in answer and key not in optional:
            return f"{key} is missing"
        if key in answer and not _same(key, right, answer[key]):
            return f"{key} is {json.dumps(answer[key])[:80]}, not {json.dumps(right)[:80]}"
    return None


def _same(key: str, right: Any, given: Any) -> bool:
    if isinstance(right, float):  # given to 6 decimals
        return type(given) in (int, float) and abs(right - given) <= 1.5e-6
    if key == "added_edges" and isinstance(given, list) and all(isinstance(e, list) for e in given):
        theirs, ours = (sorted(sorted(map(str, e)) for e in edges) for edges in (given, right))
        return theirs == ours
    return bool(right == given) and (isinstance(right, bool) or not isinstance(given, bool))


def _renames_one_side(input: dict[str, Any], c: Any) -> bool:
    (before,) = input["colorings"]
    colors = range(1, input["k"] + 1)
    if not (isinstance(c, list) and len(c) == len(before) and all(x in colors for x in c)):
        return False
    sides = [
        {(before[i], c[i]) for i in range(len(c)) if (i + 1 in input["side_a"]) == in_a}
        for in_a in (True, False)
    ]
    one_to_one = all(
        len(side) == len(dict(side)) == len(set(dict(side).values())) for side in sides
    )
    return one_to_one and any(all(old == new for old, new in side) for side in sides)
