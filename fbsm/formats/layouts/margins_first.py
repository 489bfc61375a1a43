"""Unnamed margins: the demands in the first row, and the supplies in the first column."""

from collections.abc import Iterator, Sequence

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.totals import corner_check
from fbsm.formats.reading import Evidence, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import counts_up


def proposals(grid: Grid) -> Iterator[Reading]:
    filled = [row for row in grid.rows if any(row.cells)]
    body = [row for row in filled if _ends_in_values(row)]
    if len(body) > 2 and len(body[0].filled) == 2 < len(body[1].filled):
        del body[0]  # A line of sizes.
    if len(body) < 2:
        return
    top, *rows = body
    side = next((c for c in rows[0].first_filled(3) if is_number(rows[0].at(c))), None)
    if side is None or any(row.last_filled(1) != rows[0].last_filled(1) for row in rows):
        return
    first, *columns = (c for c in rows[0].filled if c > side) if rows[0].filled[-1] > side else (side,)
    if is_number(rows[0].at(first)) or all(is_value(row.at(first)) for row in rows):
        columns, names = [first, *columns], rows[0].filled[0] if rows[0].filled[0] < side else None
    else:
        names = first
    numbers = [c for c in top.filled if is_number(top.at(c))]
    if not columns or side in columns or len(numbers) - len(columns) not in (0, 1):
        return
    demand, supply = Area(grid, [top], numbers[-len(columns) :]), Area(grid, rows, [side])
    if (
        counts_up(demand.texts)
        or counts_up(supply.texts)
        or not (grid.collapsed or demand.columns == columns)
    ):
        return
    corner = Area(grid, [top], numbers[:1]) if len(numbers) > len(columns) else None
    yield Reading(
        layout="a table with its margins first",
        evidence=Evidence.SHAPE,
        costs=Block(
            Area(grid, rows, columns),
            None if names is None else Area(grid, rows, [names]),
            _heads(grid, filled, rows[0], len(columns)),
        ),
        supply=Block(supply),
        demand=Block(demand),
        is_guess=True,
        explained=[corner] if corner else [],
        check=corner_check(corner) if corner else None,
    )


def _ends_in_values(row: Row) -> bool:
    cells = [row.at(column) for column in row.last_filled(2)]
    return len(cells) == 2 and all(map(is_value, cells)) and any(map(is_number, row.cells))


def _heads(grid: Grid, filled: Sequence[Row], first: Row, count: int) -> Area | None:
    """A row of words just over or just under the demands."""
    for row in [row for row in filled if row.number < first.number][-2:]:
        heads = Area(grid, [row], row.last_filled(count))
        fits = heads.size == count and (grid.collapsed or heads.columns == first.last_filled(count))
        if fits and not any(map(is_number, heads.texts)):
            return heads
    return None
