"""Unnamed margins: the demands in the first row, and the supplies in the first column."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.rows import own_rows
from fbsm.formats.layouts.totals import corner_check
from fbsm.formats.reading import Evidence, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import counts_up


def proposals(grid: Grid) -> Iterator[Reading]:
    filled = own_rows(grid)
    body = [row for row in filled if _ends_in_values(row)]
    if _has_a_broken_row(filled, body):
        return
    if len(body) > 1:
        yield from _under(grid, filled, body[0], body[1:])
    if len(body) > 2 and len(body[0].filled) == 2 < len(body[1].filled):
        # The first row may be a line of sizes.
        yield from _under(grid, filled, body[1], body[2:])


def _has_a_broken_row(filled: Sequence[Row], body: Sequence[Row]) -> bool:
    inside = [row for row in filled if body and body[0].number <= row.number <= body[-1].number]
    return sum(any(map(is_number, row.cells)) for row in inside) > len(body)


def _under(grid: Grid, filled: Sequence[Row], top: Row, rows: Sequence[Row]) -> Iterator[Reading]:
    """`top` holds the demands, and each of the rows a supply and its costs."""
    supply = _supplies(grid, rows)
    if supply is None:
        return
    costs, labels = _costs_beside(supply)
    numbers = [c for c in top.filled if is_number(top.at(c))]
    spare = len(numbers) - len(costs.columns)
    demand, corner = Area(grid, [top], numbers[spare:]), Area(grid, [top], numbers[:spare])
    if costs.columns and spare in (0, 1) and _are_margins(supply, demand, costs):
        yield Reading(
            layout="a table with its supplies and demands first",
            evidence=Evidence.SHAPE,
            costs=Block(costs, labels, _heads(grid, filled, rows[0], len(costs.columns))),
            supply=Block(supply),
            demand=Block(demand),
            is_guess=True,
            explained=[corner] if spare else [],
            check=corner_check(corner) if spare else None,
        )


def _supplies(grid: Grid, rows: Sequence[Row]) -> Area | None:
    """Returns the first column of numbers, if all the rows end in the same column."""
    column = next((c for c in rows[0].first_filled(3) if is_number(rows[0].at(c))), None)
    if column is None or any(row.last_filled(1) != rows[0].last_filled(1) for row in rows):
        return None
    return Area(grid, rows, [column])


def _costs_beside(supply: Area) -> tuple[Area, Area | None]:
    """The costs, and the labels, which may stand before the supplies or after them."""
    row, side = supply.rows[0], supply.columns[0]
    costs = evolve(supply, columns=[c for c in row.filled if c > side])
    if costs.columns and not is_number(row.at(costs.columns[0])):
        first = supply.column(costs.columns[0])
        if not all(map(is_value, first.texts)):
            return evolve(costs, columns=costs.columns[1:]), first
    return costs, supply.column(row.filled[0]) if row.filled[0] < side else None


def _are_margins(supply: Area, demand: Area, costs: Area) -> bool:
    is_above = costs.grid.collapsed or demand.columns == costs.columns
    return is_above and not counts_up(demand.texts) and not counts_up(supply.texts)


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
