"""Other optimal plans, and how far the costs and the amounts can change before the optimum does."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results.solution import Sensitivity, Solution
from fbsm.renderers.document.blocks import Block, Heading, Label, Paragraph, Table
from fbsm.renderers.narration.parts.routes import amounts_by_route
from fbsm.renderers.narration.parts.vocabulary import TRANSPORT, Vocabulary
from fbsm.renderers.narration.parts.words import cell, cost_word, listed, route, say


def uniqueness(alternative: Plan[Number] | None, words: Vocabulary = TRANSPORT) -> Iterator[Block]:
    if alternative is None:
        yield say("The optimum is unique: no other plan has this total.")
        return
    if words.has_amounts:
        amounts = listed((s.amount, " on ", route(s.source, s.destination)) for s in alternative.shipments)
        other = ("ships ", amounts)
    else:
        other = ("assigns ", listed(route(s.source, s.destination) for s in alternative.shipments))
    yield say("The optimum is not unique. Another optimal plan ", other, ".")


def sensitivity(result: Solution[Number], analysis: Sensitivity[Number]) -> Iterator[Block]:
    yield Heading("Sensitivity")
    yield from uniqueness(analysis.alternative)
    yield from _cost_ranges(result, analysis)
    yield from _one_more_unit(result, analysis)


def about_cost_ranges(noun: str) -> Paragraph:
    return say(
        f"The plan stays optimal if one unit {noun} changes within its range below, while all the other "
        f"{noun}s stay the same."
    )


def about_one_more_unit(noun: str) -> Paragraph:
    return say(
        f"The next table shows how the optimal total {noun} changes if one supply or one demand grows by "
        "one unit. Only the smaller of total supply and total demand is shipped, so the new unit may "
        "replace another unit."
    )


def _cost_ranges(result: Solution[Number], analysis: Sensitivity[Number]) -> Iterator[Block]:
    noun = cost_word(result.sense)
    shipped = amounts_by_route(result.plan)
    yield about_cost_ranges(noun)
    ranges = tuple(
        (
            cell(route(r.source, r.destination)),
            cell(shipped.get((r.source, r.destination), 0)),
            cell(r.unit_cost),
            *(cell("no limit" if end is None else end) for end in (r.low, r.high)),
        )
        for r in analysis.costs
    )
    head = tuple(map(cell, ("Route", "Amount", f"Unit {noun}", "Lowest", "Highest")))
    yield Table(None, f"Ranges of the unit {noun}s", head, ranges)


def _one_more_unit(result: Solution[Number], analysis: Sensitivity[Number]) -> Iterator[Block]:
    yield about_one_more_unit(cost_word(result.sense))
    changes = tuple(
        (cell(f"{side} of ", Label(label)), cell("no plan" if change is None else change))
        for side, labels, values in (
            ("Supply", result.sources, analysis.supply),
            ("Demand", result.destinations, analysis.demand),
        )
        for label, change in zip(labels, values, strict=True)
    )
    yield Table(None, "One more unit", (cell("Amount"), cell("Change")), changes)
