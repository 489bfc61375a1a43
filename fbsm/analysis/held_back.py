"""Explains why an optimum leaves a cheap amount unused."""

from collections.abc import Iterator
from itertools import product
from operator import sub
from typing import Literal

from attrs import evolve

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import N, Number
from fbsm.model.conditions import conditions_of
from fbsm.model.facts import HeldBack
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results import Solution
from fbsm.plans.given import flows_of
from fbsm.plans.leftovers import leftovers

_MOST_SHIPMENTS_EXPLAINED = 200


def with_surprise(problem: Problem[N], solution: Solution[N]) -> Solution[N]:
    """The solution with a fact on any cheap amount that the order of its shipments leaves unused."""
    plan = solution.plan
    has_leftovers = (plan.unused_supply or plan.unmet_demand) and not conditions_of(problem)
    if not has_leftovers or problem.kind == "crisp" or len(plan.shipments) > _MOST_SHIPMENTS_EXPLAINED:
        return solution
    return evolve(solution, fact=next(_held_back(problem, flows_of(problem, solution)), None))


def _held_back(problem: Problem[Number], flows: Flows) -> Iterator[HeldBack]:
    """A place with nothing left at one level, and more at the next that could replace a dearer shipment."""
    sign, labels = 1 if problem.sense == "min" else -1, (problem.sources, problem.destinations)
    sides: tuple[Literal["supply", "demand"], ...] = ("supply", "demand")
    for axis, (remainders, amounts) in enumerate(
        zip(leftovers(problem, flows), (problem.supply, problem.demand), strict=True)
    ):
        for (place, left), level in product(enumerate(remainders), range(1, problem.costs.depth)):
            for cell, shipped in flows.items() if left[level] > 0 == left[level - 1] else ():
                own = problem.costs.at(*((place, cell[1]), (cell[0], place))[axis])
                used = problem.costs.at(*cell)
                if own is None or used is None or not 0 < shipped[level] == shipped[level - 1]:
                    continue
                if sign * own.levels[level] < sign * used.levels[level]:
                    given = Draft(kind_of(problem), tuple(map(sub, amounts[place].levels, left)))
                    other = labels[1 - axis][cell[1 - axis]]
                    yield HeldBack(sides[axis], labels[axis][place], amounts[place], given, level + 1, other)
