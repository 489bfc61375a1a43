"""Judges the totals that a paper claims for several objectives, and its λ."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from operator import add, le, sub
from typing import TypeAlias

from attrs import evolve, frozen

from fbsm.analysis.claim import Claim, ClaimLike, claim_of, half_a_unit, score_of, with_points_of_costs
from fbsm.errors import Fault, InputError, LimitError, NumberError, TimeLimitError, faults_in
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, ScalarLike, exact
from fbsm.model.goal import Goal
from fbsm.model.problem import Problem
from fbsm.model.results.compromise import ClaimedLambda, ClaimedTotals, Compromise, Outcome, Standing
from fbsm.plans.given import flows_of
from fbsm.plans.pricing import fuzzy_total

ClaimsLike: TypeAlias = Mapping[str, ClaimLike] | Iterable[ClaimLike]
Search: TypeAlias = Callable[[Sequence[Scalar], Sequence[Scalar]], Outcome | None]
"""Takes a signed value and a range for each objective. Gives any Pareto-optimal plan that is as good."""


@frozen
class Claims:
    """A claim for each objective. Its values are signed scores, so that less is better."""

    each: Sequence[Claim]
    problems: Sequence[Problem[Number]]
    goals: Sequence[Goal]
    points_only: bool

    def totals_of(self, outcome: Outcome) -> tuple[Number, ...]:
        """Returns the outcome's totals of the sort that is claimed: ranked, or at the printed costs."""
        totals = []
        for claim, problem, plan in zip(self.each, self.problems, outcome.plans, strict=True):
            is_fuzzy = claim.kind.name != problem.kind
            fuzzy = fuzzy_total(problem, flows_of(problem, plan)) if is_fuzzy else None
            totals.append(plan.cost if fuzzy is None else fuzzy)
        return tuple(totals)

    def wrong_for(self, outcome: Outcome) -> tuple[int, ...]:
        totals = self.totals_of(outcome)
        return tuple(r for r, claim in enumerate(self.each) if not claim.fits(totals[r]))

    def values_of(self, outcome: Outcome) -> list[Scalar]:
        return [goal.sign * score for goal, score in zip(self.goals, outcome.scores, strict=True)]

    def values(self) -> list[Scalar] | None:
        """Returns None if a fuzzy total does not settle its ranked score."""
        values = []
        for claim, problem, goal in zip(self.each, self.problems, self.goals, strict=True):
            score = score_of(problem, goal, claim.total)
            if score is None:
                return None
            values.append(goal.sign * score)
        return values

    def margins(self) -> list[Scalar]:
        """Returns how far each value may be off, because its total is rounded."""
        return [claim.slack * sum(goal.weights) for claim, goal in zip(self.each, self.goals, strict=True)]


def claims_of(
    names: Sequence[str], problems: Sequence[Problem[Number]], goals: Sequence[Goal], claimed: ClaimsLike
) -> Claims:
    """Reads the totals, which are in the objectives' order or are named. Raises InputError."""
    by_points = list(map(with_points_of_costs, problems))
    each = []
    for name, problem, total in zip(names, by_points, _in_order(names, claimed), strict=True):
        with faults_in(name):
            claim = claim_of(problem, total, rounded=goals[0].continuous)
            if claim.written.kind.depth == 1 < claim.kind.depth:
                expected = f"a claimed total of kind {problem.kind}; a crisp total needs a ranking"
                raise InputError(Fault(found=str(total), expected=expected))
        each.append(claim)
    has_graded_costs = any(ours is not given for ours, given in zip(by_points, problems, strict=True))
    return Claims(each, by_points, goals, has_graded_costs or any(claim.has_grades for claim in each))


def _in_order(names: Sequence[str], claimed: ClaimsLike) -> list[ClaimLike]:
    if isinstance(claimed, Mapping):
        if set(claimed) == set(names):
            return [claimed[name] for name in names]
    elif isinstance(claimed, Iterable) and not isinstance(claimed, str):
        totals = list(claimed)
        if len(totals) == len(names):
            return totals
    raise InputError(Fault(expected=f"{len(names)} claimed totals, one for each of {', '.join(names)}"))


