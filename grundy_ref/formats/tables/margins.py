"""The rows of another kind than the rest, above and below a table: titles, headers and totals.

Such a row stands apart, in that it shares no label with the others, and is unlike them in form.
"""

import re
from collections import Counter
from functools import cached_property
from itertools import chain, compress

from grundy_ref.formats.source import is_count, is_number, number_in
from grundy_ref.formats.tables.cells import MISSING, is_label, is_summary, is_word
from grundy_ref.formats.tables.headers import find_header, named_ends
from grundy_ref.formats.tables.splitting import split_fields
from grundy_ref.formats.tables.table import (
    COLON,
    SAMPLE,
    SPACES,
    Row,
    Table,
    cell,
    column,
    lines_after_blanks,
)

END_MARK = re.compile(r"(-1|-99+)(\W+(1|99+|0))*|0(\W+0)+|STOP|(?i:end|eof)")
LETTERS_OF_SIZES = ("", "n", "m", "N", "M", "V", "E")
LETTERS_OF_COLORS = ("k", "K", "c", "C", "q")
SENTENCE_ENDS = (".", "!", "?")
TYPED_COLUMNS = 9  # later ones say nothing new about a row
# The words of a name that need no capital.
PARTICLES = re.compile(r"of|the|and|&|upon|on|in|for|d[aeiou]s?|del|de[rn]|l[aeo]s?|v[ao]n|y|et|al")


class UsualRow:
    """What the rows of a table are like. `uses` says how often each field stands in it."""

    def __init__(self, table: Table, uses: Counter[str]) -> None:
        self.table, self.uses = table, uses
        self.ends = named_ends(table.header) or [0, 1]
        sample = table.rows[: 2 * SAMPLE]
        self.widths = Counter(len(row.fields) for row in sample)
        typed = 1 if table.separator == COLON else min(TYPED_COLUMNS, max(self.widths))
        self.numeric = [is_numeric(column(sample, j)) for j in range(typed)]
        self.numeric_ends = any(self.numeric[:2])
        odd_labels = sum(not is_label(v) for v in column(sample, self.ends[0]))
        self.plain_labels = 2 * odd_labels < len(sample)
        self.only_names = are_names_without_weights(sample)
        linked = set(column(sample, 0)) & set(column(sample, 1))
        self.names_have_digits = any(re.search(r"\d", v) for v in linked)

    @cached_property
    def after_blanks(self) -> set[int]:
        """The lines that follow a blank one."""
        return lines_after_blanks(self.table)

    def ends_of(self, row: Row) -> tuple[str, str]:
        """The two fields that would be the ends of the row's edge."""
        return cell(row, self.ends[0]), cell(row, self.ends[1])

    def is_only_in(self, row: Row, field: str) -> bool:
        """Whether no other row has this field."""
        return not field or self.uses[field] <= row.fields.count(field)


def without_margins(table: Table) -> Table:
    """The `table` with its header apart, and without the rows of another kind.

    >>> inner = without_margins(table("My roads / from,to,km / a,b,5 / b,c,6 / Total,,11"))
    >>> inner.header, [row.text for row in inner.rows]
    (['from', 'to', 'km'], ['a,b,5', 'b,c,6'])
    """
    uses = Counter(chain.from_iterable(row.fields for row in table.rows))
    place = find_header(table, uses)
    header = [] if place is None else table.rows[place].fields
    rows = [row for row in table.rows[place or 0 :] if row.fields != header]
    table.source.require(rows, None, "there is no edge below the heading")
    uses.subtract(filter(is_summary, header))  # a matrix may have totals on both sides
    usual = UsualRow(table._replace(header=header, rows=rows), uses)

    start, stop = 0, len(rows)
    while start < min(stop - 1, SAMPLE) and is_title(rows[start], usual):
        start += 1
    if not header and start and is_wide_enough_for_header(rows[start - 1], rows[start]):
        header = rows[start - 1].fields
    header = header or header_in_comment(table, rows[0])
    if table.asked != "edgelist":  # which reads these rows as edges too
        while stop > start + 1 and is_footer(rows[stop - 1], usual):
            stop -= 1
        _refuse_remarks(rows[start:stop], usual)
    titles = (*table.rows[: place or 0], *rows[:start])
    return table._replace(header=header, rows=rows[start:stop], titles=titles)


