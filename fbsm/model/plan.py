"""A plan: its shipments, its total and what it leaves."""

from collections.abc import Mapping
from typing import Generic, TypeAlias

from attrs import field, frozen

from fbsm.display import Printable
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, N_co
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.model.matrix.costs import Cell

Flows: TypeAlias = Mapping[Cell, Levels]
"""A plan in working form: the levels shipped on each route that is used."""
ENDS = ("source", "destination", "conveyance")


@frozen
class Shipment(Generic[N_co]):
    """What one route carries."""

    source: str
    destination: str
    amount: N_co
    unit_cost: N_co
    conveyance: str | None = field(default=None, kw_only=True, repr=False)

    @property
    def ends(self) -> tuple[str, ...]:
        """The source, the destination and any conveyance, as a plan's mapping has them."""
        ends = self.source, self.destination
        return ends if self.conveyance is None else (*ends, self.conveyance)

    @property
    def cost(self) -> N_co:
        return self.unit_cost * self.amount


@frozen
class Remainder:
    """A source's unused supply or a destination's unmet demand.

    It is given by level, because it need not be a well-formed number: a surplus can shrink.
    """

    label: str
    levels: Levels


@frozen
class Limit(Generic[N_co]):
    """A limit that a plan reaches. `condition` is "supply", "demand", "capacity" or a limit's keyword."""

    condition: str
    places: tuple[str, ...]
    amount: N_co


@frozen
class Plan(Printable, Generic[N_co]):
    """The shipments on real routes, in reading order, with their total cost and what is left over."""

    shipments: tuple[Shipment[N_co], ...]
    cost: N_co
    unused_supply: tuple[Remainder, ...] = ()
    unmet_demand: tuple[Remainder, ...] = ()
    breakdown: tuple[tuple[str, N_co], ...] = field(default=(), kw_only=True, repr=False)
    """Where there are charges: "transport" and each charge by its keyword, as they add up to the total."""
    binding: tuple[Limit[N_co], ...] = field(default=(), kw_only=True, repr=False)

    def to_records(self) -> list[dict[str, str | N_co | Scalar | float]]:
        """A dict for each shipment, as `DataFrame` and `check` take them. Crisp numbers are plain ones."""
        return [
            {
                **dict(zip(ENDS, shipment.ends, strict=False)),
                "amount": unwrapped(shipment.amount),
                "unit_cost": unwrapped(shipment.unit_cost),
                "cost": unwrapped(shipment.cost),
            }
            for shipment in self.shipments
        ]


def unwrapped(number: N) -> N | Scalar | float:
    """A crisp number as an int, or a float that prints as it, so that a frame's column is numeric."""
    if number.kind != "crisp":
        return number
    (value,) = number.levels
    return float(value) if value.denominator > 1 and exact(float(value)) == value else exact(value)
