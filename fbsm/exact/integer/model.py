"""An integer programme with exact coefficients."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from math import gcd
from typing import NamedTuple, TypeAlias

from fbsm.fuzzy.scalar import Scalar, common_denominator, exact

Linear: TypeAlias = Mapping[int, Scalar]
"""The coefficient of each variable, by its number."""

SMALL_AMOUNT = 2**16
"""HiGHS's tolerance of a millionth, times an amount up to this, is far less than one unit."""


class Row(NamedTuple):
    terms: Linear
    low: Scalar | None = None
    high: Scalar | None = None

    @property
    def size(self) -> Scalar:
        return max(self.low or 0, self.high or 0)

    def is_limit_from(self, size: Scalar) -> bool:
        """Whether the row is only an upper limit, and of at least this size."""
        return self.low is None and self.size >= size

    def holds(self, values: Sequence[Scalar]) -> bool:
        value = value_of(self.terms, values)
        return (self.low is None or value >= self.low) and (self.high is None or value <= self.high)


class Switch(NamedTuple):
    """A variable that is 1 if a fixed charge is paid, and 0 if it is not."""

    variable: int
    limits: Sequence[Row]
    """Sums of shipments. Each is at most its `high` while the switch is open, and 0 while it is closed."""

    @property
    def shipments(self) -> set[int]:
        return {k for limit in self.limits for k in limit.terms}

    @property
    def largest(self) -> Scalar:
        return max((limit.high or 0 for limit in self.limits), default=0)

    def rows(self) -> list[Row]:
        return [Row({**limit.terms, self.variable: -(limit.high or 0)}, high=0) for limit in self.limits]


class Model(NamedTuple):
    is_whole: Sequence[bool]
    """Whether each variable must be a whole number. No variable can be negative."""
    rows: Sequence[Row]
    switches: Sequence[Switch] = ()
    caps: Sequence[Scalar] = ()
    """A value for each variable. Some optimal solution passes none of them."""
    has_whole_corners: bool = False
    """Whether the model is a network once its switches are set."""

    @property
    def largest_amount(self) -> Scalar:
        return max([0, *self.caps, *(switch.largest for switch in self.switches)])

    @property
    def has_large_amounts(self) -> bool:
        return self.largest_amount > SMALL_AMOUNT

    def common_factor(self) -> int:
        """The greatest common factor of the ends of the rows, which must be whole."""
        return gcd(*(int(end) for row in self.rows for end in (row.low, row.high) if end)) or 1

    def with_rows(self, *rows: Row) -> "Model":
        return Model(self.is_whole, [*self.rows, *rows], self.switches, self.caps)

    def with_switches_as_rows(self) -> "Model":
        rows = list(self.rows)
        for switch in self.switches:
            rows += [Row({switch.variable: 1}, high=1), *switch.rows()]
        return self._replace(rows=rows, switches=())

    def with_switches_set(self, opened: Set[int]) -> "Model":
        """The model with these switches open and the others closed. No row multiplies a switch by a cap."""
        is_whole, rows = list(self.is_whole), list(self.rows)
        for switch in self.switches:
            setting = int(switch.variable in opened)
            is_whole[switch.variable] = False
            rows.append(Row({switch.variable: 1}, setting, setting))
            if not setting:
                rows += [Row({k: 1}, high=0) for k in switch.shipments]
        return self._replace(is_whole=is_whole, rows=rows, switches=())

    def without_integers(self) -> "Model":
        return self._replace(is_whole=[False] * len(self.is_whole))


def value_of(terms: Linear, values: Sequence[Scalar]) -> Scalar:
    return exact(sum(factor * values[variable] for variable, factor in terms.items()))


def combined(parts: Iterable[tuple[Scalar, Linear]]) -> dict[int, Scalar]:
    """Multiplies each linear expression by its number, and returns the sum."""
    terms: dict[int, Scalar] = {}
    for multiple, part in parts:
        for variable, factor in part.items():
            terms[variable] = terms.get(variable, 0) + multiple * factor
    return terms


def in_whole_steps(terms: Linear) -> tuple[Fraction, dict[int, int]]:
    """Returns the largest step of which every coefficient is a multiple, and those multiples."""
    denominator = common_denominator(terms.values())
    step = Fraction(gcd(*(int(factor * denominator) for factor in terms.values())) or 1, denominator)
    return step, {variable: int(factor / step) for variable, factor in terms.items() if factor}
