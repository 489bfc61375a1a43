"""Steps 1–5 of the fuzzy bounded separation method, with the cell-choosing rule as a parameter."""

from collections.abc import Generator
from typing import Literal, TypeAlias

from attrs import evolve

from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number, total
from fbsm.messages import message
from fbsm.methods.paper.allocation import allocate
from fbsm.methods.paper.balancing import gap_of, with_dummy
from fbsm.model.facts import NoDummy
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Allocated, Balanced, Completed, Part, Reduced, Separated, Stuck
from fbsm.model.tableau import Grid, Rule, Tableau, tableau_of
from fbsm.plans.pricing import priced

_Run: TypeAlias = Generator[
    Separated | Balanced | Reduced | Allocated | Completed | Stuck, None, Flows | None
]


def separate_and_allocate(problem: Problem[Number], rule: Rule, order: Order) -> _Run:
    """Returns the flows of a feasible plan, or None after a Stuck step."""
    half = kind_of(problem).half
    if half is None:
        return (yield from solve_part(problem, tableau_of(problem), rule, "whole"))
    upper_problem = half_of(problem, "upper")
    tableau = tableau_of(upper_problem)
    yield Separated("upper", tableau)
    upper = yield from solve_part(upper_problem, tableau, rule, "upper")
    if upper is None:
        return None
    lower_problem = half_of(problem, "lower")
    tableau = evolve(tableau_of(lower_problem), caps=_caps(lower_problem, upper, order))
    yield Separated("lower", tableau)
    lower = yield from solve_part(lower_problem, tableau, rule, "lower")
    if lower is None:
        return None
    return {cell: lower.get(cell, (0,) * half.depth) + levels for cell, levels in upper.items()}


def half_of(problem: Problem[Number], part: Part) -> Problem[Number]:
    """The problem with each number replaced by its lower or its upper end."""
    half = kind_of(problem).half or kind_of(problem)

    def part_of(number: Number) -> Number:
        return build(half, number.levels[: half.depth] if part == "lower" else number.levels[-half.depth :])

    return Problem(
        [[None if cost is None else part_of(cost) for cost in row] for row in problem.costs],
        list(map(part_of, problem.supply)),
        list(map(part_of, problem.demand)),
        problem.sources,
        problem.destinations,
        problem.sense,
    )


def _caps(lower: Problem[Number], upper: Flows, order: Order) -> Grid[Number]:
    (m, n), zero = lower.shape, lower.costs.zero

    def cap(i: int, j: int) -> Number:
        levels = upper.get((i, j), zero.levels)
        return zero.with_levels(levels) if order == "componentwise" else zero + levels[0]

    return tuple(tuple(cap(i, j) for j in range(n)) for i in range(m))


def solve_part(problem: Problem[Number], tableau: Tableau[Number], rule: Rule, part: Part) -> _Run:
    if any(gap_of(tableau)):
        step = balance(tableau, part)
        yield step
        if isinstance(step, Stuck):
            return None
        tableau = step.tableau
    moves = yield from allocate(tableau, rule, part)
    if moves is None:
        return None
    m, n = problem.shape
    flows = {move.cell: move.amount.levels for move in moves if move.cell[0] < m and move.cell[1] < n}
    yield Completed(part, tableau, moves, priced(problem, flows))
    return flows


def balance(tableau: Tableau[Number], part: Part) -> Balanced | Stuck:
    kind, gap = kind_of(tableau.supply[0]), gap_of(tableau)
    side: Literal["source", "destination"] = "destination" if max(gap) > 0 else "source"
    size = gap if side == "destination" else tuple(-level for level in gap)
    if min(size) < 0 or not kind.in_order(size):
        fact = NoDummy(total(tableau.supply), total(tableau.demand), Draft(kind, gap))
        return Stuck(part, "no-dummy", message(fact), tableau, fact=fact)
    amount = build(kind, size)
    return Balanced(part, with_dummy(tableau, side, amount), side, amount)
