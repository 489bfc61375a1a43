"""Finds the parts of a problem in a grid: the header, the sources, the demand row and the supply column.

Names are used where they are known, and the shape otherwise. `doubts` refuses what neither settles.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import islice
from typing import TypeAlias

from attrs import frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.cells import is_number, is_value
from fbsm.formats.grid import Grid, Row
from fbsm.formats.names import names_corner, names_demand, names_supply, names_total

_Names: TypeAlias = Callable[[str], bool]
_SAMPLE = 12


class NoTableError(InputError):
    """The grid does not look like a problem at all, so another table or sheet may be the one."""


@frozen(kw_only=True)
class Layout:
    """The margins hold the demands (a row) and the supplies (a column), or the reverse if `transposed`."""

    header: Row | None
    body: tuple[Row, ...]
    margin_row: Row
    below: tuple[Row, ...]
    label_column: int | None
    columns: tuple[int, ...]
    margin_column: int
    row_is_named: bool
    column_is_named: bool
    transposed: bool

    def label(self, row: Row) -> str:
        return "" if self.label_column is None else row.at(self.label_column)

    def head(self, column: int) -> str:
        return self.header.at(column) if self.header else ""


def find_layout(grid: Grid) -> Layout:
    rows = [row for row in grid.rows if any(row.cells)]
    place, row_names = _margin_row(rows)
    column_names = names_demand if row_names is names_supply else names_supply
    named = next((k for k in range(place) if _margin_heads(rows[k], column_names, k == place - 1)), None)
    margin, header, end = rows[place], None if named is None else rows[named], place + 1
    # A margin row just under the header has the costs below it.
    while named == place - 1 and end < len(rows) and _values_in(rows[end]) >= 2:
        end += 1
    body = [row for row in rows[0 if named is None else named + 1 : end] if row is not margin]
    body = [row for row in body if not header or row.cells != header.cells]
    if not any(map(_values_in, body)):
        raise NoTableError(Fault(expected="rows of costs, then a demand row", row=margin.number))
    if grid.collapsed and is_number(margin.at(0)) and not is_value(body[-1].at(0)):
        margin = _shifted(margin, 1)
    first, last = _first_column(margin, body[-1], row_names), _last_column(body)
    columns = range(first, last)
    if header:
        header = _lined_up(header, last, grid.collapsed)
        heads = _margin_heads(header, column_names, named == place - 1)
        last = max(heads, key=lambda c: (c >= first, not margin.at(c), c == last, -c))
        columns = range(first, last) if last > first else range(last + 1, header.filled[-1] + 1)
    else:
        header, body = _split_off_header(body, columns, grid.collapsed)
    used = tuple(c for c in columns if any(row.at(c) for row in (margin, header or margin, *body)))
    if not body or not used:
        raise NoTableError(Fault(expected="costs, then a supply column", row=rows[0].number))
    labels = [c for c in range(min(used[0], last)) if any(row.at(c) for row in body)]
    return Layout(
        header=header,
        body=tuple(body),
        margin_row=margin,
        below=tuple(rows[end:]),
        label_column=labels[-1] if labels else None,
        columns=used,
        margin_column=last,
        row_is_named=row_names is not None,
        column_is_named=named is not None,
        transposed=row_names is names_supply,
    )


def _values_in(row: Row) -> int:
    """How many of the cells at a row's ends are values. Marks alone, such as X and M, may be labels."""
    cells = list(islice(filter(None, row.cells), _SAMPLE + 1))
    if len(cells) > _SAMPLE:
        cells[-1] = next(filter(None, reversed(row.cells)))
    return sum(map(is_value, cells)) if any(map(is_number, cells)) else 0


