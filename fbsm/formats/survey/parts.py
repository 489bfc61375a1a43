"""What a file is made of: blocks of numbers, and lists of lanes."""

from collections.abc import Sequence
from typing import TypeAlias

from attrs import evolve, frozen

from fbsm.errors import counted
from fbsm.formats.survey.area import Area
from fbsm.formats.words.names import Role, plainness, role_of


@frozen(eq=False)
class Block:
    """A matrix or a vector of numbers, with the words beside it."""

    cells: Area
    row_labels: Area | None = None
    column_labels: Area | None = None
    name: str = ""

    @property
    def role(self) -> Role | None:
        return role_of(self.name)

    @property
    def is_vector(self) -> bool:
        return 1 in self.cells.shape

    @property
    def is_column(self) -> bool:
        return self.cells.shape[1] == 1 and (self.cells.shape[0] > 1 or self.column_labels is None)

    @property
    def labels(self) -> Area | None:
        """Those along a vector."""
        return self.row_labels if self.is_column else self.column_labels

    @property
    def ends(self) -> tuple[Area | None, Area | None]:
        return self.row_labels, self.column_labels

    @property
    def areas(self) -> list[Area]:
        return [area for area in (self.cells, self.row_labels, self.column_labels) if area]

    def part(self, rows: Sequence[int], columns: Sequence[int]) -> "Block":
        """Some of its rows and columns, by their places in it."""
        kept, left, top = [self.cells.rows[i] for i in rows], self.row_labels, self.column_labels
        return Block(
            Area(self.cells.grid, kept, [self.cells.columns[j] for j in columns]),
            evolve(left, rows=kept) if left else None,
            evolve(top, columns=[top.columns[j] for j in columns]) if top else None,
            self.name,
        )

    def __str__(self) -> str:
        if self.cells.size == 1:
            return f"a number at {self.cells.where}"
        if self.is_vector:
            return f"{self.cells.size:,} numbers at {self.cells.where}"
        return "a {}×{} matrix at {}".format(*self.cells.shape, self.cells.where)


@frozen(eq=False)
class Lanes:
    """A list with a row for each route."""

    cells: Area
    sources: Area
    destinations: Area
    name: str = ""
    amounts: tuple[Block, ...] = ()
    """Its columns of supplies and demands, which repeat a place's amount in each of its rows."""
    conveyances: Area | None = None

    @property
    def role(self) -> Role | None:
        return role_of(self.name)

    @property
    def ends(self) -> tuple[Area, Area]:
        return self.sources, self.destinations

    @property
    def areas(self) -> list[Area]:
        return [self.cells, self.sources, self.destinations]

    def __str__(self) -> str:
        return f"a list of {counted(self.cells.size, 'lane')} with costs at {self.cells.where}"


Costs: TypeAlias = Block | Lanes


def plainest(blocks: Sequence[Block]) -> list[Block]:
    """Of the blocks with one role, those whose names say it most plainly."""
    best = max((plainness(block.name) for block in blocks), default=0)
    return [block for block in blocks if plainness(block.name) == best]
