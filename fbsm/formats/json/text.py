"""JSON text to and from plain values, with numbers kept exact."""

import json
import re
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction

from fbsm.errors import Fault, InputError
from fbsm.formats.limits import DEEPEST_JSON, LARGEST_EXPONENT, past_limit
from fbsm.fuzzy.scalar import ratio, spell

FORMAT = 3
"""The newest format. A file is written in the oldest format that can hold it."""

# A total cost can have several times the digits of any number in its problem.
_MOST_DIGITS = 2000
_STRING = r'"(?:[^"\\]++|\\.)*+"?'


def load(text: str) -> dict[str, object]:
    """Returns the top-level object.

    Decimals come as floats if floats hold them all exactly, and otherwise as fractions.
    """
    bare = re.sub(_STRING, "", text, flags=re.DOTALL).encode(errors="replace")
    _check_nesting(bare)
    digits = bare.translate(bytes.maketrans(b"123456789.E", b"0000000000e"), b"+-")
    if b"0" * _MOST_DIGITS in digits:
        raise past_limit(f"numbers of fewer than {_MOST_DIGITS:,} digits")
    floats_are_exact = b"0" * 17 not in digits and b"0e" not in digits
    try:
        value = json.loads(
            text, parse_float=None if floats_are_exact else _decimal, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        found = text[error.pos : error.pos + 20].partition("\n")[0]
        expected = f"valid JSON ({error.msg[0].lower()}{error.msg[1:]})"
        raise InputError(
            Fault(found=found, expected=expected, row=error.lineno, column=error.colno)
        ) from None
    if not isinstance(value, dict):
        raise InputError(Fault(expected="a JSON object"))
    if value.get("format", FORMAT) not in range(1, FORMAT + 1):
        expected = f"a format from 1 to {FORMAT}; a later fbsm may read this file"
        raise InputError(Fault(found=f"format {json.dumps(value['format'], default=str)}", expected=expected))
    return value


def _check_nesting(bare: bytes) -> None:
    others = bytes(set(range(256)) - set(b"[]{}"))
    brackets = bare.translate(bytes.maketrans(b"{}", b"[]"), others)
    for _ in range(DEEPEST_JSON):
        brackets = brackets.replace(b"[]", b"")
    if b"[]" in brackets or brackets.count(b"[") > DEEPEST_JSON:
        raise past_limit(f"JSON nested at most {DEEPEST_JSON} deep")


def _decimal(text: str) -> int | Fraction:
    if abs(int(text.lower().partition("e")[2] or 0)) > LARGEST_EXPONENT:
        raise past_limit(f"exponents from -{LARGEST_EXPONENT} to {LARGEST_EXPONENT}")
    return ratio(*Decimal(text).as_integer_ratio())


def _object(pairs: Sequence[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(Fault(found=key, expected="each key once"))
        found[key] = value
    return found


def with_keys(
    value: object, what: str, required: Collection[str], optional: Collection[str] = ()
) -> Mapping[str, object]:
    """Returns the value if it is an object with every required key and no unknown one."""
    if not isinstance(value, dict):
        raise InputError(Fault(found=str(value), expected=f"{what} as a JSON object"))
    known = [*required, *optional]
    faults = [
        Fault(found=key, expected=_expected_key(key, what, known))
        for key in list(value)[:50]
        if key not in known
    ]
    faults = faults or [Fault(expected=f"the key {key!r} in {what}") for key in required if key not in value]
    if faults:
        raise InputError(*faults)
    return value


def _expected_key(key: str, what: str, known: Sequence[str]) -> str:
    from difflib import get_close_matches

    close = get_close_matches(key[:100].casefold(), known, 1)
    return f"the key {close[0]!r}" if close else f"a key of {what}: {', '.join(known)}"


def dump(document: Mapping[str, object], version: int = 1) -> str:
    """Writes one key on each line. A list of lists or of objects has one item on each line."""
    lines = []
    for key, value in {"format": version, **document}.items():
        if isinstance(value, list) and value and isinstance(value[0], list | dict):
            text = "[\n" + ",\n".join(f"    {_inline(item)}" for item in value) + "\n  ]"
        else:
            text = _inline(value)
        lines.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _inline(value: object) -> str:
    if type(value) is int:
        return str(value)
    if isinstance(value, Fraction):
        spelled = spell(value)
        return f'"{spelled}"' if "/" in spelled else spelled
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}": {_inline(item)}' for key, item in value.items()) + "}"
    return json.dumps(value)
