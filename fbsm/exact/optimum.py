"""The best plan for a goal."""

from collections.abc import Iterable
from time import monotonic

from attrs import evolve

from fbsm.errors import NoPlanError, TimeLimitError
from fbsm.exact.network.chain import solve_chain
from fbsm.exact.network.paths import python_router
from fbsm.exact.network.rates import whole_weights
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.number import N
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.goal import Goal, is_plain
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.model.stated import is_bounded_network


def optimum(
    problem: Problem[N],
    goal: Goal,
    seconds: float,
    *,
    ideal: bool,
    in_python: bool = False,
    known: Iterable[Flows] = (),
) -> Solution[N]:
    """The verified optimum, with the ideal point if asked.

    With `in_python` a chain is solved without loading numpy or pylmcf. If time runs out, the result is no
    worse than the `known` feasible plans.
    """
    deadline = monotonic() + seconds
    solution = _best(problem, goal, deadline, in_python, known)
    if not ideal or solution.status != "optimal":
        return solution
    depth, best_levels = problem.costs.depth, []
    for level in range(depth):
        alone = evolve(goal, weights=tuple(1 if k == level else 0 for k in range(depth)))
        try:
            best = solution if depth == 1 else _best(problem, alone, deadline, in_python)
        except (TimeLimitError, NoPlanError):
            return solution
        if best.status != "optimal":
            return solution
        best_levels.append(best.cost.levels[level])
    return evolve(solution, ideal=solution.cost.with_levels(best_levels))


def _best(
    problem: Problem[N], goal: Goal, deadline: float, in_python: bool, known: Iterable[Flows] = ()
) -> Solution[N]:
    if not is_plain(problem, goal):
        return _under_conditions(problem, goal, deadline, known)
    denominator, weights = whole_weights(goal)
    denominator *= problem.costs.denominator
    if goal.order == "componentwise":
        from fbsm.exact.integer.componentwise import solve_componentwise

        found, bound = solve_componentwise(problem, weights, denominator, deadline, goal.continuous)
        plans = [*known] if found is None else [found, *known]
        if not plans:
            raise TimeLimitError("no plan was found within the time limit; allow more time")
        return _best_of(problem, goal, plans, goal.sign * bound)
    if in_python:
        route = python_router(problem.costs, weights)
    else:
        from fbsm.exact.network.engine import engine_router

        route = engine_router(problem.costs, weights)
    return verified(problem, goal, *solve_chain(problem, route, denominator))


def _under_conditions(
    problem: Problem[N], goal: Goal, deadline: float, known: Iterable[Flows]
) -> Solution[N]:
    if is_bounded_network(problem):
        from fbsm.exact.network.bounded import solve_bounded
        from fbsm.exact.proof.bounded import shortfall_price

        return verified(problem, goal, *solve_bounded(problem, goal, shortfall_price(problem, goal)))
    from fbsm.exact.integer.general import solve_general

    found, bound = solve_general(problem, goal, deadline)
    return _best_of(problem, goal, [found, *known], bound)


def _best_of(problem: Problem[N], goal: Goal, plans: Iterable[Flows], bound: Scalar) -> Solution[N]:
    solutions = (verified(problem, goal, flows, bound) for flows in plans)
    return min(solutions, key=lambda solution: goal.sign * solution.score)
