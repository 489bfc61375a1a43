"""Splits the text of `Maths` into the numbers, letters and signs that a typesetter tells apart."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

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


class Token(NamedTuple):
    kind: TokenKind
    text: str


def tokens(maths: str) -> Iterator[Token]:
    """Yields every character in one token or another. A hyphen becomes a true minus sign."""
    for found in _TOKEN.finditer(maths):
        kind, _ = _PATTERNS[(found.lastindex or 1) - 1]
        yield Token(kind, found[0].replace("-", "−"))