def _refuse_remarks(rows: list[Row], usual: UsualRow) -> None:
    """Between the edges, a remark may begin another table."""
    rare = {field for field, count in usual.uses.items() if count <= 2 or not field}
    for row in rows:
        suspect = len(row.fields) < 2 or not rare.isdisjoint(row.fields)  # spares most rows
        if suspect and is_remark_inside(row, usual):
            raise usual.table.unexpected(row, "a row like the others")


def is_wide_enough_for_header(title: Row, below: Row) -> bool:
    """Whether the last title has a field for each column, but perhaps for an index.

    >>> is_wide_enough_for_header(*table("x,y / 0,1,2").rows)
    True
    """
    return len(title.fields) >= max(2, len(below.fields) - 1)


def header_in_comment(table: Table, first: Row) -> list[str]:
    """The words of the comment above the `first` row, if they name its columns.

    >>> body("# id source target / 7 1 2 / 8 2 3").header
    ['id', 'source', 'target']
    """
    above = [text for number, text in table.comments if number < first.number]
    words = split_fields(re.sub("^[#%/ ]*|[\"']", "", "".join(above[-1:])), table.separator)
    return words if len(words) == len(first.fields) and named_ends(words) else []


# What the table is like.


def is_numeric(cells: list[str]) -> bool:
    """Whether a column holds numbers, but for some words that do not recur.

    >>> is_numeric(["x", "1", "2", "3"]), is_numeric(["s", "s", "s", "1", "2", "3"])
    (True, False)
    """
    cells = [x for x in cells if x not in MISSING]
    words = [x for x in cells if not is_number(x)]
    mostly = 2 * len(words) <= len(cells) or all(map(is_number, cells[:3]))
    return bool(cells) and mostly and len(set(words)) >= len(words) - 1


def are_names_without_weights(rows: list[Row]) -> bool:
    """Whether nearly all rows are edges between names, so that a number must be something else.

    >>> are_names_without_weights(table("n 4 / a b / b c / c d").rows)
    True
    """
    named = [row for row in rows if not any(map(is_number, row.fields))]
    linked = not set(column(named, 0)).isdisjoint(column(named, 1))
    return linked and len(named) >= max(3, len(rows) - 3)


# The three places of a margin.


def is_title(row: Row, usual: UsualRow) -> bool:
    """Whether a row at the top is a remark, a header, or words without the table's width.

    >>> rows_where(is_title, "My first graph / x y / 1 2 / 2 3 / 3 4")
    ['My first graph', 'x y']
    """
    if is_remark(row, usual):
        return True
    caption = not usual.table.header and (is_phrase(row) or is_only_wide_row(row, usual))
    header = is_of_another_type(row, usual) and not is_data_with_a_flaw(row, usual)
    return (caption or header) and stands_apart(row, usual)


def is_footer(row: Row, usual: UsualRow) -> bool:
    """Whether a row at the bottom is a remark, an end mark, or a sum below the weights.

    >>> rows_where(is_footer, "1 2 / 2 3 / 3 4 / -1 -1 / Girth: 3")
    ['-1 -1', 'Girth: 3']
    """
    if is_remark(row, usual):
        return True
    unlike = is_sum(row, usual) or END_MARK.fullmatch(row.text) or is_of_another_type(row, usual)
    return bool(unlike) and stands_apart(row, usual)


def is_remark_inside(row: Row, usual: UsualRow) -> bool:
    """As `is_remark`, but between other rows two words are an edge, even `sum Total`.

    >>> rows_where(is_remark_inside, "a b / sum Total / Subtotal 3 / b c")
    ['Subtotal 3']
    """
    if not stands_apart(row, usual):
        return False
    summary = len(_words_at_ends(row, usual)) == 1 and names_a_summary(row, usual)
    prose = is_prose(row, usual) and not is_empty_list(row, usual)
    return summary or prose or is_caption(row, usual)


