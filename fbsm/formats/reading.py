"""What a layout proposes: which cells are the costs, the supplies and the demands."""

import re
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum, auto
from typing import NamedTuple, TypeAlias

from attrs import field, frozen

from fbsm.errors import InputError
from fbsm.formats.containers.grid import Grid, Unfollowed
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.record import Along, Condition
from fbsm.model.problem import Problem

SUPPLIES_FIRST = (
    "the file does not say which amounts are the supplies, so the supplies are assumed to come first"
)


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
    CONVEYANCES = auto()
    """A solid problem holds plain ones, which must not be taken for it."""

    @classmethod
    def of_names(cls, count: int) -> "Evidence":
        return (cls.SHAPE, cls.ONE_NAME, cls.NAMES)[count]


class Line(NamedTuple):
    """A column, a row or a matrix beside the problem. The name of its part is its head."""

    part: Block | Lanes
    sides: tuple[Along, ...] = ()
    """What it may hold one value for, the likeliest first. A column of lanes may repeat a source's value."""
    transposed: bool = False
    """Whether it is a matrix whose rows are the destinations."""


def conveyance_of(line: Line, conveyances: Sequence[str]) -> int | None:
    """The conveyance that a line is for, by its sheet or as in Route maximum (rail)."""
    names = [*re.findall(r"\((.*?)\)", line.part.name), line.part.cells.grid.sheet or ""]
    return next((k for k in map(Places(conveyances).find, names) if k is not None), None)


class Stated(NamedTuple):
    """A line that is used as a side condition."""

    condition: Condition
    line: Line


@frozen(kw_only=True, eq=False)
class Reading:
    layout: str
    """In words, such as "a list of lanes"."""
    evidence: Evidence
    costs: Costs
    supply: Block | None
    demand: Block | None
    """None where every amount is 1."""
    capacities: Block | None = None
    """Those of a solid problem's conveyances, with their names as its labels."""
    further_costs: Sequence[Block] = ()
    """The tables of the other conveyances in their order, where each has a table of its own."""
    conveyance_of_costs: int = 0
    """Which of those conveyances the costs belong to."""
    transposed: bool = False
    """Whether the sources run along the columns, or are the lanes' second ends."""
    maximise: bool = False
    is_whole_table: bool = False
    """Whether --sheet would choose it, since one sheet holds all of it."""
    is_forced: bool = False
    """Whether an option named its costs."""
    is_a_model: bool = False
    """Whether the file itself says what binds, so that nothing beside it can."""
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
    stated: Sequence[Stated] = ()
    """The lines beside it that are used. The verdicts fill this in, and no layout does."""

    @property
    def parts(self) -> dict[str, Costs]:
        parts = {"costs": self.costs, "supply": self.supply, "demand": self.demand}
        return {name: part for name, part in parts.items() if part}

    @property
    def all_parts(self) -> list[Costs]:
        solid = [self.capacities] if self.capacities else []
        return [*self.parts.values(), *solid, *self.further_costs, *(each.line.part for each in self.stated)]

    @property
    def conveyances(self) -> list[str]:
        names = self.capacities.labels if self.capacities else None
        return list(map(str, names.texts)) if names else []

    @property
    def cost_tables(self) -> list[Costs]:
        k = self.conveyance_of_costs
        return [*self.further_costs[:k], self.costs, *self.further_costs[k:]]

    @property
    def grids(self) -> set[Grid]:
        return {part.cells.grid for part in self.all_parts}

    @property
    def areas(self) -> list[Area]:
        """All the cells that it accounts for."""
        return [*(area for part in self.all_parts for area in part.areas), *self.explained]

    @property
    def ends(self) -> Sequence[Area | None]:
        """The labels that the costs give to the sources and to the destinations."""
        return self.costs.ends[::-1] if self.transposed else self.costs.ends


@frozen
class Objection:
    """The file is in this layout, but a part is missing or broken."""

    evidence: Evidence
    error: InputError
    grid: Grid | None = None


Proposal: TypeAlias = Reading | Objection | Unfollowed


class NoTableError(InputError):
    """The grid does not look like what is being read at all, so another table or sheet may be the one."""
