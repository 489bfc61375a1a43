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
from fbsm.methods.paper.separation import (
    balance_and_allocate,
    pair_the_plans,
    separate_and_allocate,
    split_into_halves,
)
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
    """Yields the paper's own steps, unless they get stuck and the repaired ones do not."""
    steps, flows = _run_to_end(separate_and_allocate(problem, rule, order))
    last = steps[-1]
    if isinstance(last, Stuck):
        repaired, repaired_flows = _run_to_end(_repaired(problem, rule, order))
        if repaired_flows is not None:
            has_two_dummies = any(isinstance(step, Rebalanced) for step in repaired)
            has_halves = kind_of(problem).half is not None
            steps = [Repaired(last, has_halves, has_two_dummies), *repaired]
            flows = repaired_flows
    yield from steps
    return flows


def _run_to_end(run: _Run) -> tuple[list[Step[Number]], Flows | None]:
    steps = []
    while True:
        try:
            steps.append(next(run))
        except StopIteration as end:
            return steps, end.value


def _repaired(problem: Problem[Number], rule: Rule, order: Order) -> _Run:
    """Solves the lower half first, as a floor for the upper half. The paper goes the other way."""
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
            return None if added is None else pair_the_plans(lower, _sum_of(floor, added, half.depth))
    return None


def _floors(lower: Flows, half: Kind, order: Order) -> Iterator[tuple[Flows, bool]]:
    """Yields each floor to try for the upper plan, and whether it is the lower plan level by level."""
    if order == "componentwise":
        yield lower, True
    yield {cell: (levels[-1],) * half.depth for cell, levels in lower.items()}, False


def _with_amounts(
    problem: Problem[Number], supply: Sequence[Levels], demand: Sequence[Levels]
) -> Problem[Number]:
    kind = kind_of(problem)
    supplies, demands = _numbers(kind, supply), _numbers(kind, demand)
    return Problem(problem.costs, supplies, demands, problem.sources, problem.destinations, problem.sense)


def _numbers(kind: Kind, amounts: Sequence[Levels]) -> tuple[Number, ...]:
    return tuple(build(kind, levels) for levels in amounts)


def _moves(kind: Kind, flows: Flows) -> tuple[Move, ...]:
    return tuple(Move(cell, build(kind, levels)) for cell, levels in sorted(flows.items()))


def _solve_part(problem: Problem[Number], rule: Rule, part: Part) -> _Run:
    """Solves the whole problem or one half of it, with two dummies if no single dummy can balance it.

    One dummy takes the increments that have a surplus, and the other gives those that have a shortage.
    """
    tableau = tableau_of(problem)
    kind = kind_of(problem)
    gaps = increments(gap_of(tableau))
    surplus = build(kind, accumulate(max(gap, 0) for gap in gaps))
    shortage = build(kind, accumulate(max(-gap, 0) for gap in gaps))
    if not (surplus and shortage):
        return (yield from balance_and_allocate(rule, problem, tableau, part))
    balanced = with_dummy(with_dummy(tableau, "destination", surplus), "source", shortage)
    yield Rebalanced(part, balanced, gaps, surplus, shortage)
    moves = yield from allocate(balanced, rule, part)
    if moves is None:
        return None
    flows = without_dummies(moves, problem.shape)
    unused, unmet = leftovers(problem, flows)
    left = evolve(tableau, supply=_numbers(kind, unused), demand=_numbers(kind, unmet))
    settlement = _settlement(left)
    yield Settled(part, left, _moves(kind, settlement))
    flows = _sum_of(flows, settlement, kind.depth)
    if _ships_too_little(problem, flows):
        return None
    yield Completed(part, tableau, _moves(kind, flows), priced(problem, flows))
    return flows


def _sum_of(first: Flows, second: Flows, depth: int) -> Flows:
    zero = (0,) * depth
    return {
        cell: tuple(map(add, first.get(cell, zero), second.get(cell, zero))) for cell in {*first, *second}
    }


def _ships_too_little(problem: Problem[Number], flows: Flows) -> bool:
    """Tells whether some level has both unused supply and unmet demand."""
    unused, unmet = leftovers(problem, flows)
    return any(
        min(sum(left[level] for left in unused), sum(left[level] for left in unmet))
        for level in range(problem.costs.depth)
    )


def _settlement(left: Tableau[Number]) -> dict[Cell, Levels]:
    """Ships the supply that one dummy took to the demand that the other dummy met.

    It goes from the lowest level up, cheapest route first, and ships as much as every later level allows.
    """
    unused = [amount.levels for amount in left.supply]
    unmet = [amount.levels for amount in left.demand]
    depth = len(unused[0])
    entries = left.open_cells()
    shipped: dict[Cell, Levels] = {}
    for level in range(depth):
        for i, j in sorted(entries, key=lambda cell: rank(entries[cell])):
            amount = min(*unused[i][level:], *unmet[j][level:])
            if amount:
                added = (0,) * level + (amount,) * (depth - level)
                shipped[i, j] = tuple(map(add, shipped.get((i, j), (0,) * depth), added))
                unused[i] = tuple(map(sub, unused[i], added))
                unmet[j] = tuple(map(sub, unmet[j], added))
    return shipped
