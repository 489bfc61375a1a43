"""Finds the parts of a problem in a grid: the header, the sources, the demand row and the supply column.

Names are used where they are known, and the shape otherwise. `doubts` refuses what neither settles.
"""

from collections.abc import Sequence
from itertools import islice

from attrs import frozen

from fbsm.errors import Fault
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.tableau.headers import (
    lined_up,
    margin_heads,
    named_header,
    split_off_header,
    with_second_row,
)
from fbsm.formats.layouts.tableau.shapes import last_column, values_in, width_of
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.names import Names, names_demand, names_supply, names_total


@frozen(kw_only=True)
class Layout:
    """The margins hold the demands (a row) and the supplies (a column), or the reverse if `transposed`."""

    above: tuple[Row, ...]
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
    named, column_names = _header(rows[: place + 1], row_names)
    margin, header, end = rows[place], None if named is None else rows[named], place + 1
    # A margin row just under the header has the costs below it.
    while named == place - 1 and end < len(rows) and values_in(rows[end]) >= 2:
        end += 1
    between = rows[0 if named is None else named + 1 : end]
    body: Sequence[Row] = [
        row for row in between if row is not margin and not (header and row.cells == header.cells)
    ]
    if not any(map(values_in, body)):
        raise NoTableError(Fault(expected="rows of costs, then a demand row", row=margin.number))
    if grid.collapsed and is_number(margin.at(0)) and not is_value(body[-1].at(0)):
        margin = margin.shifted(1)
    first, last = _first_column(margin, body[-1], row_names), last_column(body, header)
    columns = range(first, last)
    if header:
        header = lined_up(header, last, grid.collapsed)
        heads = margin_heads(header, column_names, named == place - 1) or [last]
        last = max(heads, key=lambda c: (c >= first, not margin.at(c), c == last, -c))
        header, body = with_second_row(header, body, margin, last)
        # A margin's name may span two columns of labels.
        first += (
            not margin.at(first) and not header.at(first) and bool(header.at(first + 1)) and first + 1 < last
        )
        columns = range(first, last) if last > first else range(last + 1, header.filled[-1] + 1)
    else:
        header, body = split_off_header(body, columns, grid.collapsed)
    used = tuple(c for c in columns if margin.at(c) or any(row.at(c) for row in (header or margin, *body)))
    if not body or not used:
        raise NoTableError(Fault(expected="costs, then a supply column", row=rows[0].number))
    labels = [c for c in range(min(used[0], last)) if any(row.at(c) for row in body)]
    head = header.at(last) if header else ""
    # Each margin's name is a vote on whether the supplies run along the row.
    votes = (
        (row_names is names_supply) + names_demand(head) - (row_names is names_demand) - names_supply(head)
    )
    return Layout(
        above=tuple(row for row in rows if row.number < (header or body[0]).number),
        header=header,
        body=tuple(body),
        margin_row=margin,
        below=tuple(rows[end:]),
        label_column=labels[-1] if labels else None,
        columns=used,
        margin_column=last,
        row_is_named=row_names is not None,
        column_is_named=named is not None,
        transposed=votes > 0,
    )


def _header(rows: Sequence[Row], row_names: Names | None) -> tuple[int | None, Names]:
    """The named header's place, and the names that it was found by. Both margins may have like names."""
    choices = (names_demand, names_supply) if row_names is names_supply else (names_supply, names_demand)
    for names in choices:
        if (place := named_header(rows, names)) is not None:
            return place, names
    return None, choices[0]


def _name_column(row: Row, names: Names) -> int | None:
    lead = islice((c for c, cell in enumerate(row.cells) if cell), 2)
    return next((c for c in lead if names(row.at(c))), None)


def _margin_row(rows: Sequence[Row]) -> tuple[int, Names | None]:
    """Its place, and the names that it was found by."""
    values = list(map(values_in, rows))
    least = (
        2
        if max(values, default=0) > 1 or not any(names_demand(row.at(row.first_filled(1)[0])) for row in rows)
        else 1
    )
    widths = sorted(width_of(row) for row, count in zip(rows, values, strict=True) if count >= least)
    if not widths:
        raise NoTableError(Fault(expected="a table of costs, with a supply column and a demand row"))
    # One row may be too long.
    width = widths[-2] if len(widths) > 2 and widths[-2] + 1 < widths[-1] else widths[-1]
    for names in (names_demand, names_supply, names_total):
        # A note such as `Total demand, 50` is short, and does not follow a row of costs.
        candidates = [
            k
            for k in range(1, len(rows))
            if values[k]
            and (column := _name_column(rows[k], names)) is not None
            and (column == rows[k].filled[0] or is_number(rows[k].at(column + 1)))
            and (
                width_of(rows[k]) >= width - 2 or (values[k - 1] >= 2 and width_of(rows[k - 1]) >= width - 1)
            )
        ]
        if candidates:
            return max(candidates, key=lambda k: (width_of(rows[k]) == width - 1, values[k] > 1, k)), names
    return max(k for k, row in enumerate(rows) if values[k] and width_of(row) >= width - 2), None


def _first_column(margin: Row, source: Row, names: Names | None) -> int:
    """Where the numbers begin: after the margin row's name, and after any second column of labels."""
    lead = margin.filled[0] if names is None else _name_column(margin, names) or 0
    first = lead if is_number(margin.at(lead)) else lead + 1
    while first < len(margin.cells) and not margin.at(first) and not is_value(source.at(first)):
        first += 1
    return first
