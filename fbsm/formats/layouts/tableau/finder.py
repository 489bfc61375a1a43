"""Finds the parts of a problem in a grid: the header, the sources, the demand row and the supply column.

Names are used where they are known, and the shape otherwise. `doubts` refuses what neither settles.
"""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import islice, takewhile
from operator import itemgetter

from attrs import frozen

from fbsm.errors import Fault
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.rows import own_rows
from fbsm.formats.layouts.tableau.headers import Frame, named_header, under_a_name, without_a_name
from fbsm.formats.layouts.tableau.shapes import SAMPLE, is_further, lead_of, values_in, width_of
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.names import Names, names_demand, names_supply, names_total, plainness, role_of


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

    @cached_property
    def labels(self) -> list[str]:
        return list(map(self.label, self.body))

    @cached_property
    def heads(self) -> list[str]:
        return list(map(self.head, self.columns))

    def label(self, row: Row) -> str:
        return "" if self.label_column is None else row.at(self.label_column)

    def head(self, column: int) -> str:
        return self.header.at(column) if self.header else ""


def find_layout(grid: Grid) -> Layout:
    rows = own_rows(grid)
    place, row_names = _margin_row(rows)
    named, column_names = _header(rows[: place + 1], row_names)
    is_on_top = named == place - 1
    body, below = _body(rows, named, place)
    margin = rows[place]
    if grid.collapsed and is_number(margin.at(0)) and not is_value(body[-1].at(0)):
        margin = margin.shifted(1)
    first = _first_column(margin, body[-1], row_names)
    if named is None:
        frame = without_a_name(body, first, grid.collapsed)
    else:
        frame = under_a_name(rows[named], body, margin, first, column_names, is_on_top, grid.collapsed)
    sources, columns = _sources(frame, row_names is not None), _destinations(frame, margin)
    if not sources or not columns:
        raise NoTableError(Fault(expected="costs, then a supply column", row=rows[0].number))
    return Layout(
        above=tuple(rows[: bisect_left(rows, (frame.header or sources[0]).number, key=itemgetter(0))]),
        header=frame.header,
        body=sources,
        margin_row=margin,
        below=tuple(takewhile(_is_no_other_table, below)),
        label_column=_label_column(frame, sources, columns),
        columns=columns,
        margin_column=frame.last,
        row_is_named=row_names is not None,
        column_is_named=named is not None,
        transposed=_is_transposed(row_names, frame.head(frame.last)),
    )


def _body(rows: Sequence[Row], named: int | None, place: int) -> tuple[list[Row], Sequence[Row]]:
    """The rows that may hold costs, and the rows after the table."""
    margin, header, end = rows[place], () if named is None else rows[named].cells, place + 1
    # A margin row just under the header has the costs below it.
    while named == place - 1 and end < len(rows) and values_in(rows[end]) >= 2:
        end += 1
    start = 0 if named is None else named + 1
    body = [row for row in rows[start:end] if row is not margin and row.cells != header]
    if not any(map(values_in, body)):
        raise NoTableError(Fault(expected="rows of costs, then a demand row", row=margin.number))
    return body, rows[end:]


def _sources(frame: Frame, has_a_named_margin: bool) -> tuple[Row, ...]:
    """Where no name marks the end of the table, only a side condition may stand among its rows."""
    labels = list(map(lead_of, frame.body))
    further = (
        is_further(label, row.at(frame.last), labels) and (has_a_named_margin or role_of(label) == "other")
        for label, row in zip(labels, frame.body, strict=True)
    )
    return tuple(row for row, is_no_source in zip(frame.body, further, strict=True) if not is_no_source)


def _destinations(frame: Frame, margin: Row) -> tuple[int, ...]:
    rows = (frame.header or margin, *frame.body)
    filled = [c for c in frame.columns if margin.at(c) or any(row.at(c) for row in rows)]
    heads = list(map(frame.head, filled))
    return tuple(c for c in filled if not is_further(frame.head(c), margin.at(c), heads))


def _label_column(frame: Frame, sources: Sequence[Row], columns: Sequence[int]) -> int | None:
    """The last column before the numbers, unless an earlier one tells the rows apart better."""
    before = [
        c for c in range(min(frame.columns[0], columns[0], frame.last)) if any(r.at(c) for r in sources)
    ]
    plain = [c for c in before if role_of(frame.head(c)) != "other"]
    return max(plain or before, key=lambda c: (len({row.at(c) for row in sources} - {""}), c), default=None)


def _is_no_other_table(row: Row) -> bool:
    """A row of heads such as Plant, Rent opens a table that is judged on its own."""
    further = (head for head in row.cells[:SAMPLE] if role_of(head) not in ("cost", "supply", "demand"))
    return bool(values_in(row)) or not any(map(meaning_of, further))


def _is_transposed(row_names: Names | None, head: str) -> bool:
    """Each margin's name is a vote on whether the supplies run along the row."""
    in_favour = [row_names is names_supply, names_demand(head)]
    against = [row_names is names_demand, names_supply(head)]
    return in_favour.count(True) > against.count(True)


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
    """Returns the place of the margin row, and the names that it was found by."""
    values = list(map(values_in, rows))
    width = _width(rows, values)

    def likelihood(k: int) -> tuple[int, bool, bool, int]:
        return plainness(lead_of(rows[k])), width_of(rows[k]) == width - 1, values[k] > 1, k

    for names in (names_demand, names_supply, names_total):
        named = [k for k in range(1, len(rows)) if values[k] and _opens_with(rows[k], names)]
        if candidates := [k for k in named if _is_wide_enough(rows[k], rows[k - 1], width)]:
            return max(candidates, key=likelihood), names
    return _last_wide_row(rows, values, width), None


def _width(rows: Sequence[Row], values: Sequence[int]) -> int:
    """How many cells a row of the table has."""
    is_one_column = max(values, default=0) <= 1 and any(names_demand(lead_of(row)) for row in rows)
    fewest = 1 if is_one_column else 2
    widths = sorted(width_of(row) for row, count in zip(rows, values, strict=True) if count >= fewest)
    if not widths:
        raise NoTableError(Fault(expected="a table of costs, with a supply column and a demand row"))
    # One row may be too long.
    return widths[-2] if len(widths) > 2 and widths[-2] + 1 < widths[-1] else widths[-1]


def _opens_with(row: Row, names: Names) -> bool:
    column = _name_column(row, names)
    return column is not None and (column == row.filled[0] or is_number(row.at(column + 1)))


def _is_wide_enough(row: Row, above: Row, width: int) -> bool:
    """A note such as `Total demand, 50` is short, and follows neither a row of costs nor a further margin."""
    is_a_margin = meaning_of(lead_of(above)) and width_of(above) <= width_of(row)
    return width_of(row) >= width - 2 or (
        values_in(above) >= 2 and bool(width_of(above) >= width - 1 or is_a_margin)
    )


def _last_wide_row(rows: Sequence[Row], values: Sequence[int], width: int) -> int:
    wide = [k for k, row in enumerate(rows) if values[k] and width_of(row) >= width - 2]
    return max(wide, key=lambda k: (role_of(lead_of(rows[k])) != "other", k))


def _first_column(margin: Row, source: Row, names: Names | None) -> int:
    """Where the numbers begin: after the margin row's name, and after any second column of labels."""
    lead = margin.filled[0] if names is None else _name_column(margin, names) or 0
    first = lead if is_number(margin.at(lead)) else lead + 1
    while first < len(margin.cells) and not margin.at(first) and not is_value(source.at(first)):
        first += 1
    return first
