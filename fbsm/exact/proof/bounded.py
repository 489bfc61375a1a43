"""Checks the certificate of a flow with bounds and charges, in exact arithmetic.

Any potentials give a bound: each route and each place takes its own best amount at the reduced costs.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import mul

import numpy as np

from fbsm.errors import VerificationError
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, common_denominator, exact, spell
from fbsm.model.goal import Goal
from fbsm.model.matrix.arrays import Ints, allowed_routes, magnitude, planes
from fbsm.model.matrix.costs import PACKED_BOUND
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results import Certificate
from fbsm.model.sides import is_bounded_network
from fbsm.plans.leftovers import leftovers
from fbsm.plans.meaning import hub_cells, relations_of, signed_charge

_NO_BOUND = "the potentials leave something without a limit that would pay to increase"


def verify_bounded(
    problem: Problem[Number], goal: Goal, flows: Flows, certificate: Certificate, score: Scalar
) -> None:
    """Raises VerificationError unless the potentials prove that no plan has a better score."""
    if not is_bounded_network(problem):
        raise VerificationError("potentials prove nothing beside fixed charges or fuzzy amounts")
    if [len(row) for row in certificate.u + certificate.v] != list(problem.shape) or len(certificate.u) != 1:
        raise VerificationError("the certificate needs one potential for each place")
    (u,), (v,) = certificate.u, certificate.v
    if any(u[i] + v[j] for i, j in hub_cells(problem)):
        raise VerificationError("a hub's two potentials do not cancel")
    price = shortfall_price(problem, goal)
    bound = _of_routes(problem, goal, u, v) + sum(_of_places(problem, goal, (u, v), price))
    if price:
        for marks, rests in zip(relations_of(problem), leftovers(problem, flows, goal.weights), strict=True):
            bound -= price * sum(max(rest[0], 0) for k, rest in enumerate(rests) if marks[k][0] != "<=")
    if bound != goal.sign * score:
        raise VerificationError(f"the potentials prove {spell(exact(goal.sign * bound))}, not {spell(score)}")


def shortfall_price(problem: Problem[Number], goal: Goal) -> int:
    """For a partial plan, a price on each missing unit that no cycle of the network can repay."""
    if not goal.partial:
        return 0
    charges = (*(problem.source_cost or ()), *(problem.holding or ()), *(problem.penalty or ()))
    dearest = Fraction(magnitude(planes(problem.costs)), problem.costs.denominator)
    levels: list[Scalar] = [max(level, -level) for c in charges if c is not None for level in c.levels]
    dearest += max(levels, default=0)
    return int(2 * (sum(problem.shape) + 1) * sum(goal.weights) * dearest) + 1


def _of_places(
    problem: Problem[Number], goal: Goal, potentials: Sequence[Sequence[Scalar]], price: int
) -> Iterator[Scalar]:
    sides = ((problem.supply, problem.source_cost, problem.holding), (problem.demand, None, problem.penalty))
    for (amounts, for_use, for_rest), marks, side in zip(
        sides, relations_of(problem), potentials, strict=True
    ):
        for place, amount in enumerate(amounts):
            used, left = (
                goal.sign * goal.score(signed_charge(problem, c, place)) for c in (for_use, for_rest)
            )
            mark, rates = marks[place][0], [side[place] + used]
            if mark == ">=" and rates[0] < 0:
                raise VerificationError(_NO_BOUND)
            if mark == "<=" or goal.partial:
                rates.append(left + (0 if mark == "<=" else price))
            yield min(rates) * amount.levels[0]


def _of_routes(problem: Problem[Number], goal: Goal, u: Sequence[Scalar], v: Sequence[Scalar]) -> Scalar:
    costs, scale = problem.costs, common_denominator((*goal.weights, *u, *v))
    weights = [int(goal.sign * weight * scale) for weight in goal.weights]
    scale *= costs.denominator
    rows, columns = ([int(p * scale) for p in side] for side in (u, v))
    largest = max(magnitude(planes(costs)), 1) * sum(map(abs, weights)) + 2 * max(map(abs, rows + columns))
    dtype = np.int64 if largest < PACKED_BOUND else object
    reduced = -np.array(rows, dtype)[:, None] - np.array(columns, dtype)
    for weight, plane in zip(weights, planes(costs), strict=True):
        reduced += weight * plane.astype(dtype, copy=False)
    reduced *= allowed_routes(costs)
    for hub in hub_cells(problem):
        reduced[hub] = 0
    gains = reduced < 0
    if gains.any() and not (problem.route_max and allowed_routes(problem.route_max)[gains].all()):
        raise VerificationError(_NO_BOUND)
    bound = Fraction(0)
    for bounds, chosen in ((problem.route_max, gains), (problem.route_min, reduced > 0)):
        if bounds:
            amounts: Ints = planes(bounds)[0]
            cells = chosen & (amounts != 0)
            bound += Fraction(
                sum(map(mul, reduced[cells].tolist(), amounts[cells].tolist())), bounds.denominator
            )
    return bound / scale
