"""Explains each mark just before the first table or sentence that uses it."""

from collections.abc import Iterable, Iterator

from fbsm.renderers.document.blocks import Block, Legend, Maths, Page, Paragraph, Spans, Table
from fbsm.renderers.document.marks import MEANINGS
from fbsm.renderers.narration.parts.words import ABOUT, say


def with_legends(pages: Iterable[Page]) -> Iterator[Page]:
    unexplained, has_rounded = dict(MEANINGS), False
    for page in pages:
        blocks: list[Block] = []
        for block in page:
            lines = block.lines() if isinstance(block, Table) else []
            used = {line.role for line in lines}
            if roles := tuple(role for role in unexplained if role in used):
                blocks.append(Legend(tuple((role, unexplained.pop(role)) for role in roles)))
            texts = [block.spans] if isinstance(block, Paragraph) else [line.spans for line in lines]
            if not has_rounded and any(map(_is_rounded, texts)):
                blocks.append(
                    say(
                        "The sign ",
                        Maths(ABOUT),
                        " marks a number that is rounded for show. The arithmetic is exact.",
                    )
                )
                has_rounded = True
            blocks.append(block)
        yield tuple(blocks)


def _is_rounded(spans: Spans) -> bool:
    return any(isinstance(span, Maths) and ABOUT in span.text for span in spans)
