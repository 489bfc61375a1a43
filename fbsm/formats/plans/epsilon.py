"""ε in a plan. It marks a basic cell that ships nothing, so `ε` is 0, and `10+ε` is 10."""

import re

from fbsm.formats.cells.numbers import is_number, is_value

# Textbooks also print ∈ for it. A lone e counts only in lower case, since E is often a label.
EPSILON = r"(?:[0-9]?[εϵɛ𝜀𝜖∈]|(?i:\\?(?:var)?epsilon|eps)|e)(?:_?[0-9₀-₉]|['′])?+(?!\w)"
_ALONE = re.compile(rf"\+?{EPSILON}|\({EPSILON}\)")
_AFTER = re.compile(rf"(.+?) ?[-+−–] ?{EPSILON}")
_BEFORE = re.compile(rf"{EPSILON} ?\+ ?(.+)")
_LONGEST = 200


def without_epsilon(text: str) -> str:
    """Returns the amount that a cell with ε ships, and any other cell as it is."""
    if len(text) > _LONGEST or text.isdigit():
        return text
    if _ALONE.fullmatch(text):
        return "0"
    found = _AFTER.fullmatch(text) or _BEFORE.fullmatch(text)
    return found[1] if found and is_number(found[1]) else text


def is_shipment(text: str) -> bool:
    """Whether the cell holds an amount, with or without ε, or a mark for no shipment.

    A lone e may be a label, so it says nothing of where the shipments are.
    """
    return text != "e" and is_value(without_epsilon(text))
