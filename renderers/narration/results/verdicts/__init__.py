"""The verdict on a method's plan, or on the user's own."""

from collections import Counter
from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import NamedTuple

from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.conditions.catalogue import LIMITS
from fbsm.model.facts import BadShipment, WrongTotal
from fbsm.model.results.report import Report, Violation
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Block, Heading, Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, Vocabulary
from fbsm.renderers.narration.parts.words import (
    Piece,
    cost_word,
    counted,
    explained,
    listed,
    route,
    say,
    sentences,
)
from fbsm.renderers.narration.results.conditions import within_named
from fbsm.renderers.narration.results.solution import (
    grounds,
    plan_blocks,
    ranking_named,
    score_defined,
    solution,
)
from fbsm.renderers.narration.results.verdicts import claims, fuzzy_plan

_MOST_VIOLATIONS = 20
_CONSTRAINTS = MappingProxyType(
    {
        "forbidden": "forbidden routes",
        "negative": "negative shipments",
        "order": "shipments whose levels are not in order",
        "unit": "shipments that are not whole numbers",
        "supply": "supplies",
        "demand": "demands",
        "capacity": "capacities",
        "crisp": "shipments that are not crisp",
        **{record.name: f"{record.title.lower()}s" for record in LIMITS},
    }
)


def judged(report: Report[Number], context: Context) -> Iterator[Block]:
    if context.method == "start":
        whose = "Your plan"
    elif context.repaired:
        whose = "The repaired method's plan"
    else:
        whose = "The method's plan"
    if context.folded:
        yield Heading("The verdict on the folded problem")
    else:
        yield Heading("The verdict on the first plan" if context.improved and report.plan else "The verdict")
    yield sentences(*_verdict(report, whose, context))


def _verdict(report: Report[Number], whose: str, context: Context) -> Iterator[Piece]:
    best = report.optimum
    if best:
        yield within_named(best, context)
    if report.violations:
        yield f"{whose} is not feasible: it breaks {counted(len(report.violations), 'constraint')}."
        return
    if best is None:
        return
    if report.plan is None or report.score is None:
        target = _name_of_best(best)
        yield (f"The method is stuck, but a plan exists: {target} has a total of ", best.cost, ".")
        return
    yield score_defined(best, context)
    yield ranking_named(best, context)
    if best.ranking:
        whose = f"For the ranked problem, {whose[0].lower()}{whose[1:]}"
    measure = _measure(report.plan.cost, report.score, best)
    if report.status == "optimal":
        yield (f"{whose} is proved optimal: no plan {measure.does_better} than ", measure.own, ".")
    elif not report.gap:
        yield f"{whose} is as good as the best plan found, but the time ran out before a proof was found."
    else:
        theirs = (f", and {_name_of_best(best)} {measure.verb} ", measure.best)
        yield (f"{whose} is not optimal: it {measure.verb} ", measure.own, theirs, ".")
        # The gap is in score, so with weights it is not the difference of two crisp totals.
        if set(best.weights) == {1} or best.cost.kind != "crisp":
            yield ("The gap is ", report.gap, ".")


class _Measure(NamedTuple):
    """The two values by which a plan is compared with the best plan, and the words for them."""

    own: Piece
    best: Piece
    verb: str
    does_better: str


def _measure(total: Number, score: Scalar, best: Solution[Number]) -> _Measure:
    """Compares crisp plans by their totals, and fuzzy plans by their scores."""
    if best.cost.kind != "crisp":
        return _Measure(score, best.score, "scores", "has a better score")
    if best.sense == "min":
        return _Measure(total, best.cost, "costs", "costs less")
    return _Measure(total, best.cost, "earns", "earns more")


def _name_of_best(best: Solution[Number]) -> str:
    return "the optimum" if best.status == "optimal" else "the best plan found"


def checked(report: Report[Number], context: Context) -> Iterator[Block]:
    """Tells the report on a user's plan, or on a total that is claimed without a plan."""
    best = report.optimum
    is_without_plan = report.plan is None and not report.violations
    if report.status == "stuck":
        yield from judged(report, context)
    elif best and is_without_plan and report.claimed is not None:
        yield from solution(best, context, figure=1)
        yield Heading("The verdict")
        yield sentences(
            *claims.against_optimum(report, report.claimed, best), *claims.remarks(report, context)
        )
    else:
        noun = cost_word(best.sense) if best else "cost"
        if report.fuzzy_plan:
            yield from fuzzy_plan.ranks(report.fuzzy_plan, noun, context)
        yield from _your_plan(report, noun, context)
        yield from _best_plan(report, noun, context)
        yield Heading("The verdict")
        yield sentences(
            *claims.against_plan(report),
            *claims.remarks(report, context),
            *_verdict(report, "Your plan", context),
            *fuzzy_plan.what_was_judged(report, context),
        )


def _your_plan(report: Report[Number], noun: str, context: Context) -> Iterator[Block]:
    yield Heading("Your plan, after ranking" if report.fuzzy_plan else "Your plan")
    if report.violations:
        yield from broken_constraints(report.violations, context.vocabulary)
    else:
        yield say("Your plan is feasible.")
    if report.plan is None:
        is_forbidden = any(each.constraint == "forbidden" for each in report.violations)
        cause = (
            f"it uses a forbidden {context.vocabulary.route}" if is_forbidden else "an amount is not valid"
        )
        yield say(f"The plan has no total {noun}, because {cause}.")
    else:
        yield from plan_blocks(report.plan, noun, context, "your plan")
    if report.fuzzy_cost is not None:
        yield say(f"With the original fuzzy {noun}s, the total of your plan is ", report.fuzzy_cost, ".")


def _best_plan(report: Report[Number], noun: str, context: Context) -> Iterator[Block]:
    """Shows the best plan unless it is the user's own, and what is proved about it, or why there is none."""
    best = report.optimum
    if best:
        if best.plan != report.plan:
            yield Heading("An optimal plan" if best.status == "optimal" else "The best plan found")
            yield from plan_blocks(best.plan, noun, context, "the best plan")
        yield from grounds(best, context)
    elif report.obstacle:
        yield say(explained(report.fact, report.obstacle))


def broken_constraints(violations: Sequence[Violation], words: Vocabulary = TRANSPORT) -> Iterator[Block]:
    shown = violations[:_MOST_VIOLATIONS]
    yield say(
        "Your plan breaks these constraints:" if len(shown) > 1 else "Your plan breaks this constraint:"
    )
    yield from (say(_broken(violation, words), ".") for violation in shown)
    rest = Counter(violation.constraint for violation in violations[len(shown) :])
    if rest:
        counts = listed(f"{_CONSTRAINTS[name]} ({count:,})" for name, count in rest.items())
        yield say("The other broken constraints concern ", counts, ".")


def _broken(violation: Violation, words: Vocabulary) -> Piece:
    fact = violation.fact
    if not words.has_amounts and isinstance(fact, WrongTotal):
        times = (" is assigned ", fact.shipped, " times") if any(fact.shipped.levels) else " is not assigned"
        return (Label(fact.label), times)
    if not words.has_amounts and isinstance(fact, BadShipment) and fact.constraint == "forbidden":
        return ("The pair ", route(*fact.ends), " is forbidden")
    return explained(fact, violation.message)
