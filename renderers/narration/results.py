"""Plans, solutions, proofs and verdicts, as sentences and tables."""

from collections import Counter
from collections.abc import Iterator, Sequence
from types import MappingProxyType

from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import spell
from fbsm.model.plan import Plan, Remainder
from fbsm.model.results import Report, Solution
from fbsm.model.steps import Solved
from fbsm.renderers.document.blocks import Block, Heading, Label, Maths, Paragraph, Spans, Table
from fbsm.renderers.narration.figures import plan_figure
from fbsm.renderers.narration.words import (
    Piece,
    cell,
    cost_word,
    counted,
    explained,
    listed,
    plural,
    route,
    say,
    sentences,
    spans,
)

MOST_WORKED_SHIPMENTS = 200

_MOST_DRAWN_SHIPMENTS = 7
_MOST_VIOLATIONS = 20
_CONSTRAINTS = MappingProxyType(
    {
        "forbidden": "forbidden routes",
        "negative": "negative shipments",
        "order": "shipments out of order",
        "unit": "shipments that are not whole",
        "supply": "supplies",
        "demand": "demands",
    }
)
_MOST_REMAINDERS_IN_A_SENTENCE = 6


def solution(result: Solution[Number], proof: bool, figure: int) -> Iterator[Block]:
    noun, large = cost_word(result.sense), len(result.shipments) > MOST_WORKED_SHIPMENTS
    summary = [say(standing(result)), *_dominance(result), say(f"The total {noun} is ", result.cost, ".")]
    yield Heading("The optimal plan" if result.status == "optimal" else "The best plan found")
    if large:
        size = (
            f"{counted(len(result.sources), 'source')} and {counted(len(result.destinations), 'destination')}"
        )
        yield say(f"It uses {counted(len(result.shipments), 'route')} between {size}.")
        yield from summary
    yield from plan_blocks(result.plan, noun)
    if result.cost.kind != "crisp" and not large:
        yield plan_figure(figure, result.plan, noun, _MOST_DRAWN_SHIPMENTS)
    if proof:
        yield from _proof(result)
    yield from summary[-1:] if large else summary


def plan_blocks(plan: Plan[Number], noun: str) -> Iterator[Block]:
    """The shipments with the total worked out, then what is left over."""
    routes = [cell(route(s.source, s.destination)) for s in plan.shipments]
    pairs = list(zip(routes, plan.shipments, strict=True))
    if len(routes) > MOST_WORKED_SHIPMENTS:
        yield Table(
            None,
            "Shipments",
            (cell("Route"), cell("Amount")),
            tuple((name, cell(s.amount)) for name, s in pairs),
        )
    else:
        head = (cell("Route"), cell("Amount"), cell(f"× Unit {noun}"), cell(f"= {noun.capitalize()}"))
        rows = [(name, cell(s.amount), cell(s.unit_cost), cell(s.cost)) for name, s in pairs]
        yield Table(
            None, f"Shipments and their {noun}", head, (*rows, (cell("Total"), (), (), cell(plan.cost))), 1
        )
    yield from _remainders("Unused supply", "Source", plan.unused_supply, kind_of(plan.cost))
    yield from _remainders("Unmet demand", "Destination", plan.unmet_demand, kind_of(plan.cost))


def _remainders(title: str, role: str, remainders: Sequence[Remainder], kind: Kind) -> Iterator[Block]:
    if len(remainders) > _MOST_REMAINDERS_IN_A_SENTENCE:
        rows = tuple((cell(Label(r.label)), cell(Draft(kind, r.levels))) for r in remainders)
        yield Table(None, title, (cell(role), cell("Amount")), rows)
    elif remainders:
        yield say(
            f"{title}: ", listed((Draft(kind, r.levels), " at ", Label(r.label)) for r in remainders), "."
        )


def scoring(result: Solution[Number]) -> Spans:
    return spans(
        f"{result.order} order, {plural(len(result.weights), 'weight')} ",
        Maths(",".join(map(spell, result.weights))),
    )


def standing(result: Solution[Number]) -> Spans:
    """The score, and what is proved of it."""
    score = spans(
        "Its score, the weighted sum of the total's levels, is ", result.score, " (", scoring(result), "). "
    )
    if result.cost.kind == "crisp":
        score = spans("Its score is ", result.score, " (", scoring(result), "). ")
    if result.status == "optimal":
        return spans("The plan is optimal. ", score, f"This rests on {result.rests_on}.")
    return spans(
        ("The plan is feasible, but not proved optimal within the time limit. ", score),
        ("No plan scores better than ", result.bound, f". That bound rests on {result.rests_on}."),
    )


def _dominance(result: Solution[Number]) -> Iterator[Paragraph]:
    if result.dominant and result.cost.kind == "crisp":
        yield say("With only one level, an optimal plan is also dominant.")
    elif result.dominant:
        yield say("It is dominant: no plan does better at any level (Definition 4.2 of Pathak et al.).")
    elif result.ideal is not None:
        yield say(
            "No plan is dominant, that is, best at every level at once (Definition 4.2 of Pathak et al.). "
            "The ideal point, with each level's own best, is ",
            result.ideal,
            ".",
        )


