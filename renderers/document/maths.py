"""Splits the text of `Maths` into the numbers, letters and signs that a typesetter tells apart."""

import re
from collections.abc import Iterator
from itertools import groupby
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeAlias

from fbsm.renderers.document.blocks import Maths, Spans, text_of

TokenKind: TypeAlias = Literal[
    "number", "variable", "word", "prefix", "operator", "opening", "closing", "comma", "space"
]

_PATTERNS: tuple[tuple[TokenKind, str], ...] = (
    ("number", r"[0-9]+(?:[./][0-9]+)*"),
    # Capital Greek letters stand upright, as in TeX.
    ("word", r"[A-Za-z]{2,}|[Α-Ω∞…]"),
    ("variable", r"[A-Za-zα-ω]"),
    ("opening", r"[(\[{]"),
    ("closing", r"[)\]}]"),
    ("comma", r"[,;]"),
    ("space", r"\s+"),
    # A sign that touches what follows it, and has nothing to work on before it, as in (-2,2,4).
    ("prefix", r"(?<![\w)\]}])[-−+≈](?=\S)"),
    ("operator", r"."),
)
_TOKEN = re.compile("|".join(f"({pattern})" for _, pattern in _PATTERNS))
_TRUE_SIGNS = str.maketrans("-~", "−∼")
_EMS = MappingProxyType(
    {"operator": 1.25, "prefix": 0.8, "word": 0.7, "opening": 0.44, "closing": 0.44, "comma": 0.4}
)


class Token(NamedTuple):
    kind: TokenKind
    text: str


def tokens(maths: str) -> Iterator[Token]:
    """Yields every character in one token or another. A hyphen and a tilde become true signs of maths."""
    for found in _TOKEN.finditer(maths):
        kind, _ = _PATTERNS[(found.lastindex or 1) - 1]
        yield Token(kind, found[0].translate(_TRUE_SIGNS))


def typeset(maths: str) -> Iterator[Token]:
    """Leaves out the spaces beside operators and commas, which a typesetter spaces by itself."""
    found = list(tokens(maths))
    for k, token in enumerate(found):
        neighbours = {each.kind for each in found[max(0, k - 1) : k + 2]}
        if token.kind != "space" or not neighbours & {"operator", "comma"}:
            yield token


def italic_runs(maths: str) -> Iterator[tuple[str, bool]]:
    """Splits maths for running text. Each piece comes with whether it is italic, as a variable is."""
    for is_italic, run in groupby(tokens(maths), lambda token: token.kind == "variable"):
        yield "".join(token.text for token in run), is_italic


def typeset_width(spans: Spans) -> float:
    """Estimates the width of an equation in em, on the generous side."""
    width = 0.0
    for span in spans:
        if isinstance(span, Maths):
            width += sum(_EMS.get(token.kind, 0.58) * len(token.text) for token in typeset(span.text))
        else:
            width += sum(map(_letter_width, text_of((span,))))
    return width


def _letter_width(char: str) -> float:
    if char in " ,.()iljtf'":
        return 0.36
    if char in "MWmw@%&<>+=#" or char >= "\u2000":
        return 1.05
    return 0.8 if char.isupper() else 0.62
