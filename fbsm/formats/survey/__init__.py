"""All that a file holds: its lists of lanes, and the blocks in its other cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter

from attrs import frozen

from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.survey.parts import Block, Lanes


@frozen
class Survey:
    book: Book

    @cached_property
    def lanes(self) -> list[Lanes]:
        from fbsm.formats.survey.lanes import lanes_in

        return [lanes for grid in self.book.grids for lanes in lanes_in(grid)]

    @cached_property
    def blocks(self) -> list[Block]:
        from fbsm.formats.survey.blocks import blocks_in

        found = []
        for grid in self.book.grids:
            rows = _beside(grid, [lanes for lanes in self.lanes if lanes.cells.grid is grid])
            found += blocks_in(grid, rows) if len(rows) <= MOST_BLOCK_ROWS else []
        return found


def _beside(grid: Grid, lists: Sequence[Lanes]) -> Sequence[Row]:
    """The rows with the lanes' own cells emptied. Of a long list, only the first rows are kept."""
    rows = list(grid.rows)
    for lanes in lists:
        first, last = lanes.cells.rows[0], lanes.cells.rows[-1]
        start = min(area.columns[0] for area in lanes.areas)
        stop = max(area.columns[0] for area in lanes.areas)
        while first.at(stop + 1):
            stop += 1
        top = bisect_left(rows, first.number, key=attrgetter("number"))
        bottom = bisect_right(rows, last.number, key=attrgetter("number"))
        kept = rows[top : min(bottom, top + MOST_BLOCK_ROWS // 10)]
        rows[top:bottom] = [
            Row(n, [*cells[:start], *[""] * (stop + 1 - start), *cells[stop + 1 :]]) for n, cells in kept
        ]
    return rows
