"""Compares a claimed total with a plan's true cost, or with the optimum."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import cast

from attrs import evolve, frozen

from fbsm.errors import Fault, InputError, NumberError
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import Draft, NumberLike, draft_of, parts_of, printed
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import N, Number
from fbsm.fuzzy.scalar import Scalar, exact, spell
from fbsm.model.goal import Goal
from fbsm.model.problem import Problem
from fbsm.model.results.report import Report, Status
from fbsm.model.results.solution import Solution


@frozen
class Claim:
    total: Number
    slack: Scalar
    """How far off the total may be: half a unit of its last printed digit in a ranked problem, else 0."""

    def wrong_levels(self, true: Number) -> tuple[int, ...]:
        pairs = enumerate(zip(self.total.levels, true.levels, strict=True), 1)
        return tuple(k for k, (said, level) in pairs if not -self.slack <= said - level <= self.slack)


def claim_of(problem: Problem[Number], claimed: NumberLike) -> Claim:
    """Reads a claimed total. For a ranked problem it may be a rank, or the fuzzy total of the plan."""
    kind = kind_of(problem)
    ranked = problem.ranked
    try:
        draft = draft_of(claimed)
        if ranked and ranked.cost_kind and draft.kind.depth > 1:
            kind = ranked.cost_kind
        total = build(kind, draft.lifted(kind))
    except NumberError:
        expected = f"a claimed total that is a well-formed number of kind {kind.name}"
        raise InputError(Fault(found=str(claimed), expected=expected)) from None
    places = list(_decimal_places(claimed)) if ranked else []
    return Claim(total, Fraction(1, 2 * 10 ** max(places)) if places else 0)


def _decimal_places(value: object) -> Iterator[int]:
    """Yields how many decimals each scalar is written with. A fraction such as 1/3 yields nothing."""
    parts = value.levels if isinstance(value, Number | Draft) else parts_of(value)
    if parts is not None:
        for part in parts:
            yield from _decimal_places(part)
        return
    text = spell(value) if isinstance(value, Fraction) else str(value)
    if "/" not in text:
        yield max(0, -int(Decimal(text).as_tuple().exponent))


def with_claim(report: Report[N], claim: Claim) -> Report[N]:
    """Adds the claim to the report on a plan, with the levels at which it differs from the plan's cost."""
    true = report.cost if report.fuzzy_cost is None or claim.total.kind == "crisp" else report.fuzzy_cost
    return evolve(
        report, claimed=cast(N, claim.total), wrong_levels=() if true is None else claim.wrong_levels(true)
    )


def report_on_claim(problem: Problem[N], goal: Goal, claim: Claim, best: Solution[N]) -> Report[N]:
    """Judges a claimed total that comes without a plan.

    A claim that matches the best plan's total takes that plan's status. Any other is "infeasible" if no plan
    can be so good, and otherwise "feasible".
    """
    total = claim.total
    is_fuzzy = total.kind != problem.kind
    best_total = best.fuzzy_cost if is_fuzzy and best.fuzzy_cost is not None else best.cost
    report: Report[N] = Report(
        status=best.status, plan=None, score=best.score, gap=0, optimum=best, claimed=cast(N, total)
    )
    if not claim.wrong_levels(best_total):
        return report
    score = _ranked_score(problem, goal, total) if is_fuzzy else goal.score(total)
    if score is None:
        return evolve(report, status="feasible", score=None, gap=None)
    margin = claim.slack * sum(goal.weights)
    gap = exact(goal.sign * (score - best.score))
    too_good = _levels_beyond_ideal(problem, goal, total, best)
    beats_bound = goal.sign * (score - best.bound) < -margin
    status: Status = "infeasible" if too_good or beats_bound else "feasible"
    if -margin <= gap <= margin:
        gap = 0
    return evolve(report, status=status, score=score, gap=gap, wrong_levels=too_good)


def _levels_beyond_ideal(
    problem: Problem[Number], goal: Goal, total: Number, best: Solution[Number]
) -> tuple[int, ...]:
    """Returns the levels, counted from 1, at which a fuzzy total is better than that of any plan."""
    if best.ideal is None or total.kind != problem.kind or problem.kind == "crisp":
        return ()
    pairs = enumerate(zip(total.levels, best.ideal.levels, strict=True), 1)
    return tuple(k for k, (said, ideal) in pairs if goal.sign * (said - ideal) < 0)


def _ranked_score(problem: Problem[Number], goal: Goal, total: Number) -> Scalar | None:
    """Returns the ranked score of any plan with this fuzzy total, or None if the total does not settle it.

    The total settles it only under a linear ranking, and only if all costs are of the total's kind.
    """
    ranked = problem.ranked
    cell = printed(draft_of(total))
    if ranked is None or not ranked.ranking.is_linear(cell):
        return None
    if any(
        cost.draft is None or cost.numbers != cost.draft.written or cost.draft.kind is not kind_of(total)
        for cost in ranked.allowed_costs()
    ):
        return None
    return exact(goal.weights[0] * ranked.ranking.rank(cell))