def is_remark(row: Row, usual: UsualRow) -> bool:
    """Whether the row stands apart, and is prose, a caption or a summary.

    >>> rows_where(is_remark, "n = 4 / 1 2 / 2 3 / 3 4 / 3 edges")
    ['n = 4', '3 edges']
    """
    unlike = is_prose(row, usual) or is_caption(row, usual) or names_a_summary(row, usual)
    return unlike and stands_apart(row, usual)


# Whether a row shares a label with the others.


def stands_apart(row: Row, usual: UsualRow) -> bool:
    """Whether the row's ends stand nowhere else. A figure may be some vertex's number by chance.

    >>> rows_where(stands_apart, "x y / n 3 / 1 2 / 2 3")
    ['x y', 'n 3']
    """
    u, v = usual.ends_of(row)
    u_is_new, v_is_new = usual.is_only_in(row, u), usual.is_only_in(row, v)
    if usual.table.asked == "edgelist":
        return u_is_new and v_is_new and not is_number(v)
    if u_is_new and (v_is_new or states_a_figure(row, usual) or not is_label(v)):
        return True
    count_above_names = is_count(row.text) and not usual.numeric_ends
    return count_above_names or (v_is_new and is_number(u) and is_summary(v))  # `3 edges`


def states_a_figure(row: Row, usual: UsualRow) -> bool:
    """Whether the row is a name and a number, such as the size or the number of colors.

    No graph has the size 0 or 1, so `source 1` at the top is an edge, unlike `directed 1`.

    >>> rows_where(states_a_figure, "k 3 / 1 2 / 2 3"), rows_where(states_a_figure, "hub 1 / 1 2")
    (['k 3'], [])
    """
    name, figure = usual.ends_of(row)
    if not is_number(figure):
        return False
    if row is usual.table.rows[0] and re.fullmatch(r"(?i)(?!.*ed\W)\w+\W[01]", row.text):
        return False
    if name in LETTERS_OF_COLORS:  # beside other letters, it is a vertex
        letters = {x for x in usual.uses if len(x) == 1 and x.isalpha()}
        return letters <= {name, "n", "m"} and number_in(figure) >= 2
    return len(name) > 1 or name in LETTERS_OF_SIZES


# How a row can be unlike the others.


def _words_at_ends(row: Row, usual: UsualRow) -> list[str]:
    return [x for x in usual.ends_of(row) if x and not is_number(x)]


def is_of_another_type(row: Row, usual: UsualRow) -> bool:
    """Whether the row has a word in a column of numbers, or numbers where others have names.

    >>> rows_where(is_of_another_type, "x y / 1 2 / 2 3")
    ['x y']
    >>> rows_where(is_of_another_type, "a b / b c / c d / density 0.5")
    ['density 0.5']
    """
    if all(map(is_number, row.fields)) or (usual.only_names and is_number(row.fields[-1])):
        return not usual.numeric_ends
    return any(map(is_word, compress(row.fields, usual.numeric)))


def is_data_with_a_flaw(row: Row, usual: UsualRow) -> bool:
    """Whether a row with some numbers is no header: there is one already, or its names repeat.

    >>> rows_where(is_data_with_a_flaw, "oops,1,1 / 1,0,2 / 1,2,0")
    ['oops,1,1']
    """
    fields = row.fields
    like_data = usual.widths[len(fields)] > 1 and any(map(is_number, fields)) and any(usual.numeric)
    return like_data and (bool(usual.table.header) or len(set(fields)) < len(fields))


def is_prose(row: Row, usual: UsualRow) -> bool:
    """Whether the row is words among numbers, or a sentence in one field.

    >>> rows_where(is_prose, "a,b / b,c / taken from the last census / Yew of the Far North")
    ['taken from the last census']
    """
    words, lone = _words_at_ends(row, usual), len(row.fields) == 1
    if (lone or (len(words) == 2 and len(words[0]) > 1)) and is_of_another_type(row, usual):
        return True
    text = usual.ends_of(row)[0]
    five_words = re.search(r"( \S+){4}", text)
    return lone and (": " in text or (bool(five_words) and not is_long_name(row, usual)))


