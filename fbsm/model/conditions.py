"""What a problem's side conditions mean. docs/extensions.md defines them."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING, Generic, Literal, TypeAlias, TypedDict, TypeVar

from attrs import frozen

from fbsm.fuzzy.number import N, N_co, Number
from fbsm.fuzzy.scalar import ScalarLike
from fbsm.model.intake.foreign import Array, Frame
from fbsm.model.matrix.costs import CostMatrix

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


def route_bounds(problem: "Problem[N]") -> list[CostMatrix[N]]:
    return [bounds for bounds in (problem.route_min, problem.route_max) if bounds is not None]


def is_crisp(matrix: CostMatrix[Number]) -> bool:
    from fbsm.model.matrix.arrays import planes

    return matrix.depth == 1 or bool((planes(matrix)[0] == planes(matrix)[-1]).all())
