"""Plans, solutions and proofs, as sentences and tables."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.facts import HeldBack
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Solution
from fbsm.model.steps import Solved
from fbsm.renderers.document.blocks import Block, Heading, Label, Maths, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.figures import plan_figure
from fbsm.renderers.narration.parts.numerals import in_a_row
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, Vocabulary, has_only_ones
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
from fbsm.renderers.narration.results.question import which_question
from fbsm.renderers.narration.results.remainders import remainders, unassigned
from fbsm.renderers.narration.results.sensitivity import sensitivity, uniqueness

MOST_WORKED_SHIPMENTS = 200

_MOST_DRAWN_SHIPMENTS = 7
_ORDERS = MappingProxyType(
    {
        "separated": (
            " Every shipment's lower triangle lies wholly below its upper one (the separated order)."
        ),
        "componentwise": (
            " A shipment's two triangles may overlap, level against level (the componentwise order)."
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
        yield say(f"It uses {counted(len(result.shipments), words.route)} {size}.")
        yield sentences(*_status_and_score(result, context))
        yield from _total(result, context)
        yield from context.left_out_once()
    yield from plan_blocks(result.plan, noun, context)
    if result.cost.kind != "crisp" and not is_large:
        yield plan_figure(figure, result.plan, noun, _MOST_DRAWN_SHIPMENTS)
    yield from grounds(result, context, [] if is_large else list(_status_and_score(result, context)))
    yield from remarks
    yield from _total(result, context)
    yield from context.left_out_once()
    if result.sensitivity:
        yield from sensitivity(result, result.sensitivity)


def heading_of(result: Solution[Number]) -> Heading:
    best = "The best partial plan" if result.partial else "The optimal plan"
    return Heading(best if result.status == "optimal" else "The best plan found")


def verdict(result: Solution[Number], context: Context) -> Iterator[Block]:
    """Gives the total and what is proved of it, for a reader who has the shipments elsewhere."""
    yield from _total(result, context)
    yield from grounds(result, context, list(_status_and_score(result, context)))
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
    levels = f"levels, which are its {kind.depth} components" if context.is_new("levels") else "levels"
    weights: Piece = ""
    if set(result.weights) != {1}:
        weights = (", with the weights ", in_a_row(result.weights, ",", "full"))
    rule = _ORDERS[result.order] if kind.loose_pairs else ""
    if not has_spread(result.cost.levels):
        rule += " A total that is printed as one number has that value at every level."
    return (f"Plans are compared by their score: the sum of the total's {levels}", weights, ".", rule)


def ranking_named(result: Solution[Number], context: Context) -> str:
    if not result.ranking:
        return ""
    return context.once("ranking formula", f"The numbers are ranked by {result.ranking}.")


def _total(result: Solution[Number], context: Context) -> Iterator[Block]:
    """The total comes last, where a reader and a script look for it."""
    yield from which_question(result, context)
    yield sentences(*_totals(result))


def _totals(result: Solution[Number]) -> Iterator[Piece]:
    noun = cost_word(result.sense)
    yield (f"The ranked total {noun} is " if result.ranking else f"The total {noun} is ", result.cost, ".")
    if result.fuzzy_cost is not None:
        yield (f"At the printed {noun}s, this plan's fuzzy total is ", result.fuzzy_cost, ".")


def _status_and_score(result: Solution[Number], context: Context) -> Iterator[Piece]:
    yield conditions.within_named(result, context)
    if result.partial:
        yield "No plan keeps every supply and demand. This one falls short of them by as little as any."
    if result.status == "optimal" and result.partial:
        yield "It is the best of those that do."
    elif result.status == "optimal":
        yield "The plan is optimal for the ranked problem." if result.ranking else "The plan is optimal."
    else:
        yield "The plan is feasible, but not proved optimal within the time limit."
    yield ranking_named(result, context)
    if result.cost.kind != "crisp":
        defined = score_defined(result, context)
        yield defined
        yield ("This plan scores " if defined else "It scores ", result.score, ".")


def _what_proves_it(result: Solution[Number]) -> str:
    if result.certificate is None:
        return f"The optimum rests on {result.rests_on}."
    return (
        "The proof of the optimum is a set of numbers u and v for the rows and the columns, checked in "
        "exact arithmetic."
    )


def grounds(result: Solution[Number], context: Context, opening: Sequence[Piece] = ()) -> Iterator[Block]:
    """Says what is proved about the best plan, and explains a place that ships less than expected."""
    if result.status == "optimal":
        yield sentences(*opening, _what_proves_it(result), *_dominance(result))
    else:
        bound = ("No plan scores better than ", result.bound, f". That bound rests on {result.rests_on}.")
        yield sentences(*opening, bound)
    if isinstance(result.fact, HeldBack):
        yield sentences(*_held_back(result.fact, context))
    if context.proof:
        yield from proof_blocks(result, context.vocabulary)


def _dominance(result: Solution[Number]) -> Iterator[Piece]:
    if result.ideal is None or result.cost.kind == "crisp":
        return
    if result.dominant:
        yield (
            "The optimum is dominant: no plan does better at any one level (Definition 4.2 of Pathak et al.)."
        )
    else:
        yield "No plan is dominant, that is, best at every level at once (Definition 4.2 of Pathak et al.)."
        yield ("The ideal point, with each level's own best, is ", result.ideal, ".")


def _held_back(fact: HeldBack, context: Context) -> Iterator[Piece]:
    place, other = Label(fact.place), Label(fact.other)
    verb, role = ("ships", "source") if fact.side == "supply" else ("gets", "destination")
    share = (fact.shipped, " of its ", fact.amount)
    yield (place, f" {verb} only ", share, f", though it is a better {role} for ", other, ".")
    yield (
        f"That is because no shipment may fall from one level to the next: at level {fact.level - 1} ",
        place,
    )
    yield f"has no more, so another route is used, and it must carry as much at level {fact.level}."
    yield context.hint(
        "To replace each number by one value and solve that problem instead, give --rank, as in "
        "--rank robust."
    )


def solved(step: Solved[Number], context: Context) -> Iterator[Block]:
    result = step.solution
    remarks = list(uniqueness(step.alternative, context.vocabulary)) if step.unique is not None else []
    if result.ideal is None:
        remarks.append(say("Whether any plan is best at every level was not decided within the time limit."))
    heading, *rest = solution(result, context, figure=2, remarks=remarks)
    yield heading
    if context.conditioned:
        yield from conditions.way_to_the_optimum(context.conditioned, context)
    elif step.by == "engine" and result.certificate:
        yield say(
            "Supply and demand differ at some level, and what one level leaves over bears on the next, so "
            "MODI cannot improve the levels one by one. They are solved together, by a solver whose "
            "steps are not shown."
        )
    elif step.by == "engine":
        yield say(
            "Since the two triangles may overlap, MODI does not apply. The problem is solved as an "
            "integer programme."
        )
    yield from rest


def proof_blocks(result: Solution[Number], words: Vocabulary = TRANSPORT) -> Iterator[Block]:
    certificate = result.certificate
    if certificate is None:
        yield say("This problem needs an integer programme, which has no certificate to print.")
        return
    layered = len(certificate.u) > 1
    noun = f"{words.unit}cost" if result.sense == "min" else f"negated {words.unit}profit"
    sign = 1
    if certificate.has_bounds:
        yield sentences(*conditions.argument(noun))
    elif result.sense == "max" and not layered:
        sign = -1
        yield sentences(*_argument_for_profits(result, words))
    else:
        yield sentences(*_argument(result, noun, layered, words))
    head = (
        cell("Potential"),
        *(cell(f"Layer {k + 1}" if layered else "Value") for k in range(len(certificate.u))),
    )
    rows = tuple(
        (cell(Maths(letter), " of ", Label(label)), *(cell(sign * layer[k]) for layer in side))
        for letter, labels, side in (
            ("u", result.sources, certificate.u),
            ("v", result.destinations, certificate.v),
        )
        for k, label in enumerate(labels)
    )
    yield Table(None, "The certificate", head, rows)


def _argument_for_profits(result: Solution[Number], words: Vocabulary) -> Iterator[Piece]:
    """Explains the potentials of one layer with their signs changed, so that no profit is negated."""
    yield (f"On every allowed {words.route}, ", Maths("u + v"), f" is at least the {words.unit}profit.")
    if result.plan.unused_supply or result.plan.unmet_demand:
        yield "On the side that has something left over, no potential is below 0."
    terms = "each potential times its amount" if words.has_amounts else "the potentials"
    yield (f"So no plan earns more than the sum of {terms}, which is ", result.score, ".")
    yield "This plan reaches that bound."


def _argument(result: Solution[Number], noun: str, layered: bool, words: Vocabulary) -> Iterator[Piece]:
    """Explains why the potentials prove that the plan is optimal."""
    cost = f"{noun} of its layer" if layered else noun
    amount = "amount in that layer" if layered else "amount"
    if layered:
        yield (
            "Each layer ships what its level adds to the level before. Its unit cost is the weighted sum "
            "over that level and the later ones, with a negative cost counted at the mirrored level."
        )
    yield (f"On every allowed {words.route}, ", Maths("u + v"), f" is at most the {cost}.")
    if result.plan.unused_supply or result.plan.unmet_demand:
        yield (
            "Where a level leaves supply unused or demand unmet, that side's potentials do not fall from its "
            "layer to the next, and count as 0 after the last."
            if layered
            else "On the side that has something left over, no potential is above 0."
        )
    bound: Piece = result.score
    if result.sense == "max":
        bound = (-result.score, "; that is, none reaches more than ", result.score)
    terms = f"each potential times its {amount}" if words.has_amounts else "the potentials"
    yield (f"So no plan costs less than the sum of {terms}, which is ", bound, ".")
    yield "This plan reaches that bound."
