"""Calculations, as a student would write them."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.renderers.document.blocks import Block, Calculation, Expression, Maths, Spans, Working, text_of
from fbsm.renderers.narration.parts.words import Piece, operand, sentences, spans

Prose: TypeAlias = "Piece | Working"
"""A sentence, or working that stands between sentences."""

MOST_LINES = 16
"""Longer working is left to the table that holds its results."""
_LONGEST_TERM = 36


def with_working(prose: Iterable[Prose]) -> Iterator[Block]:
    """Joins the sentences into paragraphs, and sets the working between them."""
    waiting: list[Piece] = []
    for part in prose:
        if isinstance(part, Working):
            yield from _paragraph(waiting)
            yield part
            waiting = []
        else:
            waiting.append(part)
    yield from _paragraph(waiting)


def _paragraph(pieces: Iterable[Piece]) -> list[Block]:
    paragraph = sentences(*pieces)
    return [paragraph] if paragraph.spans else []


def fits_a_line(term: Piece) -> bool:
    """Tells whether a term is short enough for the column of a journal."""
    return len(text_of(spans(term))) <= _LONGEST_TERM


def working(calculations: Iterable[Calculation]) -> Working:
    return Working(tuple(calculations))


def calculation(name: Piece, *steps: Expression, remark: Piece = "") -> Calculation:
    """Leaves out a step that only repeats the one before it, as the sum of one number would."""
    distinct = [step for k, step in enumerate(steps) if k == 0 or step != steps[k - 1]]
    return Calculation(spans(name), tuple(distinct), spans(remark))


def value(*pieces: Piece) -> Expression:
    """Returns an expression of one term."""
    return (spans(*pieces),)


def added(terms: Iterable[Piece]) -> Expression:
    """The caller puts a negative term in brackets, with `operand`."""
    first, *others = terms
    return (spans(first), *(spans(Maths(" + "), term) for term in others))


def subtracted(first: Number | Scalar, *others: Number | Scalar) -> Expression:
    return (spans(first), *(spans(Maths(" - "), operand(other)) for other in others))


def product(first: Number | Scalar, second: Number | Scalar) -> Piece:
    return (operand(first), Maths(" × "), operand(second))


def worked_total(name: str, factors: Iterable[tuple[Number, Number]], total: Number) -> Working:
    """Adds up the unit cost times the amount of each shipment."""
    terms: list[Spans] = []
    for unit_cost, amount in factors:
        sign = Maths(" + ") if terms else ""
        whole = product(unit_cost, amount)
        if fits_a_line(whole):
            terms.append(spans(sign, whole))
        else:
            terms += [spans(sign, unit_cost), spans(Maths(" × "), amount)]
    steps = [tuple(terms), value(total)] if terms else [value(total)]
    return working([calculation(name, *steps)])
