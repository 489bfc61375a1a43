"""What a plan pays for each charge of its problem."""

from collections.abc import Iterable
from typing import get_args

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number, total
from fbsm.model.conditions.catalogue import CHARGES
from fbsm.model.conditions.record import ChargeCondition, Per
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import routes_of, sides_of
from fbsm.model.stated import on_places, on_routes
from fbsm.plans.leftovers import Leftovers, shipped_by
from fbsm.plans.meaning import signed


def charges_of(problem: Problem[N], flows: Flows, left: Leftovers) -> list[tuple[str, N]]:
    """Each charge's name, with its sum as it enters the total."""
    zero = problem.costs.zero
    sums: dict[ChargeCondition, N] = {}

    def summed(charges: Iterable[N | None], amounts: Iterable[Levels]) -> N:
        pairs = zip(charges, amounts, strict=True)
        return total(
            [zero, *(charge * zero.with_levels(amount) for charge, amount in pairs if charge is not None)]
        )

    for axis, side in enumerate(sides_of(problem)):
        for record, charges in on_places(problem, CHARGES, side.role):
            sums[record] = summed(charges, _charged_amounts(problem, record.per, axis, flows, left))
    for record, matrix in on_routes(problem, CHARGES):
        sums[record] = summed((matrix.at(*cell) for cell in flows), map(_in_use, flows.values()))
    # A breakdown has the charges for units shipped first, then those for use, then those for units left.
    in_order = sorted(sums, key=lambda record: get_args(Per).index(record.per))
    return [(record.name, signed(problem, sums[record])) for record in in_order]


def _charged_amounts(
    problem: Problem[Number], per: Per, axis: int, flows: Flows, left: Leftovers
) -> list[Levels]:
    """How many times each place of one side pays a charge, at each level."""
    match per:
        case "unit":
            return shipped_by(sides_of(problem)[axis], left[axis])
        case "use":
            return _places_in_use(problem, axis, flows)
        case "unit left":
            return [tuple(max(level, 0) for level in rest) for rest in left[axis]]


def _places_in_use(problem: Problem[Number], axis: int, flows: Flows) -> list[Levels]:
    routes = routes_of(problem)
    in_use = [problem.costs.zero.levels for _ in sides_of(problem)[axis].labels]
    for cell, shipped in flows.items():
        place = routes.at(cell).places[axis]
        in_use[place] = tuple(map(max, in_use[place], _in_use(shipped)))
    return in_use


def _in_use(shipped: Levels) -> Levels:
    """A count for each level: 1 where anything is shipped, and 0 elsewhere."""
    return tuple(1 if level > 0 else 0 for level in shipped)
