"""`check`: the verdict on a plan, or on a claimed total."""

from collections.abc import Iterable
from contextlib import suppress

from attrs import evolve

from fbsm.analysis.claim import ClaimLike, claim_of, with_points_of_costs
from fbsm.analysis.claim_report import best_total, report_on_claim, with_claim
from fbsm.analysis.held_back import with_held_back_amount
from fbsm.analysis.plan_report import report_on_plan
from fbsm.analysis.round_off import TOLERANCE, without_round_off
from fbsm.errors import Fault, InputError, NoPlanError, NumberError, TimeLimitError, VerificationError
from fbsm.exact.optimum import optimum
from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact
from fbsm.methods.catalogue import Method
from fbsm.model.carrying import with_left_out
from fbsm.model.facts import Unbounded
from fbsm.model.goal import Goal, goal_of
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.method_check import MethodCheck
from fbsm.model.results.report import FuzzyPlan, Report, Violation
from fbsm.model.stated import units_of
from fbsm.plans.given import PlanLike, flows_of
from fbsm.plans.pricing import fuzzy_total, priced
from fbsm.questions.solve import solve
from fbsm.questions.time_limit import TIME_LIMIT, checked_seconds


def check(
    problem: Problem[N],
    plan: PlanLike | None = None,
    *,
    method: Method[Number] | None = None,
    claimed: ClaimLike | None = None,
    continuous: bool = False,
    tolerance: ScalarLike = TOLERANCE,
    order: Order | None = None,
    weights: Iterable[ScalarLike] | None = None,
    dominance: bool = False,
    time_limit: float = TIME_LIMIT,
) -> Report[N]:
    """Each constraint that a plan breaks, its true cost, its gap and a better plan.

    The plan is one of ours, a mapping from (source, destination) to an amount, rows of amounts with None or
    0 for no shipment, records as `to_records` gives them, or a DataFrame of either, matched by label.
    For a ranked problem the shipments may be fuzzy, and their ranks are judged.
    With `method`, the report's `method_check` says whether the method can give this plan, with its ties
    settled in any way, and if not, at which allocation the plan leaves it.
    `claimed` is a printed total to compare with the true cost. Of one with grades, such as "(1,2,4; 0.6)",
    only the points are judged. Shipments must be whole where the amounts are, unless `continuous`.
    Round-off up to `tolerance` is taken out.
    Without a plan, the claimed total is set beside the optimum, and NoPlanError is raised if there is none.
    Where a claim fails, the report says if it fits a usual ranking or the range of the optimum.

    >>> import fbsm
    >>> problem = fbsm.Problem([[4, 6], [5, 3]], supply=[10, 8], demand=[9, 9])
    >>> report = fbsm.check(problem, [[1, 9], [8, 0]])
    >>> report.status, report.cost, report.gap
    ('feasible', Crisp(98), 32)
    """
    goal, seconds = goal_of(problem, order, weights), checked_seconds(time_limit)
    if method is not None and plan is None:
        raise InputError(Fault(expected="a plan to compare with the method"))
    by_points = problem if claimed is None else with_points_of_costs(problem)
    if plan is not None:
        given, fuzzy_plan = _flows_and_fuzzy_plan(by_points, plan)
        claim = None if claimed is None else claim_of(by_points, claimed, plan=fuzzy_plan)
        goal = evolve(goal, continuous=continuous or _has_a_rank_that_is_not_whole(fuzzy_plan))
        flows = without_round_off(by_points, goal, given, _checked_tolerance(tolerance))
        method_check = None if method is None else _method_check(by_points, goal, flows, method)
        report = _report_on_flows(by_points, goal, given, flows, seconds, dominance)
        report = with_claim(evolve(report, fuzzy_plan=fuzzy_plan, method_check=method_check), claim)
        has_failed = bool(report.wrong_levels) or report.cost is None
    elif claimed is not None:
        claim = claim_of(by_points, claimed)
        best = solve(by_points, order=order, weights=goal.weights, dominance=True, time_limit=seconds)
        report = report_on_claim(by_points, goal, claim, best)
        has_failed = not claim.fits(best_total(claim, best))
    else:
        raise InputError(Fault(expected="a plan to check, or a claimed total"))
    if claim:
        report = evolve(report, points_only=claim.has_grades or by_points is not problem)
    if claimed is not None and has_failed:
        from fbsm.questions.near_misses import with_near_misses

        report = with_near_misses(report, problem, claimed, seconds)
    return with_left_out(report, problem)


