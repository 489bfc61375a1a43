"""One scalar as people write it: signs, currencies, separators, fractions and exponents."""

import re
import unicodedata
from types import MappingProxyType
from typing import Literal, TypeAlias

from fbsm.formats.limits import LARGEST_EXPONENT, MOST_DIGITS
from fbsm.fuzzy.scalar import Scalar, ratio

DecimalMark: TypeAlias = Literal["point", "comma"]

_CURRENCY = r"(?:[A-Z]{0,2}[$¢£¤¥₠-₿฿]|Rs\.?|EUR|USD|GBP|INR|CHF|JPY|CNY|zł|Kč|kr\.?)"
_USUAL_SIGNS = MappingProxyType(
    {"USD": "$", "US$": "$", "EUR": "€", "GBP": "£", "INR": "₹", "Rs": "₹", "₨": "₹", "JPY": "¥", "CNY": "¥"}
)
_SIGNS_AND_BODY = re.compile(rf"([+-]?) ?(?:{_CURRENCY} ?([+-]?))?(.*?) ?{_CURRENCY}?")
_ACCOUNTING = re.compile(rf"(?:{_CURRENCY} ?)?\(([^()]*)\)(?: ?{_CURRENCY})?")
_FRACTION = re.compile(r"(?:([0-9]+) )?([0-9]+) ?/ ?([0-9]+)")
_DIGITS = re.compile(r"([0-9., ']+)(?:[eE]([+-]?[0-9]+))?")
_GROUPED = re.compile(
    r"[0-9]*|[1-9][0-9]{0,2}([., '])(?:[0-9]{3}\1)*[0-9]{3}|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}"
)


class CellError(Exception):
    """What was expected of a cell. The reader adds the place."""


class CellLimitError(CellError):
    """The cell is past a limit."""


class AmbiguousError(CellError):
    """The cell has two readings, and the decimal mark would settle it."""


def normalised(text: str) -> str:
    """Returns the text with plain digits, minus signs, brackets and single spaces."""
    return " ".join((text if text.isascii() else "".join(map(_plain, text))).split())


def _plain(char: str) -> str:
    if char in "−‒–—‐‑﹣":
        return "-"
    if char in "’ʼ":
        return "'"
    if (digit := unicodedata.decimal(char, None)) is not None:
        return str(digit)
    if unicodedata.category(char) == "Cf":
        return ""
    spelled = unicodedata.normalize("NFKC", char).replace("⁄", "/")
    if "¼" <= char <= "¾" or "⅐" <= char <= "⅞":
        return f" {spelled}"
    return spelled if char == "⁄" or "！" <= char <= "￦" else char


def readings(text: str) -> dict[DecimalMark, Scalar]:
    """Returns the value of normalised text under each decimal mark that gives it one."""
    if len(text) > MOST_DIGITS:
        if sum(map(str.isdigit, text)) > MOST_DIGITS // 2:
            raise CellLimitError(f"a number of at most {MOST_DIGITS} characters")
        return {}
    found = _SIGNS_AND_BODY.fullmatch(text)
    if found is None:
        return {}
    sign_before_currency, sign_after_currency, body = found.groups()
    if sign_before_currency and sign_after_currency:
        return {}
    sign = -1 if "-" in (sign_before_currency, sign_after_currency) else 1
    if fraction := _FRACTION.fullmatch(body):
        return _fraction_readings(fraction, sign)
    return _decimal_readings(body, sign)


def _fraction_readings(fraction: re.Match[str], sign: int) -> dict[DecimalMark, Scalar]:
    whole, top, bottom = map(int, fraction.groups("0"))
    if not bottom:
        return {}
    return dict.fromkeys(("point", "comma"), sign * ratio(whole * bottom + top, bottom))


def _decimal_readings(body: str, sign: int) -> dict[DecimalMark, Scalar]:
    parts = _DIGITS.fullmatch(body)
    if not parts:
        return {}
    exponent = int(parts[2] or 0)
    if abs(exponent) > LARGEST_EXPONENT:
        raise CellLimitError(f"an exponent from -{LARGEST_EXPONENT} to {LARGEST_EXPONENT}")
    values: dict[DecimalMark, Scalar | None] = {
        "point": _decimal(parts[1], ".", exponent),
        "comma": _decimal(parts[1], ",", exponent),
    }
    return {mark: sign * value for mark, value in values.items() if value is not None}


def accounting_readings(text: str) -> dict[DecimalMark, Scalar]:
    """Returns the readings of a negative sum of money in brackets, such as `($1,200.00)` or `$ (35)`."""
    found = _ACCOUNTING.fullmatch(text) if "(" in text else None
    if not found or not re.search(_CURRENCY, text):
        return {}
    values = readings(found[1].strip())
    # ($2,5) is an interval, since those who write the sign first write a decimal point.
    if "point" not in values and re.match(rf"\( ?{_CURRENCY}", text):
        return {}
    return {mark: -value for mark, value in values.items() if value >= 0}


def currencies(text: str) -> list[str]:
    """Returns the currencies in a number's text, each under its usual sign."""
    names = (name.rstrip(".") for name in re.findall(_CURRENCY, normalised(text)))
    return [_USUAL_SIGNS.get(name, name) for name in names]


def _decimal(digits: str, mark: str, exponent: int) -> Scalar | None:
    """Returns the value of the digits with this decimal mark, or None if they are not well-formed with it."""
    whole, found_mark, places = digits.partition(mark)
    if not _GROUPED.fullmatch(whole) or (places and not places.isdigit()):
        return None
    # A point needs digits on one side, and a comma on both.
    has_digits = (whole and places) if found_mark == "," else (whole or places)
    if not has_digits:
        return None
    ungrouped = re.sub("[^0-9]", "", whole)
    # Thousands are not grouped before an exponent.
    if exponent and ungrouped != whole:
        return None
    shift = exponent - len(places)
    return ratio(int(ungrouped + places) * 10 ** max(shift, 0), 10 ** max(-shift, 0))