def solved(step: Solved[Number], proof: bool) -> Iterator[Block]:
    result = step.solution
    heading, *rest = solution(result, proof or (step.by == "engine" and result.certificate is not None), 2)
    yield heading
    if step.by == "engine" and result.certificate:
        yield say(
            "Supply and demand differ at some level, so what one layer leaves over passes to the next, and "
            "MODI cannot take the layers one by one. They are solved together, as one minimum-cost flow."
        )
    elif step.by == "engine":
        yield say(
            "Under the componentwise order the levels do not form a chain, so there are no layers for MODI. "
            "The problem is solved as an integer programme."
        )
    yield from rest
    if result.ideal is None:
        yield say("Whether any plan is dominant was not decided within the time limit.")


def _proof(result: Solution[Number]) -> Iterator[Block]:
    if (certificate := result.certificate) is None:
        yield say("The componentwise order needs an integer programme, which has no certificate to print.")
        return
    layered = len(certificate.u) > 1
    yield sentences(*_argument(result, layered))
    head = (
        cell("Potential"),
        *(cell(f"Layer {k + 1}" if layered else "Value") for k in range(len(certificate.u))),
    )
    rows = tuple(
        (cell(Maths(letter), " of ", Label(label)), *(cell(layer[k]) for layer in side))
        for letter, labels, side in (
            ("u", result.sources, certificate.u),
            ("v", result.destinations, certificate.v),
        )
        for k, label in enumerate(labels)
    )
    yield Table(None, "The certificate", head, rows)


def _argument(result: Solution[Number], layered: bool) -> Iterator[Piece]:
    cost, amount = "unit cost" if result.sense == "min" else "negated unit profit", "amount"
    if layered:
        cost, amount = f"{cost} of its layer", "amount in that layer"
        yield (
            "Each layer ships what its level adds to the level before. Its unit cost is the weighted sum "
            "over that level and the later ones, with a negative cost counted at the mirrored level."
        )
    yield ("On every allowed route, ", Maths("u + v"), f" is at most the {cost}.")
    if result.plan.unused_supply or result.plan.unmet_demand:
        yield (
            "Where a level leaves supply unused or demand unmet, that side's potentials do not fall from its "
            "layer to the next, and count as 0 after the last."
        )
    bound: Piece = result.score
    if result.sense == "max":
        bound = (-result.score, "; that is, none scores more than ", result.score)
    yield (f"So no plan costs less than the sum of each potential times its {amount}, which is ", bound, ".")
    yield "This plan reaches that bound."


def verdict(report: Report[Number], whose: str) -> Iterator[Block]:
    """On a plan that is feasible, or a method that is stuck."""
    best = report.optimum
    if best is None:
        return
    target = "the optimum" if best.status == "optimal" else "the best plan found"
    if report.plan is None or report.score is None:
        yield say(f"The method is stuck, but the problem has a plan: {target} has the total ", best.cost, ".")
    elif report.status == "optimal":
        yield say(f"{whose} is proved optimal: no plan has a better score than its ", report.score, ".")
    elif not report.gap:
        yield say(f"{whose} is as good as any found, but it was not proved optimal within the time limit.")
    else:
        yield from plan_blocks(report.plan, cost_word(best.sense))
        worse = "dearer" if best.sense == "min" else "less profitable"
        yield say(
            (
                f"{whose} is not optimal: it is {worse} than {target} by ",
                report.gap,
                ". It scores ",
                report.score,
            ),
            (" against ", best.score, " (", scoring(best), "), so it is not dominant either."),
        )
    if report.status != "optimal" and best.dominant is False:
        yield from _dominance(best)


def checked(report: Report[Number], proof: bool) -> Iterator[Block]:
    best = report.optimum
    noun = cost_word(best.sense) if best else "cost"
    yield Heading("The check")
    if shown := report.violations[:_MOST_VIOLATIONS]:
        yield say(f"The plan is not feasible. It breaks {counted(len(report.violations), 'constraint')}:")
        yield from (say(explained(violation.fact, violation.message), ".") for violation in shown)
        if rest := Counter(violation.constraint for violation in report.violations[len(shown) :]):
            yield say(
                "The others are on ",
                listed(f"{_CONSTRAINTS[name]} ({count:,})" for name, count in rest.items()),
                ".",
            )
        if report.plan:
            yield from plan_blocks(report.plan, noun)
    elif report.status == "stuck":
        yield from verdict(report, "It")
        return
    else:
        yield say("The plan is feasible.")
        yield from verdict(report, "It")
    if report.cost is not None:
        yield say(f"Its true total {noun} is ", report.cost, ".", _claim(report, report.cost))
    else:
        yield say(f"It has no total {noun}, because a shipment is ill-formed or on a forbidden route.")
    if best:
        yield from solution(best, proof, 1)
    elif report.obstacle:
        yield say(explained(report.fact, report.obstacle))


def _claim(report: Report[Number], cost: Number) -> Spans:
    claimed = report.claimed
    if claimed is None:
        return ()
    if not report.wrong_levels:
        return (" The claimed total is right.",)
    if cost.kind == "crisp":
        return spans(" The claimed total ", claimed, " is wrong.")
    errors = (
        (f"level {k} is ", cost.levels[k - 1], ", not ", claimed.levels[k - 1]) for k in report.wrong_levels
    )
    return spans(" The claimed total ", claimed, " is wrong: ", listed(errors, "; ", "; "), ".")