def _flows_and_fuzzy_plan(problem: Problem[Number], plan: PlanLike) -> tuple[Flows, FuzzyPlan | None]:
    if problem.ranked is None:
        return flows_of(problem, plan), None
    from fbsm.analysis.fuzzy_plan import ranked_flows

    return ranked_flows(problem, problem.ranked, plan)


def _has_a_rank_that_is_not_whole(plan: FuzzyPlan | None) -> bool:
    """A rank is no count of units, so such a plan is judged among those whose shipments need not be whole."""
    return plan is not None and any(shipment.rank.denominator > 1 for shipment in plan.shipments)


def _method_check(problem: Problem[Number], goal: Goal, flows: Flows, method: Method[Number]) -> MethodCheck:
    from fbsm.methods.following import follow

    return follow(problem, flows, method, goal.order, feasible=not any(violations(problem, flows, goal)))


def _report_on_flows(
    problem: Problem[N], goal: Goal, given: Flows, flows: Flows, seconds: float, dominance: bool
) -> Report[N]:
    """`flows` are the given ones without their round-off."""
    report = _report(problem, goal, flows, seconds, dominance)
    snapped = [cell for cell, levels in given.items() if flows.get(cell) != levels]
    fuzzy_cost = None if report.plan is None else fuzzy_total(problem, flows)
    return evolve(report, snapped=len(snapped), fuzzy_cost=fuzzy_cost)


def _report(problem: Problem[N], goal: Goal, flows: Flows, seconds: float, dominance: bool) -> Report[N]:
    if _is_finer_than_decimal_amounts(problem, flows):
        goal = evolve(goal, continuous=True)
    broken = tuple(violations(problem, flows, goal))
    if broken:
        report = _report_on_broken_plan(problem, goal, flows, broken)
        return _with_optimum_or_obstacle(report, problem, goal, seconds, dominance)
    try:
        best = optimum(problem, goal, seconds, ideal=dominance, known=[flows])
    except NoPlanError as error:
        if isinstance(error.fact, Unbounded):
            raise
        raise VerificationError("the engine found no plan, yet this one is feasible") from None
    return report_on_plan(problem, goal, flows, with_held_back_amount(problem, best))


def _is_finer_than_decimal_amounts(problem: Problem[Number], flows: Flows) -> bool:
    """Whether the amounts are not whole, and some shipment is no multiple of their common unit."""
    units = units_of(problem)
    return units > 1 and any(units % level.denominator for levels in flows.values() for level in levels)


def _report_on_broken_plan(
    problem: Problem[N], goal: Goal, flows: Flows, broken: tuple[Violation, ...]
) -> Report[N]:
    is_well_formed = all(map(kind_of(problem).in_order, flows.values()))
    has_cost = is_well_formed and not any(each.constraint in ("forbidden", "crisp") for each in broken)
    plan = priced(problem, flows, goal.weights) if has_cost else None
    score = None if plan is None else goal.score(plan.cost)
    return Report(status="infeasible", plan=plan, score=score, gap=None, optimum=None, violations=broken)


def _with_optimum_or_obstacle(
    report: Report[N], problem: Problem[N], goal: Goal, seconds: float, dominance: bool
) -> Report[N]:
    try:
        return evolve(report, optimum=optimum(problem, goal, seconds, ideal=dominance))
    except NoPlanError as error:
        return evolve(report, obstacle=str(error), fact=error.fact)
    except TimeLimitError:
        # A plan's faults are still worth reporting.
        return report


def _checked_tolerance(tolerance: ScalarLike) -> Scalar:
    with suppress(NumberError):
        if 0 <= (value := exact(tolerance)) < 0.5:
            return value
    raise InputError(Fault(found=str(tolerance), expected="a tolerance from 0 to less than 0.5"))
