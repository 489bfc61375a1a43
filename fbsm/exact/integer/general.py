"""The optimum of the general programme, or the conditions that leave it without one."""

from collections.abc import Iterator
from time import monotonic

from attrs import evolve

from fbsm.errors import NoPlanError, TimeLimitError
from fbsm.exact.integer.formulation import Formulation
from fbsm.exact.integer.linear import Linear, Minimum, Model, Row, combined, is_infeasible, minimum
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
    if form.shortfall:
        least = minimum_or_clash(problem, form, form.model, form.shortfall, deadline).require_proof()
        form.rules.append(Row(form.shortfall, high=least.value))
    score = whole_score(problem, goal, form, deadline)
    found = minimum_or_clash(problem, form, form.model, score, deadline)
    if found.bound is None:
        raise TimeLimitError("no bound was found within the time limit; allow more time")
    return form.flows(found.values), exact(goal.sign * found.bound)


def minimum_or_clash(
    problem: Problem[Number], form: Formulation, model: Model, objective: Linear, deadline: float
) -> Minimum:
    """Raises NoPlanError, which names the conditions, where the model has no solution."""
    found = minimum(model, objective, deadline)
    if found is None:
        raise _clash(problem, form)
    return found


def whole_score(problem: Problem[Number], goal: Goal, form: Formulation, deadline: float) -> Linear:
    """The score with its fixed charges. Raises NoPlanError if it has no bound."""
    score = form.score(problem, goal)
    if problem.hubs or ">=" in (problem.supply_is or ()):
        _require_bound(problem, form, score, deadline)
    return combined([(1, score), (1, form.fixed_charges(problem, goal))])


def _require_bound(problem: Problem[Number], form: Formulation, score: Linear, deadline: float) -> None:
    """Looks for a direction that breaks no row however far it goes, and improves the score."""
    is_whole = form.model.is_whole
    rows = [*form.rules, *(row for row, _ in form.stated)]
    directions = [
        Row(terms, None if low is None else 0, None if high is None else 0) for terms, low, high in rows
    ]
    one_unit = Row(dict.fromkeys(range(len(is_whole)), 1), high=1)
    found = minimum(Model([False] * len(is_whole), [*directions, one_unit]), score, deadline)
    if found and found.value < 0:
        if is_infeasible(Model(is_whole, rows), deadline):
            raise _clash(problem, form)
        routes = (routes_of(problem).ends(cell) for cell in form.flows(found.values))
        raise no_plan(Unbounded(tuple(routes), problem.sense))


def _clash(problem: Problem[Number], form: Formulation) -> NoPlanError:
    """Drops conditions, many at a time and then singly, for as long as the rest still have no plan."""
    kept, deadline = list(_one_sided(form)), monotonic() + _SECONDS_TO_NARROW_A_CLASH
    size = len(kept)
    while size > 1:
        size, start = (size + 1) // 2, 0
        while start < len(kept) and monotonic() < deadline:
            rest = kept[:start] + kept[start + size :]
            if is_infeasible(Model(form.model.is_whole, [*form.rules, *(row for row, _ in rest)]), deadline):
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
