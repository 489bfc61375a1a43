"""What a layout proposes: which cells are the costs, the supplies and the demands."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from enum import IntEnum, auto
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import TypeAlias

from attrs import field, frozen

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.names import Role, role_of
from fbsm.formats.cells.numbers import Date
from fbsm.formats.containers.grid import Grid, Row, reference_to
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem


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


@frozen(kw_only=True)
class Given:
    """The parts that options have named. The rest are looked for."""

    costs: Sequence[Costs] = ()
    supply: Block | None = None
    demand: Block | None = None
    assignment: bool = False

    def __bool__(self) -> bool:
        return bool(self.costs or self.supply or self.demand or self.assignment)


class Evidence(IntEnum):
    """What a reading rests on. A stronger one wins, and the faults of a stronger one are reported."""

    SHAPE = auto()
    GAPS = auto()
    ONE_NAME = auto()
    NAMES = auto()
    STATED = auto()

    @classmethod
    def of_names(cls, count: int) -> "Evidence":
        return (cls.SHAPE, cls.ONE_NAME, cls.NAMES)[count]


@frozen(kw_only=True, eq=False)
class Reading:
    layout: str
    """In words, such as "a list of lanes"."""
    evidence: Evidence
    costs: Costs
    supply: Block | None
    demand: Block | None
    """None where every amount is 1."""
    transposed: bool = False
    """Whether the sources run along the columns, or are the lanes' second ends."""
    maximise: bool = False
    is_whole_table: bool = False
    """Whether --sheet would choose it, since one sheet holds all of it."""
    is_forced: bool = False
    """Whether an option named its costs."""
    is_guess: bool = False
    """Whether the cells could as well be something else, so that the totals must bear it out."""
    must_balance: bool = False
    """Whether only equal totals bear the guess out, since any two rows of costs have similar ones."""
    has_sizes: bool = False
    """Whether a line of sizes confirms its shape."""
    explained: Sequence[Area] = ()
    """Numbers that have a part in the layout, but not in the problem, such as totals."""
    notes: tuple[str, ...] = ()
    conditions: Mapping[str, object] = field(factory=dict)
    """Side conditions that the layout knows as values, by their keywords."""
    check: Callable[[Problem[Number]], None] | None = None
    """Raises InputError if the problem contradicts the layout."""

    @property
    def parts(self) -> dict[str, Costs]:
        parts = {"costs": self.costs, "supply": self.supply, "demand": self.demand}
        return {name: part for name, part in parts.items() if part}


@frozen
class Objection:
    """The file is in this layout, but a part is missing or broken."""

    evidence: Evidence
    error: InputError
    grid: Grid | None = None


@frozen
class Remark:
    """A note for the user, whichever reading is taken."""

    text: str


Proposal: TypeAlias = Reading | Objection | Remark


class NoTableError(InputError):
    """The grid does not look like what is being read at all, so another table or sheet may be the one."""
