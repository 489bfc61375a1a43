"""A printed total, beside a plan's true cost or beside the optimum."""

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
from fbsm.model.results import Report, Solution, Status


@frozen
class Claim:
    total: Number
    slack: Scalar
    """Half of its last printed digit, for a ranked problem. Otherwise it must be exact."""

    def wrong_levels(self, true: Number) -> tuple[int, ...]:
        pairs = enumerate(zip(self.total.levels, true.levels, strict=True), 1)
        return tuple(k for k, (said, level) in pairs if not -self.slack <= said - level <= self.slack)


def claim_of(problem: Problem[Number], claimed: NumberLike) -> Claim:
    """A ranked problem's total may be claimed as its rank, or as the fuzzy total of its plan."""
    kind, ranked = kind_of(problem), problem.ranked
    try:
        draft = draft_of(claimed)
        if ranked and ranked.cost_kind and draft.kind.depth > 1:
            kind = ranked.cost_kind
        total = build(kind, draft.lifted(kind))
    except NumberError:
        expected = f"a claimed total that is a well-formed number of kind {kind.name}"
        raise InputError(Fault(found=str(claimed), expected=expected)) from None
    places = list(_places(claimed)) if ranked else []
    return Claim(total, Fraction(1, 2 * 10 ** max(places)) if places else 0)


def _places(value: object) -> Iterator[int]:
    """How many decimals each scalar is written with."""
    parts = value.levels if isinstance(value, Number | Draft) else parts_of(value)
    if parts is not None:
        yield from (places for part in parts for places in _places(part))
    elif "/" not in (text := spell(value) if isinstance(value, Fraction) else str(value)):
        yield max(0, -int(Decimal(text).as_tuple().exponent))


def with_claim(report: Report[N], claim: Claim) -> Report[N]:
    """The report on a plan, with the levels at which the claim is not its cost."""
    true = report.cost if report.fuzzy_cost is None or claim.total.kind == "crisp" else report.fuzzy_cost
    return evolve(
        report, claimed=cast(N, claim.total), wrong_levels=() if true is None else claim.wrong_levels(true)
    )


def refereed(problem: Problem[N], goal: Goal, claim: Claim, best: Solution[N]) -> Report[N]:
    """A claim is "optimal", "infeasible" if no plan is so good, and otherwise "feasible"."""
    total, is_fuzzy = claim.total, claim.total.kind != problem.kind
    own = best.fuzzy_cost if is_fuzzy and best.fuzzy_cost is not None else best.cost
    report: Report[N] = Report(
        status=best.status, plan=None, score=best.score, gap=0, optimum=best, claimed=cast(N, total)
    )
    if not claim.wrong_levels(own):
        return report
    score = _ranked_score(problem, goal, total) if is_fuzzy else goal.score(total)
    if score is None:
        return evolve(report, status="feasible", score=None, gap=None)
    margin = claim.slack * sum(goal.weights)
    gap = exact(goal.sign * (score - best.score))
    ideal = (
        zip(total.levels, best.ideal.levels, strict=True)
        if best.ideal is not None and total.kind == problem.kind != "crisp"
        else ()
    )
    beyond = tuple(k for k, (said, least) in enumerate(ideal, 1) if goal.sign * (said - least) < 0)
    is_impossible = beyond or goal.sign * (score - best.bound) < -margin
    status: Status = "infeasible" if is_impossible else "feasible"
    return evolve(
        report, status=status, score=score, gap=0 if -margin <= gap <= margin else gap, wrong_levels=beyond
    )


def _ranked_score(problem: Problem[Number], goal: Goal, total: Number) -> Scalar | None:
    """A fuzzy total tells its plan's ranked total only under a linear ranking of costs of one kind."""
    ranked, cell = problem.ranked, printed(draft_of(total))
    if ranked is None or not ranked.ranking.is_linear(cell):
        return None
    costs = (cost for row in ranked.costs for cost in row if cost)
    if any(
        cost.draft is None or cost.numbers != cost.draft.written or cost.draft.kind is not kind_of(total)
        for cost in costs
    ):
        return None
    return exact(goal.weights[0] * ranked.ranking.rank(cell))