def _width(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _name_column(row: Row, names: _Names) -> int | None:
    lead = islice((c for c, cell in enumerate(row.cells) if cell), 2)
    return next((c for c in lead if names(row.at(c))), None)


def _margin_row(rows: Sequence[Row]) -> tuple[int, _Names | None]:
    """Its place, and the names that it was found by."""
    values = list(map(_values_in, rows))
    width = max((_width(row) for row, count in zip(rows, values, strict=True) if count >= 2), default=0)
    if not width:
        raise NoTableError(Fault(expected="a table of costs, with a supply column and a demand row"))
    for names in (names_demand, names_supply, names_total):
        # A note such as `Total demand, 50` is short, and does not follow a row of costs.
        candidates = [
            k
            for k in range(1, len(rows))
            if values[k]
            and (column := _name_column(rows[k], names)) is not None
            and (column == rows[k].filled[0] or is_number(rows[k].at(column + 1)))
            and (_width(rows[k]) >= width - 2 or (values[k - 1] >= 2 and _width(rows[k - 1]) == width))
        ]
        if candidates:
            return max(candidates, key=lambda k: (_width(rows[k]) == width - 1, values[k] > 1, k)), names
    return max(k for k, row in enumerate(rows) if values[k] and _width(row) >= width - 2), None


def _margin_heads(row: Row, names: _Names, may_lead: bool) -> list[int]:
    """The columns that this row, as a header, names as the margin."""
    filled = row.filled
    # A title or a source may begin with such a word too.
    leads = (len(filled) == 1 and filled[0] > 1) or (may_lead and not _values_in(row))
    ends = [c for c in dict.fromkeys(filled[:3] + filled[-4:]) if leads or c > filled[0]]
    return [c for c in ends if names(row.at(c))] or [c for c in ends[-1:] if names_total(row.at(c))]


def _first_column(margin: Row, source: Row, names: _Names | None) -> int:
    """Where the numbers begin: after the margin row's name, and after any second column of labels."""
    lead = margin.filled[0] if names is None else _name_column(margin, names) or 0
    first = lead if is_number(margin.at(lead)) else lead + 1
    while first < len(margin.cells) and not margin.at(first) and not is_value(source.at(first)):
        first += 1
    return first


def _last_column(body: Sequence[Row]) -> int:
    """Where most rows have their last value."""
    sample = [row for row in body[-_SAMPLE * 4 :] if _values_in(row)] or body[:1]
    ends = Counter(next((c for c in reversed(row.filled) if is_value(row.at(c))), 0) for row in sample)
    return max(ends, key=lambda column: (ends[column], column))


def _shifted(row: Row, by: int) -> Row:
    return Row(row.number, [""] * by + list(row.cells))


def _lined_up(header: Row, last: int, collapsed: bool) -> Row:
    """A header that ends with the margin's name, moved over its columns if it has no corner cell."""
    missing = last - header.filled[-1]
    if missing < 0 and collapsed and names_corner(corner := " ".join(header.cells[: 1 - missing])):
        return Row(header.number, [corner, *header.cells[1 - missing :]])
    return _shifted(header, 1) if missing == 1 and header.at(0) else header


def _split_off_header(rows: Sequence[Row], columns: range, collapsed: bool) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of costs, where no name marks the header."""
    header, start = None, None
    for k, row in enumerate(rows):
        corner, end = row.at(columns.start - 1), row.at(columns.stop)
        shown = [row.at(c) for c in columns[:_SAMPLE]]
        numeric_header = (
            header is None
            and columns.start > 0
            and not is_number(end)
            and _heads_numbers(corner, rows[k + 1 :], columns)
        )
        if is_number(end) or (
            _values_in(row) and 2 * sum(map(is_value, shown)) > len(shown) and not numeric_header
        ):
            return header, list(rows[k if start is None else start :])
        if collapsed:
            row = _shifted(
                row, max(0, columns.start - names_corner(row.at(0)) - (len(row.cells) > len(columns) + 1))
            )
        heads = sum(bool(row.at(c)) for c in columns)
        if 2 * heads > len(columns) and not (
            collapsed and (heads < len(columns) or len(row.cells) > columns.stop + 1)
        ):
            header, start = row, k + 1
    return header, []


def _heads_numbers(corner: str, later: Sequence[Row], columns: range) -> bool:
    """Whether a row of numbers with this first cell and no supply is a header."""
    return bool(later and later[0].at(columns.start - 1)) and (not corner or names_corner(corner))
