"""A plan from a table of shipments: a row for each source, or a row for each route."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.building import Spelling, problem_from
from fbsm.formats.cells.numbers import is_forbidden, is_number, is_value
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts import tableau
from fbsm.formats.plans.entries import Entry
from fbsm.formats.reading import Evidence, NoTableError, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.blocks import blocks_in
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import Places
from fbsm.formats.words.names import (
    names_conveyance,
    names_demand,
    names_remarks,
    names_supply,
    names_total,
    role_of,
)
from fbsm.fuzzy.number import Number
from fbsm.model.intake.labels import LONGEST_LABEL
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of

_LIST_HEADS = (
    ("source", "from", "origin"),
    ("destination", "to"),
    ("amount", "quantity", "shipment", "units", "qty", "flow", "shipped"),
)


class _Entry(NamedTuple):
    source: str
    destination: str
    row: Row
    column: int
    conveyance: str = ""


def entries_in(
    grid: Grid, problem: Problem[Number], decimal: DecimalMark | None
) -> tuple[list[Entry], list[Area]]:
    """The shipments, and the labels, margins and costs that belong with them."""
    spelled = _spelling(problem)
    ours = evolve(grid, rows=tuple(Row(row.number, list(map(spelled, row.cells))) for row in grid.rows))
    rows = [row for row in ours.rows if any(row.cells)]
    found = _listed(rows, problem)
    if found is None:
        _refuse_the_costs(grid, problem, decimal)
        found = list(_tabled(ours, rows, problem))
    entries = [Entry(e.source, e.destination, Area(grid, [e.row], [e.column]), e.conveyance) for e in found]
    return entries, list(_explained(grid, rows, problem))


def _spelling(problem: Problem[Number]) -> Callable[[str], str]:
    """Gives a label as the problem spells it, and any other cell as it is."""
    labels = list(dict.fromkeys(label for side in sides_of(problem) for label in side.labels))
    places = Places(labels)

    def spelled(cell: str) -> str:
        k = places.find(cell) if cell and not cell.isdigit() and not is_forbidden(cell) else None
        return cell if k is None or labels[k] == cell else labels[k]

    return spelled


def _explained(grid: Grid, rows: Sequence[Row], problem: Problem[Number]) -> Iterator[Area]:
    labels = frozenset(problem.sources + problem.destinations)
    for k, row in enumerate(rows):
        lead = row.at(row.first_filled(1)[0])
        yield Area(grid, [row], [c for c in row.filled if row.at(c) in labels or _is_margin(lead)])
        if k < 20 and len(row.filled) > 1:
            heads = [c for c in row.filled[1:] if _is_margin(row.at(c)) or role_of(row.at(c)) == "cost"]
            yield Area(grid, rows[k:], heads)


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
            by = next(
                (c for c, head in enumerate(heads) if problem.conveyances and names_conveyance(head)), -1
            )
            for row in rows[k + 1 :]:
                if row.filled[-1] > header.filled[-1]:
                    raise InputError(Fault(expected="no more cells than the header has", row=row.number))
                _refuse_unsplit(row, sources)
            return [
                _Entry(row.at(source), row.at(destination), row, amount, row.at(by))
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
        with_numbers = [(c, head) for c, head in heads if head in destinations or _may_ship(head, c, body)]
        columns = {
            c: head for c, head in with_numbers if _is_known(head, destinations, "destination", header)
        }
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


def _may_ship(head: str, column: int, body: Sequence[Row]) -> bool:
    """False for a column of remarks."""
    return not names_remarks(head) and any(is_number(row.at(column)) for row in body)


def _indent(rows: Sequence[Row], columns: int) -> int:
    """How many empty columns stand before a table without labels."""
    numbers = [row for row in rows if any(map(is_value, row.cells))]
    spare = max((row.filled[-1] + 1 - columns for row in numbers), default=0)
    return spare if spare > 0 and all(row.filled[0] >= spare for row in numbers) else 0


def _refuse_the_costs(grid: Grid, problem: Problem[Number], decimal: DecimalMark | None) -> None:
    """A document may state the problem before its plan, and a workbook may have it on another sheet."""
    bare = (
        Reading(layout="", evidence=Evidence.SHAPE, costs=block, supply=None, demand=None)
        for block in _matrix(grid, problem)
    )
    for reading in chain([tableau.proposal(grid)], bare):
        try:
            stated = problem_from(reading, Spelling(decimal)) if isinstance(reading, Reading) else None
        except InputError:
            continue
        if stated and stated.costs == problem.costs and stated.shape != (1, 1):
            raise NoTableError(Fault(expected="shipments, but this table holds the problem's costs"))


def _matrix(grid: Grid, problem: Problem[Number]) -> Iterator[Block]:
    """A sheet's only block, if it has the problem's shape."""
    blocks = blocks_in(grid, grid.rows) if grid.sheet else []
    yield from (block for block in blocks if len(blocks) == 1 and block.cells.shape == problem.shape)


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
