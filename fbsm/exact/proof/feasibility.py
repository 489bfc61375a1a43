"""Every constraint that a plan breaks, found in exact arithmetic."""

from collections.abc import Iterator, Sequence
from operator import sub
from typing import Literal

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.messages import message
from fbsm.model.facts import BadShipment, WrongTotal
from fbsm.model.plan import Flows, Goal, leftovers, units_of
from fbsm.model.problem import Problem
from fbsm.model.results import Violation


def violations(problem: Problem[Number], flows: Flows, goal: Goal) -> Iterator[Violation]:
    yield from _of_shipments(problem, flows, goal)
    unused, unmet = leftovers(problem, flows)
    gaps = [sum(a) - sum(b) for a, b in zip(zip(*unused, strict=True), zip(*unmet, strict=True), strict=True)]
    yield from _of_totals("supply", problem.sources, problem.supply, unused, [gap > 0 for gap in gaps])
    yield from _of_totals("demand", problem.destinations, problem.demand, unmet, [gap < 0 for gap in gaps])


def _of_shipments(problem: Problem[Number], flows: Flows, goal: Goal) -> Iterator[Violation]:
    kind = kind_of(problem)
    must_be_whole = not goal.continuous and units_of(problem) == 1
    for (i, j), levels in flows.items():
        broken: list[Literal["forbidden", "negative", "order", "unit"]] = []
        if any(levels) and not problem.costs.allows(i, j):
            broken.append("forbidden")
        if min(levels) < 0:
            broken.append("negative")
        if not kind.in_order(levels, goal.order):
            broken.append("order")
        if must_be_whole and any(level.denominator > 1 for level in levels):
            broken.append("unit")
        for constraint in broken:
            source, destination = problem.sources[i], problem.destinations[j]
            fact = BadShipment(source, destination, Draft(kind, levels), constraint, goal.order)
            yield Violation(
                constraint=constraint,
                message=message(fact),
                source=source,
                destination=destination,
                fact=fact,
            )


def _of_totals(
    side: Literal["supply", "demand"],
    labels: Sequence[str],
    amounts: Sequence[Number],
    remainders: Sequence[Levels],
    may_be_left: Sequence[bool],
) -> Iterator[Violation]:
    for label, amount, left in zip(labels, amounts, remainders, strict=True):
        wrong = tuple(k + 1 for k, rest in enumerate(left) if rest < 0 or (rest > 0 and not may_be_left[k]))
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
