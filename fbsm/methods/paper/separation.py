"""Steps 1–5 of the fuzzy bounded separation method, with the cell-choosing rule as a parameter."""

from collections.abc import Callable, Generator
from functools import partial
from typing import TypeAlias

from attrs import evolve

from fbsm.fuzzy.classes import build
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import Number
from fbsm.methods.paper.allocation import allocate
from fbsm.methods.paper.balancing import balance, gap_of, without_dummies
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.steps import Allocated, Balanced, Completed, Part, Reduced, Separated, Stuck
from fbsm.model.tableau import Grid, Rule, Tableau, tableau_of
from fbsm.plans.pricing import priced

_Run: TypeAlias = Generator[
    Separated | Balanced | Reduced | Allocated | Completed | Stuck, None, Flows | None
]


_TableSolver: TypeAlias = Callable[[Problem[Number], Tableau[Number], Part], _Run]


def separate_and_allocate(problem: Problem[Number], rule: Rule, order: Order) -> _Run:
    """Yields the method's steps. Returns the flows of a feasible plan, or None after a Stuck step."""
    step_2 = partial(balance_and_allocate, rule)
    if kind_of(problem).half is None:
        return (yield from step_2(problem, tableau_of(problem), "whole"))
    lower_half, upper_half = split_into_halves(problem)  # Step 1
    upper_plan = yield from solve_upper_half(upper_half, step_2)  # Step 3
    if upper_plan is None:
        return None
    lower_plan = yield from solve_lower_half(lower_half, step_2, upper_plan, order)  # Step 4
    if lower_plan is None:
        return None
    return pair_the_plans(lower_plan, upper_plan)  # Step 5


def split_into_halves(problem: Problem[Number]) -> tuple[Problem[Number], Problem[Number]]:
    """Step 1: the problem of the intervals' lower ends, and that of their upper ends."""
    half = kind_of(problem).half or kind_of(problem)

    def problem_of(levels: slice) -> Problem[Number]:
        def end_of(number: Number) -> Number:
            return build(half, number.levels[levels])

        costs = [[None if cost is None else end_of(cost) for cost in row] for row in problem.costs]
        supply, demand = list(map(end_of, problem.supply)), list(map(end_of, problem.demand))
        return Problem(costs, supply, demand, problem.sources, problem.destinations, problem.sense)

    return problem_of(slice(half.depth)), problem_of(slice(half.depth, None))


def balance_and_allocate(rule: Rule, problem: Problem[Number], tableau: Tableau[Number], part: Part) -> _Run:
    """Step 2: adds a dummy if the totals differ, and then reduces, chooses and ships until all is sent."""
    if any(gap_of(tableau)):
        step = balance(tableau, part)
        yield step
        if isinstance(step, Stuck):
            return None
        tableau = step.tableau
    moves = yield from allocate(tableau, rule, part)
    if moves is None:
        return None
    flows = without_dummies(moves, problem.shape)
    yield Completed(part, tableau, moves, priced(problem, flows))
    return flows


def solve_upper_half(half: Problem[Number], step_2: _TableSolver) -> _Run:
    """Step 3: runs Step 2 on the upper half."""
    tableau = tableau_of(half)
    yield Separated("upper", tableau)
    return (yield from step_2(half, tableau, "upper"))


def solve_lower_half(half: Problem[Number], step_2: _TableSolver, upper_plan: Flows, order: Order) -> _Run:
    """Step 4: runs Step 2 on the lower half, with the upper plan as a cap on each route."""
    tableau = evolve(tableau_of(half), caps=caps_from(half, upper_plan, order))
    yield Separated("lower", tableau)
    return (yield from step_2(half, tableau, "lower"))


def pair_the_plans(lower_plan: Flows, upper_plan: Flows) -> Flows:
    """Step 5: each route ships the interval from its lower shipment to its upper one."""
    paired = {}
    # A lower shipment never exceeds its upper one, so the upper plan has every route.
    for cell, upper in upper_plan.items():
        lower = lower_plan.get(cell, (0,) * len(upper))
        paired[cell] = (*lower, *upper)
    return paired


def caps_from(lower_half: Problem[Number], upper_plan: Flows, order: Order) -> Grid[Number]:
    """Each route's cap is its upper shipment, or under the separated order that shipment's least level."""
    (m, n), zero = lower_half.shape, lower_half.costs.zero

    def cap(i: int, j: int) -> Number:
        levels = upper_plan.get((i, j), zero.levels)
        return zero.with_levels(levels) if order == "componentwise" else zero + levels[0]

    return tuple(tuple(cap(i, j) for j in range(n)) for i in range(m))
