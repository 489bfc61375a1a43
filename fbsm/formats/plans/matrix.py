"""A plan as a matrix. Rows and columns are found by the problem's labels, or else by position."""

from collections.abc import Iterator, Sequence

from fbsm.errors import Fault, InputError, counted
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.plans.epsilon import is_shipment
from fbsm.formats.plans.rows import Found, Unnamed, is_dummy, is_known, refuse_unknown, refuse_unsplit
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.labels import continues, counts_up
from fbsm.formats.words.names import names_remarks
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


def shipments(grid: Grid, problem: Problem[Number], unnamed: Unnamed) -> Iterator[Found]:
    sources = frozenset(problem.sources)
    header, body = _header_and_body(grid, frozenset(problem.destinations))
    for row in body:
        refuse_unsplit(row, sources)
    label = _label_column(body, sources, len(problem.destinations))
    first = _first_column(grid.rows, len(problem.destinations), unnamed) if label is None else label + 1
    if header is None:
        columns, last = _bare_columns(body, first, problem, unnamed)
    else:
        columns, last = _columns(header, body, first, problem, unnamed)
    named = (
        _by_position(body, problem, unnamed) if label is None else _by_label(body, label, sources, unnamed)
    )
    if named and not header:
        _, top = named[0]
        _refuse_other_heads(grid.rows, top, problem)
    # A header shows which cells a short row lacks, unless empty cells leave no trace.
    may_be_short = header is not None and not grid.collapsed
    yield from _cells(named, columns, last, may_be_short)


def _cells(
    named: Sequence[tuple[str, Row]], columns: dict[int, str], last: int, may_be_short: bool
) -> Iterator[Found]:
    """Yields the cells of the rows, and refuses a row of the wrong length. A dummy's name is empty."""
    for source, row in named:
        if source and not _ends_at(row, last, may_be_short):
            expected = f"{counted(len(columns), 'shipment')}, with 0 or - where there is none"
            raise InputError(Fault(expected=expected, row=row.number, row_label=source))
        for column, destination in columns.items():
            if source or destination:
                yield Found(source, destination, row, column)


def _header_and_body(grid: Grid, destinations: frozenset[str]) -> tuple[Row | None, Sequence[Row]]:
    for header in grid.rows:
        if destinations <= set(header.cells):
            return header, [row for row in grid.rows if row.number > header.number]
    return None, grid.rows


def _label_column(body: Sequence[Row], sources: frozenset[str], width: int) -> int | None:
    leads = [row.filled[0] for row in body if any(row.cells) and row.at(row.filled[0]) in sources]
    if not leads:
        return None
    label = min(leads)
    # Sources may be named 1, 2, 3. Those numbers are shipments if no row has room for a label too.
    are_shipments = all(map(is_value, sources)) and all(len(row.cells) <= label + width for row in body)
    return None if are_shipments else label


def _first_column(rows: Sequence[Row], width: int, unnamed: Unnamed) -> int:
    """Returns where a table without labels starts. A dummy makes it one column wider."""
    indent = _indent(rows, width)
    return _indent(rows, width + 1) if unnamed.column and not indent else indent


def _indent(rows: Sequence[Row], width: int) -> int:
    """Returns how many empty columns stand before a table without labels."""
    numbers = list(filter(_has_values, rows))
    spare = max((row.filled[-1] + 1 - width for row in numbers), default=0)
    return spare if spare > 0 and all(row.filled[0] >= spare for row in numbers) else 0


def _bare_columns(
    body: Sequence[Row], first: int, problem: Problem[Number], unnamed: Unnamed
) -> tuple[dict[int, str], int]:
    """Works as `_columns` does, for a table with no header. One that numbers its rows has no dummy."""
    columns = dict(enumerate(problem.destinations, first))
    rows = list(filter(_has_values, body))
    is_numbered = counts_up([row.at(first) for row in rows])
    if unnamed.column and not is_numbered and _has_values_in(rows, max(columns) + 1):
        columns[max(columns) + 1] = ""
    return columns, max(columns)


