"""The verdict on a method's plan, or on the user's own."""

from collections import Counter
from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import LIMITS
from fbsm.model.results import Report, Solution, Violation
from fbsm.renderers.document.blocks import Block, Heading
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import (
    Piece,
    cost_word,
    counted,
    explained,
    in_full,
    listed,
    say,
    sentences,
)
from fbsm.renderers.narration.results.solution import (
    grounds,
    plan_blocks,
    ranking_named,
    score_defined,
    solution,
)

_MOST_VIOLATIONS = 20
_CONSTRAINTS = MappingProxyType(
    {
        "forbidden": "forbidden routes",
        "negative": "negative shipments",
        "order": "shipments out of order",
        "unit": "shipments that are not whole",
        "supply": "supplies",
        "demand": "demands",
        "capacity": "capacities",
        "crisp": "shipments that are not crisp",
        **{record.name: f"{record.title.lower()}s" for record in LIMITS},
    }
)


def judged(report: Report[Number], context: Context) -> Iterator[Block]:
    whose = (
        "Your plan"
        if context.method == "start"
        else "The repaired method's plan"
        if context.repaired
        else "The method's plan"
    )
    yield Heading("The verdict on the folded problem" if context.folded else "The verdict")
    yield sentences(*_verdict(report, whose, context))


def _verdict(report: Report[Number], whose: str, context: Context) -> Iterator[Piece]:
    best = report.optimum
    if report.violations:
        yield f"{whose} is not feasible: it breaks {counted(len(report.violations), 'constraint')}."
    if best is None or report.violations:
        return
    target = "the optimum" if best.status == "optimal" else "the best plan found"
    if report.plan is None or report.score is None:
        yield (f"The method is stuck, but the problem has a plan: {target} has the total ", best.cost, ".")
        return
    is_crisp, is_min = best.cost.kind == "crisp", best.sense == "min"
    yield score_defined(best, context)
    yield ranking_named(best, context)
    if best.ranking:
        whose = f"For the ranked problem, {whose[0].lower()}{whose[1:]}"
    if report.status == "optimal" and is_crisp:
        yield (
            f"{whose} is proved optimal: no plan {'costs less' if is_min else 'earns more'} than its ",
            report.plan.cost,
            ".",
        )
    elif report.status == "optimal":
        yield (f"{whose} is proved optimal: no plan has a better score than its ", report.score, ".")
    elif not report.gap:
        yield f"{whose} is as good as any found, but it was not proved optimal within the time limit."
    else:
        own, theirs = (report.plan.cost, best.cost) if is_crisp else (report.score, best.score)
        verb = ("costs" if is_min else "earns") if is_crisp else "scores"
        yield (f"{whose} is not optimal: it {verb} ", own, f", and {target} {verb} ", theirs, ".")
        if set(best.weights) == {1} or not is_crisp:
            yield ("The gap is ", report.gap, ".")


def checked(report: Report[Number], context: Context) -> Iterator[Block]:
    best, plan = report.optimum, report.plan
    noun = cost_word(best.sense) if best else "cost"
    if report.status == "stuck":
        yield from judged(report, context)
        return
    if best and plan is None and not report.violations and report.claimed is not None:
        yield from solution(best, context, 1)
        yield Heading("The verdict")
        yield sentences(*_refereed(report, report.claimed, best))
        return
    yield Heading("Your plan")
    if report.violations:
        yield from broken_constraints(report.violations)
    else:
        yield say("Your plan is feasible.")
    if plan is None:
        yield say(f"It has no total {noun}, because a shipment is ill-formed or on a forbidden route.")
    else:
        yield from plan_blocks(plan, noun, context, "your plan")
    if report.fuzzy_cost is not None:
        yield say(f"At the printed {noun}s, its fuzzy total is ", report.fuzzy_cost, ".")
    if best and best.plan != plan:
        yield Heading("An optimal plan" if best.status == "optimal" else "The best plan found")
        yield from plan_blocks(best.plan, noun, context, "the best plan")
    if best:
        yield from grounds(best, context)
    elif report.obstacle:
        yield say(explained(report.fact, report.obstacle))
    yield Heading("The verdict")
    yield sentences(*_claim(report), *_verdict(report, "Your plan", context))


def broken_constraints(violations: Sequence[Violation]) -> Iterator[Block]:
    shown = violations[:_MOST_VIOLATIONS]
    yield say(
        "Your plan breaks these constraints:" if len(shown) > 1 else "Your plan breaks this constraint:"
    )
    yield from (say(explained(violation.fact, violation.message), ".") for violation in shown)
    if rest := Counter(violation.constraint for violation in violations[len(shown) :]):
        counts = listed(f"{_CONSTRAINTS[name]} ({count:,})" for name, count in rest.items())
        yield say("The others are on ", counts, ".")


def _claim(report: Report[Number]) -> Iterator[Piece]:
    claimed, cost = report.claimed, report.cost
    if claimed is None or cost is None:
        return
    if report.fuzzy_cost is not None and claimed.kind != "crisp":
        cost = report.fuzzy_cost
    if not report.wrong_levels:
        yield "The claimed total is right."
    elif cost.kind == "crisp":
        yield ("The claimed total ", in_full(claimed), " is wrong: the true one is ", cost, ".")
    else:
        pairs = ((k, cost.levels[k - 1], claimed.levels[k - 1]) for k in report.wrong_levels)
        errors = ((f"level {k} is ", in_full(true), ", not ", in_full(said)) for k, true, said in pairs)
        yield ("The claimed total ", in_full(claimed), " is wrong: ", listed(errors, "; ", "; "), ".")


def _refereed(report: Report[Number], claimed: Number, best: Solution[Number]) -> Iterator[Piece]:
    claim, is_min = ("The claimed total ", in_full(claimed)), best.sense == "min"
    target = "the optimum" if best.status == "optimal" else "the best total found"
    measure = "" if claimed.kind == "crisp" else " in rank" if best.ranking else " in score"
    if report.status == "optimal":
        yield (
            claim,
            " is the optimum of the ranked problem, to the digits given."
            if best.ranking
            else " is the optimum.",
        )
    elif report.wrong_levels and best.ideal is not None:
        bests = ((f"level {k} is at best ", best.ideal.levels[k - 1]) for k in report.wrong_levels)
        yield (claim, " is better than any plan can be: ", listed(bests), ".")
    elif report.gap is None:
        yield (claim, " is not the fuzzy total of the plan above.")
        yield "Under this ranking a fuzzy total does not tell the ranked one, so give that, or the plan."
    elif report.status == "infeasible":
        yield (claim, " is better than any plan can be, by ", -report.gap, f"{measure}.")
    elif report.gap > 0:
        yield (claim, f" is {'above' if is_min else 'below'} {target} by ", report.gap, f"{measure}.")
    elif report.gap < 0:
        yield (claim, " is better than any found, and could not be ruled out within the time limit.")
    else:
        yield (
            claim,
            f" is as good as {target}{measure}. Whether a plan has that total and is optimal needs the plan.",
        )
