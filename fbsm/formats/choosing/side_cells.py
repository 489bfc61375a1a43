"""Finds side conditions among a file's cells, and lifts them out, so that a plain problem is left."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, takewhile
from typing import NamedTuple

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import asks_to_maximise, condition_named, names_demand, names_supply
from fbsm.model.conditions.catalogue import OF_ROUTES

_SIGNED = re.compile(
    r"(?i)(?:(?P<most><=|=<|≤|≦|at most)|(?P<least>>=|=>|≥|≧|at least)|=|exactly) *(?P<amount>.+)"
)
_OF_A_MATRIX = (*OF_ROUTES, "fixed")


class Found(NamedTuple):
    """A matrix, a column or a row under the name of a condition."""

    condition: str
    shape: str
    block: Block
    title: Area | None


def relation_in(text: str) -> str | None:
    """The sign of a cell such as <=50."""
    found = _SIGNED.fullmatch(text)
    if not found or not is_number(found["amount"]):
        return None
    return "<=" if found["most"] else ">=" if found["least"] else "="


def found_in(grid: Grid) -> list[Found]:
    found: list[Found] = []
    if (condition := condition_named(grid.sheet or "")) in _OF_A_MATRIX:
        found += _matrix(grid, str(condition), str(grid.sheet), grid.rows, 0, None)
    for k, row in enumerate(grid.rows[:MOST_BLOCK_ROWS]):
        for column in {*row.first_filled(20), *row.last_filled(20)}:
            title = Area(grid, [row], [column])
            if (condition := condition_named(row.at(column))) and not any(
                title.overlaps(area) for other in found for area in other.block.areas
            ):
                found += _named(grid, k, title, condition)
    return found


def _named(grid: Grid, k: int, title: Area, condition: str) -> Iterator[Found]:
    (row,), (column,), name = title.rows, title.columns, title.texts[0]
    after, is_first = [c for c in row.filled if c > column], not row.at(column - 1)
    below = _paragraph(grid.rows[k + 1 :])
    if condition == "hubs":
        if after and is_first and not any(is_value(other.at(after[0])) for other in grid.rows[k + 1 : k + 2]):
            yield Found(condition, "row", Block(Area(grid, [row], after), name=name), title)
        return
    is_in_a_table = (
        k and grid.rows[k - 1].number == row.number - 1 and any(map(is_number, grid.rows[k - 1].cells))
    )
    if is_first and condition in _OF_A_MATRIX and not is_in_a_table and not asks_to_maximise(name):
        rows = grid.rows[k:] if row.at(column + 1) else grid.rows[k + 1 :]
        if matrix := list(_matrix(grid, condition, name, rows, column, title)):
            yield from matrix
            return
    if after and all(is_value(row.at(c)) for c in after):
        yield Found(condition, "row", Block(Area(grid, [row], after), name=name), title)
    elif any(is_value(other.at(column)) for other in below):
        yield Found(condition, "column", Block(Area(grid, below, [column]), name=name), title)


def _paragraph(rows: Sequence[Row]) -> list[Row]:
    """The rows that follow, up to an empty one. One empty row may part them from their header."""
    start = int(bool(rows) and not any(rows[0].cells))
    return list(takewhile(lambda row: any(row.cells), rows[start:]))


def _matrix(
    grid: Grid, condition: str, name: str, rows: Sequence[Row], left: int, title: Area | None
) -> Iterator[Found]:
    body = list(takewhile(lambda row: any(row.cells[left:]), dropwhile(lambda row: not any(row.cells), rows)))
    if not body:
        return
    first = body[0]
    is_corner = title is not None and first is title.rows[0]
    has_header = is_corner or not all(is_value(text) for text in first.cells[left + 1 :] if text)
    has_header = has_header or (not first.at(left) and len(body) > 1 and bool(body[1].at(left)))
    body = list(takewhile(lambda row: not condition_named(row.at(left)), body[has_header:]))
    if not body:
        return
    start = left + (is_corner or not all(is_value(row.at(left)) for row in body))
    width = max(len(row.cells) for row in (first, *body))
    columns = list(takewhile(lambda c: any(row.at(c) for row in (first, *body)), range(start, width)))
    down = Area(grid, body, [left]) if start > left and body[0].at(left) else None
    across = Area(grid, [first], columns) if has_header else None
    labels = [text for area in (down, across) if area and columns for text in area.texts]
    if columns and not any(names_supply(text) or names_demand(text) for text in labels):
        yield Found(condition, "matrix", Block(Area(grid, body, columns), down, across, name), title)


def without(grid: Grid, found: Sequence[Found]) -> Grid:
    """The grid with these cells empty, and with no sign before any number."""
    emptied: dict[int, set[int]] = {}
    for area in (area for each in found for area in (*each.block.areas, each.title) if area):
        for row in area.rows if area.grid is grid else ():
            emptied.setdefault(row.number, set()).update(area.columns)

    def plain(row: Row) -> Row:
        gone = emptied.get(row.number, ())
        if not gone and not re.search("(?i)[=≤≥≦≧]|at most|at least|exactly", "".join(row.cells)):
            return row
        return Row(row.number, ["" if c in gone else _unsigned(text) for c, text in enumerate(row.cells)])

    rows = tuple(map(plain, grid.rows))
    return grid if rows == grid.rows else evolve(grid, rows=rows)


def _unsigned(text: str) -> str:
    return _SIGNED.sub(r"\g<amount>", text) if relation_in(text) else text
