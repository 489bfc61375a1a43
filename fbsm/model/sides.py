"""A problem's sides: its sources, its destinations and any conveyances."""

from collections.abc import Sequence
from math import lcm
from typing import Literal, NamedTuple

from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import common_denominator
from fbsm.model.conditions import is_crisp, route_bounds
from fbsm.model.matrix.costs import Cell
from fbsm.model.problem import Problem


class Side(NamedTuple):
    """The places that limit a total: the sources, the destinations or the conveyances."""

    name: Literal["supply", "demand", "capacity"]
    labels: Sequence[str]
    amounts: Sequence[Number]


def sides_of(problem: Problem[Number]) -> list[Side]:
    sides = [
        Side("supply", problem.sources, problem.supply),
        Side("demand", problem.destinations, problem.demand),
    ]
    if each := problem.conveyances:
        sides.append(Side("capacity", [c.name for c in each], [c.capacity for c in each]))
    return sides


def amounts_in(problem: Problem[Number]) -> list[Number]:
    return [amount for side in sides_of(problem) for amount in side.amounts]


def units_of(problem: Problem[Number]) -> int:
    """How many of the amounts' common unit make 1."""
    unit = common_denominator(level for amount in amounts_in(problem) for level in amount.levels)
    return lcm(unit, *(bounds.denominator for bounds in route_bounds(problem)))


def places_of(problem: Problem[Number], cell: Cell) -> tuple[int, ...]:
    """A route's place on each side."""
    conveyance, source = divmod(cell[0], len(problem.sources))
    return (source, cell[1], conveyance) if problem.conveyances else cell


def ends_of(problem: Problem[Number], cell: Cell) -> tuple[str, ...]:
    """The labels of a route's source, its destination and any conveyance."""
    conveyance, source = divmod(cell[0], len(problem.sources))
    ends = problem.sources[source], problem.destinations[cell[1]]
    return (*ends, problem.conveyances[conveyance].name) if problem.conveyances else ends


def has_crisp_amounts(problem: Problem[Number]) -> bool:
    """Whether no amount and no bound has any spread. Then no shipment has."""
    if any(len(set(amount.levels)) > 1 for amount in amounts_in(problem)):
        return False
    return all(map(is_crisp, route_bounds(problem)))


def is_bounded_network(problem: Problem[Number]) -> bool:
    """Whether it is one flow with bounds, and so has a certificate of one layer."""
    return not (problem.route_fixed or problem.source_fixed or problem.conveyances) and has_crisp_amounts(
        problem
    )
