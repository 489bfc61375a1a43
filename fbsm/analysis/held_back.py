"""Explains why an optimum leaves a cheap amount unused."""

from collections.abc import Iterator, Sequence
from typing import Literal

from attrs import evolve

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, Number
from fbsm.model.facts import HeldBack
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.model.sides import sides_of
from fbsm.model.stated import conditions_of
from fbsm.plans.given import flows_of
from fbsm.plans.leftovers import leftovers, shipped_by

_MOST_SHIPMENTS_EXPLAINED = 200


def with_held_back_amount(problem: Problem[N], solution: Solution[N]) -> Solution[N]:
    """Adds a fact on a cheap amount that is left over only because no shipment may fall, if there is one."""
    plan = solution.plan
    if problem.kind == "crisp" or conditions_of(problem) or len(plan.shipments) > _MOST_SHIPMENTS_EXPLAINED:
        return solution
    if not plan.unused_supply and not plan.unmet_demand:
        return solution
    return evolve(solution, fact=next(_held_back(problem, flows_of(problem, solution)), None))


def _held_back(problem: Problem[Number], flows: Flows) -> Iterator[HeldBack]:
    """Finds places with nothing left at one level, and more at the next that could replace a dearer route."""
    sides, left = sides_of(problem), leftovers(problem, flows)
    names: tuple[Literal["supply", "demand"], ...] = ("supply", "demand")
    for axis, side in enumerate(sides):
        shipped = shipped_by(side, left[axis])
        for place, level in _first_levels_with_a_rest(left[axis]):
            for cell in _dearer_cells(problem, flows, axis, place, level):
                other = sides[1 - axis].labels[cell[1 - axis]]
                given = Draft(kind_of(problem), shipped[place])
                yield HeldBack(names[axis], side.labels[place], side.amounts[place], given, level + 1, other)


def _first_levels_with_a_rest(rests: Sequence[Levels]) -> Iterator[tuple[int, int]]:
    """Each place and level at which something is left, though nothing is left at the level before."""
    for place, rest in enumerate(rests):
        for level in range(1, len(rest)):
            if rest[level - 1] == 0 and rest[level] > 0:
                yield place, level


def _dearer_cells(
    problem: Problem[Number], flows: Flows, axis: int, place: int, level: int
) -> Iterator[Cell]:
    """The routes that only repeat the level before, and that this place could replace at a lower cost."""
    sign = 1 if problem.sense == "min" else -1
    for (i, j), shipped in flows.items():
        own = problem.costs.at(place, j) if axis == 0 else problem.costs.at(i, place)
        used = problem.costs.at(i, j)
        if own is None or used is None:
            continue
        only_repeats = 0 < shipped[level] == shipped[level - 1]
        if only_repeats and sign * own.levels[level] < sign * used.levels[level]:
            yield i, j
