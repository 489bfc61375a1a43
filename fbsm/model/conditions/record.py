"""What the record of a side condition holds."""

from typing import Literal, TypeAlias

from attrs import frozen

Along: TypeAlias = Literal["route", "source", "destination", "conveyance", "hub"]
Per: TypeAlias = Literal["unit", "use", "unit left"]
Relation: TypeAlias = Literal["<=", "=", ">="]
Relations: TypeAlias = tuple[Relation, ...]


@frozen(kw_only=True, eq=False)
class Condition:
    """One side condition. Intake, pricing, the files and the documents all work from these records."""

    name: str
    """The keyword and the attribute of `Problem`, and the key in JSON."""
    along: Along
    """The condition has one value for each of these."""
    title: str
    """What our own tables call it."""
    heads: str = ""
    """The words that tell its head in a file from other heads, parted by spaces."""
    needs_crisp_amounts: bool = False
    folds: bool = False
    """Whether `methods/folding.py` can build it into a plain table, so that the usual methods apply."""
    format: int = 2
    """The oldest JSON format that can hold it."""


@frozen(kw_only=True, eq=False)
class NumericCondition(Condition):
    """A condition whose values are numbers. A value may be None."""

    may_be_negative: bool = False
    may_be_endless: bool = False
    """Whether infinity may be written for None. It may not where it would mean the opposite."""

    @property
    def none_forbids(self) -> bool:
        """Whether None forbids something. Otherwise it means that there is no limit or no charge."""
        return False


@frozen(kw_only=True, eq=False)
class LimitCondition(NumericCondition):
    """The least or the most that may be shipped."""

    is_least: bool

    @property
    def word(self) -> str:
        return "minimum" if self.is_least else "maximum"


@frozen(kw_only=True, eq=False)
class ChargeCondition(NumericCondition):
    """A charge that is added to a cost, or taken off a profit."""

    per: Per
    """It is paid for each unit shipped, once if anything is shipped, or for each unit that is left.

    A route's charge is always for its use, since its charge for each unit is its cost.
    """

    @property
    def none_forbids(self) -> bool:
        """Where there is no charge for a unit that is left, no unit may be left."""
        return self.per == "unit left"


@frozen(kw_only=True, eq=False)
class RelationCondition(Condition):
    """Whether a place ships at most, exactly or at least its amount."""

    unmarked: Relation
    """The relation of a place that has no mark, once any place has one."""
