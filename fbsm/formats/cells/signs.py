"""A relation before an amount, as in <=50 and at least 20."""

import re

from fbsm.model.conditions.record import Relation

SIGNS = frozenset({"<=", ">=", "=", "≤", "≥"})
_SIGNED = re.compile(
    r"(?i)(?:(?P<most><=|=<|≤|≦|at most)|(?P<least>>=|=>|≥|≧|at least)|=|exactly) *(?P<amount>.*)"
)


def relation_in(text: str) -> Relation | None:
    """The relation that the cell starts with."""
    found = _SIGNED.fullmatch(text)
    if not found:
        return None
    if found["most"]:
        return "<="
    return ">=" if found["least"] else "="


def unsigned(text: str) -> str:
    """The cell without its relation. A formula with no saved value, such as =5, has a type of its own."""
    found = _SIGNED.fullmatch(text) if type(text) is str else None
    return found["amount"] if found else text
