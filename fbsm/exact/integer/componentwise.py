"""The optimum under the componentwise order: relax on a shortlist, fix by reduced cost, then branch."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import ceil, gcd, isfinite
from time import monotonic

import numpy as np

from fbsm.errors import Fault, LimitError, NoPlanError
from fbsm.exact.integer.fallback import quick_plan
from fbsm.exact.integer.highs import Floats
from fbsm.exact.integer.patterns import Counts, PatternModel, pattern_model
from fbsm.exact.network import shortlist
from fbsm.exact.network.layers import Amounts, Cut, Network, Router, amounts_of, layers_of
from fbsm.exact.network.obstacle import find_obstacle
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact, ratio
from fbsm.messages import message
from fbsm.model.facts import NoOrderedPlan
from fbsm.model.matrix.arrays import Ints, Mask, allowed_routes, magnitude
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem

LARGEST_COEFFICIENT = 10**9
LARGEST_TOTAL = 10**13

_TOLERANCE = 1e-6
_COLUMNS_PER_ROW = 3


def solve_componentwise(
    problem: Problem[Number], weights: Sequence[int], rate_denominator: int, deadline: float, continuous: bool
) -> tuple[Flows | None, Scalar]:
    """The best flows found by the deadline, if any, and a bound below every plan's signed score."""
    amounts, allowed = amounts_of(problem), allowed_routes(problem.costs)
    rates = shortlist.rate_planes(problem.costs, weights)
    shared = gcd(*(int(np.gcd.reduce(plane, axis=None)) for plane in rates)) or 1
    rates = [plane // shared for plane in rates]
    route = partial(shortlist.route, rates, allowed)
    duals = _level_duals(amounts, route)
    if duals is None:
        raise _no_plan(problem, amounts, route)
    _refuse_if_large(rates, amounts)
    model = pattern_model(kind_of(problem), rates, allowed, amounts)
    best, bound = _search(model, np.array(duals, float), deadline, continuous)
    if bound is None:
        raise _no_plan(problem, amounts, route)
    unit = ratio(shared, rate_denominator * amounts.denominator)
    if best is None and (best := quick_plan(model, route)) is None:
        if obstacle := find_obstacle(problem, amounts, route, kind_of(problem).longest_chains()):
            raise obstacle
        return None, exact(bound * unit)
    flows = {
        cell: tuple(ratio(v, amounts.denominator) for v in levels)
        for cell, levels in model.flows(best).items()
    }
    return flows, exact(min(bound, model.total(best)) * unit)


def _level_duals(amounts: Amounts, route: Router) -> list[tuple[int, ...]] | None:
    """The potentials of each level solved alone: a first bound, and a guide to the shortlist."""
    duals = []
    for level in range(len(amounts.supply)):
        routing = route(Network(layers_of(amounts, [level])))
        if isinstance(routing, Cut):
            return None
        duals.append(routing.u[0] + routing.v[0])
    return duals


def _search(
    model: PatternModel, duals: Floats, deadline: float, continuous: bool
) -> tuple[Counts | None, Scalar | None]:
    """The best plan found and a bound on the total. The bound is None where no plan exists."""
    if not model.allowed.any():
        return {}, 0
    relaxation = _relax(model, duals, deadline)
    if relaxation is None:
        return None, None
    reduced, floor, best = relaxation
    if continuous:
        # The floor stands a little under the relaxation's optimum, to allow for rounding.
        reached = best is not None and model.total(best) - floor < 10 * _TOLERANCE + 1e-12 * abs(floor)
        return best, model.total(best) if best is not None and reached else math.floor(floor)
    if best is not None and any(count.denominator > 1 for count in best.values()):
        best = None
    bound, quota = ceil(floor), 2 * model.amounts.size
    while (best is None or model.total(best) > bound) and monotonic() < deadline:
        # A plan that uses a column costs at least the floor plus that column's reduced cost.
        useful = reduced < (np.inf if best is None else model.total(best) - 1 - floor + _TOLERANCE)
        columns = np.union1d(_cheapest(reduced, useful, quota), np.array(list(best or ()), np.int64))
        programme = model.programme(columns)
        start = None if best is None else np.array([best.get(c, 0) for c in columns.tolist()], float)
        programme.require_integers(start)
        answer = programme.run(deadline)
        found = _counts(columns, answer.values)
        if found is not None and (best is None or model.total(found) < model.total(best)):
            best = found
        inside = np.inf if answer.ending == "infeasible" else answer.bound - _TOLERANCE * 100
        outside = floor + float(np.delete(reduced, columns).min(initial=np.inf))
        if best is None and min(inside, outside) == np.inf:
            return None, None
        if isfinite(least := min(inside, outside)):
            bound = max(bound, ceil(least))
        if answer.ending == "optimal" and useful.sum() <= quota:
            break
        quota *= 4
    return best, bound


def _relax(model: PatternModel, duals: Floats, deadline: float) -> tuple[Floats, float, Counts | None] | None:
    """Reduced costs, their bound, and the relaxation's plan if it is simple. None if it is infeasible."""
    reduced, floor = model.price(duals)
    unlisted, quota = np.isfinite(reduced), _COLUMNS_PER_ROW * model.amounts.size
    columns = _cheapest(reduced, unlisted, 2 * quota)
    programme = model.programme(columns)
    while (answer := programme.run(deadline)).ending != "out of time":
        unlisted[columns] = False
        if answer.ending == "infeasible":
            if not unlisted.any():
                return None
            entering = _cheapest(reduced, unlisted, len(columns))
        else:
            prices, bound = model.price(answer.duals)
            entering = _cheapest(prices, unlisted & (prices < -_TOLERANCE), quota)
            if not len(entering):
                return prices, bound, _fractions(columns, answer.values)
            if bound > floor:
                reduced, floor = prices, bound
        programme.add(model.columns(entering))
        columns = np.concatenate([columns, entering])
    return reduced, floor, None


def _cheapest(reduced: Floats, among: Mask, count: int) -> Ints:
    columns = np.flatnonzero(among)
    if len(columns) <= count:
        return columns
    return np.sort(columns[np.argpartition(reduced[columns], count)[:count]])


def _fractions(columns: Ints, values: Floats | None) -> Counts | None:
    """A vertex of the relaxation has small denominators. None if these values are not so simple."""
    if values is None:
        return None
    used = {
        column: value for column, value in zip(columns.tolist(), values.tolist(), strict=True) if value > 1e-7
    }
    simple = {column: exact(Fraction(value).limit_denominator(1000)) for column, value in used.items()}
    return simple if all(abs(simple[column] - value) <= 1e-7 for column, value in used.items()) else None


def _counts(columns: Ints, values: Floats | None) -> Counts | None:
    if values is None:
        return None
    whole = np.rint(values).astype(np.int64)
    return dict(zip(columns[whole > 0].tolist(), whole[whole > 0].tolist(), strict=True))


def _refuse_if_large(rates: Sequence[Ints], amounts: Amounts) -> None:
    cost, amount = sum(map(magnitude, rates)), max(sum(amounts.supply[-1]), sum(amounts.demand[-1]))
    if max(cost, amount) > LARGEST_COEFFICIENT or cost * amount > LARGEST_TOTAL:
        found = f"weighted costs of {Decimal(cost):.1e} and amounts of {Decimal(amount):.1e} units"
        expected = (
            f"at most {LARGEST_COEFFICIENT:.0e} each and {LARGEST_TOTAL:.0e} as a product, because the "
            "componentwise order is solved in floating point; round them and the weights to fewer digits"
        )
        raise LimitError(Fault(found=found, expected=expected))


def _no_plan(problem: Problem[Number], amounts: Amounts, route: Router) -> NoPlanError:
    if obstacle := find_obstacle(problem, amounts, route, kind_of(problem).longest_chains()):
        return obstacle
    fact = NoOrderedPlan()
    return NoPlanError(message(fact), levels=tuple(range(1, problem.costs.depth + 1)), fact=fact)
