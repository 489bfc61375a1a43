"""Every constraint that a plan breaks, found in exact arithmetic."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels, Order
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import common_denominator, ratio, spell
from fbsm.model.plan import Flows, leftovers
from fbsm.model.problem import Problem
from fbsm.model.results import Constraint, Violation


def violations(problem: Problem[Number], flows: Flows, order: Order) -> Iterator[Violation]:
    yield from _of_shipments(problem, flows, order)
    unused, unmet = leftovers(problem, flows)
    gaps = [sum(a) - sum(b) for a, b in zip(zip(*unused, strict=True), zip(*unmet, strict=True), strict=True)]
    for label, amount, left in zip(problem.sources, problem.supply, unused, strict=True):
        if any(left) and (wrong := _wrong_levels(left, [gap > 0 for gap in gaps])):
            message = f"{label} ships {_less(amount, left)} of a supply of {amount}{_at(wrong, left)}"
            yield Violation(constraint="supply", message=message, source=label, levels=wrong)
    for label, amount, left in zip(problem.destinations, problem.demand, unmet, strict=True):
        if any(left) and (wrong := _wrong_levels(left, [gap < 0 for gap in gaps])):
            message = f"{label} gets {_less(amount, left)} of a demand of {amount}{_at(wrong, left)}"
            yield Violation(constraint="demand", message=message, destination=label, levels=wrong)


def _of_shipments(problem: Problem[Number], flows: Flows, order: Order) -> Iterator[Violation]:
    kind = kind_of(problem)
    units = common_denominator(v for amount in problem.supply + problem.demand for v in amount.levels)
    for (i, j), levels in flows.items():
        broken: dict[Constraint, str] = {}
        if any(levels) and not problem.costs.allows(i, j):
            broken["forbidden"] = "but the route is forbidden"
        if min(levels) < 0:
            broken["negative"] = "but a shipment may not be negative"
        if not kind.in_order(levels, order):
            broken["order"] = f"whose levels are not in {order + ' ' if kind.loose_pairs else ''}order"
        if any(units % level.denominator for level in levels):
            unit = "whole" if units == 1 else f"a multiple of {spell(ratio(1, units))}"
            broken["unit"] = f"which is not {unit}"
        for constraint, cause in broken.items():
            source, destination = problem.sources[i], problem.destinations[j]
            message = f"{source} to {destination} carries {kind.spell(levels)}, {cause}"
            yield Violation(constraint=constraint, message=message, source=source, destination=destination)


def _wrong_levels(left: Levels, may_be_left: Sequence[bool]) -> tuple[int, ...]:
    return tuple(k + 1 for k, rest in enumerate(left) if rest < 0 or (rest > 0 and not may_be_left[k]))


def _less(amount: Number, left: Levels) -> str:
    return kind_of(amount).spell([level - rest for level, rest in zip(amount.levels, left, strict=True)])


def _at(wrong: Sequence[int], left: Levels) -> str:
    faults = [f"{spell(-v)} too much" if (v := left[k - 1]) < 0 else f"{spell(v)} too little" for k in wrong]
    if len(left) > 1:
        faults = [f"{fault} at level {k}" for fault, k in zip(faults, wrong, strict=True)]
    return f": {', '.join(faults)}"
