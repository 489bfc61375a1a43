"""What a plan leaves of each supply, demand and capacity."""

from collections.abc import Sequence
from operator import add, mul, sub

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.conditions import Relation
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import places_of, sides_of
from fbsm.plans.meaning import hub_cells, relations_of, signed_charge


def leftovers(problem: Problem[Number], flows: Flows, weights: Levels = ()) -> list[list[Levels]]:
    """Each supply, each demand and any capacities, less what is shipped."""
    left = [[amount.levels for amount in side.amounts] for side in sides_of(problem)]
    for cell, levels in flows.items():
        for side, place in zip(left, places_of(problem, cell), strict=True):
            side[place] = tuple(map(sub, side[place], levels))
    if problem.hubs:
        pass_through_hubs(problem, left[0], left[1], weights or (1,) * problem.costs.depth)
    return left


def pass_through_hubs(
    problem: Problem[Number], unused: list[Levels], unmet: list[Levels], weights: Levels
) -> None:
    """Gives back to each hub's supply and demand what only passed through it."""
    of_supply, of_demand = relations_of(problem)[:2]
    for i, j in hub_cells(problem):
        marks = of_supply[i][0], of_demand[j][0]
        levels = zip(unused[i], unmet[j], strict=True)
        passed = [_passed(problem, (i, j), marks, left, weights) for left in levels]
        unused[i], unmet[j] = (tuple(map(add, left, passed)) for left in (unused[i], unmet[j]))


def _passed(
    problem: Problem[Number], hub: Cell, marks: Sequence[Relation], left: Sequence[Scalar], weights: Levels
) -> Scalar:
    """Shipments do not say how much a hub serves itself, so it does whatever keeps its limits at best."""
    i, j = hub
    amounts = problem.supply[i].levels[0], problem.demand[j].levels[0]
    sign = 1 if problem.sense == "min" else -1
    giving, holding, penalty = (
        sign * sum(map(mul, weights, signed_charge(problem, charges, place).levels))
        for charges, place in ((problem.source_cost, i), (problem.holding, i), (problem.penalty, j))
    )

    def badness(passed: Scalar) -> tuple[Scalar, Scalar, Scalar]:
        unused, unmet = (rest + passed for rest in left)
        rests = list(zip((unused, unmet), marks, strict=True))
        return (
            sum(max(-rest, 0) for rest, mark in rests if mark != ">="),
            sum(max(rest, 0) for rest, mark in rests if mark != "<="),
            holding * max(unused, 0) + penalty * max(unmet, 0) - giving * unused,
        )

    most = min(map(sub, amounts, left))
    return min((most, min(most, -left[0]), min(most, -left[1])), key=badness)
