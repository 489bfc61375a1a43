"""Side conditions folded into a plain table."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem
from fbsm.model.steps import Folded
from fbsm.model.tableau import tableau_of
from fbsm.renderers.document.blocks import Block, Heading
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import tableau_table
from fbsm.renderers.narration.parts.words import Piece, sentences


def folded(step: Folded[Number], original: Problem[Number], context: Context) -> Iterator[Block]:
    table, is_min = context.next_table(), original.sense == "min"
    has_dummy = any(label.startswith("Dummy") for label in _new_labels(step.problem, original))
    said: list[Piece] = []
    if step.buffer is not None:
        said.append(
            (
                "Each hub is a source and a destination with a free route to itself, and both its "
                "amounts gain a buffer of ",
                step.buffer,
                ". What it sends to itself is the buffer that it does not need.",
            )
        )
    if original.source_cost:
        said.append(f"Each source's production cost is {'added to' if is_min else 'taken off'} its routes.")
    if has_dummy:
        said.append("A dummy takes the gap between the totals.")
    if original.holding or original.penalty:
        said.append(
            "Its cells hold the charge, if any, for what is left at each place."
            if has_dummy
            else "Nothing that is charged for is left over."
        )
    if step.sent_first is not None:
        said.append(
            (
                "The minimum shipments are sent first, and taken off the supplies and demands. They come to ",
                step.sent_first,
                ", which the totals below leave out until the last.",
            )
        )
    yield Heading("The conditions folded into the table")
    yield sentences(*said, ("This gives ", table, "."))
    yield tableau_table(table.number, "The folded problem", tableau_of(step.problem))


def _new_labels(table: Problem[Number], original: Problem[Number]) -> Sequence[str]:
    return table.sources[original.shape[0] :] + table.destinations[original.shape[1] :]
