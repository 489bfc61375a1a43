"""Two repairs, both ours, that make the paper's steps finish: the lower half first, and two dummies."""

from collections.abc import Generator, Iterator, Sequence
from itertools import accumulate
from operator import add, sub

from attrs import evolve

from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels, Order, increments
from fbsm.fuzzy.number import Number, rank
from fbsm.methods.paper.allocation import allocate
from fbsm.methods.paper.balancing import gap_of, with_dummy, without_dummies
from fbsm.methods.paper.separation import balance_and_allocate, separate_and_allocate, split_into_halves
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import (
    Completed,
    Move,
    Part,
    Raised,
    Rebalanced,
    Repaired,
    Separated,
    Settled,
    Step,
    Stuck,
)
from fbsm.model.tableau import Rule, Tableau, tableau_of
from fbsm.plans.leftovers import leftovers
from fbsm.plans.pricing import priced

_Run = Generator[Step[Number], None, Flows | None]


def with_repairs(problem: Problem[Number], rule: Rule, order: Order) -> _Run:
    """The paper's own steps, unless they get stuck and the repaired ones do not."""
    steps, flows = _whole(separate_and_allocate(problem, rule, order))
    if isinstance(stuck := steps[-1], Stuck):
        repaired, repaired_flows = _whole(_repaired(problem, rule, order))
        if repaired_flows is not None:
            has_two_dummies = any(isinstance(step, Rebalanced) for step in repaired)
            steps = [Repaired(stuck, kind_of(problem).half is not None, has_two_dummies), *repaired]
            flows = repaired_flows
    yield from steps
    return flows


def _whole(run: _Run) -> tuple[list[Step[Number]], Flows | None]:
    steps = []
    while True:
        try:
            steps.append(next(run))
        except StopIteration as end:
            return steps, end.value


def _repaired(problem: Problem[Number], rule: Rule, order: Order) -> _Run:
    """The lower plan is a floor for the upper one, where the paper makes the upper plan a cap."""
    half = kind_of(problem).half
    if half is None:
        return (yield from _solve_part(problem, rule, "whole"))
    lower_problem, upper_problem = split_into_halves(problem)
    yield Separated("lower", tableau_of(lower_problem))
    lower = yield from _solve_part(lower_problem, rule, "lower")
    if lower is None:
        return None
    for floor, by_level in _floors(lower, half, order):
        supply, demand = leftovers(upper_problem, floor)
        if all(left[0] >= 0 and half.in_order(left) for left in supply + demand):
            rest = _with_amounts(upper_problem, supply, demand)
            yield Raised(tableau_of(upper_problem), tableau_of(rest), _moves(half, floor), by_level)
            added = yield from _solve_part(rest, rule, "upper")
            return None if added is None else _paired(lower, floor, added, (0,) * half.depth)
    return None


def _floors(lower: Flows, half: Kind, order: Order) -> Iterator[tuple[Flows, bool]]:
    """What the upper plan must ship at least, and whether that is the lower plan level by level."""
    if order == "componentwise":
        yield lower, True
    yield {cell: (levels[-1],) * half.depth for cell, levels in lower.items()}, False


def _with_amounts(
    problem: Problem[Number], supply: Sequence[Levels], demand: Sequence[Levels]
) -> Problem[Number]:
    supplies, demands = ([build(kind_of(problem), levels) for levels in side] for side in (supply, demand))
    return Problem(problem.costs, supplies, demands, problem.sources, problem.destinations, problem.sense)


def _paired(lower: Flows, floor: Flows, added: Flows, zero: Levels) -> Flows:
    return {
        cell: (*lower.get(cell, zero), *map(add, floor.get(cell, zero), added.get(cell, zero)))
        for cell in {*lower, *added}
    }


def _moves(kind: Kind, flows: Flows) -> tuple[Move, ...]:
    return tuple(Move(cell, build(kind, levels)) for cell, levels in sorted(flows.items()))


def _solve_part(problem: Problem[Number], rule: Rule, part: Part) -> _Run:
    """Where no one dummy fits, one takes the surpluses and another the shortages, increment by increment."""
    tableau, kind = tableau_of(problem), kind_of(problem)
    gaps = increments(gap_of(tableau))
    surplus, shortage = (build(kind, accumulate(max(sign * gap, 0) for gap in gaps)) for sign in (1, -1))
    if not (surplus and shortage):
        return (yield from balance_and_allocate(rule, problem, tableau, part))
    balanced = with_dummy(with_dummy(tableau, "destination", surplus), "source", shortage)
    yield Rebalanced(part, balanced, gaps, surplus, shortage)
    moves = yield from allocate(balanced, rule, part)
    if moves is None:
        return None
    flows = without_dummies(moves, problem.shape)
    unused, unmet = ([build(kind, levels) for levels in side] for side in leftovers(problem, flows))
    left = evolve(tableau, supply=tuple(unused), demand=tuple(unmet))
    settlement = _settlement(left)
    yield Settled(part, left, _moves(kind, settlement))
    zero = (0,) * kind.depth
    flows = {
        cell: tuple(map(add, flows.get(cell, zero), settlement.get(cell, zero)))
        for cell in {*flows, *settlement}
    }
    if any(
        min(sum(a), sum(b))
        for a, b in zip(*(zip(*side, strict=True) for side in leftovers(problem, flows)), strict=True)
    ):
        return None
    yield Completed(part, tableau, _moves(kind, flows), priced(problem, flows))
    return flows


def _settlement(left: Tableau[Number]) -> dict[Cell, Levels]:
    """From the lowest level up, cheapest route first, as much as every later level allows."""
    unused, unmet = ([amount.levels for amount in side] for side in (left.supply, left.demand))
    depth, entries = len(unused[0]), left.open_cells()
    shipped: dict[Cell, Levels] = {}
    for level in range(depth):
        for i, j in sorted(entries, key=lambda cell: rank(entries[cell])):
            if amount := min(*unused[i][level:], *unmet[j][level:]):
                added = (0,) * level + (amount,) * (depth - level)
                shipped[i, j] = tuple(map(add, shipped.get((i, j), (0,) * depth), added))
                unused[i], unmet[j] = tuple(map(sub, unused[i], added)), tuple(map(sub, unmet[j], added))
    return shipped
