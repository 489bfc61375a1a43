"""A number without a spread is printed as one number, except where its levels must be seen."""

from collections.abc import Iterable

from fbsm.renderers.document.blocks import Block, Page
from fbsm.renderers.narration.parts.numerals import numerals_in, with_numerals


def with_every_level(blocks: Iterable[Block]) -> Page:
    """Returns the blocks with each number in the notation of its kind, even if it has no spread."""
    return tuple(map(_with_every_level, blocks))


def _with_every_level(block: Block) -> Block:
    if not any(numeral.as_one for numeral in numerals_in(block)):
        return block
    return with_numerals(block, lambda numeral: numeral._replace(as_one=False))
