"""Exact scalars: an int where the value is whole, otherwise a Fraction."""

import re
from collections.abc import Iterable, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from math import floor, lcm
from numbers import Integral, Rational, Real
from typing import TypeAlias

from fbsm.errors import Fault, InputError, NumberError, quote

Scalar: TypeAlias = int | Fraction
ScalarLike: TypeAlias = int | float | Fraction | Decimal

_LARGEST_EXPONENT = 400
_MOST_PLACES = 30


def exact(value: ScalarLike) -> Scalar:
    """Returns the value as it is written, so the float 0.1 becomes exactly one tenth."""
    return value if type(value) is int else to_scalar(value)


def to_scalar(value: object) -> Scalar:
    """Works like `exact`, for a value of unknown type. Raises NumberError unless it is a finite number."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise NumberError(f"expected a number, found {quote(str(value))}")
    if isinstance(value, Integral):
        return int(value)
    if not isinstance(value, Rational):
        written = Decimal(str(value))
        if not written.is_finite() or abs(written.adjusted()) > _LARGEST_EXPONENT:
            raise NumberError(f"expected a finite number, found {quote(str(value))}")
        return ratio(*written.as_integer_ratio())
    return ratio(int(value.numerator), int(value.denominator))


def ratio(numerator: Scalar, denominator: Scalar) -> Scalar:
    """The exact quotient."""
    if denominator == 1 and type(numerator) is int:
        return numerator
    quotient = Fraction(numerator, denominator)
    return quotient.numerator if quotient.denominator == 1 else quotient


def divided(numerators: Iterable[int], denominator: int) -> tuple[Scalar, ...]:
    return tuple(numerators if denominator == 1 else (ratio(value, denominator) for value in numerators))


def common_denominator(values: Iterable[Scalar]) -> int:
    """The smallest factor that makes every value whole."""
    return lcm(*{value.denominator for value in values})


def rounded(value: Scalar, places: int) -> Scalar:
    """Rounds to so many decimals. A half goes away from zero, as it does in papers."""
    if value.denominator == 1:
        return value
    size = ratio(floor(abs(value) * 10**places + Fraction(1, 2)), 10**places)
    return size if value >= 0 else -size


def check_places(places: int | None, name: str | None = None) -> None:
    """Raises InputError unless it is None or a sensible count of decimals. `name` says whose value it is."""
    if places is not None and (type(places) is not int or not 0 <= places <= _MOST_PLACES):
        expected = f"from 0 to {_MOST_PLACES} decimals to round to"
        raise InputError(Fault(file=name, found=str(places), expected=expected))


def is_decimal(value: Scalar) -> bool:
    """Whether a decimal that ends can hold the value exactly."""
    return bool(10 ** value.denominator.bit_length() % value.denominator == 0)


def spell(value: Scalar) -> str:
    """Writes the value as a decimal if that is exact, and otherwise as a fraction such as `1/3`."""
    denominator = value.denominator
    if denominator == 1:
        return str(value.numerator)
    if not is_decimal(value):
        return str(value)
    places = denominator.bit_length()
    digits = str(abs(value.numerator) * 10**places // denominator).rjust(places + 1, "0")
    return f"{'-' if value < 0 else ''}{digits[:-places]}.{digits[-places:].rstrip('0')}"


def spell_alike(values: Sequence[Scalar]) -> list[str]:
    """Writes the values all as decimals if that is exact, and otherwise all as fractions."""
    texts = list(map(spell, values))
    return list(map(str, values)) if "/" in "".join(texts) else texts


def formatted(value: Scalar, layout: str) -> str:
    """Applies a format specification to the value.

    One with only a width or an alignment pads the text from `spell`. Any other works as for a number.
    """
    if re.fullmatch(r"(?s)(.?[<>^])?([1-9]\d*)?|.*s", layout):
        return format(spell(value), layout)
    if re.fullmatch(r"[^_#]*\.\d+[fF%]", layout):
        # A float would lose the digits of a long total, and round 2.675 down.
        return format(Context(prec=2 * _LARGEST_EXPONENT).divide(value.numerator, value.denominator), layout)
    is_whole = value.denominator == 1 and not re.search(r"\.\d+n?$", layout)
    return format(int(value) if is_whole else float(value), layout)
