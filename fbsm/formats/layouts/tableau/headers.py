"""Finds the row of labels above the costs: by the margin's name where it has one, or else by its shape."""

from collections.abc import Sequence
from typing import NamedTuple

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Row
from fbsm.formats.layouts.tableau.shapes import SAMPLE, last_column, values_in
from fbsm.formats.words.labels import counts_up
from fbsm.formats.words.names import Names, names_corner, names_total, plainness, role_of


class Frame(NamedTuple):
    """A table without its margin row. Its columns and its body may still hold further margins."""

    header: Row | None
    body: Sequence[Row]
    columns: range
    last: int
    """The column of the margin."""

    def head(self, column: int) -> str:
        return self.header.at(column) if self.header else ""


def under_a_name(
    header: Row, body: Sequence[Row], margin: Row, first: int, names: Names, is_on_top: bool, collapsed: bool
) -> Frame:
    """The frame of a table whose header names the margin column. The costs start in the column `first`."""
    end = last_column(body, header)
    has_remarks = collapsed and _has_remarks(header, body, names)
    header = _lined_up(header, max(end, len(header.cells)) if has_remarks else end, collapsed)
    heads = _margin_heads(header, names, is_on_top) or [end]
    last = max(heads, key=lambda c: (c >= first, not margin.at(c), plainness(header.at(c)), c == end, -c))
    header, body = _with_second_row(header, body, margin, last)
    # A margin's name may span two columns of labels.
    if not margin.at(first) and not header.at(first) and header.at(first + 1) and first + 1 < last:
        first += 1
    columns = range(first, last) if last > first else range(last + 1, header.filled[-1] + 1)
    return Frame(header, body, columns, last)


def _has_remarks(header: Row, body: Sequence[Row], names: Names) -> bool:
    """Whether words follow the numbers in aligned text, under a header that has no corner cell."""
    is_one_short = max(len(row.cells) for row in body[:SAMPLE]) == len(header.cells) + 1
    return is_one_short and not names(header.cells[-1]) and not names_corner(header.cells[0])


def without_a_name(rows: Sequence[Row], first: int, collapsed: bool) -> Frame:
    """The margin is the last column that is no side condition."""
    last = last_column(rows)
    header, body = _split_off_header(rows, range(first, last), collapsed)
    while header and last > first and role_of(header.at(last)) == "other":
        last -= 1
    return Frame(header, body, range(first, last), last)


def _margin_heads(row: Row, names: Names, may_lead: bool) -> list[int]:
    """The columns that this row, as a header, names as the margin."""
    ends = _end_columns(row, may_lead)
    return [c for c in ends if names(row.at(c))] or [c for c in ends[-1:] if names_total(row.at(c))]


def _end_columns(row: Row, may_lead: bool) -> list[int]:
    """Returns the filled columns near the row's ends, where the margin's name may stand."""
    filled = list(dict.fromkeys(row.first_filled(3) + row.last_filled(SAMPLE)))
    # The first cell seldom counts, since a title or a source may begin with such a word too.
    leads = (len(filled) == 1 and filled[0] > 1) or (may_lead and not values_in(row))
    return [c for c in filled if leads or c > filled[0]]


def named_header(rows: Sequence[Row], names: Names) -> int | None:
    """The place of the header among rows that end with the margin row. A title may hold the name too."""
    named = [k for k, row in enumerate(rows[:-1]) if _margin_heads(row, names, k == len(rows) - 2)][:SAMPLE]

    def heads_numbers(k: int) -> bool:
        return values_in(rows[k + 1]) >= 2 and k + 1 not in named

    def spans_table(k: int) -> bool:
        return k == len(rows) - 2 or rows[k].filled[-1] >= last_column(rows[k + 1 : -1], rows[k]) - 1

    return next(
        (k for k in named if heads_numbers(k) and spans_table(k)),
        max(filter(spans_table, named), default=None),
    )


def _lined_up(header: Row, last: int, collapsed: bool) -> Row:
    """A header that ends with the margin's name, moved over its columns if it has no corner cell."""
    missing = last - header.filled[-1]
    if missing < 0 and collapsed:
        corner = " ".join(header.cells[: 1 - missing])
        if names_corner(corner):
            return Row(header.number, [corner, *header.cells[1 - missing :]])
    return header.shifted(1) if missing == 1 and header.at(0) else header


def _with_second_row(header: Row, body: Sequence[Row], margin: Row, last: int) -> tuple[Row, Sequence[Row]]:
    """Where `Destination` spans the top row and the labels stand below it, the two rows as one."""
    columns = [c for c in margin.filled if c < last and is_number(margin.at(c))]
    second = body[0]
    if len(body) < 2 or not columns or second.at(last) or not _holds_labels(second, header, columns):
        return header, body
    return Row(second.number, [second.at(c) or header.at(c) for c in range(len(header.cells))]), body[1:]


def _holds_labels(second: Row, header: Row, columns: Sequence[int]) -> bool:
    """Numbers are labels only under a spanning head, and after a corner cell."""
    if not all(map(second.at, columns)):
        return False
    corner = second.at(columns[0] - 1)
    may_be_numbered = columns[0] > 0 and not all(map(header.at, columns))
    return (may_be_numbered or not values_in(second)) and (not corner or names_corner(corner))


def _split_off_header(
    rows: Sequence[Row], columns: range, collapsed: bool
) -> tuple[Row | None, Sequence[Row]]:
    """The header, if there is one, and the rows of costs, where no name marks the header."""
    header, start = None, None
    for k, written in enumerate(rows):
        row = _over(written, columns) if collapsed else written
        has_costs = _has_costs(row, columns)
        is_header = header is None and _is_numeric_header(row, rows[k + 1 : k + 2], columns)
        if is_number(row.at(columns.stop)) or (has_costs and not is_header):
            return header, rows[k if start is None else start :]
        if _may_be_a_header(row, columns, collapsed):
            header, start = row, k + 1
    return header, []


def _has_costs(row: Row, columns: range) -> bool:
    shown = [row.at(c) for c in columns[:SAMPLE]]
    return bool(values_in(row)) and 2 * sum(map(is_value, shown)) > len(shown)


def _may_be_a_header(row: Row, columns: range, collapsed: bool) -> bool:
    heads = sum(bool(row.at(c)) for c in columns)
    if heads < len(columns):
        return 2 * heads > len(columns) and not collapsed and not values_in(row)
    # In aligned text, a title such as `Example 1` may happen to have a word for each column.
    is_title = len(row.cells) > columns.stop + 1 or (values_in(row) and not _has_costs(row, columns))
    return heads > 0 and not (collapsed and is_title)


def _over(row: Row, columns: range) -> Row:
    """Aligned text, moved right where it is a header without a corner cell."""
    if values_in(row) and not counts_up(row.cells):
        return row
    has_corner = names_corner(row.at(0)) or len(row.cells) > len(columns) + 1
    if has_corner or (values_in(row) and len(row.cells) != len(columns)):
        return row
    return row.shifted(columns.start)


def _is_numeric_header(row: Row, later: Sequence[Row], columns: range) -> bool:
    """Whether a row of numbers without a supply stands over labelled rows and has no label itself."""
    corner = row.at(columns.start - 1)
    numbered = counts_up([row.at(c) for c in columns]) and row.at(columns.stop).isalpha()
    return bool(later and later[0].at(columns.start - 1)) and (numbered or not corner or names_corner(corner))
