"""Keeps the captions of one document apart."""

from collections.abc import Iterable, Iterator
from itertools import chain, count

from attrs import evolve

from fbsm.renderers.document.blocks import Block, Captioned, Page


def with_distinct_captions(pages: Iterable[Page]) -> Iterator[Page]:
    """Adds (2), (3) and so on to a caption that was already used."""
    used: set[str] = set()

    def distinct(block: Block) -> Block:
        if not isinstance(block, Captioned):
            return block
        counted = (f"{block.caption} ({k})" for k in count(2))
        caption = next(each for each in chain([block.caption], counted) if each not in used)
        used.add(caption)
        return evolve(block, caption=caption)

    return (tuple(map(distinct, page)) for page in pages)
