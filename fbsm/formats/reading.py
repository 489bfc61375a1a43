"""What a layout proposes: which cells are the costs, the supplies and the demands."""

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum, auto
from typing import TypeAlias

from attrs import field, frozen

from fbsm.errors import InputError
from fbsm.formats.containers.grid import Grid, Unfollowed
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

SUPPLIES_FIRST = "nothing tells the supplies from the demands, so the supplies are taken to come first"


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
    unfollowed: Sequence[Unfollowed] = ()
    """The constraints of its model that the problem cannot hold."""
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


Proposal: TypeAlias = Reading | Objection | Unfollowed


class NoTableError(InputError):
    """The grid does not look like what is being read at all, so another table or sheet may be the one."""
