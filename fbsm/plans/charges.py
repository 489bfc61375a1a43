"""What side conditions make of a plan: its hubs' own use, its charges, and the limits that bind."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress
from operator import eq, sub
from typing import cast

from attrs import evolve

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import N, total
from fbsm.model.plan import Flows, Limit, Plan
from fbsm.model.problem import Problem
from fbsm.model.sides import ends_of, sides_of


def with_conditions(
    problem: Problem[N], plan: Plan[N], flows: Flows, left: Sequence[Sequence[Levels]]
) -> Plan[N]:
    """The plan, priced so far for transport alone, with its charges and its binding limits."""
    plan = evolve(plan, binding=tuple(_binding(problem, flows, left)))
    charges = [
        (name, c if problem.sense == "min" else -c) for name, c in _charges(problem, flows, left[0], left[1])
    ]
    breakdown = (("transport", plan.cost), *charges)
    return evolve(plan, cost=total([part for _, part in breakdown]), breakdown=breakdown) if charges else plan


def _charges(
    problem: Problem[N], flows: Flows, unused: Sequence[Levels], unmet: Sequence[Levels]
) -> Iterator[tuple[str, N]]:
    """Each kind of charge that the problem has, with its sum."""
    zero, m = problem.costs.zero, problem.shape[0]

    def charged(charges: Sequence[N | None], amounts: Sequence[Levels]) -> N:
        pairs = zip(charges, amounts, strict=True)
        return total([zero, *(c * zero.with_levels(amount) for c, amount in pairs if c is not None)])

    if problem.source_cost:
        given = [tuple(map(sub, a.levels, left)) for a, left in zip(problem.supply, unused, strict=True)]
        yield "source_cost", charged(problem.source_cost, given)
    if problem.source_fixed:
        opened = [zero.levels] * m
        for (i, _), levels in flows.items():
            opened[i % m] = tuple(map(max, opened[i % m], _in_use(levels)))
        yield "source_fixed", charged(problem.source_fixed, opened)
    if fixed := problem.route_fixed:
        yield "route_fixed", charged([fixed.at(*cell) for cell in flows], list(map(_in_use, flows.values())))
    for name, charges, left in (("holding", problem.holding, unused), ("penalty", problem.penalty, unmet)):
        if charges:
            yield name, charged(charges, [tuple(max(level, 0) for level in levels) for levels in left])


def _in_use(shipped: Levels) -> Levels:
    return tuple(int(level > 0) for level in shipped)


def _binding(problem: Problem[N], flows: Flows, left: Sequence[Sequence[Levels]]) -> Iterator[Limit[N]]:
    """The stated inequalities that hold with nothing to spare at some level."""
    cells, number = sorted(flows), cache(problem.costs.zero.assembled)
    for name, bounds in (("route_min", problem.route_min), ("route_max", problem.route_max)):
        for cell, bound in zip(cells, bounds.levels_at(cells), strict=True) if bounds else ():
            if bound is not None and any(compress(bound, map(eq, flows[cell], bound))):
                yield Limit(name, ends_of(problem, cell), number(bound))
    stated = (problem.supply_is, problem.demand_is, ["<="] * len(problem.conveyances or ()))
    for side, marks, rests in zip(sides_of(problem), stated, left, strict=False):
        for place, mark in enumerate(marks or ()):
            if mark != "=" and side.amounts[place] and 0 in rests[place]:
                yield Limit(side.name, (side.labels[place],), cast(N, side.amounts[place]))
