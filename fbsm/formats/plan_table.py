"""A plan from a table of shipments: a row for each source, or a row for each route."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from attrs import evolve

from fbsm.errors import Fault, InputError, NumberError
from fbsm.formats.cells import is_forbidden, is_value
from fbsm.formats.grid import Grid, Row
from fbsm.formats.layout import NoTableError
from fbsm.formats.names import names_demand, names_supply, names_total
from fbsm.formats.number_reader import NumberReader
from fbsm.formats.scalars import DecimalMark
from fbsm.formats.table import problem_from
from fbsm.fuzzy.draft import ZERO, NumberLike
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.intake import LONGEST_LABEL, tidy_label
from fbsm.model.problem import Problem

_LIST_HEADS = (
    ("source", "from", "origin"),
    ("destination", "to"),
    ("amount", "quantity", "shipment", "units"),
)


class _Entry(NamedTuple):
    source: str
    destination: str
    row: Row
    column: int


def plan_from(
    grid: Grid, problem: Problem[Number], decimal: DecimalMark | None
) -> dict[tuple[str, str], NumberLike]:
    tidied = (Row(row.number, [c if c.isascii() else tidy_label(c) for c in row.cells]) for row in grid.rows)
    grid = evolve(grid, rows=tuple(tidied))
    rows = [row for row in grid.rows if any(row.cells)]
    entries = _listed(rows, problem)
    if entries is None:
        _refuse_the_costs(grid, problem, decimal)
        entries = list(_tabled(grid, rows, problem))
    numbers = NumberReader((entry.row.at(entry.column) for entry in entries), decimal, grid.mark)
    kind = kind_of(problem)
    plan: dict[tuple[str, str], NumberLike] = {}
    for entry in entries:
        text, fault = entry.row.at(entry.column), partial(_fault, grid, entry)
        draft = numbers.read(text, fault) if text and not is_forbidden(text) else ZERO
        if (entry.source, entry.destination) in plan:
            numbers.note(fault("one shipment for this route"))
        try:
            plan[entry.source, entry.destination] = kind.plain(draft.lifted(kind)) if any(draft.levels) else 0
        except NumberError:
            numbers.note(fault(f"an amount of kind {problem.kind}"))
    numbers.finish()
    return {route: amount for route, amount in plan.items() if amount}


def _fault(grid: Grid, entry: _Entry, expected: str) -> Fault:
    return Fault(
        found=entry.row.at(entry.column),
        expected=expected,
        row=entry.row.number,
        column=entry.column + grid.first_column,
        row_label=entry.source,
        column_label=entry.destination,
    )


def _is_margin(label: str) -> bool:
    extra = re.match(r"(?:dummy|unused|unmet|totals?)(?![^\W\d_])", label.casefold())
    return bool(extra) or names_supply(label) or names_demand(label) or names_total(label)


def _is_known(label: str, labels: frozenset[str], role: str, row: Row) -> bool:
    """False for a margin or a dummy, which is no part of the plan."""
    if label not in labels and not _is_margin(label):
        examples = ", ".join(sorted(labels)[:3])
        raise InputError(
            Fault(found=label, expected=f"a {role} of the problem, such as {examples}", row=row.number)
        )
    return label in labels


def _listed(rows: Sequence[Row], problem: Problem[Number]) -> list[_Entry] | None:
    """The entries under the heads source, destination and amount, if there are such heads."""
    sources, destinations = frozenset(problem.sources), frozenset(problem.destinations)
    for k, header in enumerate(rows[:20]):
        heads = [cell.casefold() for cell in header.cells]
        found = [next((heads.index(name) for name in names if name in heads), None) for names in _LIST_HEADS]
        columns = [column for column in found if column is not None]
        if len(columns) == 3:
            source, destination, amount = columns
            for row in rows[k + 1 :]:
                if row.filled[-1] > header.filled[-1]:
                    raise InputError(Fault(expected="no more cells than the header has", row=row.number))
                _refuse_unsplit(row, sources)
            return [
                _Entry(row.at(source), row.at(destination), row, amount)
                for row in (_parted(row, sources, destinations) for row in rows[k + 1 :])
                if len(row.filled) > 1
                and _is_known(row.at(source), sources, "source", row)
                and _is_known(row.at(destination), destinations, "destination", row)
            ]
    return None


def _parted(row: Row, sources: frozenset[str], destinations: frozenset[str]) -> Row:
    """Where single spaces part the columns, a route's two labels arrive as one."""
    both = row.at(0)
    for space in re.finditer(" ", both[: LONGEST_LABEL + 1] if both not in sources else ""):
        if both[: space.start()] in sources and both[space.end() :] in destinations:
            return Row(row.number, [both[: space.start()], both[space.end() :], *row.cells[1:]])
    return row


