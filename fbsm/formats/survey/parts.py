"""What a file is made of: blocks of numbers, and lists of lanes."""

from typing import TypeAlias

from attrs import frozen

from fbsm.formats.survey.area import Area
from fbsm.formats.words.names import Role, role_of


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
    def areas(self) -> list[Area]:
        return [area for area in (self.cells, self.row_labels, self.column_labels) if area]

    def __str__(self) -> str:
        if self.cells.size == 1:
            what = "a number"
        else:
            what = (
                f"{self.cells.size:,} numbers"
                if self.is_vector
                else "a {}×{} matrix".format(*self.cells.shape)
            )
        return f"{what} at {self.cells.where}"


@frozen(eq=False)
class Lanes:
    """A list with a row for each route."""

    cells: Area
    sources: Area
    destinations: Area
    name: str = ""
    amounts: tuple[Block, ...] = ()
    """Its columns of supplies and demands, which repeat a place's amount in each of its rows."""

    @property
    def role(self) -> Role | None:
        return role_of(self.name)

    @property
    def areas(self) -> list[Area]:
        return [self.cells, self.sources, self.destinations]

    def __str__(self) -> str:
        return f"a list of {self.cells.size:,} lanes with costs at {self.cells.where}"


Costs: TypeAlias = Block | Lanes
