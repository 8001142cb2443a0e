"""A short tag for each vertex, for pictures in which the names have no room."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

TAG_WIDTH = 4  # characters; only a tag that had to be numbered can be wider
ROMAN_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def tags_of(names: Sequence[str], widest: int = TAG_WIDTH) -> list[str]:
    """A different tag for each name. One word of up to `widest` characters is its own tag.

    >>> tags_of(["Linear Algebra I", "Linear Algebra II", "Theory of Games", "Topology", "Art"])
    ['LA1', 'LA2', 'TG', 'Top', 'Art']
    >>> tags_of(["Organic Chemistry", "Optimal Control", "CS 4120", "(3, 12)", 2 * "x "])
    ['OCh', 'OCo', '4120', '3.12', 'XX']
    >>> tags_of(["MATH 3010 Linear Algebra II", "MATH 3010 Topology"])
    ['LA2', 'Top']
    """
    times = Counter(names)
    tags = {
        i: name
        for i, name in enumerate(names)
        if times[name] == 1 and width_of(name) <= widest and re.fullmatch(r"[^\s,:|{}]+", name)
    }
    taken = {tag.casefold() for tag in tags.values()}
    parts = [_parts(name) for name in names]
    parts = _without_shared_ends(parts) if len(names) > 1 else parts
    choices = {i: _abbreviations(own) for i, own in enumerate(parts) if i not in tags}
    # An abbreviation that two names want at once goes to neither, since it would suit both.
    while choices:
        wanted = {i: next(rest, None) for i, rest in choices.items()}
        demand = Counter(tag.casefold() for tag in wanted.values() if tag)
        for i, tag in wanted.items():
            if tag is None:
                tag = next(one for one in _numbered(parts[i]) if one.casefold() not in taken)
            elif demand[tag.casefold()] > 1 or tag.casefold() in taken:
                continue
            tags[i] = tag
            taken.add(tag.casefold())
            del choices[i]
    return [tags[i] for i in range(len(names))]


def width_of(text: str) -> int:
    """In characters, of which a Chinese or Japanese one counts twice."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def _parts(name: str) -> list[str]:
    """Its words and numbers, with Roman numerals as numbers."""
    parts = re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFC", name))
    parts[1:] = [str(ROMAN_NUMERALS.index(p) + 1) if p in ROMAN_NUMERALS else p for p in parts[1:]]
    return parts


def _without_shared_ends(names: list[list[str]]) -> list[list[str]]:
    """The parts with which all names begin or end tell none apart. Each name keeps one."""
    for end, rest in (0, slice(1, None)), (-1, slice(-1)):
        while min(map(len, names), default=0) > 1 and len({parts[end] for parts in names}) == 1:
            names = [parts[rest] for parts in names]
    return names


def _abbreviations(parts: list[str]) -> Iterator[str]:
    """From the most natural on: a long number, or initials or first letters with a short one."""
    words, numbers = _words(parts), [part for part in parts if part.isdecimal()]
    number = ".".join(numbers)
    if not words:
        if number:
            yield number[-TAG_WIDTH:].lstrip(".")
        return
    if width_of(number) >= TAG_WIDTH:
        yield number if width_of(number) == TAG_WIDTH else max(numbers, key=len)[-TAG_WIDTH:]
        number = numbers[-1][-2:]
    room = TAG_WIDTH - len(number)
    stems = _initials(words, room) if len(words) > 1 else _beginnings(words[0], room)
    yield from (_cut(stem, room) + number for stem in stems)


def _initials(words: list[str], room: int) -> Iterator[str]:
    """The initials, and then with one more letter of one of the words."""
    initials = "".join(word[0].upper()[0] for word in words)
    yield initials
    for j in range(1, max(map(len, words))):
        for i, word in reversed(list(enumerate(words))):
            yield (initials[: i + 1] + word[j : j + 1])[-room:] + initials[i + 1 :]


def _beginnings(word: str, room: int) -> Iterator[str]:
    """The first three letters, and then as many as fit with each later letter as the last."""
    yield word[:3]
    for letter in word[room - 1 :]:
        yield _cut(word, room - width_of(letter)) + letter


def _numbered(parts: list[str]) -> Iterator[str]:
    """For a name that no abbreviation tells from the others."""
    words = _words(parts)
    return (f"{words[0][0] if words else ''}#{i}" for i in count(1))


def _words(parts: list[str]) -> list[str]:
    words = [part for part in parts if not part.isdecimal()]
    if any(word[0].isupper() for word in words):  # then "of" and "the" say nothing
        return [word for word in words if not (word.islower() and 1 < len(word) <= 3)]
    return words


def _cut(text: str, width: int) -> str:
    while text and width_of(text) > width:
        text = text[:-1]
    return text
