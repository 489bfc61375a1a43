"""A ranking formula as papers write it, such as `(2a1+3a2+4a3)/9`. It is parsed, never run as code."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import isqrt
from types import MappingProxyType
from typing import TypeAlias

from attrs import frozen

from fbsm.fuzzy.scalar import Scalar

_LONGEST = 500
_DEEPEST = 40
_MOST_BITS = 8000
_ROOT_DIGITS = 60
_FUNCTIONS = ("min", "max", "abs", "sqrt")
_TOKEN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+|a_?[0-9]+|[A-Za-z_]+|\*\*|\S")
_SPELLINGS = MappingProxyType(
    str.maketrans("₀₁₂₃₄₅₆₇₈₉−–×·÷[]{}", "0123456789--**/()()")
    | {ord("²"): "^2", ord("³"): "^3", ord("√"): " sqrt"}
)


class FormulaError(Exception):
    """What was expected of a formula, or of the cell that it was given."""


@frozen
class _Variable:
    name: str
    place: int


@frozen
class _Operation:
    sign: str
    operands: tuple["_Node", ...]


_Node: TypeAlias = Fraction | _Variable | _Operation


@frozen
class Formula:
    text: str
    _tree: _Node

    def value(self, numbers: Sequence[Scalar], *, may_round: bool = False) -> Fraction:
        """Returns the exact value. A root that is not a fraction is refused, or rounded if `may_round`."""
        return _value(self._tree, numbers, may_round)

    @property
    def is_linear(self) -> bool:
        """Whether the rank of a sum is the sum of the ranks."""
        return _degree(self._tree) == 1

    def filled_in(self, numbers: Sequence[str]) -> str:
        """Returns the text with these numbers in place of its names."""
        text = self.text.translate(_SPELLINGS)
        pieces = []
        previous = ""
        end = 0
        for found in _TOKEN.finditer(text):
            token = found[0]
            is_implied_product = _ends_operand(previous) and _starts_operand(token)
            pieces.append("×" if is_implied_product else text[end : found.start()])
            place = _place(token)
            if place is None:
                pieces.append(token)
            else:
                number = numbers[place]
                needs_brackets = number.startswith("-") or "/" in number
                pieces.append(f"({number})" if needs_brackets else number)
            previous = token
            end = found.end()
        return "".join(pieces)


def parse(text: str) -> Formula:
    if len(text) > _LONGEST:
        raise FormulaError(f"a formula of at most {_LONGEST} characters")
    parser = _Parser(text.translate(_SPELLINGS))
    tree = parser.sum(0)
    parser.expect("")
    return Formula(" ".join(text.split()), tree)


def _place(token: str) -> int | None:
    """Returns which of a cell's numbers, from 0, a name such as `b` or `a2` stands for."""
    if re.fullmatch("a_?0*[1-9][0-9]*", token):
        return int(token.lstrip("a_")) - 1
    return ord(token) - ord("a") if re.fullmatch("[a-z]", token) else None


def _starts_operand(token: str) -> bool:
    return token == "(" or token[:1].isalnum() or token[:1] == "."


def _ends_operand(token: str) -> bool:
    return token == ")" or (_starts_operand(token) and token not in ("(", *_FUNCTIONS))


