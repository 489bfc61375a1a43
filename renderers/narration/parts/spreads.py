"""A number without a spread is printed as one number, except where its levels must be seen."""

from collections.abc import Iterable

from attrs import frozen

from fbsm.renderers.document.blocks import Block, Line, Maths, Page, Spans
from fbsm.renderers.document.contents import lines_of, with_spans


@frozen
class Brief(Maths):
    """Maths in which a number such as (7,7,7) is written as 7."""

    every_level: str


def joined_maths(first: Maths, second: Maths) -> Maths:
    if isinstance(first, Brief) or isinstance(second, Brief):
        return Brief(first.text + second.text, _every_level(first) + _every_level(second))
    return Maths(first.text + second.text)


def with_every_level(blocks: Iterable[Block]) -> Page:
    """Returns the blocks with each number in the notation of its kind, even if it has no spread."""
    return tuple(map(_block_in_full, blocks))


def _block_in_full(block: Block) -> Block:
    return with_spans(block, _spans_in_full) if any(map(_is_brief, lines_of(block))) else block


def _is_brief(line: Line) -> bool:
    return any(isinstance(span, Brief) for span in line.spans)


def _spans_in_full(spans: Spans) -> Spans:
    return tuple(Maths(span.every_level) if isinstance(span, Brief) else span for span in spans)


def _every_level(maths: Maths) -> str:
    return maths.every_level if isinstance(maths, Brief) else maths.text
