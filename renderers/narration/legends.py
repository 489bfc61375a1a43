"""Explains each mark just before the first table or sentence that uses it."""

from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType

from fbsm.renderers.document.blocks import Block, Legend, Line, Maths, Page, Role, Table, TableauTable
from fbsm.renderers.document.contents import lines_of
from fbsm.renderers.narration.parts.numerals import ABOUT
from fbsm.renderers.narration.parts.words import say

# The subject of each sentence. An assignment has zeros, chosen cells and lines too, but nothing to ship.
_MEANINGS: Mapping[Role, str] = MappingProxyType(
    {
        "shipment": "a shipment",
        "turn": "the order of the allocations",
        "zero": "a zero",
        "chosen": "a chosen cell",
        "closed": "a closed cell, which can ship no more,",
        "superseded": "an amount from before the step",
        "exhausted": "a row or column that is already exhausted",
        "loop": "the loop",
        "covered": "a covering line",
    }
)
_ROUNDING = say(
    "The sign ", Maths(ABOUT), " marks a number that is rounded on the page. The arithmetic is exact."
)


def with_legends(pages: Iterable[Page]) -> Iterator[Page]:
    explained: set[Role] = set()
    is_rounding_explained = False
    for page in pages:
        blocks: list[Block] = []
        for block in page:
            lines = lines_of(block)
            if isinstance(block, Table | TableauTable):
                new = {role: words for role, words in _meanings(block, lines) if role not in explained}
                if new:
                    blocks.append(Legend(tuple(new.items()), block))
                    explained.update(new)
            if not is_rounding_explained and any(map(_is_rounded, lines)):
                blocks.append(_ROUNDING)
                is_rounding_explained = True
            blocks.append(block)
        yield tuple(blocks)


def _meanings(table: Table | TableauTable, lines: Iterable[Line]) -> Iterator[tuple[Role, str]]:
    """Yields each role that the table uses, with its meaning."""
    if isinstance(table, TableauTable) and table.has_corner_entries:
        yield "entry", f"the {table.entry_name} of a cell"
    used = {line.role for line in lines}
    yield from ((role, meaning) for role, meaning in _MEANINGS.items() if role in used)


def _is_rounded(line: Line) -> bool:
    return any(isinstance(span, Maths) and ABOUT in span.text for span in line.spans)