def judged_totals(result: Compromise, claims: Claims, search: Search) -> ClaimedTotals:
    """Sets the totals beside the given plan if it is feasible, and otherwise beside all plans."""
    witness = None
    standing: Standing
    if result.given:
        standing = "not-given" if claims.wrong_for(result.given) else "given"
        witness = result.given
    elif not claims.wrong_for(result.outcome):
        standing, witness = "compromise", result.outcome
    else:
        standing = "undecided"
        with suppress(TimeLimitError, LimitError):
            standing, witness = _among_all_plans(result, claims, search)
    return ClaimedTotals(
        totals=tuple(claim.total for claim in claims.each),
        standing=standing,
        is_compromise=not claims.wrong_for(result.outcome),
        witness=witness,
        true_totals=None if witness is None else claims.totals_of(witness),
        wrong=() if witness is None else tuple(result.objectives[r].name for r in claims.wrong_for(witness)),
        is_rounded=any(claims.margins()),
        points_only=claims.points_only,
    )


def _among_all_plans(result: Compromise, claims: Claims, search: Search) -> tuple[Standing, Outcome | None]:
    known = [result.outcome, *(objective.optimum for objective in result.objectives)]
    for outcome in known:
        if not claims.wrong_for(outcome):
            return "pareto-optimal", outcome
    values, margins = claims.values(), claims.margins()
    if values is None:
        return "needs-plan", None
    # The totals before they were rounded lie between these two corners.
    best, worst = list(map(sub, values, margins)), list(map(add, values, margins))
    for outcome in known:
        if claims.values_of(outcome) != best and all(map(le, claims.values_of(outcome), best)):
            return "beaten", outcome
    if any(worst[r] < claims.goals[r].sign * objective.best for r, objective in enumerate(result.objectives)):
        return "impossible", None
    return _beside_the_found(claims, best, search(worst, _direction(result, margins)))


def _direction(result: Compromise, margins: Sequence[Scalar]) -> Sequence[Scalar]:
    """A search along the line between the two corners meets any trade-off that passes between them."""
    if all(margins):
        return [Fraction(margin) / min(margins) for margin in margins]
    return ranges_of(result)


def _beside_the_found(
    claims: Claims, best: Sequence[Scalar], found: Outcome | None
) -> tuple[Standing, Outcome | None]:
    """`found` is a Pareto-optimal plan that is as good as the worst corner, if there is one."""
    if found is None:
        return "impossible", None
    if not claims.wrong_for(found):
        return "pareto-optimal", found
    has_the_scores = all(map(le, best, claims.values_of(found)))
    return ("needs-plan" if has_the_scores else "beaten"), found


def ranges_of(result: Compromise) -> Sequence[Scalar]:
    """An objective without a range can still be improved, so it counts in single units."""
    return [max(each.best, each.worst) - min(each.best, each.worst) or 1 for each in result.objectives]


def checked_lambda(claimed: ScalarLike) -> tuple[Scalar, Scalar]:
    """Returns a claimed λ, and how far off it may be. A λ of 0 or 1 is taken as exact."""
    with suppress(NumberError):
        value = exact(claimed)
        if 0 <= value <= 1:
            slack = half_a_unit(claimed)
            return value, 0 if slack == Fraction(1, 2) else slack
    raise InputError(Fault(found=str(claimed), expected="a claimed λ from 0 to 1"))


def with_lambda(result: Compromise, value: Scalar, slack: Scalar) -> Compromise:
    """Sets a claimed λ beside that of the given plan if it is feasible, and otherwise beside the greatest."""
    true = result.satisfaction if result.given is None else _least_satisfaction(result, result.given)
    return evolve(result, claimed_lambda=ClaimedLambda(value, true, -slack <= value - true <= slack))


def _least_satisfaction(result: Compromise, outcome: Outcome) -> Scalar:
    shares: list[Scalar] = []
    for objective, score in zip(result.objectives, outcome.scores, strict=True):
        if objective.best == objective.worst:
            shares.append(1 if score == objective.best else 0)
        else:
            shares.append(Fraction(objective.worst - score) / (objective.worst - objective.best))
    least = min(shares)
    return exact(least) if least > 0 else 0
