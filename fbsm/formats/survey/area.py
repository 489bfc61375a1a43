"""A rectangle of cells, which knows where it stands in its file."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain
from operator import itemgetter

from attrs import frozen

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
        """In reading order."""
        if len(self.columns) == 1:
            with suppress(IndexError):
                return list(map(itemgetter(self.columns[0]), map(itemgetter(1), self.rows)))
        return list(chain.from_iterable(self.lines))

    @cached_property
    def distinct(self) -> list[str]:
        return list(dict.fromkeys(self.texts))

    @property
    def where(self) -> str:
        """As --costs, --supply and --demand take it."""
        grid = self.grid
        if grid.origin:
            return grid.origin
        corners = (reference_to(self.rows[k].number, self.columns[k] + grid.first_column) for k in (0, -1))
        cells = ":".join(dict.fromkeys(corners))
        return cells if grid.sheet is None else f"{grid.sheet}!{cells}"

    def overlaps(self, other: "Area") -> bool:
        top, bottom = (
            max(self.rows[0].number, other.rows[0].number),
            min(self.rows[-1].number, other.rows[-1].number),
        )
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
