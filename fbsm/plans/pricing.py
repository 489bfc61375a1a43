"""What a plan costs."""

from collections.abc import Sequence
from functools import cache
from operator import add, mul

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import exact
from fbsm.model.conditions import conditions_of
from fbsm.model.plan import Flows, Plan, Remainder, Shipment
from fbsm.model.problem import Problem
from fbsm.model.sides import ends_of
from fbsm.plans.leftovers import leftovers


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
    from fbsm.plans.charges import with_conditions

    return with_conditions(problem, plan, flows, left)


def _remainders(labels: Sequence[str], left: Sequence[Levels]) -> tuple[Remainder, ...]:
    return tuple(
        Remainder(label, tuple(exact(max(level, 0)) for level in levels))
        for label, levels in zip(labels, left, strict=True)
        if max(levels) > 0
    )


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
