"""A plan as a list, with a row for each route."""

import re
from collections.abc import Iterator, Sequence

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Row
from fbsm.formats.plans.rows import Found, is_dummy, is_known, refuse_unsplit
from fbsm.formats.words.names import names_conveyance
from fbsm.fuzzy.number import Number
from fbsm.model.intake.labels import LONGEST_LABEL
from fbsm.model.problem import Problem

_HEADS = (
    ("source", "from", "origin"),
    ("destination", "to"),
    ("amount", "quantity", "shipment", "units", "qty", "flow", "shipped"),
)


def shipments(rows: Sequence[Row], problem: Problem[Number]) -> list[Found] | None:
    """Returns the shipments under the heads source, destination and amount, or None without such heads."""
    for k, header in enumerate(rows[:20]):
        heads = [cell.casefold() for cell in header.cells]
        found = (next((heads.index(name) for name in names if name in heads), None) for names in _HEADS)
        columns = [column for column in found if column is not None]
        if len(columns) == len(_HEADS):
            _refuse_misshapen(header, rows[k + 1 :], frozenset(problem.sources))
            return list(_routes(rows[k + 1 :], [*columns, _conveyance_column(heads, problem)], problem))
    return None


def _conveyance_column(heads: Sequence[str], problem: Problem[Number]) -> int:
    """Returns -1, where a row has no cell, if there is no such column."""
    return next((c for c, head in enumerate(heads) if problem.conveyances and names_conveyance(head)), -1)


def _refuse_misshapen(header: Row, body: Sequence[Row], sources: frozenset[str]) -> None:
    for row in body:
        if row.filled[-1] > header.filled[-1]:
            raise InputError(Fault(expected="no more cells than the header has", row=row.number))
        refuse_unsplit(row, sources)


def _routes(body: Sequence[Row], columns: Sequence[int], problem: Problem[Number]) -> Iterator[Found]:
    sources, destinations = frozenset(problem.sources), frozenset(problem.destinations)
    source, destination, amount, conveyance = columns
    for written in body:
        row = _parted(written, sources, destinations)
        if len(row.filled) < 2:
            continue
        start, end = row.at(source), row.at(destination)
        if is_known(start, sources, "source", row) and is_known(end, destinations, "destination", row):
            yield Found(start, end, row, amount, row.at(conveyance))
        elif start in sources and is_dummy(end):
            yield Found(start, "", row, amount)
        elif end in destinations and is_dummy(start):
            yield Found("", end, row, amount)


def _parted(row: Row, sources: frozenset[str], destinations: frozenset[str]) -> Row:
    """Splits a route's two labels, which arrive as one cell where single spaces part the columns."""
    both = row.at(0)
    if both in sources:
        return row
    for space in re.finditer(" ", both[: LONGEST_LABEL + 1]):
        source, destination = both[: space.start()], both[space.end() :]
        if source in sources and destination in destinations:
            return Row(row.number, [source, destination, *row.cells[1:]])
    return row
