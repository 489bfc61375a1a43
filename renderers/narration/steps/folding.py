"""Side conditions folded into a plain table."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import CHARGES
from fbsm.model.problem import Problem
from fbsm.model.stated import stated
from fbsm.model.steps import Folded
from fbsm.model.tableau import tableau_of
from fbsm.renderers.document.blocks import Block, Heading
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import tableau_table
from fbsm.renderers.narration.parts.words import Piece, sentences


def folded(step: Folded[Number], original: Problem[Number], context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield Heading("The conditions folded into the table")
    yield sentences(*_changes(step, original), ("This gives ", table, "."))
    yield tableau_table(table.number, "The folded problem", tableau_of(step.problem))


def _changes(step: Folded[Number], original: Problem[Number]) -> Iterator[Piece]:
    charges = stated(original, CHARGES)
    if step.buffer is not None:
        yield (
            "Each hub is both a source and a destination, with a free route to itself. A buffer of ",
            step.buffer,
            " is added to its supply and to its demand. The part of the buffer that does not pass through "
            "the hub goes on that free route.",
        )
    applied = "added to the costs" if original.sense == "min" else "subtracted from the profits"
    for record in charges:
        if record.per == "unit":
            yield f"Each {record.along}'s {record.title.lower()} is {applied} of its routes."
    charges_what_is_left = any(record.per == "unit left" for record in charges)
    if _has_dummy(step.problem, original):
        yield "A dummy takes the difference between the total supply and the total demand."
        if charges_what_is_left:
            yield "Its cells hold the charge, if any, for what is left at each place."
    elif charges_what_is_left:
        yield "Nothing is left over, so there is no charge for it."
    if step.sent_first is not None:
        yield (
            "The minimum shipments are sent first, and subtracted from the supplies and demands. "
            "Their total is ",
            step.sent_first,
            ". Only the last total below includes it.",
        )


def _has_dummy(table: Problem[Number], original: Problem[Number]) -> bool:
    m, n = original.shape
    return any(label.startswith("Dummy") for label in table.sources[m:] + table.destinations[n:])
