"""The report on a plan, beside the optimum."""

from attrs import evolve

from fbsm.exact.proof.verdict import verified
from fbsm.fuzzy.number import N
from fbsm.fuzzy.scalar import exact
from fbsm.model.goal import Goal
from fbsm.model.plan import Flows
from fbsm.model.problem import Problem
from fbsm.model.results.report import Report
from fbsm.model.results.solution import Solution
from fbsm.plans.pricing import priced


def report_on_plan(problem: Problem[N], goal: Goal, flows: Flows | None, best: Solution[N]) -> Report[N]:
    """Sets feasible flows beside the optimum. `flows` is None for a method that is stuck."""
    if flows is None:
        return Report(status="stuck", plan=None, score=None, gap=None, optimum=best)
    plan = priced(problem, flows, goal.weights)
    score = goal.score(plan.cost)
    gap = exact(goal.sign * (score - best.score))
    if gap > 0:
        return Report(status="feasible", plan=plan, score=score, gap=gap, optimum=best)
    own = evolve(verified(problem, goal, flows, best.certificate or best.bound), ideal=best.ideal)
    return Report(status=own.status, plan=plan, score=score, gap=0, optimum=own)