def _columns(
    header: Row, body: Sequence[Row], first: int, problem: Problem[Number], unnamed: Unnamed
) -> tuple[dict[int, str], int]:
    """Returns the destination of each column of shipments, and the table's last column."""
    destinations = frozenset(problem.destinations)
    heads = _heads(header, first, destinations)
    beyond = max(c for c, head in heads.items() if head in destinations) + 1
    if (
        unnamed.column
        and _has_values_in(body, beyond)
        and _may_be_a_dummy(heads.get(beyond, ""), destinations)
    ):
        heads[beyond] = ""
    columns = {}
    for column, head in heads.items():
        if head in destinations:
            columns[column] = head
        elif not head or is_dummy(head):
            columns[column] = ""
        elif _may_ship(head, column, body):
            refuse_unknown(head, destinations, "destination", header)
    return columns, max(heads)


def _heads(header: Row, first: int, destinations: frozenset[str]) -> dict[int, str]:
    """Returns the head over each column from `first` on. A header with no corner starts too far left."""
    shift = max(0, first - min(map(header.cells.index, destinations)))
    return {c + shift: header.at(c) for c in header.filled if c + shift >= first}


def _has_values_in(rows: Sequence[Row], column: int) -> bool:
    return any(is_shipment(row.at(column)) for row in rows)


def _may_be_a_dummy(label: str, labels: frozenset[str]) -> bool:
    """A dummy may have no label, or the next of a series, as D4 after D1, D2 and D3."""
    return not label or (label not in labels and continues(label, labels))


def _may_ship(head: str, column: int, body: Sequence[Row]) -> bool:
    """Whether the column has numbers that are not remarks."""
    return not names_remarks(head) and any(is_number(row.at(column)) for row in body)


def _by_label(
    body: Sequence[Row], label: int, sources: frozenset[str], unnamed: Unnamed
) -> list[tuple[str, Row]]:
    named: list[tuple[str, Row]] = []
    for row in body:
        name = row.at(label)
        if name not in sources and not any(map(is_shipment, row.cells[label + 1 :])):
            continue
        if unnamed.row and len(named) == len(sources) and _may_be_a_dummy(name, sources):
            named.append(("", row))
        elif is_known(name, sources, "source", row):
            named.append((name, row))
        elif is_dummy(name):
            named.append(("", row))
    return named


def _by_position(body: Sequence[Row], problem: Problem[Number], unnamed: Unnamed) -> list[tuple[str, Row]]:
    m, n = problem.shape
    rows = _rows_of_shipments(body, m, n)
    sources = problem.sources
    if unnamed.row and len(rows) == m + 1 and not counts_up(list(filter(None, rows[0].cells))):
        sources = (*sources, "")
    if len(rows) != len(sources) or any(row.at(0) and not is_shipment(row.at(0)) for row in rows):
        names = f"{problem.sources[0]} and {problem.destinations[0]}"
        raise NoTableError(
            Fault(
                expected=f"{counted(m, 'row')} of {counted(n, 'shipment')}, "
                f"with or without the problem's labels, such as {names}"
            )
        )
    return list(zip(sources, rows, strict=True))


def _rows_of_shipments(body: Sequence[Row], m: int, n: int) -> list[Row]:
    rows = list(filter(_has_values, body))
    if len(rows) >= m:
        return rows
    # A source that ships nothing may be a row of empty cells.
    return [row for row in body if _has_values(row) or (len(row.cells) >= n and not any(row.cells))]


def _has_values(row: Row) -> bool:
    return any(map(is_shipment, row.cells))


def _refuse_other_heads(rows: Sequence[Row], top: Row, problem: Problem[Number]) -> None:
    """Refuses a header with other labels over the top row, since its columns may be in another order."""
    above = [row for row in rows if row.number < top.number and any(row.cells)]
    if above and len(above[-1].filled) >= max(2, problem.shape[1]):
        expected = f"a header with every destination of the problem, such as {problem.destinations[0]}"
        raise InputError(
            Fault(found=", ".join(filter(None, above[-1].cells)), expected=expected, row=above[-1].number)
        )


def _ends_at(row: Row, last: int, may_be_short: bool) -> bool:
    return not any(map(is_shipment, row.cells[last + 1 :])) and (may_be_short or len(row.cells) > last)
