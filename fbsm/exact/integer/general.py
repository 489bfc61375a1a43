"""The optimum of the general programme, or the conditions that leave it without one."""

from collections.abc import Iterator
from time import monotonic

from attrs import evolve

from fbsm.errors import NoPlanError, TimeLimitError
from fbsm.exact.integer.far_limits import set_aside_far_limits
from fbsm.exact.integer.formulation import Formulation, constant
from fbsm.exact.integer.linear import Minimum, improving_direction, is_infeasible
from fbsm.exact.integer.model import Linear, Model, Row, combined
from fbsm.exact.integer.switches.search import minimum_with_switches
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, exact
from fbsm.messages import no_plan
from fbsm.model.facts import Bound, Clash, Unbounded
from fbsm.model.goal import Goal
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.sides import routes_of
from fbsm.model.stated import has_crisp_amounts

_SECONDS_TO_NARROW_A_CLASH = 10


def solve_general(problem: Problem[Number], goal: Goal, deadline: float) -> tuple[Flows, Scalar]:
    """The best flows found, and a score that no plan beats. Raises NoPlanError or TimeLimitError."""
    is_network = has_crisp_amounts(problem) and not problem.conveyances
    # Once its switches are set, a crisp network has whole corners. HiGHS is faster for not seeking them.
    form = Formulation(problem, evolve(goal, continuous=goal.continuous or is_network))
    set_aside_far_limits(form, [(problem, goal)], deadline)
    if form.shortfall:
        least = minimum_or_clash(problem, form, form.model, form.shortfall, deadline).require_proof()
        form.rules.append(Row(form.shortfall, high=least.value))
    score = whole_score(problem, goal, form, deadline)
    model = form.model._replace(has_whole_corners=is_network)
    found = minimum_or_clash(problem, form, model, score, deadline)
    if found.bound is None:
        raise TimeLimitError("no bound was found within the time limit; allow more time")
    return form.flows(found.values), exact(goal.sign * (found.bound + constant(problem, goal)))


def minimum_or_clash(
    problem: Problem[Number], form: Formulation, model: Model, objective: Linear, deadline: float
) -> Minimum:
    """Raises NoPlanError, which names the conditions, where the model has no solution."""
    found = minimum_with_switches(model, objective, deadline)
    if found is None:
        raise _clash(problem, form)
    return found


def whole_score(problem: Problem[Number], goal: Goal, form: Formulation, deadline: float) -> Linear:
    """The score with its fixed charges, less its `constant`. Raises NoPlanError if it has no bound."""
    score = form.score(problem, goal)
    if problem.hubs or ">=" in (problem.supply_is or ()):
        _require_bound(problem, form, score, deadline)
    return combined([(1, score), (1, form.fixed_charges(problem, goal))])


def _require_bound(problem: Problem[Number], form: Formulation, score: Linear, deadline: float) -> None:
    if direction := improving_direction(form.count, form.rows, score, deadline):
        if is_infeasible(Model(form.model.is_whole, form.rows), deadline):
            raise _clash(problem, form)
        routes = (routes_of(problem).ends(cell) for cell in form.flows(direction))
        raise no_plan(Unbounded(tuple(routes), problem.sense))


def _clash(problem: Problem[Number], form: Formulation) -> NoPlanError:
    """Drops conditions, many at a time and then singly, for as long as the rest still have no plan."""
    kept, deadline = list(_one_sided(form)), monotonic() + _SECONDS_TO_NARROW_A_CLASH
    is_whole, size = form.model.is_whole, len(kept)
    while size > 1:
        size, start = (size + 1) // 2, 0
        while start < len(kept) and monotonic() < deadline:
            rest = kept[:start] + kept[start + size :]
            if is_infeasible(Model(is_whole, [*form.rules, *(row for row, _ in rest)]), deadline):
                kept = rest
            else:
                start += size
    return no_plan(Clash(tuple(bound for _, bound in kept), 0 in problem.costs.allowed))


def _one_sided(form: Formulation) -> Iterator[tuple[Row, Bound]]:
    for row, bound in form.stated:
        if row.low:
            yield Row(row.terms, low=row.low), bound
        if row.high is not None:
            yield Row(row.terms, high=row.high), bound._replace(is_least=False)
