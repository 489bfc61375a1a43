"""What a plan costs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from operator import add, mul

from attrs import evolve

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number, total
from fbsm.fuzzy.scalar import exact
from fbsm.model.conditions.catalogue import CHARGES
from fbsm.model.plan import Flows, Plan, Remainder, Shipment
from fbsm.model.problem import Problem
from fbsm.model.sides import routes_of
from fbsm.model.stated import conditions_of, stated
from fbsm.plans.charges import charges_of
from fbsm.plans.leftovers import leftovers
from fbsm.plans.limits import binding_limits


def priced(problem: Problem[N], flows: Flows, weights: Levels = ()) -> Plan[N]:
    """The plan of well-formed flows on allowed routes."""
    shipments = tuple(_shipments(problem, flows))
    left = leftovers(problem, flows, weights)
    unused, unmet = _remainders(problem.sources, left[0]), _remainders(problem.destinations, left[1])
    plan = Plan(shipments, _transport_cost(problem.costs.zero, shipments), unused, unmet)
    if not conditions_of(problem):
        return plan
    plan = evolve(plan, binding=tuple(binding_limits(problem, flows, left)))
    charges = charges_of(problem, flows, left)
    if not charges:
        return plan
    breakdown = (("transport", plan.cost), *charges)
    return evolve(plan, cost=total([part for _, part in breakdown]), breakdown=breakdown)


def _shipments(problem: Problem[N], flows: Flows) -> Iterator[Shipment[N]]:
    routes, number = routes_of(problem), cache(problem.costs.zero.assembled)
    cells = sorted(cell for cell, levels in flows.items() if any(levels))
    for cell, unit_cost in zip(cells, problem.costs.levels_at(cells), strict=True):
        if unit_cost is not None:
            source, destination, *by = routes.ends(cell)
            yield Shipment(
                source, destination, number(flows[cell]), number(unit_cost), conveyance=by[0] if by else None
            )


def _transport_cost(zero: N, shipments: Iterable[Shipment[N]]) -> N:
    levels = zero.levels
    for shipment in shipments:
        unit_cost, amount = shipment.unit_cost.levels, shipment.amount.levels
        # Without a negative level the product goes level by level, which is faster than building a number.
        cost = map(mul, unit_cost, amount) if min(unit_cost[0], amount[0]) >= 0 else shipment.cost.levels
        levels = tuple(map(add, levels, cost))
    return zero.with_levels(levels)


def _remainders(labels: Sequence[str], left: Sequence[Levels]) -> tuple[Remainder, ...]:
    return tuple(
        Remainder(label, tuple(exact(max(level, 0)) for level in levels))
        for label, levels in zip(labels, left, strict=True)
        if max(levels) > 0
    )


def fuzzy_total(problem: Problem[Number], flows: Flows) -> Number | None:
    """A ranked plan's total at the costs as printed. It is None where there are charges."""
    if problem.ranked is None or stated(problem, CHARGES):
        return None
    return problem.ranked.fuzzy_total({cell: levels[0] for cell, levels in flows.items()})
