"""A plan as a matrix. Rows and columns are found by the problem's labels, or else by position."""

from collections.abc import Iterator, Sequence

from fbsm.errors import Fault, InputError, counted
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.plans.rows import Found, is_known, refuse_unsplit
from fbsm.formats.reading import NoTableError
from fbsm.formats.words.names import names_remarks
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


def shipments(grid: Grid, problem: Problem[Number]) -> Iterator[Found]:
    sources = frozenset(problem.sources)
    header, body = _header_and_body(grid, frozenset(problem.destinations))
    for row in body:
        refuse_unsplit(row, sources)
    label = _label_column(body, sources, len(problem.destinations))
    first = _indent(grid.rows, len(problem.destinations)) if label is None else label + 1
    columns, last = _columns(header, body, first, problem)
    named = _by_position(body, problem) if label is None else _by_label(body, label, sources)
    if named and not header:
        _, top = named[0]
        _refuse_other_heads(grid.rows, top, problem)
    # A header shows which cells a short row lacks, unless empty cells leave no trace.
    may_be_short = header is not None and not grid.collapsed
    for source, row in named:
        if not _ends_at(row, last, may_be_short):
            expected = f"{counted(len(columns), 'shipment')}, with 0 or - where there is none"
            raise InputError(Fault(expected=expected, row=row.number, row_label=source))
        for column, destination in columns.items():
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


def _indent(rows: Sequence[Row], width: int) -> int:
    """Returns how many empty columns stand before a table without labels."""
    numbers = list(filter(_has_values, rows))
    spare = max((row.filled[-1] + 1 - width for row in numbers), default=0)
    return spare if spare > 0 and all(row.filled[0] >= spare for row in numbers) else 0


def _columns(
    header: Row | None, body: Sequence[Row], first: int, problem: Problem[Number]
) -> tuple[dict[int, str], int]:
    """Returns the destination of each column of shipments, and the table's last column."""
    if header is None:
        return dict(enumerate(problem.destinations, first)), first + len(problem.destinations) - 1
    destinations = frozenset(problem.destinations)
    # A header with no corner starts too far to the left.
    shift = max(0, first - min(map(header.cells.index, destinations)))
    heads = {c + shift: header.at(c) for c in header.filled if c + shift >= first}
    columns = {
        column: head
        for column, head in heads.items()
        if (head in destinations or _may_ship(head, column, body))
        and is_known(head, destinations, "destination", header)
    }
    return columns, max(heads)


def _may_ship(head: str, column: int, body: Sequence[Row]) -> bool:
    """Whether the column has numbers that are not remarks."""
    return not names_remarks(head) and any(is_number(row.at(column)) for row in body)


def _by_label(body: Sequence[Row], label: int, sources: frozenset[str]) -> list[tuple[str, Row]]:
    rows = (row for row in body if row.at(label) in sources or any(map(is_value, row.cells[label + 1 :])))
    return [(row.at(label), row) for row in rows if is_known(row.at(label), sources, "source", row)]


def _by_position(body: Sequence[Row], problem: Problem[Number]) -> list[tuple[str, Row]]:
    m, n = problem.shape
    rows = list(filter(_has_values, body))
    if len(rows) < m:
        # A source that ships nothing may be a row of empty cells.
        rows = [row for row in body if _has_values(row) or (len(row.cells) >= n and not any(row.cells))]
    if len(rows) != m or any(row.at(0) and not is_value(row.at(0)) for row in rows):
        names = f"{problem.sources[0]} and {problem.destinations[0]}"
        raise NoTableError(
            Fault(
                expected=f"{counted(m, 'row')} of {counted(n, 'shipment')}, "
                f"with or without the problem's labels, such as {names}"
            )
        )
    return list(zip(problem.sources, rows, strict=True))


def _has_values(row: Row) -> bool:
    return any(map(is_value, row.cells))


def _refuse_other_heads(rows: Sequence[Row], top: Row, problem: Problem[Number]) -> None:
    """Refuses a header with other labels over the top row, since its columns may be in another order."""
    above = [row for row in rows if row.number < top.number and any(row.cells)]
    if above and len(above[-1].filled) >= max(2, problem.shape[1]):
        expected = f"a header with every destination of the problem, such as {problem.destinations[0]}"
        raise InputError(
            Fault(found=", ".join(filter(None, above[-1].cells)), expected=expected, row=above[-1].number)
        )


def _ends_at(row: Row, last: int, may_be_short: bool) -> bool:
    return not any(map(is_value, row.cells[last + 1 :])) and (may_be_short or len(row.cells) > last)
