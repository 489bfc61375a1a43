"""Rounds numbers to the decimals that a user asks for, but never so far that they would mislead."""

from collections.abc import Collection
from functools import partial
from itertools import count

from fbsm.fuzzy.scalar import Scalar, rounded
from fbsm.renderers.document.blocks import Block, Maths, Paragraph, Spans
from fbsm.renderers.narration.parts.numerals import (
    Numeral,
    first_place,
    numerals_in,
    rewritten,
    with_numerals,
)
from fbsm.renderers.narration.parts.words import counted


def rounding_note(places: int) -> str:
    to = counted(places, "decimal") if places else "whole numbers"
    return (
        f"Numbers are shown rounded to {to}, with more digits only where rounding would mislead. "
        "The arithmetic is exact, so the numbers shown may not add up exactly."
    )


def rounded_value(value: Scalar, places: int) -> Scalar:
    """A value that would become 0 keeps its first digit, since a zero means something in every method."""
    return rounded(value, places) or rounded(value, first_place(value))


def rounded_maths(maths: Maths, places: int) -> Maths:
    return rewritten(maths, partial(_rounded_numeral, places=places))


def rounded_spans(spans: Spans, places: int) -> Spans:
    return tuple(rounded_maths(span, places) if isinstance(span, Maths) else span for span in spans)


def rounded_text(block: Block, places: int) -> Block:
    """Rounds a paragraph, some working or a table.

    A sentence gives a number in full to set it against another, as with a claimed total or a broken limit.
    Such a paragraph gets as many decimals as keep its different values different.
    """
    numerals = numerals_in(block)
    values = {value for numeral in numerals for value in numeral.values}
    if all(value.denominator == 1 for value in values):
        return block
    if isinstance(block, Paragraph) and any(numeral.style == "full" for numeral in numerals):
        places = next(more for more in count(places) if _stay_apart(values, more))
    return with_numerals(block, partial(_rounded_numeral, places=places))


def _rounded_numeral(numeral: Numeral, places: int) -> Numeral:
    return numeral._replace(values=tuple(rounded_value(v, places) for v in numeral.values), style="full")


def _stay_apart(values: Collection[Scalar], places: int) -> bool:
    return len({rounded_value(value, places) for value in values}) == len(values)
