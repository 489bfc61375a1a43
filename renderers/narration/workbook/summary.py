"""The first sheet of a result's workbook, which ends with notes on how to read the others."""

from collections.abc import Iterator, Sequence

from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Heading
from fbsm.renderers.document.sheets import Sheet, SheetBlock
from fbsm.renderers.narration.parts.words import say
from fbsm.renderers.narration.workbook.parts import long_number_notes
from fbsm.renderers.narration.workbook.plan import has_matrix


def summary_sheet(
    blocks: Sequence[SheetBlock], shown: Sequence[Solution[Number]], others: Sequence[Sheet]
) -> Sheet:
    """`shown` are the solutions whose plans are on the other sheets."""
    tables = [table for sheet in (Sheet("", blocks), *others) for table in sheet.tables]
    notes = [*_notes(shown), *long_number_notes(tables)]
    return Sheet("Summary", [*blocks, Heading("Notes"), *map(say, notes)])


def _notes(shown: Sequence[Solution[Number]]) -> Iterator[str]:
    remainders = [left for each in shown for left in each.plan.unused_supply + each.plan.unmet_demand]
    if any(has_spread(left.levels) for left in remainders):
        yield (
            "What is left over is calculated for each level separately. So it can be less at a high level "
            "than at a low one."
        )
    if all(map(has_matrix, shown)):
        yield "In the matrix, an empty cell means that the route carries nothing."
    else:
        yield "The matrix is left out, because it is too large for one sheet. The list has every shipment."
    yield "The totals are fixed values. They do not change if you edit a shipment."
