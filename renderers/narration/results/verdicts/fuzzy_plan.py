"""A plan of fuzzy shipments that is judged by their ranks."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.results.report import FuzzyPlan, Report
from fbsm.renderers.document.blocks import Block, Heading, Table
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.rankings import ranked_by
from fbsm.renderers.narration.parts.words import Piece, as_printed_maths, cell, route, say, sentences, some


def ranks(plan: FuzzyPlan, noun: str, context: Context) -> Iterator[Block]:
    table = context.next_table()
    context.mark_told("ranking formula")
    yield Heading("Your fuzzy shipments")
    yield sentences(
        ranked_by(plan.ranking),
        (table, " gives the rank of each shipment. These ranks are judged as a plan of the ranked problem."),
        *_remarks(plan),
    )
    head = (cell("Route"), cell("As given"), cell("Rank"))
    rows = tuple(
        (cell(route(*s.ends)), cell(as_printed_maths(s.printed)), cell(s.rank)) for s in plan.shipments
    )
    yield Table(table.number, "The ranks of your shipments", head, rows)
    if plan.total is not None:
        rank: Piece = "" if plan.rank_of_total is None else (", whose rank is ", plan.rank_of_total)
        yield say(
            f"With the original {noun}s and these fuzzy shipments, the total is ", plan.total, rank, "."
        )


def _remarks(plan: FuzzyPlan) -> Iterator[Piece]:
    if any(shipment.rank.denominator > 1 for shipment in plan.shipments):
        yield "A rank does not have to be a whole number."
    disordered = [route(*shipment.ends) for shipment in plan.shipments if not shipment.in_order]
    if disordered:
        yield (
            "On ",
            some(disordered),
            ", the components are not in order. They are ranked as they are given.",
        )


def what_was_judged(report: Report[Number], context: Context) -> Iterator[Piece]:
    """Says how far the verdict on the ranks reaches."""
    plan = report.fuzzy_plan
    if plan is None:
        return
    yield (
        "This verdict is only about the ranks. It does not say whether the fuzzy shipments add up to the "
        "fuzzy supplies and demands, and it does not count a negative component as an error."
    )
    has_wrong_sums = any(each.constraint in ("supply", "demand", "capacity") for each in report.violations)
    if has_wrong_sums and not plan.is_linear:
        cause = "Ranks are rounded" if plan.is_rounded else "This ranking is not linear"
        yield f"{cause}, so the ranks may miss a supply or a demand that the fuzzy shipments meet."
        if plan.is_rounded:
            yield context.hint("For exact ranks, leave out --round.")
