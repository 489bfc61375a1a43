"""What a reduction subtracts, with the working of each difference that is not level by level."""

from collections.abc import Iterator

from fbsm.fuzzy.number import Number
from fbsm.model.steps import Reduced
from fbsm.model.tableau import Grid
from fbsm.renderers.document.blocks import Calculation, Label
from fbsm.renderers.narration.parts.context import Context
from fbsm.renderers.narration.parts.words import place, some
from fbsm.renderers.narration.parts.working import MOST_LINES, Prose, calculation, subtracted, value, working


def told(step: Reduced, before: Grid[Number] | None, context: Context) -> Iterator[Prose]:
    """`before` has the entries before the step, if the reader has seen them."""
    tableau = step.tableau
    rows = some([(least, " from ", Label(tableau.sources[i])) for i, least in step.row_minima])
    columns = some([(least, " from ", Label(tableau.destinations[j])) for j, least in step.column_minima])
    which = "" if context.method == "zero-point" else " that has no zero"
    if rows:
        yield (f"In each row{which}, subtract the row's lowest entry: ", rows, ".")
    if rows and columns:
        yield (f"Then do the same in each column{which}: ", columns, ".")
    elif columns:
        yield (f"In each column{which}, subtract the column's lowest entry: ", columns, ".")
    elif not rows:
        yield "Every row and every column has a zero already."
    crosswise = list(_crosswise(step, before)) if before else []
    if 0 < len(crosswise) <= MOST_LINES:
        which = "this difference needs" if len(crosswise) == 1 else "these differences need"
        yield f"We subtract level by level. Only {which} the crosswise rule:"
        yield working(crosswise)


def _crosswise(step: Reduced, before: Grid[Number]) -> Iterator[Calculation]:
    """Goes through the rows' minima and then the columns', as the reader does."""
    entries = {(i, j): entry for i, j in step.tableau.open_cells() if (entry := before[i][j]) is not None}
    for side, minima in enumerate((dict(step.row_minima), dict(step.column_minima))):
        for at, entry in entries.items():
            least = minima.get(at[side])
            if least is None:
                continue
            entries[at] = entry - least
            if entries[at].levels[0] != entry.levels[0] - least.levels[0]:
                name = ("entry", place(step.tableau, at))
                remark = "in its column" if side else "in its row"
                yield calculation(name, subtracted(entry, least), value(entries[at]), remark=remark)
