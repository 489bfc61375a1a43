"""All that a file holds: its lists of lanes, and the blocks in its other cells."""

from collections.abc import Sequence
from functools import cached_property

from attrs import evolve, frozen

from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.survey.area import Area, place_of
from fbsm.formats.survey.parts import Block, Lanes


@frozen
class Survey:
    book: Book
    taken: Sequence[Area] = ()
    """Cells that have their part already, and so belong to no block."""

    @cached_property
    def lanes(self) -> list[Lanes]:
        from fbsm.formats.survey.lanes import lanes_in

        return [lanes for grid in self.book.grids for lanes in lanes_in(grid)]

    @cached_property
    def blocks(self) -> list[Block]:
        from fbsm.formats.survey.blocks import blocks_in

        found, taken = [], [*self.taken, *map(_whole_list, self.lanes)]
        for grid in self.book.grids:
            rows = _without(grid, taken)
            if len(rows) <= MOST_BLOCK_ROWS:
                found += blocks_in(grid, rows)
        return found


def _whole_list(lanes: Lanes) -> Area:
    """The list with the further columns on its right."""
    columns = [area.columns[0] for area in lanes.areas]
    last = max(columns)
    while lanes.cells.rows[0].at(last + 1):
        last += 1
    return evolve(lanes.cells, columns=range(min(columns), last + 1))


def _without(grid: Grid, taken: Sequence[Area]) -> Sequence[Row]:
    """The rows with these cells empty. Beside a long list, only the first rows are kept."""
    rows = list(grid.rows)
    for area in taken:
        if area.grid is grid:
            view = evolve(grid, rows=tuple(rows))
            top, bottom = place_of(area.rows[0], view), place_of(area.rows[-1], view) + 1
            kept = rows[top:bottom][: MOST_BLOCK_ROWS // 10]
            rows[top:bottom] = [_emptied(row, area.columns[0], area.columns[-1] + 1) for row in kept]
    return rows


def _emptied(row: Row, start: int, stop: int) -> Row:
    return Row(row.number, [*row.cells[:start], *[""] * (stop - start), *row.cells[stop:]])
