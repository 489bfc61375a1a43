"""What side conditions mean for a plan."""

from collections.abc import Sequence

from fbsm.fuzzy.number import N, Number
from fbsm.model.conditions import Relation, Relations
from fbsm.model.matrix.costs import Cell
from fbsm.model.problem import Problem
from fbsm.model.sides import sides_of


def hub_cells(problem: Problem[Number]) -> list[Cell]:
    """Each hub's row and column."""
    return [(problem.sources.index(hub), problem.destinations.index(hub)) for hub in problem.hubs or ()]


def relations_of(problem: Problem[Number]) -> list[list[Relations]]:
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


def signed_charge(problem: Problem[N], charges: Sequence[N | None] | None, place: int) -> N:
    """A place's charge as it enters the total: it is taken off a profit."""
    charge = None if charges is None else charges[place]
    if charge is None:
        return problem.costs.zero
    return charge if problem.sense == "min" else -charge
