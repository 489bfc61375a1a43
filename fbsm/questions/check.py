"""`check`: the verdict on a plan, or on a claimed total."""

from collections.abc import Iterable
from contextlib import suppress

from attrs import evolve

from fbsm.analysis.claim_report import claim_of, refereed, with_claim
from fbsm.analysis.held_back import with_surprise
from fbsm.analysis.plan_report import judge
from fbsm.analysis.round_off import TOLERANCE, without_round_off
from fbsm.errors import Fault, InputError, NoPlanError, NumberError, TimeLimitError, VerificationError
from fbsm.exact.optimum import optimum
from fbsm.exact.proof.feasibility import violations
from fbsm.fuzzy.draft import NumberLike
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact
from fbsm.model.facts import Unbounded
from fbsm.model.goal import goal_of
from fbsm.model.problem import Problem
from fbsm.model.results import Report
from fbsm.model.sides import units_of
from fbsm.plans.given import PlanLike, flows_of
from fbsm.plans.pricing import fuzzy_total, priced
from fbsm.questions.solve import solve
from fbsm.questions.time_limit import TIME_LIMIT, checked_seconds


def check(
    problem: Problem[N],
    plan: PlanLike | None = None,
    *,
    claimed: NumberLike | None = None,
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
    `claimed` is a printed total to compare with the true cost. Shipments must be
    whole where the amounts are, unless `continuous`. Round-off up to `tolerance` is taken out.
    Without a plan, the claimed total is set beside the optimum, and NoPlanError is raised if there is none.

    >>> import fbsm
    >>> problem = fbsm.Problem([[4, 6], [5, 3]], supply=[10, 8], demand=[9, 9])
    >>> report = fbsm.check(problem, [[1, 9], [8, 0]])
    >>> report.status, report.cost, report.gap
    ('feasible', Crisp(98), 32)
    """
    claim = None if claimed is None else claim_of(problem, claimed)
    if plan is None:
        if claim is None:
            raise InputError(Fault(expected="a plan to check, or a claimed total"))
        best_total = solve(problem, order=order, weights=weights, dominance=True, time_limit=time_limit)
        return refereed(problem, goal_of(problem, order, best_total.weights), claim, best_total)
    goal, given = evolve(goal_of(problem, order, weights), continuous=continuous), flows_of(problem, plan)
    flows, units = without_round_off(problem, goal, given, _checked_tolerance(tolerance)), units_of(problem)
    if units > 1 and any(units % level.denominator for levels in flows.values() for level in levels):
        goal = evolve(goal, continuous=True)
    broken = tuple(violations(problem, flows, goal))
    best, obstacle, fact = None, None, None
    try:
        best = optimum(
            problem, goal, checked_seconds(time_limit), ideal=dominance, known=[] if broken else [flows]
        )
    except NoPlanError as error:
        if isinstance(error.fact, Unbounded) and not broken:
            raise
        obstacle, fact = str(error), error.fact
    except TimeLimitError:
        # A plan's faults are still worth reporting.
        if not broken:
            raise
    if best and not broken:
        report = judge(problem, goal, flows, with_surprise(problem, best))
    elif not broken:
        raise VerificationError("the engine found no plan, yet this one is feasible")
    else:
        well_formed = all(map(kind_of(problem).in_order, flows.values()))
        has_cost = well_formed and not any(v.constraint in ("forbidden", "crisp") for v in broken)
        own = priced(problem, flows, goal.weights) if has_cost else None
        score = None if own is None else goal.score(own.cost)
        report = Report(
            status="infeasible",
            plan=own,
            score=score,
            gap=None,
            optimum=best,
            violations=broken,
            obstacle=obstacle,
            fact=fact,
        )
    report = evolve(report, snapped=sum(flows.get(cell) != levels for cell, levels in given.items()))
    if report.plan is not None:
        report = evolve(report, fuzzy_cost=fuzzy_total(problem, flows))
    return report if claim is None else with_claim(report, claim)


def _checked_tolerance(tolerance: ScalarLike) -> Scalar:
    with suppress(NumberError):
        if 0 <= (value := exact(tolerance)) < 0.5:
            return value
    raise InputError(Fault(found=str(tolerance), expected="a tolerance from 0 to less than 0.5"))