def is_long_name(row: Row, usual: UsualRow) -> bool:
    """Whether a lone field has capitals as a name has, or is quoted or listed like the others.

    >>> rows_where(is_long_name, "Oak,Elm / Elm,Ash / Isle of Man / As of last May")
    ['Isle of Man']
    """
    name, separator = row.fields[0], usual.table.separator
    if len(row.fields) > 1 or name.endswith(SENTENCE_ENDS) or row.number in usual.after_blanks:
        return False
    if re.search(r"\d", name) and not usual.names_have_digits:  # it is a date or a figure
        return False
    owns_empty_list = separator == COLON and row.text.endswith(":") and row != usual.table.rows[0]
    if owns_empty_list or (separator == SPACES and row.text.startswith('"')):
        return True
    return all(not word[0].islower() or PARTICLES.fullmatch(word) for word in name.split())


def is_empty_list(row: Row, usual: UsualRow) -> bool:
    """Whether a lone field stands among lists of names, as a vertex without neighbors does.

    >>> rows_where(is_empty_list, "oak,elm,ash / elm,oak / the old tree by the river / ash,oak")
    ['the old tree by the river']
    """
    lone_word = len(row.fields) == 1 and is_word(row.text)
    if not lone_word or usual.numeric_ends or usual.table.separator == SPACES:
        return False
    sentence = ": " in row.text or row.text.endswith(SENTENCE_ENDS)
    return (
        len(usual.widths.keys() - {1}) > 1 and not sentence and row.number not in usual.after_blanks
    )


def is_caption(row: Row, usual: UsualRow) -> bool:
    """Whether the row has marks that the labels do not have.

    >>> rows_where(is_caption, "n = 4 / Edges: / 1 2 / 2 3 / 3 4")
    ['n = 4', 'Edges:']
    """
    u, v = usual.ends_of(row)
    return usual.plain_labels and (v in ("=", ":") or not is_label(u or v))


def names_a_summary(row: Row, usual: UsualRow) -> bool:
    """Whether the row's words only name a figure of the whole table.

    >>> rows_where(names_a_summary, "Total Shell / Shell BP / Total 2")
    ['Total 2']
    """
    words = _words_at_ends(row, usual)
    return bool(words) and all(map(is_summary, words))


def is_phrase(row: Row) -> bool:
    """Whether the row is several words in one field, and no vertex before an arrow.

    >>> [is_phrase(row) for row in table("My graph / a,b / b,c").rows]
    [True, False, False]
    """
    return len(row.fields) == 1 and " " in row.fields[0] and not row.text.endswith(">")


def is_only_wide_row(row: Row, usual: UsualRow) -> bool:
    """Whether the row has three or more words of its own, and all others have another width.

    >>> rows_where(is_only_wide_row, "My first graph / a b / b c")
    ['My first graph']
    """
    width = len(row.fields)
    if width <= 2 or usual.table.asked in ("adjlist", "sif") or not is_word(row.fields[-1]):
        return False
    others_agree = usual.widths[width] == 1 and len(usual.widths.keys() - {1, width}) == 1
    return others_agree and all(usual.uses[x] == row.fields.count(x) for x in row.fields)


def is_sum(row: Row, usual: UsualRow) -> bool:
    """Whether the last row is no edge, and has the sum of a column of weights.

    >>> rows_where(is_sum, "1,2,5 / 2,3,6 / Razem,-,11")
    ['Razem,-,11']
    """
    has_second_end = usual.ends_of(row)[1].strip("-")
    if has_second_end and not is_summary(row.fields[0]):
        return False
    for j in range(usual.ends[1], len(row.fields)):
        numbers = [number_in(x) for x in column(usual.table.rows, j) if is_number(x)]
        if numbers and numbers[-1] > 0.01 and abs(sum(numbers[:-1]) - numbers[-1]) < 0.01:
            return True
    return False
