"""The zero point method."""

from collections.abc import Iterator

from fbsm.model.steps import Covered, ZerosFilled
from fbsm.renderers.document.blocks import Block, Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Pencil, shipments, tableau_table
from fbsm.renderers.narration.parts.words import joined, listed, sentences

_COVERING = (
    "The zeros must be able to carry every supply and demand. To see whether they can, cover them all with "
    "lines through rows and columns, whose supplies and demands add up to as little as possible: that sum is "
    "the most that the zeros can carry."
)


def told(step: Covered | ZerosFilled, context: Context) -> Iterator[Block]:
    return _covered(step, context) if isinstance(step, Covered) else _filled(step, context)


def _covered(step: Covered, context: Context) -> Iterator[Block]:
    table = context.next_table()
    before = step.before
    lines = [("row ", Label(before.sources[i])) for i in step.rows]
    lines += [("column ", Label(before.destinations[j])) for j in step.columns]
    amounts = [*(before.supply[i] for i in step.rows), *(before.demand[j] for j in step.columns)]
    carried = (joined(amounts, " + "), " = ", step.carried) if len(amounts) > 1 else step.carried
    yield sentences(
        context.once("covering", _COVERING),
        (
            "Lines through ",
            listed(lines),
            " cover every zero, and carry ",
            carried,
            ", less than the total to ship, ",
            step.needed,
            ".",
        ),
        ("The least entry that no line covers is ", step.least, "."),
        ("Take it from every such entry, and add it where two lines cross. This gives ", table, "."),
    )
    yield tableau_table(
        table.number, f"Revised table {step.number}", step.after, Pencil(zeros=True), working=True
    )


def _filled(step: ZerosFilled, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(
        ("The zeros can now carry every supply and demand, as ", table, " shows."),
        "To find such shipments, start with a row or a column that has only one zero.",
        "No entry is negative and only zeros ship, so no plan does better.",
    )
    yield tableau_table(
        table.number,
        "Shipments on the zeros",
        step.tableau,
        Pencil(zeros=True, shipments=shipments(step.moves)),
        working=True,
    )
