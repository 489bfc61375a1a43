"""`solve`: the proved optimum."""

from collections.abc import Iterable

from attrs import evolve

from fbsm.analysis.held_back import with_held_back_amount
from fbsm.analysis.sensitivity import require_crisp_and_small, sensitivity_of
from fbsm.errors import Fault, InputError, NoPlanError
from fbsm.exact.optimum import optimum
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N
from fbsm.fuzzy.scalar import ScalarLike
from fbsm.model.carrying import with_left_out
from fbsm.model.facts import Unbounded
from fbsm.model.goal import goal_of
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.questions.time_limit import TIME_LIMIT, checked_seconds


def solve(
    problem: Problem[N],
    *,
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    dominance: bool = False,
    sensitivity: bool = False,
    partial: bool = False,
    time_limit: float = TIME_LIMIT,
) -> Solution[N]:
    """The plan of best score, verified in exact arithmetic.

    `dominance` also finds the ideal point, at the price of one more solve a level. `time_limit`, in
    seconds, binds only an integer programme, whose result is then "feasible" with a proved bound. Where no
    plan exists, `partial` gives the best of those that ship the most.
    `sensitivity` says, of a crisp problem, whether the plan is the only optimum, and how far each cost can
    change before the plan changes.
    Raises NoPlanError, LimitError, or TimeLimitError if the time ends before there is any plan.

    >>> import fbsm
    >>> problem = fbsm.Problem([[4, 6], [5, 3]], supply=[10, 8], demand=[9, 9])
    >>> solution = fbsm.solve(problem)
    >>> solution.cost, solution.to_matrix()
    (Crisp(66), [[9, 1], [0, 8]])
    """
    goal, seconds = goal_of(problem, order, weights), checked_seconds(time_limit)
    if sensitivity and partial:
        raise InputError(Fault(expected="either a sensitivity analysis or a partial plan"))
    if sensitivity:
        require_crisp_and_small(problem)
    try:
        best = with_held_back_amount(problem, optimum(problem, goal, seconds, ideal=dominance))
    except NoPlanError as error:
        if not partial or isinstance(error.fact, Unbounded):
            raise
        best = optimum(problem, evolve(goal, partial=True), seconds, ideal=dominance)
    if sensitivity:
        found = sensitivity_of(problem, goal, best, lambda other: optimum(other, goal, seconds, ideal=False))
        best = evolve(best, sensitivity=found)
    return with_left_out(best, problem)
