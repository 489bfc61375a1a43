"""A rectangle of cells, which knows where it stands in its file."""

from bisect import bisect_left
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from operator import attrgetter, itemgetter

from attrs import evolve, frozen

from fbsm.errors import Fault
from fbsm.formats.cells.numbers import Date
from fbsm.formats.containers.grid import Grid, Row, reference_to


@frozen(eq=False)
class Area:
    """The cells where some rows of a grid cross some columns."""

    grid: Grid
    rows: Sequence[Row]
    columns: Sequence[int]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @property
    def size(self) -> int:
        return len(self.rows) * len(self.columns)

    @cached_property
    def lines(self) -> list[Sequence[str]]:
        if len(self.columns) > 1:
            with suppress(IndexError):
                return list(map(itemgetter(*self.columns), map(itemgetter(1), self.rows)))
        return [list(map(row.at, self.columns)) for row in self.rows]

    @cached_property
    def texts(self) -> list[str]:
        """The cells, row by row."""
        if len(self.columns) == 1:
            with suppress(IndexError):
                return list(map(itemgetter(self.columns[0]), map(itemgetter(1), self.rows)))
        return list(chain.from_iterable(self.lines))

    @cached_property
    def distinct(self) -> list[str]:
        return list(dict.fromkeys(self.texts))

    @property
    def where(self) -> str:
        """Its address, in the form that --costs, --supply and --demand take."""
        grid = self.grid
        if grid.origin:
            return grid.origin
        corners = (reference_to(self.rows[k].number, self.columns[k] + grid.first_column) for k in (0, -1))
        cells = ":".join(dict.fromkeys(corners))
        return cells if grid.sheet is None else f"{grid.sheet}!{cells}"

    @property
    def start(self) -> int:
        """The place of its first row among the grid's rows."""
        return place_of(self.rows[0], self.grid)

    def column(self, column: int) -> "Area":
        """The cells of the same rows in one column, which need not be one of its own."""
        return evolve(self, columns=[column])

    def row(self, row: Row) -> "Area":
        """The cells of the same columns in one row, which need not be one of its own."""
        return evolve(self, rows=[row])

    def above(self, count: int) -> list[Row]:
        """The nearest rows over it that are not empty, from the top down."""
        near = self.grid.rows[max(0, self.start - 2 * count - 2) : self.start]
        return [row for row in near if any(row.cells)][-count:]

    def overlaps(self, other: "Area") -> bool:
        top = max(self.rows[0].number, other.rows[0].number)
        bottom = min(self.rows[-1].number, other.rows[-1].number)
        return self.grid is other.grid and top <= bottom and not set(self.columns).isdisjoint(other.columns)

    def fault(self, index: int, expected: str, row_label: str = "", column_label: str = "") -> Fault:
        """A fault in the cell at this place in reading order."""
        i, j = divmod(index, len(self.columns))
        text = self.rows[i].at(self.columns[j])
        return Fault(
            file=self.grid.name,
            found=f"the date {text}" if isinstance(text, Date) else text,
            expected=expected,
            row=None if self.grid.origin else self.rows[i].number,
            column=None if self.grid.origin else self.columns[j] + self.grid.first_column,
            row_label=row_label or None,
            column_label=column_label or None,
        )


def place_of(row: Row, grid: Grid) -> int:
    """The row's place among the grid's rows, which may skip some lines of the file."""
    return bisect_left(grid.rows, row.number, key=attrgetter("number"))
