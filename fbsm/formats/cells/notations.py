"""Cells in the notations of papers: those of our kinds, LR numbers, and any other bracketed numbers."""

import re
from types import MappingProxyType

from fbsm.formats.cells.scalars import readings
from fbsm.fuzzy.draft import Draft, Printed, draft_of, drafted
from fbsm.fuzzy.kinds import KINDS
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.scalar import spell_alike

_SCALAR = re.compile(r"-?(?:[0-9]++/[0-9]++|(?:[0-9]++(?:\.[0-9]++)?+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+)")
_LR = re.compile(r"(\([^()]*+\)) ?_?\{?L-?R\}?", re.IGNORECASE)
_TO_ROUND_BRACKETS = MappingProxyType(str.maketrans("[]<>⟨⟩〈〉{}", "()()()()()", " "))
# A skeleton is a cell with 0 in place of each number, such as (0,0,0).
_KIND_BY_SKELETON = MappingProxyType(
    {
        re.sub("[a-z]", "0", notation).translate(_TO_ROUND_BRACKETS): kind
        for kind in KINDS.values()
        for notation in kind.spellings
    }
)


def plain_brackets(text: str) -> str:
    """Replaces angle brackets around the whole text with round ones."""
    return f"({text[1:-1]})" if text[:1] + text[-1:] in ("<>", "⟨⟩", "〈〉") else text


def in_notation(text: str) -> Printed | None:
    """Reads normalised text that holds only brackets, separators and numbers with decimal points.

    Returns None for any other text.
    """
    spreads = _LR.fullmatch(text)
    body = spreads[1] if spreads else text
    skeleton = _SCALAR.sub("0", body).translate(_TO_ROUND_BRACKETS)
    if not _is_bracketed(body, skeleton):
        return None
    values = [readings(token).get("point") for token in _SCALAR.findall(body)]
    numbers = tuple(value for value in values if value is not None)
    if len(numbers) < max(2, len(values)):
        return None
    spelled = iter(spell_alike(numbers))
    shown = (
        _SCALAR.sub(lambda _: next(spelled), body)
        .translate(str.maketrans("{⟨〈}⟩〉", "(<<)>>", " "))
        .replace(";", "; ")
    )
    if spreads:
        return Printed(f"{shown}LR", numbers, _from_spreads(numbers)) if len(numbers) in (3, 4) else None
    kind = _KIND_BY_SKELETON.get(skeleton)
    return Printed(shown, numbers, drafted(kind, numbers) if kind else None)


def _is_bracketed(text: str, skeleton: str) -> bool:
    if not re.fullmatch(r"\([0(),;:]*", skeleton) or re.search(r"00|[,;:(][,;:)]|[,;:]$", skeleton):
        return False
    brackets = re.sub(r"[^\[\]<>⟨⟩〈〉{}()]", "", text)
    for _ in range(3):
        brackets = re.sub(r"\(\)|\[\]|<>|⟨⟩|〈〉|\{\}", "", brackets)
    return not brackets


def _from_spreads(numbers: Levels) -> Draft:
    *core, left, right = numbers
    return draft_of([core[0] - left, *core, core[-1] + right])
