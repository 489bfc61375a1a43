"""Plans and solutions, as sentences and tables."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from types import MappingProxyType

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import exact
from fbsm.messages import BY_SEARCH
from fbsm.model.facts import HeldBack
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Solution
from fbsm.model.steps import Solved
from fbsm.renderers.document.blocks import Block, Heading, Label, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.figures import plan_figure
from fbsm.renderers.narration.parts.numerals import in_a_row
from fbsm.renderers.narration.parts.rankings import ranked_by
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, has_only_ones
from fbsm.renderers.narration.parts.words import (
    Piece,
    cell,
    cost_word,
    counted,
    route,
    say,
    sentences,
)
from fbsm.renderers.narration.results import conditions
from fbsm.renderers.narration.results.proof import proof_blocks
from fbsm.renderers.narration.results.question import which_question
from fbsm.renderers.narration.results.remainders import remainders, unassigned
from fbsm.renderers.narration.results.sensitivity import sensitivity, uniqueness

MOST_WORKED_SHIPMENTS = 200

_MOST_DRAWN_SHIPMENTS = 7
_ORDERS = MappingProxyType(
    {
        "separated": (
            " In each shipment, the lower triangle ends before or where the upper one starts (the separated "
            "order)."
        ),
        "componentwise": (
            " The two triangles of a shipment may overlap, but no component of the lower one is greater than "
            "the same component of the upper one (the componentwise order)."
        ),
    }
)


def solution(
    result: Solution[Number], context: Context, figure: int, remarks: Sequence[Block] = ()
) -> Iterator[Block]:
    """Tells a solution. `figure` is the number of its figure, and `remarks` go before its total."""
    noun = cost_word(result.sense)
    is_large = len(result.shipments) > MOST_WORKED_SHIPMENTS
    yield heading_of(result)
    if is_large:
        # The table is too long to read first, so the status and the total come before it.
        words = context.vocabulary
        size = words.size((len(result.sources), len(result.destinations)))
        yield say(f"The plan uses {counted(len(result.shipments), words.route)} {size}.")
        yield sentences(*status_and_score(result, context))
        yield from total_told(result, context)
        yield from context.left_out_once()
    yield from plan_blocks(result.plan, noun, context)
    if result.cost.kind != "crisp" and not is_large:
        yield plan_figure(figure, result.plan, noun, _MOST_DRAWN_SHIPMENTS)
    yield from grounds(result, context, [] if is_large else list(status_and_score(result, context)))
    yield from remarks
    yield from total_told(result, context)
    yield from context.left_out_once()
    if result.sensitivity:
        yield from sensitivity(result, result.sensitivity)


def heading_of(result: Solution[Number]) -> Heading:
    best = "The best partial plan" if result.partial else "The optimal plan"
    return Heading(best if result.status == "optimal" else "The best plan found")


def verdict(result: Solution[Number], context: Context) -> Iterator[Block]:
    """Gives the total and what is proved of it, for a reader who has the shipments elsewhere."""
    yield from total_told(result, context)
    yield from grounds(result, context, list(status_and_score(result, context)))
    yield from context.left_out_once()


def plan_blocks(plan: Plan[Number], noun: str, context: Context, whose: str = "") -> Iterator[Block]:
    """Lists the shipments with their total worked out, and then what is left over."""
    table = context.next_table()
    words = context.vocabulary if has_only_ones(plan) else TRANSPORT
    title = f"{words.shipment.capitalize()}s" + (f" of {whose}" if whose else "")
    pairs = [(cell(route(*s.ends)), s) for s in plan.shipments]
    yield say(table, f" lists the {words.shipment}s.")
    if not words.has_amounts:
        costs = (*((name, cell(s.cost)) for name, s in pairs), (cell("Total"), cell(plan.cost)))
        yield Table(table.number, title, (cell("Pair"), cell(noun.capitalize())), costs, footers=1)
    elif len(pairs) > MOST_WORKED_SHIPMENTS:
        amounts = tuple((name, cell(s.amount)) for name, s in pairs)
        yield Table(table.number, title, (cell("Route"), cell("Amount")), amounts)
    else:
        head = (cell("Route"), cell("Amount"), cell(f"× Unit {noun}"), cell(f"= {noun.capitalize()}"))
        rows = [(name, cell(s.amount), cell(s.unit_cost), cell(s.cost)) for name, s in pairs]
        if plan.breakdown:
            _, transport = plan.breakdown[0]
            total = (cell("Transport"), (), (), cell(transport))
        else:
            total = (cell("Total"), (), (), cell(plan.cost))
        yield Table(table.number, f"{title} and their {noun}", head, (*rows, total), footers=1)
    yield from remainders(plan) if words.has_amounts else unassigned(plan)
    yield from conditions.in_plan(plan, noun, context)


def score_defined(result: Solution[Number], context: Context) -> Piece:
    """Says what a score is, the first time that one is needed. A crisp problem needs none."""
    kind = kind_of(result.cost)
    if kind.depth == 1 or not context.is_new("score"):
        return ""
    levels = f"{kind.depth} components, or levels," if context.is_new("levels") else "levels"
    weights: Piece = ""
    if set(result.weights) != {1}:
        weights = (", with the weights ", in_a_row(result.weights, ",", "full"))
    rule = _ORDERS[result.order] if kind.loose_pairs else ""
    if not has_spread(result.cost.levels):
        rule += " A total that is written as one number has that value at every level."
    score = f"Plans are compared by their score, which is the sum of the {levels} of the total"
    return (f"{score} {cost_word(result.sense)}", weights, ".", rule)


def ranking_named(result: Solution[Number], context: Context) -> str:
    if not result.ranking:
        return ""
    return context.once("ranking formula", ranked_by(result.ranking))


def total_told(result: Solution[Number], context: Context) -> Iterator[Block]:
    """The total comes last, where a reader and a script look for it."""
    yield from which_question(result, context)
    yield sentences(*_totals(result))


def _totals(result: Solution[Number]) -> Iterator[Piece]:
    noun = cost_word(result.sense)
    yield (f"The ranked total {noun} is " if result.ranking else f"The total {noun} is ", result.cost, ".")
    if result.fuzzy_cost is not None:
        yield (f"With the original fuzzy {noun}s, the total of this plan is ", result.fuzzy_cost, ".")


def status_and_score(result: Solution[Number], context: Context) -> Iterator[Piece]:
    yield conditions.within_named(result, context)
    if result.partial:
        yield "No plan meets every supply and demand. This plan misses them by the least possible amount."
    if result.status == "optimal" and result.partial:
        yield "Among such plans, it is the best."
    elif result.status == "optimal":
        yield "The plan is optimal for the ranked problem." if result.ranking else "The plan is optimal."
    else:
        yield "The plan is feasible, but it was not proved optimal within the time limit."
    yield ranking_named(result, context)
    if result.cost.kind != "crisp":
        yield score_defined(result, context)
        yield ("This plan scores ", result.score, ".")


def _what_proves_it(result: Solution[Number]) -> str:
    if result.certificate is None:
        return proved_by_search("The optimum", result.rests_on)
    return "The optimum is proved by duality, and the proof was checked in exact arithmetic."


def proved_by_search(claim: str, rests_on: str) -> str:
    """Says how a claim without a certificate is known. A result from a file may give other grounds."""
    if rests_on != BY_SEARCH:
        return f"{claim} rests on {rests_on}."
    return (
        f"{claim} was proved by the solver HiGHS, which uses branch and bound in floating-point arithmetic. "
        "The shipments and their total were checked in exact arithmetic."
    )


def _bound(result: Solution[Number]) -> Piece:
    if result.cost.kind != "crisp":
        return ("No plan has a better score than ", result.bound, ".")
    # The bound is on the score, which is the total times its one weight.
    total = exact(Fraction(result.bound) / result.weights[0])
    return ("No plan costs less than " if result.sense == "min" else "No plan earns more than ", total, ".")


def grounds(result: Solution[Number], context: Context, opening: Sequence[Piece] = ()) -> Iterator[Block]:
    """Says what is proved about the best plan, and explains a place that ships less than expected."""
    if result.status == "optimal":
        yield sentences(*opening, _what_proves_it(result), *_dominance(result))
    else:
        yield sentences(*opening, _bound(result), proved_by_search("That bound", result.rests_on))
    if isinstance(result.fact, HeldBack):
        yield sentences(*_held_back(result.fact, context))
    if context.proof:
        yield from proof_blocks(result, context.vocabulary)


def _dominance(result: Solution[Number]) -> Iterator[Piece]:
    if result.ideal is None or result.cost.kind == "crisp":
        return
    if result.dominant:
        yield (
            "The optimum is dominant: no other plan is better at any level (Definition 4.2 of Pathak et al.)."
        )
    else:
        yield "No plan is dominant, that is, best at every level at once (Definition 4.2 of Pathak et al.)."
        yield ("The ideal point, which has the best possible value at each level, is ", result.ideal, ".")


def _held_back(fact: HeldBack, context: Context) -> Iterator[Piece]:
    place, other = Label(fact.place), Label(fact.other)
    verb, role = ("ships", "source") if fact.side == "supply" else ("gets", "destination")
    share = (fact.shipped, " of its ", fact.amount)
    yield (place, f" {verb} only ", share, f", although it is a better {role} for ", other, ".")
    yield "The reason is that a shipment cannot get smaller from one level to the next."
    yield (f"At level {fact.level - 1}, ", place, f" has no {fact.side} left, so another route is used.")
    yield f"That route must then carry at least as much at level {fact.level}."
    yield context.hint(
        "To replace each number by one value and solve that problem instead, give --rank, as in "
        "--rank robust."
    )


def solved(step: Solved[Number], context: Context) -> Iterator[Block]:
    result = step.solution
    remarks = list(uniqueness(step.alternative, context.vocabulary)) if step.unique is not None else []
    if result.ideal is None:
        remarks.append(say("The time ran out before it was known whether any plan is best at every level."))
    heading, *rest = solution(result, context, figure=2, remarks=remarks)
    yield heading
    if context.conditioned:
        yield from conditions.way_to_the_optimum(context.conditioned, context)
    elif step.by == "engine" and result.certificate:
        yield say(
            "Total supply and total demand differ at some level, and what is left over at one level affects "
            "the next. So MODI cannot improve the levels one by one. A solver finds the optimum for all "
            "levels together, and its steps are not shown."
        )
    elif step.by == "engine":
        yield say(
            "The two triangles of a shipment may overlap, so MODI does not apply. The problem is "
            "solved as an integer programme."
        )
    yield from rest
