"""Takes a solver's round-off out of a plan: 19.9999999999998 becomes 20."""

from collections import defaultdict
from fractions import Fraction

from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.stated import conditions_of, units_of

TOLERANCE = 1e-6

_LARGEST_DENOMINATOR = 100


def without_round_off(problem: Problem[Number], goal: Goal, flows: Flows, tolerance: Scalar) -> Flows:
    """Moves no shipment by more than the tolerance, and never spoils a plan that is feasible as it stands."""

    def is_feasible(plan: Flows) -> bool:
        return not any(violations(problem, plan, goal))

    tidied = _snapped(problem, flows, tolerance, continuous=goal.continuous or units_of(problem) > 1)
    if tidied == flows or (not is_feasible(tidied) and is_feasible(flows)):
        return flows
    return tidied


def _snapped(problem: Problem[Number], flows: Flows, tolerance: Scalar, *, continuous: bool) -> Flows:
    levels = []
    for k in range(problem.costs.depth):
        given = {cell: shipment[k] for cell, shipment in flows.items()}
        simple = {cell: _simplest(value, tolerance, continuous) for cell, value in given.items()}
        if continuous and not conditions_of(problem):
            amounts = [amount.levels[k] for amount in problem.supply + problem.demand]
            simple = _fitted(given, simple, amounts, problem.shape[0], tolerance)
        levels.append(simple)
    shipments = {cell: tuple(level[cell] for level in levels) for cell in flows}
    return {cell: shipment for cell, shipment in shipments.items() if any(shipment)}


def _simplest(value: Scalar, tolerance: Scalar, continuous: bool) -> Scalar:
    near = [Fraction(round(value))]
    if continuous:
        near.append(Fraction(value).limit_denominator(_LARGEST_DENOMINATOR))
    return next((exact(each) for each in near if abs(each - value) <= tolerance), value)


def _fitted(
    given: dict[Cell, Scalar], simple: dict[Cell, Scalar], amounts: list[Scalar], m: int, tolerance: Scalar
) -> dict[Cell, Scalar]:
    """Where a place is all but exhausted and has one shipment left to settle, that one takes the rest."""
    fitted, left = dict(simple), list(amounts)
    unsettled: dict[int, set[Cell]] = defaultdict(set)
    for i, j in (cell for cell, amount in simple.items() if amount):
        unsettled[i].add((i, j))
        unsettled[m + j].add((i, j))
    queue = list(unsettled)
    for place in queue:
        if len(unsettled[place]) != 1:
            continue
        (cell,) = unsettled[place]
        if -tolerance <= left[place] - given[cell] <= tolerance:
            fitted[cell] = exact(left[place])
            for end in (cell[0], m + cell[1]):
                left[end] -= fitted[cell]
                unsettled[end].remove(cell)
                queue.append(end)
    return fitted