def _refuse_unsplit(row: Row, sources: frozenset[str]) -> None:
    """A source's row that is delimited in another way is no note."""
    if len(row.filled) == 1 and (text := row.at(row.filled[0])) not in sources:
        ends = (found.start() for found in re.finditer(r"[\s,;|]", text[: LONGEST_LABEL + 1]))
        if any(text[:end] in sources for end in ends) and re.search(r"[0-9\])]$", text):
            raise InputError(
                Fault(found=text, expected="this row to be delimited as the others are", row=row.number)
            )


def _tabled(grid: Grid, rows: Sequence[Row], problem: Problem[Number]) -> Iterator[_Entry]:
    """Rows and columns are found by the problem's labels, or by position where there are none."""
    sources, destinations = frozenset(problem.sources), frozenset(problem.destinations)
    header = next((row for row in rows if destinations <= set(row.cells)), None)
    body = [row for row in grid.rows if header is None or row.number > header.number]
    leads = [row.filled[0] for row in body if any(row.cells) and row.at(row.filled[0]) in sources]
    label = min(leads, default=None)
    if (
        label is not None
        and all(map(is_value, sources))
        and all(len(r.cells) <= label + len(destinations) for r in body)
    ):
        label = None
    for row in body:
        _refuse_unsplit(row, sources)
    first = _indent(rows, len(destinations)) if label is None else label + 1
    columns = dict(enumerate(problem.destinations, first))
    end = max(columns)
    if header:
        shift = max(0, first - min(c for c in header.filled if header.at(c) in destinations))
        heads = [(c + shift, header.at(c)) for c in header.filled if c + shift >= first]
        columns = {c: head for c, head in heads if _is_known(head, destinations, "destination", header)}
        end = heads[-1][0]
    if label is None:
        named = _by_position(body, problem)
    else:
        filled = (row for row in body if row.at(label) in sources or any(map(is_value, row.cells[first:])))
        named = [(row.at(label), row) for row in filled if _is_known(row.at(label), sources, "source", row)]
    if named and not header:
        _refuse_other_heads([row for row in rows if row.number < named[0][1].number], problem)
    for source, row in named:
        beyond = [c for c in row.filled if c > end and is_value(row.at(c))]
        if beyond or (len(row.cells) <= end and (grid.collapsed or not header)):
            expected = f"{len(columns)} shipments, with 0 or - where there is none"
            raise InputError(Fault(expected=expected, row=row.number, row_label=source))
        yield from (_Entry(source, head, row, c) for c, head in columns.items())


def _indent(rows: Sequence[Row], columns: int) -> int:
    """How many empty columns stand before a table without labels."""
    numbers = [row for row in rows if any(map(is_value, row.cells))]
    spare = max((row.filled[-1] + 1 - columns for row in numbers), default=0)
    return spare if spare > 0 and all(row.filled[0] >= spare for row in numbers) else 0


def _refuse_the_costs(grid: Grid, problem: Problem[Number], decimal: DecimalMark | None) -> None:
    """A document may state the problem before its plan."""
    try:
        stated = problem_from(grid, decimal)
    except InputError:
        return
    if stated.costs == problem.costs and stated.shape != (1, 1):
        raise NoTableError(Fault(expected="shipments, but this table holds the problem's costs"))


def _by_position(body: Sequence[Row], problem: Problem[Number]) -> list[tuple[str, Row]]:
    m, n = problem.shape
    rows = [row for row in body if any(map(is_value, row.cells))]
    if len(rows) < m:
        # A source that ships nothing may be a row of empty cells.
        rows = [
            row
            for row in body
            if any(map(is_value, row.cells)) or (len(row.cells) >= n and not any(row.cells))
        ]
    if len(rows) != m or any(row.at(0) and not is_value(row.at(0)) for row in rows):
        names = f"{problem.sources[0]} and {problem.destinations[0]}"
        raise NoTableError(
            Fault(expected=f"{m} rows of {n} shipments, bare or with the problem's labels, such as {names}")
        )
    return list(zip(problem.sources, rows, strict=True))


def _refuse_other_heads(above: Sequence[Row], problem: Problem[Number]) -> None:
    """A header with other labels may have its columns in another order."""
    if above and len(above[-1].filled) >= max(2, problem.shape[1]):
        expected = f"a header with every destination of the problem, such as {problem.destinations[0]}"
        raise InputError(
            Fault(found=", ".join(filter(None, above[-1].cells)), expected=expected, row=above[-1].number)
        )
