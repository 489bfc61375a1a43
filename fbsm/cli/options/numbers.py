"""Options whose value is a number of any kind, or several."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, TypeAlias

from cyclopts import CoercionError, Parameter, Token

from fbsm.analysis.claim import ClaimLike
from fbsm.errors import Fault, InputError
from fbsm.formats.cells.number_reader import lone_number
from fbsm.formats.cells.scalars import CellError, DecimalMark, normalised
from fbsm.fuzzy.draft import NumberLike, draft_of
from fbsm.fuzzy.grades import graded
from fbsm.fuzzy.scalar import ScalarLike

NumberText: TypeAlias = Annotated[str | None, Parameter(allow_leading_hyphen=True)]
"""The number may be negative, so it may start with a hyphen."""


def _whole_number(_: object, tokens: Sequence[Token]) -> int:
    """Takes every spelling of a whole number, such as 2, 2.0, 1e2 and 0x10."""
    text = tokens[0].value
    for base in (10, 0):
        with suppress(ValueError):
            return int(text, base)
    with suppress(ValueError):
        if float(text).is_integer():
            return int(float(text))
    raise CoercionError(token=tokens[0], target_type=int)


WHOLE = Parameter(converter=_whole_number)
"""For an option that counts. Without it, cyclopts would silently round 2.5."""


def number_option(name: str, text: str, decimal: DecimalMark | None) -> NumberLike:
    try:
        return lone_number(text, decimal)
    except CellError as error:
        raise InputError(Fault(file=name, found=text, expected=str(error))) from None


def claim_option(name: str, text: str, decimal: DecimalMark | None) -> ClaimLike:
    """Reads a total, and keeps the zeros at the end of its decimals, which say how far it was rounded."""
    if graded(normalised(text)) and not _is_well_formed(text, decimal):
        return normalised(text)
    claim = number_option(name, text, decimal)
    decimals = re.findall(r"(?<=,)[0-9]+" if decimal == "comma" else r"(?<=\.)[0-9]+", text)
    places = max(map(len, decimals), default=0)
    if isinstance(claim, int | Fraction) and places and (claim * 10**places).denominator == 1:
        return Decimal(f"{claim * 10**places}e-{places}")
    return claim


def scalar_option(name: str, text: str, decimal: DecimalMark | None) -> ScalarLike:
    """Reads a plain number, with the zeros at the end of its decimals."""
    value = claim_option(name, text, decimal)
    if not isinstance(value, int | Fraction | Decimal):
        raise InputError(Fault(file=name, found=text, expected="a plain number"))
    return value


def claims_option(name: str, texts: Sequence[str], decimal: DecimalMark | None) -> list[ClaimLike]:
    """Reads several totals. One text may list them all, with or without brackets round the list."""
    if len(texts) == 1:
        text = texts[0].strip()
        separators = ";" if decimal == "comma" else ",;"
        texts = _split_outside_brackets(text, separators)
        if len(texts) == 1 and text[:1] + text[-1:] in ("()", "[]"):
            texts = _split_outside_brackets(text[1:-1], separators)
    return [claim_option(name, each.strip(), decimal) for each in texts]


def _split_outside_brackets(text: str, separators: str) -> list[str]:
    parts, depth = [""], 0
    for character in text:
        if character in separators and depth == 0:
            parts.append("")
            continue
        parts[-1] += character
        if character in "([<":
            depth += 1
        elif character in ")]>":
            depth -= 1
    return parts


def _is_well_formed(text: str, decimal: DecimalMark | None) -> bool:
    try:
        return draft_of(lone_number(text, decimal)).in_order
    except CellError:
        return False
