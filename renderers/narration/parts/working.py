"""Calculations, as a student would write them."""

from collections.abc import Iterable

from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.renderers.document.blocks import Calculation, Expression, Maths, Working
from fbsm.renderers.narration.parts.words import Piece, operand, spans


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
