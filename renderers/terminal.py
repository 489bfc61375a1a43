"""Tables and sentences for a terminal, through rich."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from io import StringIO
from itertools import zip_longest
from types import MappingProxyType
from typing import Literal, NamedTuple

import rich.table
from attrs import evolve
from rich import box
from rich.cells import cell_len, chop_cells, set_cell_size
from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment, Segments
from rich.style import Style
from rich.text import Text

from fbsm.fuzzy.number import Number
from fbsm.renderers.document import blocks
from fbsm.renderers.document.blocks import Label, Line, Maths, Page, Row, Span, Spans, Table, text_of
from fbsm.renderers.document.fitting import Ruler, fitted, squeezed
from fbsm.renderers.document.marks import MARKS, SIGNED, legend_text
from fbsm.renderers.narration.pages import Subject, glance, pages

__all__ = ["render"]

_STYLES = MappingProxyType(
    {
        "zero": "cyan",
        "chosen": "bold reverse",
        "closed": "dim",
        "shipment": "bold green",
        "superseded": "dim strike",
        "remaining": "bold",
        "note": "dim",
        "loop": "bold magenta",
    }
)
_ASCII = MappingProxyType(
    {
        "○": "o",
        "●": "*",
        "→": "->",
        "×": "x",
        "–": "-",
        "−": "-",
        "θ": "theta",
        "Δ": "delta",
        "Σ": "sum",
        "≤": "<=",
        "≥": ">=",
        "≈": "~",
        "…": "...",
    }
)
_LONGEST_RULED_TABLE = 200
_LONGEST_UNBROKEN = 28
_MOST_COLUMNS_SQUEEZED = 8
_KEPT_TOGETHER = r"\), \(-?[0-9]|\([^\s()]{1,12}, [^\s()]{1,12}\)|[SD][0-9]+ (?:→|->) [SD]|Table [0-9]"
_GLUE = "\uffff"


def render(
    subject: Subject,
    *,
    proof: bool = False,
    tables: Collection[int] | None = None,
    sentences: bool = True,
    width: int = 80,
    color: bool = False,
    encoding: str = "utf-8",
) -> str:
    """Text no wider than `width`, with ASCII in place of whatever `encoding` lacks."""
    return "".join(
        page_text(page, width, color, encoding)
        for page in pages(subject, proof=proof, tables=tables, sentences=sentences)
    )


def page_text(page: Page, width: int, color: bool, encoding: str) -> str:
    text = StringIO()
    system: Literal["standard"] | None = "standard" if color else None
    console = Console(
        file=text,
        width=width,
        height=25,
        color_system=system,
        no_color=False,
        force_jupyter=False,
        legacy_windows=False,
    )
    for part in _parts(page, console, width, encoding):
        console.print(part, crop=False)
    return text.getvalue()


class _Lines(NamedTuple):
    """Lines with their styles, already laid out. rich reads no markup and no emoji codes in them."""

    lines: Sequence[tuple[str, str]]
    margin: int = 0
    right: bool = False

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[Segment]:
        room = max(1, options.max_width - 2 * self.margin)
        for text, style in self.lines:
            # Only a single number that is wider than the screen is ever folded here.
            for piece in [text] if cell_len(text) <= room else chop_cells(text, room):
                indent = room - cell_len(piece) if self.right else 0
                yield Segment(" " * (self.margin + indent))
                yield Segment(piece, Style.parse(style) if style else None)
                yield Segment.line()


class _Pages(NamedTuple):
    pages: Iterable[Page]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterator[RenderableType]:
        for page in self.pages:
            yield from _parts(page, console, options.max_width, options.encoding)


def renderable(subject: object) -> RenderableType:
    return Text(str(subject)) if isinstance(subject, Number) else _Pages(glance(subject))


def _parts(page: Page, console: Console, width: int, encoding: str) -> Iterator[RenderableType]:
    def prose(spans: Span | Spans, style: str = "") -> _Lines:
        text = "".join(_glued(span, encoding) for span in (spans if isinstance(spans, tuple) else [spans]))
        # A number stays on one line if it can. rich would fold a longer one between its digits.
        text = re.sub(_KEPT_TOGETHER, lambda found: found[0].replace(" ", _GLUE), text)
        text = re.sub(rf"\S{{{width - 10},}}", lambda word: re.sub(f",{_GLUE}?", ", ", word[0]), text)
        lines = (
            [text] if cell_len(text) <= width else [line.plain for line in Text(text).wrap(console, width)]
        )
        return _Lines([(line.rstrip().replace(_GLUE, " "), style) for line in lines])

    for block in page:
        match block:
            case blocks.Heading():
                yield prose(block.text, "bold")
                yield prose(
                    "─" * min(width, cell_len(block.text))
                    if _can_draw(encoding)
                    else "=" * min(width, len(block.text)),
                    "dim",
                )
            case blocks.Paragraph():
                yield prose(block.spans)
            case blocks.Legend():
                yield prose(legend_text(block, {**SIGNED, "superseded": 'is marked "was"'}))
            case blocks.Programme():
                yield from (prose(f"  {formula.as_line}") for formula in block.formulas)
            case blocks.Table():
                name = f"Table {block.number}" if block.number else block.caption
                for k, part in enumerate(_tables(block, width, encoding)):
                    first = f"{name}. {block.caption}" if block.number else name
                    yield prose(f"{name} (continued)" if k else first, "bold")
                    yield part
            case blocks.Figure():
                continue
        yield prose("")


def _glued(span: Span, encoding: str) -> str:
    """A short formula stays on one line, and so does each product in a long one."""
    text = _writable(text_of((span,)), encoding)
    if not isinstance(span, Maths):
        return text
    if len(text) <= _LONGEST_UNBROKEN:
        return text.replace(" ", _GLUE)
    return re.sub(r"(?<![0-9,]{12}) × (?![0-9,(]{12})", f"{_GLUE}×{_GLUE}", text)


def _can_draw(encoding: str) -> bool:
    return "┼".encode(encoding, "ignore") != b""


def _writable(text: str, encoding: str) -> str:
    if text.isprintable() and (text.isascii() or encoding.lower() == "utf-8"):
        return text
    return "".join(_writable_char(char, encoding) for char in text)


def _writable_char(char: str, encoding: str) -> str:
    is_control = char < " " or "\x7f" <= char <= "\x9f"
    if not is_control and char.encode(encoding, "ignore"):
        return char
    return _ASCII.get(char) or char.encode("unicode_escape").decode()


def _line_text(line: Line, encoding: str, tight: bool = False) -> str:
    mark = {"superseded": "was ", "remaining": "now "}.get(line.role) or MARKS.get(line.role, "")[
        : 1 if tight else None
    ]
    return _writable(("" if line.continues else mark) + text_of(line.spans), encoding)


def _tables(table: Table, width: int, encoding: str) -> Iterator[RenderableType]:
    def escaped(line: Line) -> list[Line]:
        spans = (Label(_writable(s.text, encoding)) if isinstance(s, Label) else s for s in line.spans)
        return [evolve(line, spans=tuple(spans))]

    if not encoding.lower().startswith("utf"):
        # An escape is longer than its letter, so labels are escaped before they are wrapped.
        table = table.with_lines(escaped)
    if len(table.body) > _LONGEST_RULED_TABLE and cell_len((lines := _list(table, encoding))[0]) + 4 < width:
        yield _verbatim(lines)
        return
    if len(table.head) <= _MOST_COLUMNS_SQUEEZED and len(table.body) <= _LONGEST_RULED_TABLE:
        for whole, tight in ((each, tight) for each in squeezed(table) for tight in (False, True)):
            if sum(_ruler(encoding, tight).column_widths(whole)) < width:
                yield _ruled(whole, encoding, tight)
                return
    for part in fitted(table, _ruler(encoding, False), width - 1):
        if len(part.body) > _LONGEST_RULED_TABLE:
            yield _Lines([(line.rstrip(), "") for line in _list(part, encoding)])
        else:
            yield _ruled(part, encoding, False)


def _ruler(encoding: str, tight: bool) -> Ruler:
    """A tight table has no spaces beside its rules, or after its marks."""
    return Ruler(lambda line: cell_len(_line_text(line, encoding, tight)), 1 if tight else 3)


def _verbatim(lines: Sequence[str]) -> Segments:
    return Segments([Segment("".join(f"{line.rstrip()}\n" for line in lines))])


def _ruled(table: Table, encoding: str, tight: bool) -> rich.table.Table:
    def drawn_row(row: Row) -> list[_Lines]:
        return [
            _Lines(
                [(_line_text(line, encoding, tight), _STYLES.get(line.role, "")) for line in cell],
                0 if tight else 1,
                right=k > 0,
            )
            for k, cell in enumerate(row)
        ]

    drawn = rich.table.Table(
        box=box.SQUARE if _can_draw(encoding) else box.ASCII2, show_lines=table.has_tall_rows, padding=0
    )
    for head, width in zip(drawn_row(table.head), _ruler(encoding, tight).column_widths(table), strict=True):
        drawn.add_column(head, width=int(width) - 1)
    for k, row in enumerate(table.body, 1):
        drawn.add_row(*drawn_row(row), end_section=k == len(table.body) - table.footers)
    return drawn


def _list(table: Table, encoding: str) -> list[str]:
    """Bare columns, since rich takes seconds to rule thousands of rows."""
    rows = [
        [[_line_text(line, encoding) for line in cell] for cell in row] for row in (table.head, *table.body)
    ]
    lines = [line for row in rows for line in zip_longest(*row, fillvalue="")]
    columns = list(map(_padded, zip(*lines, strict=True)))
    return list(map("   ".join, zip(*columns, strict=True)))


def _padded(column: Sequence[str]) -> list[str]:
    # Measuring each text is slow, and needless where every letter is one cell wide.
    if all(cell_len(letter) == 1 for letter in set("".join(column))):
        width = max(map(len, column))
        return [text.ljust(width) for text in column]
    width = max(map(cell_len, column))
    return [set_cell_size(text, width) for text in column]
