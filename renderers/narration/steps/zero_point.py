"""The zero point method."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.number import Number
from fbsm.model.steps import Covered, ZerosFilled
from fbsm.model.tableau import Tableau
from fbsm.renderers.document.blocks import Block, Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.tableaux import Pencil, shipments, tableau_table
from fbsm.renderers.narration.parts.words import Piece, listed, plural, say, sentences
from fbsm.renderers.narration.parts.working import added, calculation, value, working

_COVERING = (
    "The aim is a plan that ships only on zeros. To test whether there is one, cover every zero with lines "
    "through rows and columns. Choose the lines so that their supplies and demands add up to as little as "
    "possible."
)


def told(step: Covered | ZerosFilled, context: Context) -> Iterator[Block]:
    if isinstance(step, Covered):
        yield from _covered(step, context)
        yield from revised(step, context)
    else:
        yield from _filled(step, context)


def named(noun: str, labels: Sequence[str], lines: Sequence[int]) -> Piece:
    """Names some rows or some columns, as in `rows A and B`."""
    return (plural(len(lines), noun), " ", listed(Label(labels[k]) for k in lines))


def lines_named(tableau: Tableau[Number], rows: Sequence[int], columns: Sequence[int]) -> Piece:
    groups = []
    if rows:
        groups.append(named("row", tableau.sources, rows))
    if columns:
        groups.append(named("column", tableau.destinations, columns))
    return listed(groups, last=", and " if len(rows) > 1 else " and ")


def _covered(step: Covered, context: Context) -> Iterator[Block]:
    table = context.next_table()
    before = step.before
    amounts = [*(before.supply[i] for i in step.rows), *(before.demand[j] for j in step.columns)]
    yield sentences(
        context.once("covering", _COVERING),
        ("Draw lines through ", lines_named(before, step.rows, step.columns), ", as in ", table, "."),
    )
    pencil = Pencil(zeros=True, covered=(step.rows, step.columns))
    yield tableau_table(table.number, f"Covering lines {step.number}", before, pencil, working=True)
    yield say("The supplies and demands of these lines add up to the most that the zeros can ship:")
    yield working([calculation("sum", added(amounts), value(step.carried))])
    yield say("This is less than the total to ship, ", step.needed, ", so the table needs more zeros.")


def revised(step: Covered, context: Context, *, amounts: bool = True) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(
        ("The least entry that no line covers is ", step.least, "."),
        "Subtract it from every uncovered entry, and add it to every entry where two lines cross.",
        context.once("one line", "An entry under only one line stays as it is."),
        ("This gives ", table, "."),
    )
    caption = f"Revised table {step.number}"
    yield tableau_table(table.number, caption, step.after, Pencil(zeros=True), working=True, amounts=amounts)


def _filled(step: ZerosFilled, context: Context) -> Iterator[Block]:
    table = context.next_table()
    yield sentences(
        ("Every supply and demand can now be met by shipping only on zeros, as ", table, " shows."),
        "To find such shipments, start with a row or a column that has only one zero.",
        "No entry is negative, so no plan does better than one that ships only on zeros.",
    )
    yield tableau_table(
        table.number,
        "Shipments on the zeros",
        step.tableau,
        Pencil(zeros=True, shipments=shipments(step.moves)),
        working=True,
    )
