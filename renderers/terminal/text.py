"""Text that is wrapped to the screen, and holds only what the screen's encoding can write."""

import re
from collections.abc import Iterator, Sequence
from types import MappingProxyType
from typing import NamedTuple

from rich.cells import cell_len, chop_cells
from rich.console import Console, ConsoleOptions
from rich.segment import Segment
from rich.style import Style
from rich.text import Text

from fbsm.renderers.document.blocks import Maths, Span, Spans, text_of

_ASCII = MappingProxyType(
    {
        "○": "o",
        "●": "*",
        "→": "->",
        "░": ":",
        "×": "x",
        "–": "-",
        "−": "-",
        "α": "alpha",
        "ε": "eps",
        "θ": "theta",
        "Δ": "delta",
        "Σ": "sum",
        "≤": "<=",
        "≥": ">=",
        "≈": "~",
        "…": "...",
    }
)
_LONGEST_UNBROKEN = 28
_NARROWEST_HANGING = 12
_KEPT_TOGETHER = r"\), \(-?[0-9]|\([^\s()]{1,12}, [^\s()]{1,12}\)|\b\w{1,12} (?:→|->) \w{1,12}\b|Table [0-9]"
# Stands for a space where no line may break, until the text is wrapped.
_GLUE = "\uffff"


class Lines(NamedTuple):
    """Lines with their styles, already laid out. rich reads no markup and no emoji codes in them."""

    lines: Sequence[tuple[str, str]]
    margin: int = 0
    right: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        room = max(1, options.max_width - 2 * self.margin)
        for text, style in self.lines:
            # Only a single number that is wider than the screen is ever folded here.
            pieces = [text] if cell_len(text) <= room else chop_cells(text, room)
            for piece in pieces:
                indent = room - cell_len(piece) if self.right else 0
                yield Segment(" " * (self.margin + indent))
                yield Segment(piece, Style.parse(style) if style else None)
                yield Segment.line()


class Screen(NamedTuple):
    """The console that text is laid out for, with its width and its encoding."""

    console: Console
    width: int
    encoding: str

    def prose(self, spans: Span | Spans, style: str = "") -> Lines:
        """Wraps running text to the width of the screen."""
        if not isinstance(spans, tuple):
            spans = (spans,)
        text = "".join(_glued(span, self.encoding) for span in spans)
        # A number stays on one line if it can. rich would fold a longer one between its digits.
        text = re.sub(_KEPT_TOGETHER, lambda found: found[0].replace(" ", _GLUE), text)
        text = re.sub(rf"\S{{{self.width - 10},}}", lambda word: re.sub(f",{_GLUE}?", ", ", word[0]), text)
        if cell_len(text) <= self.width:
            lines = [text]
        else:
            lines = [line.plain for line in Text(text).wrap(self.console, self.width)]
        return Lines([(line.rstrip().replace(_GLUE, " "), style) for line in lines])

    def hanging(self, lead: str, text: str) -> Lines:
        """Sets text as it is after a lead. Only if it is too wide does it go on under its own start."""
        room = max(self.width - len(lead), _NARROWEST_HANGING)
        text = writable(text, self.encoding)
        if cell_len(text) <= room:
            return Lines([(lead + text, "")])
        first, *others = (line for line, _ in self._replace(width=room).prose(text).lines)
        return Lines([(lead + first, ""), *((" " * len(lead) + line, "") for line in others)])


def _glued(span: Span, encoding: str) -> str:
    """Returns the span's text, glued so that no line breaks in a short formula or in a product."""
    text = writable(text_of((span,)), encoding)
    if not isinstance(span, Maths):
        return text
    if len(text) <= _LONGEST_UNBROKEN:
        return text.replace(" ", _GLUE)
    return re.sub(r"(?<![0-9,]{12}) × (?![0-9,(]{12})", f"{_GLUE}×{_GLUE}", text)


def can_draw_rules(encoding: str) -> bool:
    return "┼".encode(encoding, "ignore") != b""


def writable(text: str, encoding: str) -> str:
    """Replaces control characters, and those that the encoding lacks, with ASCII."""
    if text.isprintable() and (text.isascii() or encoding.lower() == "utf-8"):
        return text
    return "".join(_writable_char(char, encoding) for char in text)


def _writable_char(char: str, encoding: str) -> str:
    is_control = char < " " or "\x7f" <= char <= "\x9f"
    if not is_control and char.encode(encoding, "ignore"):
        return char
    return _ASCII.get(char) or char.encode("unicode_escape").decode()
