"""The values of formulas: linear functions of the plan's cells, and arrays of them."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import TypeAlias

from attrs import field, frozen

from fbsm.errors import quote
from fbsm.formats.cells.numbers import is_number
from fbsm.formats.programme import UnreadableError
from fbsm.fuzzy.scalar import Scalar, ratio

Key: TypeAlias = tuple[str, int, int]
"""A sheet, a row and a column."""


@frozen
class Linear:
    constant: Scalar = 0
    terms: Mapping[Key, Scalar] = field(factory=dict)
    text: str | None = None
    """What a cell holds that is no number. It counts as 0."""
    cell: Key | None = None
    """The cell that a constant stands in."""
    factors: Mapping[Key, "Linear"] = field(factory=dict)
    """The cell that each variable was first multiplied by."""

    def times(self, other: "Linear") -> "Linear":
        if self.terms and other.terms:
            raise UnreadableError("it multiplies two cells of the plan")
        ours, by = (other, self) if other.terms else (self, other)
        # A cost such as (1,2,4) is passed on as its text, so no arithmetic can be done with it.
        operands = ours.factors.values() if ours.terms else (ours, by)
        for value in operands:
            if value.text and is_number(value.text):
                raise UnreadableError(f"it computes with the text {quote(value.text)}")
        terms = {key: rate * by.constant for key, rate in ours.terms.items()}
        factors = {**dict.fromkeys(terms, by), **ours.factors} if by.cell else ours.factors
        return Linear(ours.constant * by.constant, terms, factors=factors)

    def over(self, other: "Linear") -> "Linear":
        if other.terms or not other.constant:
            raise UnreadableError("it divides by 0 or by a cell of the plan")
        return self.times(Linear(ratio(1, other.constant)))

    def plus(self, other: "Linear") -> "Linear":
        return added([self, other])

    def minus(self, other: "Linear") -> "Linear":
        return added([self, other.times(MINUS)])


MINUS = Linear(-1)

Array: TypeAlias = Sequence[Sequence[Linear]]
"""The rows of a range. Most have one row of one item."""


def added(values: Sequence[Linear]) -> Linear:
    terms: dict[Key, Scalar] = {}
    factors: dict[Key, Linear] = {}
    for value in values:
        factors |= {key: by for key, by in value.factors.items() if by.text or key not in factors}
        for key, rate in value.terms.items():
            terms[key] = terms.get(key, 0) + rate
    return Linear(sum(value.constant for value in values), terms, factors=factors)


def flat(array: Array) -> list[Linear]:
    return [value for row in array for value in row]


def only(array: Array) -> Linear:
    if len(array) * len(array[0]) > 1:
        raise UnreadableError("it gives a whole range where one value is needed")
    return array[0][0]


def shape_of(*arrays: Array) -> tuple[int, int]:
    return max(map(len, arrays)), max(len(array[0]) for array in arrays)


def combined(operation: Callable[[Linear, Linear], Linear], left: Array, right: Array) -> Array:
    """Works item by item. A single row or column goes with every row or column, as it does in Excel."""
    height, width = shape_of(left, right)
    if any(len(array) not in (1, height) or len(array[0]) not in (1, width) for array in (left, right)):
        raise UnreadableError("it has ranges that differ in size")

    def at(array: Array, i: int, j: int) -> Linear:
        return array[i % len(array)][j % len(array[0])]

    return [[operation(at(left, i, j), at(right, i, j)) for j in range(width)] for i in range(height)]


def called(function: str, arguments: Sequence[Array]) -> Linear:
    match function, arguments:
        case "SUM", _:
            return added([value for argument in arguments for value in flat(argument)])
        case "SUMPRODUCT", _:
            return added([reduce(Linear.times, values) for values in _side_by_side(*arguments)])
        case ("SUMIF", [labels, [[wanted]], values]) | ("SUMIFS", [values, labels, [[wanted]]]):
            return added([value for label, value in _side_by_side(labels, values) if _matches(label, wanted)])
    raise UnreadableError(f"it uses {function} on the plan")


def _side_by_side(*arrays: Array) -> Iterator[tuple[Linear, ...]]:
    items = list(map(flat, arrays))
    if len(set(map(len, items))) > 1:
        raise UnreadableError("it has ranges that differ in size")
    return zip(*items, strict=True)


def _matches(label: Linear, wanted: Linear) -> bool:
    if label.terms or wanted.terms or re.search("^[<>=]|[*?]", wanted.text or ""):
        raise UnreadableError("it sums by a condition that is not a plain label")
    return label.constant == wanted.constant and str(label.text).casefold() == str(wanted.text).casefold()