class _Parser:
    def __init__(self, text: str) -> None:
        # The next token is the last in the list, and the empty token marks the end of the text.
        self._tokens = [
            ("", len(text)),
            *((found[0], found.start()) for found in reversed(list(_TOKEN.finditer(text)))),
        ]

    @property
    def _next(self) -> str:
        return self._tokens[-1][0]

    def _take(self, *signs: str) -> str:
        return self._tokens.pop()[0] if self._next in signs else ""

    def _refusal(self, wanted: str) -> FormulaError:
        token, place = self._tokens[-1]
        return FormulaError(
            f"{wanted} in place of {token!r} at character {place + 1}" if token else f"{wanted} at its end"
        )

    def expect(self, sign: str) -> None:
        if self._next != sign:
            raise self._refusal(repr(sign) if sign else "an operator")
        self._tokens.pop()

    def sum(self, depth: int) -> _Node:
        node = self._product(depth)
        while sign := self._take("+", "-"):
            node = _Operation(sign, (node, self._product(depth)))
        return node

    def _product(self, depth: int) -> _Node:
        node = self._power(depth)
        # A name or a bracket that follows multiplies, as in 2a1. A bare number is probably a typing error.
        while (sign := self._take("*", "/")) or self._next == "(" or self._next[:1].isalpha():
            node = _Operation(sign or "*", (node, self._power(depth)))
        return node

    def _power(self, depth: int) -> _Node:
        if depth > _DEEPEST:
            raise FormulaError(f"a formula nested at most {_DEEPEST} deep")
        if sign := self._take("+", "-"):
            return _Operation(sign, (Fraction(0), self._power(depth + 1)))
        base = self._operand(depth + 1)
        return _Operation("^", (base, self._power(depth + 1))) if self._take("^", "**") else base

    def _operand(self, depth: int) -> _Node:
        if self._take("("):
            node = self.sum(depth)
            self.expect(")")
            return node
        if function := self._take(*_FUNCTIONS):
            self.expect("(")
            operands = [self.sum(depth)]
            while function in ("min", "max") and self._take(","):
                operands.append(self.sum(depth))
            self.expect(")")
            return _Operation(function, tuple(operands))
        if (place := _place(self._next)) is not None:
            return _Variable(self._tokens.pop()[0], place)
        if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", self._next):
            return Fraction(self._tokens.pop()[0])
        raise self._refusal(f"a number, a name such as a or a1, or one of {', '.join(_FUNCTIONS)}")


def _value(node: _Node, numbers: Sequence[Scalar], may_round: bool) -> Fraction:
    if isinstance(node, Fraction):
        return node
    if isinstance(node, _Variable):
        if node.place >= len(numbers):
            raise FormulaError(
                f"a cell with at least {node.place + 1} numbers, since the formula has {node.name}"
            )
        return Fraction(numbers[node.place])
    try:
        result = _applied(node.sign, [_value(each, numbers, may_round) for each in node.operands], may_round)
    except ZeroDivisionError:
        raise FormulaError("a cell for which the formula does not divide by zero") from None
    _require_size(result, 1)
    return result


def _applied(sign: str, values: Sequence[Fraction], may_round: bool) -> Fraction:
    first, last = values[0], values[-1]
    match sign:
        case "+":
            return first + last
        case "-":
            return first - last
        case "*":
            return first * last
        case "/":
            return first / last
        case "min":
            return min(values)
        case "max":
            return max(values)
        case "abs":
            return abs(first)
        case "sqrt":
            return _root(first, may_round)
    return _raised(first, last, may_round)


def _raised(base: Fraction, exponent: Fraction, may_round: bool) -> Fraction:
    if exponent.denominator > 2:
        raise FormulaError("a power that is a whole number or a half")
    _require_size(base, abs(exponent.numerator))
    if exponent.denominator == 2:
        base = _root(base, may_round)
    return base**exponent.numerator


def _require_size(value: Fraction, power: int) -> None:
    if max(value.numerator.bit_length(), value.denominator.bit_length()) * power > _MOST_BITS:
        raise FormulaError("a formula with a smaller power or product")


def _root(value: Fraction, may_round: bool) -> Fraction:
    if value < 0:
        raise FormulaError("a cell for which the formula takes no root of a negative number")
    scale = 10**_ROOT_DIGITS
    root = Fraction(isqrt(value.numerator * value.denominator * scale**2), value.denominator * scale)
    if root * root != value and not may_round:
        raise FormulaError("--round and a number of decimals, since a root here is not an exact fraction")
    return root


def _degree(node: _Node) -> int | None:
    """Returns 0 for a constant, 1 for a sum of multiples of the names, and None for anything else."""
    if isinstance(node, Fraction):
        return 0
    if isinstance(node, _Variable):
        return 1
    if node.sign in ("+", "-"):
        return _degree_of_sum(node.operands)
    degrees = list(map(_degree, node.operands))
    if set(degrees) == {0}:
        return 0
    is_scaled = (node.sign == "*" and set(degrees) == {0, 1}) or (node.sign == "/" and degrees == [1, 0])
    return 1 if is_scaled else None


def _degree_of_sum(terms: Sequence[_Node]) -> int | None:
    # Zeros are left out, since -x is stored as 0 - x.
    degrees = set(map(_degree, [term for term in terms if term != 0]))
    if degrees <= {0}:
        return 0
    return 1 if degrees == {1} else None
