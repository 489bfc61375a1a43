"""Every constraint that a plan breaks, found in exact arithmetic."""

from collections.abc import Iterator, Sequence
from operator import ge, le, sub
from typing import Literal

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.messages import message
from fbsm.model.conditions import Relations, conditions_of
from fbsm.model.facts import BadShipment, PastBound, WrongTotal
from fbsm.model.goal import Goal
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results import Violation
from fbsm.model.sides import ends_of, has_crisp_amounts, sides_of, units_of
from fbsm.plans.leftovers import leftovers
from fbsm.plans.meaning import hub_cells, relations_of


def violations(problem: Problem[Number], flows: Flows, goal: Goal) -> Iterator[Violation]:
    yield from _of_shipments(problem, flows, goal)
    yield from _of_route_bounds(problem, flows)
    left = leftovers(problem, flows, goal.weights)
    for side, remainders, relations in zip(sides_of(problem), left, relations_of(problem), strict=True):
        yield from _of_totals(*side, remainders, relations, goal)


def _of_shipments(problem: Problem[Number], flows: Flows, goal: Goal) -> Iterator[Violation]:
    kind = kind_of(problem)
    must_be_whole = not goal.continuous and units_of(problem) == 1
    must_be_crisp = (conditions_of(problem) or goal.partial) and has_crisp_amounts(problem)
    for (i, j), levels in flows.items():
        broken: list[Literal["forbidden", "negative", "order", "unit", "crisp"]] = []
        if any(levels) and not problem.costs.allows(i, j):
            broken.append("forbidden")
        if min(levels) < 0:
            broken.append("negative")
        if not kind.in_order(levels, goal.order):
            broken.append("order")
        if must_be_whole and any(level.denominator > 1 for level in levels):
            broken.append("unit")
        if must_be_crisp and len(set(levels)) > 1:
            broken.append("crisp")
        for constraint in broken:
            source, destination, *_ = ends = ends_of(problem, (i, j))
            fact = BadShipment(ends, Draft(kind, levels), constraint, goal.order)
            yield Violation(
                constraint=constraint,
                message=message(fact),
                source=source,
                destination=destination,
                fact=fact,
            )


def _of_route_bounds(problem: Problem[Number], flows: Flows) -> Iterator[Violation]:
    zero, hubs = problem.costs.zero, hub_cells(problem)
    for bounds, is_least in ((problem.route_min, True), (problem.route_max, False)):
        if bounds is None:
            continue
        cells, keeps = (list(bounds.positive_cells()), ge) if is_least else (list(flows), le)
        for cell, bound in zip(cells, bounds.levels_at(cells), strict=True):
            levels = flows.get(cell, zero.levels)
            if bound is not None and not all(map(keeps, levels, bound)) and cell not in hubs:
                ends = ends_of(problem, cell)
                wrong = tuple(k for k, is_kept in enumerate(map(keeps, levels, bound), 1) if not is_kept)
                fact = PastBound(ends, Draft(kind_of(problem), levels), zero.assembled(bound), is_least)
                yield Violation(
                    constraint="route_min" if is_least else "route_max",
                    message=message(fact),
                    source=ends[0],
                    destination=ends[1],
                    levels=wrong,
                    fact=fact,
                )


def _of_totals(
    side: Literal["supply", "demand", "capacity"],
    labels: Sequence[str],
    amounts: Sequence[Number],
    remainders: Sequence[Levels],
    relations: Sequence[Relations],
    goal: Goal,
) -> Iterator[Violation]:
    for label, amount, left, marks in zip(labels, amounts, remainders, relations, strict=True):
        wrong = tuple(
            k + 1
            for k, rest in enumerate(left)
            if (rest < 0 and marks[k] != ">=") or (rest > 0 and marks[k] != "<=" and not goal.partial)
        )
        if wrong:
            shipped = Draft(kind_of(amount), tuple(map(sub, amount.levels, left)))
            fact = WrongTotal(side, label, amount, shipped, wrong)
            yield Violation(
                constraint=side,
                message=message(fact),
                source=label if side == "supply" else None,
                destination=label if side == "demand" else None,
                levels=wrong,
                fact=fact,
            )
