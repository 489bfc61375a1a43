"""The optimum under the componentwise order. This prepares the model, and reads the search's answer."""

from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from math import gcd

import numpy as np

from fbsm.errors import Fault, LimitError, NoPlanError
from fbsm.exact.integer.fallback import quick_plan
from fbsm.exact.integer.pattern_search import search
from fbsm.exact.integer.patterns import pattern_model
from fbsm.exact.network import shortlist
from fbsm.exact.network.layers import Amounts, Cut, Network, Router, amounts_of, layers_of
from fbsm.exact.network.obstacle import find_obstacle
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.messages import message
from fbsm.model.facts import NoOrderedPlan
from fbsm.model.matrix.arrays import Ints, allowed_routes, magnitude
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem

LARGEST_COEFFICIENT = 10**9
LARGEST_TOTAL = 10**13


def solve_componentwise(
    problem: Problem[Number], weights: Sequence[int], rate_denominator: int, deadline: float, continuous: bool
) -> tuple[Flows | None, Scalar]:
    """Returns the best flows found by the deadline, if any, and a bound below every plan's signed score."""
    amounts = amounts_of(problem)
    allowed = allowed_routes(problem.costs)
    common_factor, rates = _in_lowest_terms(shortlist.rate_planes(problem.costs, weights))
    route = partial(shortlist.route, rates, allowed)
    duals = _level_duals(amounts, route)
    if duals is None:
        raise _no_plan(problem, amounts, route)
    _refuse_if_large(rates, amounts)
    model = pattern_model(kind_of(problem), rates, allowed, amounts)
    best, bound = search(model, np.array(duals, float), deadline, continuous)
    if bound is None:
        raise _no_plan(problem, amounts, route)
    unit = ratio(common_factor, rate_denominator * amounts.denominator)
    if best is None:
        best = quick_plan(model, route)
    if best is None:
        if obstacle := _obstacle(problem, amounts, route):
            raise obstacle
        return None, exact(bound * unit)
    flows = {
        cell: tuple(ratio(v, amounts.denominator) for v in levels)
        for cell, levels in model.flows(best).items()
    }
    return flows, exact(min(bound, model.total(best)) * unit)


def _in_lowest_terms(rates: Sequence[Ints]) -> tuple[int, list[Ints]]:
    """Returns the greatest common factor of the rates, and the rates divided by it."""
    factor = gcd(*(int(np.gcd.reduce(plane, axis=None)) for plane in rates)) or 1
    return factor, [plane // factor for plane in rates]


def _level_duals(amounts: Amounts, route: Router) -> list[tuple[int, ...]] | None:
    """Returns the potentials of each level solved alone, or None if some level has no plan.

    They give the search its first bound and its first shortlist.
    """
    duals = []
    for level in range(len(amounts.supply)):
        routing = route(Network(layers_of(amounts, [level])))
        if isinstance(routing, Cut):
            return None
        duals.append(routing.u[0] + routing.v[0])
    return duals


def _refuse_if_large(rates: Sequence[Ints], amounts: Amounts) -> None:
    cost = sum(map(magnitude, rates))
    amount = max(sum(amounts.supply[-1]), sum(amounts.demand[-1]))
    if max(cost, amount) > LARGEST_COEFFICIENT or cost * amount > LARGEST_TOTAL:
        found = f"weighted costs of {Decimal(cost):.1e} and amounts of {Decimal(amount):.1e} units"
        expected = (
            f"at most {LARGEST_COEFFICIENT:.0e} each and {LARGEST_TOTAL:.0e} as a product, because the "
            "componentwise order is solved in floating point; round them and the weights to fewer digits"
        )
        raise LimitError(Fault(found=found, expected=expected))


def _obstacle(problem: Problem[Number], amounts: Amounts, route: Router) -> NoPlanError | None:
    return find_obstacle(problem, amounts, route, kind_of(problem).longest_chains())


def _no_plan(problem: Problem[Number], amounts: Amounts, route: Router) -> NoPlanError:
    if obstacle := _obstacle(problem, amounts, route):
        return obstacle
    fact = NoOrderedPlan()
    return NoPlanError(message(fact), levels=tuple(range(1, problem.costs.depth + 1)), fact=fact)
