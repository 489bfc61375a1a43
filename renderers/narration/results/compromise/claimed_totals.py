"""The verdict on the totals and the λ that are claimed for several objectives."""

from collections.abc import Iterable, Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.results.compromise import ClaimedLambda, ClaimedTotals, Compromise
from fbsm.renderers.document.blocks import Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import Piece, in_full, joined, listed
from fbsm.renderers.narration.results.verdicts.claims import NEEDS_THE_RANKED_TOTAL, POINTS_ONLY

_NOT_THE_COMPROMISE = "They are not the totals of the compromise."


def on_totals(result: Compromise, claim: ClaimedTotals, shown_in: Piece, context: Context) -> Iterator[Piece]:
    """`shown_in` says where the document shows the plan that the verdict rests on."""
    yield ("The claimed totals are ", _named(result, map(in_full, claim.totals)), ".")
    match claim.standing:
        case "compromise":
            yield f"They are the totals of the compromise{_digits(claim)}."
        case "given":
            also = ", and of the compromise" if claim.is_compromise else ", but not of the compromise"
            yield f"They are right{_digits(claim)}: they are the totals of your plan{also}."
        case "not-given":
            yield ("They are not the totals of your plan: ", _errors(result, claim), ".")
            yield "They are the totals of the compromise." if claim.is_compromise else ""
        case _:
            yield from _among_all_plans(result, claim, shown_in, context)
    if claim.points_only:
        yield POINTS_ONLY


def _among_all_plans(
    result: Compromise, claim: ClaimedTotals, shown_in: Piece, context: Context
) -> Iterator[Piece]:
    """Says how totals stand that are not set beside the user's plan, and are not the compromise's."""
    digits = _digits(claim)
    in_score = " in score" if any(total.kind != "crisp" for total in claim.totals) else ""
    true = _named(result, claim.true_totals) if claim.true_totals else ""
    match claim.standing:
        case "pareto-optimal":
            yield _NOT_THE_COMPROMISE
            yield (f"But they can be reached{digits}, and no plan beats them: ", shown_in, " has ", true, ".")
        case "beaten":
            yield (f"There is a plan that beats them{in_score}{digits}: ", shown_in, " has ", true, ".")
            yield "It was not checked whether any plan has exactly the claimed totals."
        case "impossible":
            plan = _any_plan(result)
            yield f"They cannot be reached: no {plan} is as good{in_score} in every objective."
            if not result.continuous:
                yield context.hint("If shipments may be fractional, give --continuous.")
        case "needs-plan":
            yield from _needs_the_plan(claim, shown_in, true)
        case "undecided":
            yield _NOT_THE_COMPROMISE
            yield "Within the limits of time and precision, it could not be decided whether a plan has them."


def _digits(claim: ClaimedTotals) -> str:
    return ", to the digits given" if claim.is_rounded else ""


def _any_plan(result: Compromise) -> str:
    return "plan" if result.continuous else "plan with whole-number shipments"


def _named(result: Compromise, totals: Iterable[Piece]) -> Piece:
    return listed((Label(o.name), " = ", total) for o, total in zip(result.objectives, totals, strict=True))


def _errors(result: Compromise, claim: ClaimedTotals) -> Piece:
    true_totals: Iterable[Number] = claim.true_totals or ()
    errors: list[Piece] = []
    for objective, true, said in zip(result.objectives, true_totals, claim.totals, strict=True):
        if objective.name in claim.wrong:
            errors.append((Label(objective.name), " is ", true, ", not ", in_full(said)))
    return joined(errors, "; ")


def _needs_the_plan(claim: ClaimedTotals, shown_in: Piece, true: Piece) -> Iterator[Piece]:
    yield _NOT_THE_COMPROMISE
    if claim.witness is None:
        yield NEEDS_THE_RANKED_TOTAL
    else:
        yield (
            "Their scores are as good as those of ",
            shown_in,
            ", which is Pareto-optimal and has ",
            true,
            ".",
        )
        yield "To check that a plan has the claimed totals, the plan itself is needed."


def on_lambda(result: Compromise, claim: ClaimedLambda) -> Iterator[Piece]:
    whose = "the λ of your plan" if result.given else f"the greatest λ that a {_any_plan(result)} can have"
    opening = ("The claimed λ, ", in_full(claim.value))
    if claim.is_right:
        yield (opening, f", is right to the digits given: it is {whose}.")
    else:
        yield (opening, f", is not {whose}, which is ", claim.true, ".")
        yield "This value comes from the payoff table above. Another payoff table gives another λ."
