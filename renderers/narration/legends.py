"""Explains each mark just before the first table or sentence that uses it."""

from collections.abc import Iterable, Iterator

from fbsm.renderers.document.blocks import Block, Legend, Line, Maths, Page
from fbsm.renderers.document.contents import lines_of
from fbsm.renderers.document.marks import MEANINGS
from fbsm.renderers.narration.parts.words import ABOUT, say

_ROUNDING = say(
    "The sign ", Maths(ABOUT), " marks a number that is rounded for show. The arithmetic is exact."
)


def with_legends(pages: Iterable[Page]) -> Iterator[Page]:
    unexplained = dict(MEANINGS)
    is_rounding_explained = False
    for page in pages:
        blocks: list[Block] = []
        for block in page:
            lines = lines_of(block)
            used = {line.role for line in lines}
            new_roles = [role for role in unexplained if role in used]
            if new_roles:
                blocks.append(Legend(tuple((role, unexplained.pop(role)) for role in new_roles)))
            if not is_rounding_explained and any(map(_is_rounded, lines)):
                blocks.append(_ROUNDING)
                is_rounding_explained = True
            blocks.append(block)
        yield tuple(blocks)


def _is_rounded(line: Line) -> bool:
    return any(isinstance(span, Maths) and ABOUT in span.text for span in line.spans)
