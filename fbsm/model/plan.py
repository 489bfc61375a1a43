"""Plans, and what makes one plan better than another."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from math import lcm
from operator import add, mul, sub
from typing import Generic, TypeAlias

from attrs import field, frozen

from fbsm.display import Printable
from fbsm.errors import Fault, InputError, NumberError
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels, Order
from fbsm.fuzzy.number import N, N_co, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, common_denominator, exact
from fbsm.model.conditions import amounts_in, conditions_of, ends_of, places_of, route_bounds, sides_of
from fbsm.model.costs import Cell, whole_numbers
from fbsm.model.problem import Problem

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
    """A limit that a plan reaches: "route_min", "route_max", "supply", "demand" or "capacity"."""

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


def leftovers(problem: Problem[Number], flows: Flows, weights: Levels = ()) -> list[list[Levels]]:
    """Each supply, each demand and any capacities, less what is shipped."""
    left = [[amount.levels for amount in side.amounts] for side in sides_of(problem)]
    for cell, levels in flows.items():
        for side, place in zip(left, places_of(problem, cell), strict=True):
            side[place] = tuple(map(sub, side[place], levels))
    if problem.hubs:
        from fbsm.model.charges import pass_through_hubs

        pass_through_hubs(problem, left[0], left[1], weights or (1,) * problem.costs.depth)
    return left


def priced(problem: Problem[N], flows: Flows, weights: Levels = ()) -> Plan[N]:
    """The plan of well-formed flows on allowed routes."""
    zero = problem.costs.zero
    cells, number = sorted(cell for cell, levels in flows.items() if any(levels)), cache(zero.assembled)
    shipments, total = [], zero.levels
    for cell, rates in zip(cells, problem.costs.levels_at(cells), strict=True):
        if rates is not None:
            (source, destination, *by), levels = ends_of(problem, cell), flows[cell]
            shipment = Shipment(
                source, destination, number(levels), number(rates), conveyance=by[0] if by else None
            )
            shipments.append(shipment)
            charge = map(mul, rates, levels) if min(rates[0], levels[0]) >= 0 else shipment.cost.levels
            total = tuple(map(add, total, charge))
    left = leftovers(problem, flows, weights)
    unused, unmet = _remainders(problem.sources, left[0]), _remainders(problem.destinations, left[1])
    plan = Plan(tuple(shipments), zero.with_levels(total), unused, unmet)
    if not conditions_of(problem):
        return plan
    from fbsm.model.charges import with_conditions

    return with_conditions(problem, plan, flows, left)


def _remainders(labels: Sequence[str], left: Sequence[Levels]) -> tuple[Remainder, ...]:
    return tuple(
        Remainder(label, tuple(exact(max(level, 0)) for level in levels))
        for label, levels in zip(labels, left, strict=True)
        if max(levels) > 0
    )


@frozen
class Goal:
    """Which plans count, and how they are scored."""

    order: Order
    weights: Levels
    sign: int
    """1 to minimise and -1 to maximise: the best plan has the least `sign * score`."""
    continuous: bool = False
    """Whether shipments may be any amounts. Otherwise they are multiples of the amounts' common unit."""
    partial: bool = False
    """Whether supplies and demands may fall short, by as little in all as can be."""

    def score(self, cost: Number) -> Scalar:
        return exact(sum(map(mul, self.weights, cost.levels)))


def units_of(problem: Problem[Number]) -> int:
    """How many of the amounts' common unit make 1."""
    unit = common_denominator(level for amount in amounts_in(problem) for level in amount.levels)
    return lcm(unit, *(bounds.denominator for bounds in route_bounds(problem)))


def goal_of(problem: Problem[Number], order: Order | None, weights: Iterable[ScalarLike] | None) -> Goal:
    """The goal that the options ask for, with the defaults filled in."""
    if order not in (None, "separated", "componentwise"):
        raise InputError(Fault(found=str(order), expected="the order 'separated' or 'componentwise'"))
    kind = kind_of(problem)
    if not kind.loose_pairs:
        order = "separated"
    elif order is None:
        apart = all(kind.in_order(amount.levels, "separated") for amount in amounts_in(problem))
        order = "separated" if apart else "componentwise"
    chosen = (1,) * kind.depth if weights is None else _checked_weights(tuple(weights), problem)
    return Goal(order, chosen, 1 if problem.sense == "min" else -1)


def _checked_weights(weights: tuple[ScalarLike, ...], problem: Problem[Number]) -> Levels:
    depth = problem.costs.depth
    plural = "" if depth == 1 else "s"
    expected = f"{depth} positive weight{plural}, one for each level of a number of kind {problem.kind}"
    fault = Fault(found=",".join(map(str, weights)), expected=expected)
    try:
        values = tuple(map(exact, weights))
    except NumberError:
        raise InputError(fault) from None
    if len(values) != depth or min(values) <= 0:
        raise InputError(fault)
    whole_numbers(values, "weights")
    return values


def fuzzy_total(problem: Problem[Number], flows: Flows) -> Number | None:
    ranked = problem.ranked
    charges = (
        problem.source_cost,
        problem.source_fixed,
        problem.route_fixed,
        problem.holding,
        problem.penalty,
    )
    if ranked is None or any(charges):
        return None
    return ranked.fuzzy_total({cell: levels[0] for cell, levels in flows.items()})
