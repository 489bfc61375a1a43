"""What a problem's side conditions mean. docs/extensions.md defines them."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeAlias, TypedDict, TypeVar

from attrs import frozen

from fbsm.fuzzy.number import N, N_co, Number
from fbsm.fuzzy.scalar import ScalarLike
from fbsm.model.costs import Cell, CostMatrix
from fbsm.model.foreign import Array, Frame

if TYPE_CHECKING:
    from fbsm.model.problem import Problem

Relation: TypeAlias = Literal["<=", "=", ">="]
Relations: TypeAlias = tuple[Relation, ...]
_Written = TypeVar("_Written")


@frozen
class Conveyance(Generic[N_co]):
    """One means of transport in a solid problem, whose costs hold a table for each, one below another."""

    name: str
    capacity: N_co


class Conditions(TypedDict, Generic[_Written], total=False):
    """The optional keywords of `Problem`."""

    route_min: Sequence[Sequence[_Written | ScalarLike | None]] | Array | Frame | None
    route_max: Sequence[Sequence[_Written | ScalarLike | None]] | Array | Frame | None
    route_fixed: Sequence[Sequence[_Written | ScalarLike | None]] | Array | Frame | None
    supply_is: Sequence[Relation | None] | Array | None
    demand_is: Sequence[Relation | None] | Array | None
    source_cost: Sequence[_Written | ScalarLike | None] | Array | None
    source_fixed: Sequence[_Written | ScalarLike | None] | Array | None
    holding: Sequence[_Written | ScalarLike | None] | Array | None
    penalty: Sequence[_Written | ScalarLike | None] | Array | None
    hubs: Sequence[str] | None
    conveyances: Sequence[Mapping[str, object]] | Sequence[Conveyance[Number]] | None


NAMES = tuple(Conditions.__annotations__)
OF_ROUTES = ("route_min", "route_max", "route_fixed")
OF_SOURCES = ("source_cost", "source_fixed", "holding")
OF_DESTINATIONS = ("penalty",)
OF_PLACES = ("supply_is", "demand_is", *OF_SOURCES, *OF_DESTINATIONS, "hubs")
NEVER_ENDLESS = ("route_min", "route_fixed", "source_cost", "source_fixed")
"""Those in which infinity would mean the opposite of none, unless the route is forbidden anyway."""
NUMERIC = OF_ROUTES + OF_SOURCES + OF_DESTINATIONS
TITLES = MappingProxyType(
    {
        "route_min": "Route minimum",
        "route_max": "Route maximum",
        "route_fixed": "Route fixed cost",
        "source_cost": "Production cost",
        "source_fixed": "Fixed cost",
        "holding": "Holding cost",
        "penalty": "Penalty",
        "hubs": "Hubs",
    }
)
"""What a table calls each."""


def conditions_of(problem: "Problem[Number]") -> tuple[str, ...]:
    """The names of those that it has. A plain problem has none."""
    return tuple(name for name in NAMES if getattr(problem, name) is not None)


class Side(NamedTuple):
    """The places that limit a total: the sources, the destinations or the conveyances."""

    name: Literal["supply", "demand", "capacity"]
    labels: Sequence[str]
    amounts: Sequence[Number]


def sides_of(problem: "Problem[Number]") -> list[Side]:
    sides = [
        Side("supply", problem.sources, problem.supply),
        Side("demand", problem.destinations, problem.demand),
    ]
    if each := problem.conveyances:
        sides.append(Side("capacity", [c.name for c in each], [c.capacity for c in each]))
    return sides


def amounts_in(problem: "Problem[Number]") -> list[Number]:
    return [amount for side in sides_of(problem) for amount in side.amounts]


def places_of(problem: "Problem[Number]", cell: Cell) -> tuple[int, ...]:
    """A route's place on each side."""
    conveyance, source = divmod(cell[0], len(problem.sources))
    return (source, cell[1], conveyance) if problem.conveyances else cell


def ends_of(problem: "Problem[Number]", cell: Cell) -> tuple[str, ...]:
    """The labels of a route's source, its destination and any conveyance."""
    conveyance, source = divmod(cell[0], len(problem.sources))
    ends = problem.sources[source], problem.destinations[cell[1]]
    return (*ends, problem.conveyances[conveyance].name) if problem.conveyances else ends


def route_bounds(problem: "Problem[N]") -> list[CostMatrix[N]]:
    return [bounds for bounds in (problem.route_min, problem.route_max) if bounds is not None]


def has_crisp_amounts(problem: "Problem[Number]") -> bool:
    """Whether no amount and no bound has any spread. Then no shipment has."""
    if any(len(set(amount.levels)) > 1 for amount in amounts_in(problem)):
        return False
    return all(map(is_crisp, route_bounds(problem)))


def is_crisp(matrix: CostMatrix[Number]) -> bool:
    from fbsm.model.arrays import planes

    return matrix.depth == 1 or bool((planes(matrix)[0] == planes(matrix)[-1]).all())


def is_bounded_network(problem: "Problem[Number]") -> bool:
    """Whether it is one flow with bounds, and so has a certificate of one layer."""
    return not (problem.route_fixed or problem.source_fixed or problem.conveyances) and has_crisp_amounts(
        problem
    )


def hub_cells(problem: "Problem[Number]") -> list[Cell]:
    """Each hub's row and column."""
    return [(problem.sources.index(hub), problem.destinations.index(hub)) for hub in problem.hubs or ()]


def relations_of(problem: "Problem[Number]") -> list[list[Relations]]:
    """For each side, how each place's total stands to its amount at each level."""
    sides, depth = [side.amounts for side in sides_of(problem)], problem.costs.depth
    relations: list[list[Relations]] = []
    if problem.supply_is and problem.demand_is:
        relations += [[(mark,) * depth for mark in side] for side in (problem.supply_is, problem.demand_is)]
        at_most: Relation = "<="
        relations += [[(at_most,) * depth] * len(side) for side in sides[2:]]
    else:
        totals = [[sum(amount.levels[k] for amount in side) for k in range(depth)] for side in sides]
        least = list(map(min, *totals))
        for side, total in zip(sides, totals, strict=True):
            relations.append([tuple("=" if total[k] == least[k] else "<=" for k in range(depth))] * len(side))
    for marks, charges in zip(relations, (problem.holding, problem.penalty), strict=False):
        for place, charge in enumerate(charges or ()):
            if charge is None:
                marks[place] = tuple("=" if mark == "<=" else mark for mark in marks[place])
    return relations


def signed_charge(problem: "Problem[N]", charges: Sequence[N | None] | None, place: int) -> N:
    """A place's charge as it enters the total: it is taken off a profit."""
    charge = None if charges is None else charges[place]
    if charge is None:
        return problem.costs.zero
    return charge if problem.sense == "min" else -charge
