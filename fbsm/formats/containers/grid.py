"""A table of text cells, whatever file it came from."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, islice
from typing import Literal, NamedTuple, TypeAlias

from attrs import evolve, field, frozen

from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.limits import check_cells

Address: TypeAlias = tuple[int, int]
"""A row and a column, from 1."""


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

    def first_filled(self, count: int) -> list[int]:
        """Returns the first `count` columns of `filled`, without reading all of a long row."""
        return list(islice(compress(range(len(self.cells)), self.cells), count))

    def last_filled(self, count: int) -> list[int]:
        backwards = compress(reversed(range(len(self.cells))), reversed(self.cells))
        return list(islice(backwards, count))[::-1]


@frozen(eq=False)
class Grid:
    rows: tuple[Row, ...]
    mark: DecimalMark | None = None
    """The decimal mark that the format suggests where no cell shows one. It never settles 1,200."""
    collapsed: bool = False
    """Whether empty cells have left no trace, as in columns aligned with spaces."""
    first_column: int = 1
    sheet: str | None = None
    """The name of a workbook's sheet, or the number of a table among several in a document."""
    origin: str | None = None
    """Where the cells came from, if they were gathered and have no addresses of their own."""
    file: str = ""
    title: str = ""
    """The heading or the caption of a document's table, without a number such as "Table 2."."""

    @property
    def name(self) -> str:
        """The name that a fault gives to this grid."""
        if self.origin:
            return f"{self.file}, {self.origin}"
        return self.file if self.sheet is None else f"{self.file}, sheet {self.sheet!r}"


class Formula(NamedTuple):
    text: str
    shift: Address = (0, 0)
    """How far the cell is from the one that the text was written for."""


@frozen
class Workings:
    """The sheets, formulas and defined names of a workbook that holds a Solver model."""

    sheets: Mapping[str, Grid]
    formulas: Mapping[str, Mapping[Address, Formula]]
    names: Mapping[tuple[str | None, str], str]
    """The defined names in lower case, by their sheet if they belong to one."""


@frozen(kw_only=True)
class Unfollowed:
    """A part of a model that no problem of ours can hold. The file is refused unless --role ignores it."""

    file: str = ""
    row: int | None = None
    name: str
    """What --role calls it, such as "constraint 3"."""
    text: str
    """The constraint or the formula as it is written, with its cell."""
    cause: str
    """Why it cannot be followed, as a clause that can come after "since"."""


@frozen
class Book:
    """The grids of one file."""

    grids: tuple[Grid, ...]
    form: Literal["text", "document", "workbook"] = "text"
    workings: Workings | None = None
    maximise: bool = False
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    unfollowed: tuple[Unfollowed, ...] = field(default=(), kw_only=True)

    def with_grids(self, kept: Mapping[Grid, Grid]) -> "Book":
        """Returns the book with each grid replaced, and without those that have no replacement."""
        workings = self.workings
        if workings:
            workings = evolve(workings, sheets={name: kept.get(g, g) for name, g in workings.sheets.items()})
        return evolve(self, grids=tuple(kept[grid] for grid in self.grids if grid in kept), workings=workings)


def address_of(reference: str) -> Address:
    """Returns the row and column of a reference such as AB12 or $B$3. Raises ValueError."""
    found = re.fullmatch(r"\$?([A-Za-z]{1,8})\$?([0-9]{1,12})", reference)
    if not found:
        raise ValueError(f"{reference!r} is not a cell address")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column


def reference_to(row: int, column: int) -> str:
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def counted(rows: Iterable[Row]) -> tuple[Row, ...]:
    """Collects the rows, and raises LimitError as soon as they hold too many cells."""
    kept = []
    cells = 0
    for row in rows:
        cells += len(row.cells)
        check_cells(cells)
        kept.append(row)
    return tuple(kept)


def trimmed(cell: str) -> str:
    """Returns the cell on one line, without the visible or invisible spaces around it."""
    cell = cell.strip()
    if cell.isprintable():
        return cell
    return " ".join(cell.strip("\u200b\ufeff\u200e\u200f ").split("\n")).strip()
