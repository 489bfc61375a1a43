"""`solve`, `check` and `verify`: the engines and the verifier put together."""

from collections.abc import Iterable
from contextlib import suppress

from attrs import evolve

from fbsm.errors import Fault, InputError, NoPlanError, NumberError, TimeLimitError, VerificationError
from fbsm.exact.optimum import optimum
from fbsm.exact.proof.feasibility import violations
from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.draft import NumberLike
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Order
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact
from fbsm.judge import judge, with_surprise
from fbsm.model.conditions import conditions_of, is_bounded_network
from fbsm.model.facts import Unbounded
from fbsm.model.plan import Flows, Goal, fuzzy_total, goal_of, priced, units_of
from fbsm.model.problem import Problem
from fbsm.model.proposal import PlanLike, flows_of
from fbsm.model.results import Report, Solution
from fbsm.model.snapping import snapped
from fbsm.referee import claim_of, refereed, with_claim
from fbsm.sensitivity import analysed, require_crisp_and_small

TIME_LIMIT = 60.0
TOLERANCE = 1e-6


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
    `sensitivity` says, of a crisp problem, whether the plan is the only optimum and what changes it can bear.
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
        best = with_surprise(problem, optimum(problem, goal, seconds, ideal=dominance))
    except NoPlanError as error:
        if not partial or isinstance(error.fact, Unbounded):
            raise
        return optimum(problem, evolve(goal, partial=True), seconds, ideal=dominance)
    if not sensitivity:
        return best
    found = analysed(problem, goal, best, lambda other: optimum(other, goal, seconds, ideal=False))
    return evolve(best, sensitivity=found)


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


def verify(problem: Problem[Number], solution: Solution[Number]) -> None:
    """Checks a saved solution's plan, cost and certificate again, with no engine.

    Raises VerificationError. An integer programme's bound and the ideal point have no certificate, so
    they are not checked.

    >>> import fbsm
    >>> problem = fbsm.example("paper")
    >>> fbsm.verify(problem, fbsm.solve(problem))
    """
    goal = evolve(goal_of(problem, solution.order, solution.weights), partial=solution.partial)
    is_plain = not (conditions_of(problem) or goal.partial)
    if solution.certificate is None and (
        goal.order == "separated" if is_plain else is_bounded_network(problem)
    ):
        raise VerificationError("the solution has no certificate")
    again = verified(problem, goal, flows_of(problem, solution), solution.certificate or solution.bound)
    for name in ("plan", "score", "bound", "status", "sense", "sources", "destinations"):
        if getattr(again, name) != getattr(solution, name):
            raise VerificationError(f"the solution's {name} does not follow from its shipments and its proof")


def checked_seconds(time_limit: float) -> float:
    if not time_limit > 0:
        raise InputError(Fault(found=str(time_limit), expected="a time limit of more than 0 seconds"))
    return time_limit


def _checked_tolerance(tolerance: ScalarLike) -> Scalar:
    with suppress(NumberError):
        if 0 <= (value := exact(tolerance)) < 0.5:
            return value
    raise InputError(Fault(found=str(tolerance), expected="a tolerance from 0 to less than 0.5"))


def without_round_off(problem: Problem[Number], goal: Goal, flows: Flows, tolerance: Scalar) -> Flows:
    """Snapping never spoils a plan that is feasible as it stands."""
    any_amount = goal.continuous or units_of(problem) > 1
    tidied = snapped(problem, flows, tolerance, any_amount)
    if tidied == flows or (
        any(violations(problem, tidied, goal)) and not any(violations(problem, flows, goal))
    ):
        return flows
    return tidied
