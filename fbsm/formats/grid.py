"""A table of text cells, whatever file it came from."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from attrs import frozen

from fbsm.formats.limits import check_cells
from fbsm.formats.scalars import DecimalMark


class Row(NamedTuple):
    number: int
    """The line of a text file, or the row of a sheet, from 1."""
    cells: Sequence[str]

    def at(self, column: int) -> str:
        return self.cells[column] if 0 <= column < len(self.cells) else ""

    def shifted(self, by: int) -> "Row":
        return Row(self.number, [""] * by + list(self.cells))

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


@frozen
class Grid:
    rows: tuple[Row, ...]
    mark: DecimalMark | None = None
    """The decimal mark that the format suggests where no cell shows one. It never settles 1,200."""
    collapsed: bool = False
    """Whether empty cells have left no trace, as in columns aligned with spaces."""
    first_column: int = 1
    sheet: str | None = None


def counted(rows: Iterable[Row]) -> tuple[Row, ...]:
    """The rows, refused as soon as they hold too many cells."""
    kept, cells = [], 0
    for row in rows:
        check_cells(cells := cells + len(row.cells))
        kept.append(row)
    return tuple(kept)


def trimmed(cell: str) -> str:
    """Without outer spaces, visible or not, and on one line."""
    cell = cell.strip()
    if cell.isprintable():
        return cell
    return " ".join(cell.strip("\u200b\ufeff\u200e\u200f ").split("\n")).strip()
