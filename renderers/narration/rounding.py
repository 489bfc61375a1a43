"""The last pass over the numbers of a document: to a precision, or alike within each calculation."""

from collections.abc import Iterable, Iterator
from typing import cast

from fbsm.fuzzy.scalar import Scalar
from fbsm.renderers.document.blocks import Block, Calculation, Figure, Heading, Page, Working
from fbsm.renderers.narration.parts.figures import rounded_figure
from fbsm.renderers.narration.parts.numerals import Style, numerals_in, with_numerals
from fbsm.renderers.narration.parts.precision import rounded_text, rounding_note
from fbsm.renderers.narration.parts.words import say

_LARGEST_DENOMINATOR_IN_WORKING = 1000


def with_precision(pages: Iterable[Page], places: int) -> Iterator[Page]:
    """Rounds every number, and says so once, at the top of the first page on which that changes a value."""
    is_told = False
    for page in pages:
        shown = tuple(rounded_block(block, places) for block in page)
        if not is_told and any(_values(old) != _values(new) for old, new in zip(page, shown, strict=True)):
            top = 1 if isinstance(shown[0], Heading) else 0
            shown = (*shown[:top], say(rounding_note(places)), *shown[top:])
            is_told = True
        yield shown


def rounded_block(block: Block, places: int) -> Block:
    return rounded_figure(block, places) if isinstance(block, Figure) else rounded_text(block, places)


def _values(block: Block) -> list[Scalar]:
    if isinstance(block, Figure):
        return [tick.value for panel in block.panels for tick in panel.every_tick]
    return [value for numeral in numerals_in(block) for value in numeral.values]


def with_unmixed_working(page: Page) -> Page:
    """Writes each calculation all in fractions or all in decimals."""
    return tuple(
        Working(tuple(map(_unmixed, block.calculations))) if isinstance(block, Working) else block
        for block in page
    )


def _unmixed(calculation: Calculation) -> Calculation:
    alone = Working((calculation,))
    largest = max((value.denominator for value in _values(alone)), default=1)
    if largest == 1 or not {"/", "."} <= set("".join(map(str, numerals_in(alone)))):
        return calculation
    style: Style = "fractions" if largest <= _LARGEST_DENOMINATOR_IN_WORKING else "decimals"
    changed = with_numerals(alone, lambda numeral: numeral._replace(style=style))
    return cast(Working, changed).calculations[0]
