"""A tableau as a Word table. Its squares have exact sizes, so that the lines over them meet."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor
from docx.table import _Cell as WordCell
from docx.table import _Row as WordRow
from docx.text.paragraph import Paragraph

from fbsm.renderers.document.arms import Parts, Shade, arms, is_square, parts_of, shade_of, unlined
from fbsm.renderers.document.blocks import Cell, Line, Position, TableauTable
from fbsm.renderers.document.fitting import Ruler
from fbsm.renderers.docx.captions import Captions
from fbsm.renderers.docx.shapes import Box, add_arm, add_circle, add_ring
from fbsm.renderers.docx.tables import PADDING, add_table, line_width
from fbsm.renderers.docx.text import element

# In points.
_CORNER_LINE = 11
_MIDDLE_LINE = 13
_MARGIN_LINE = 14
_GAP = 3
_CIRCLE = 12
_CORNER_FONT = 8
_TURN_FONT = 7
_FONTS = MappingProxyType({"shipment": 10.5, "loop": 10.5})

_GREY = RGBColor(0x70, 0x70, 0x70)
_FILLS: Mapping[Shade, str] = MappingProxyType(
    {"chosen": "FFF6D5", "exhausted": "E8E8E8", "covered": "E6F1FB", "covered twice": "BCD9F3"}
)


class _Size(NamedTuple):
    """The size of a square, and how far down its middle is."""

    width: float
    height: float
    middle: float


def add_tableau(document: Document, tableau: TableauTable, captions: Captions) -> None:
    drawer = _Drawer(tableau)
    ruler = Ruler(drawer.room_for, PADDING)
    first = 0
    # A wide table comes in parts, which all start with the labels.
    for part, grid in add_table(document, unlined(tableau), captions, ruler, style=None):
        columns = [-1, *range(first, first + len(part.head) - 1)]
        for i, (row, word_row) in enumerate(zip((part.head, *part.body), grid.rows, strict=True), -1):
            drawer.draw_row({(i, j): cell for j, cell in zip(columns, row, strict=True)}, word_row)
        first = columns[-1] + 1


class _Drawer:
    """Turns a filled table into a tableau. The labels are its row -1 and its column -1."""

    def __init__(self, tableau: TableauTable) -> None:
        self._tableau = tableau
        self._arms = arms(tableau)
        self._has_corners = tableau.has_corner_entries
        self._top_line = _CORNER_LINE if self._has_corners else _GAP
        # A line down the middle of a square must pass beside its corner.
        longest = max(line_width(Line(square.entry)) for row in tableau.squares for square in row)
        self._lined_width = max(42, 2 * longest)

    def room_for(self, line: Line) -> float:
        # An arrow and a ring stand beside a corner of the loop.
        width = line_width(line) + (12 if line.role == "loop" else 0)
        if self._arms and line.role in ("shipment", "note", "loop"):
            return max(width, self._lined_width)
        return max(width, 32 if self._has_corners else 20)

    def draw_row(self, cells: Mapping[Position, Cell], row: WordRow) -> None:
        squares, margins = {}, []
        for at, cell in cells.items():
            if is_square(self._tableau, at):
                squares[at] = parts_of(cell, self._has_corners)
            else:
                margins.append(cell)
        height, middle = self._heights(list(squares.values()), margins)
        if squares:
            row.height = Pt(height)
        for at, box in zip(cells, row.cells, strict=True):
            if at in squares:
                self._draw_square(at, squares[at], box, _Size((box.width or Pt(0)).pt, height, middle))
            else:
                self._draw_margin(at, box)

    def _heights(self, squares: list[Parts], margins: list[Cell]) -> tuple[float, float]:
        """Returns the height of a row, and how far down the middles of its squares are."""
        top = self._top_line * max([1, *(len(parts.corner) for parts in squares)]) + _GAP
        bottom = self._top_line + _GAP
        middle = _MIDDLE_LINE * max([1, *(len(parts.middle) for parts in squares)])
        height = max(top + middle + bottom, _MARGIN_LINE * max(map(len, margins)))
        return height, (top + height - bottom) / 2

    def _draw_margin(self, at: Position, box: WordCell) -> None:
        box.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
        if at[1] < 0:
            for paragraph in box.paragraphs:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if self._tableau.exhausted.holds(at):
            _grey(box.paragraphs)

    def _draw_square(self, at: Position, parts: Parts, box: WordCell, size: _Size) -> None:
        shade = shade_of(self._tableau, at)
        _frame(box, shade)
        if shade == "exhausted":
            _grey(box.paragraphs[: len(parts.corner or parts.middle)])
        if not (self._has_corners or self._arms):
            box.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER
            return
        if not parts.corner:
            _start_with_an_empty_paragraph(box)
        self._place_text(box.paragraphs, parts, size)
        anchor, text = box.paragraphs[0], _text_box(parts.middle, size)
        for arm in self._arms.get(at, []):
            add_arm(anchor, arm, Box(0, 0, size.width, size.height), text)
        if at in self._tableau.loop:
            add_ring(anchor, text)
        if parts.turn:
            add_circle(anchor, Box(2, size.height - _CIRCLE - 2, 2 + _CIRCLE, size.height - 2))

    def _place_text(self, paragraphs: list[Paragraph], parts: Parts, size: _Size) -> None:
        """Puts the entry at the top right, the shipment in the middle and the turn at the bottom left."""
        on_top = len(parts.corner) or 1
        for paragraph in paragraphs[:on_top]:
            _set_line(paragraph, self._top_line, font=_CORNER_FONT)
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            paragraph.paragraph_format.right_indent = Pt(_GAP)
        half = len(parts.middle) * _MIDDLE_LINE / 2
        gap = size.middle - half - on_top * self._top_line
        for line, paragraph in zip(parts.middle, paragraphs[on_top:], strict=False):
            _set_line(paragraph, _MIDDLE_LINE, gap, _FONTS.get(line.role))
            gap = 0
        if parts.turn:
            # The number is centred in a narrow paragraph, and so in its circle.
            gap += size.height - size.middle - half - _CIRCLE
            _set_line(paragraphs[-1], _TURN_FONT + 1, gap, _TURN_FONT)
            paragraphs[-1].paragraph_format.right_indent = Pt(size.width - _CIRCLE - 4)


def _text_box(middle: Cell, size: _Size) -> Box:
    """Returns the space that the arms leave free. In an empty square it is a point."""
    x, y = size.width / 2, size.middle
    if not middle:
        return Box(x, y, x, y)
    half_width = min(x, 0.43 * max(map(line_width, middle)) + 3.5)
    half_height = len(middle) * _MIDDLE_LINE / 2 + (1 if middle[0].role == "loop" else -1)
    return Box(x - half_width, y - half_height, x + half_width, y + half_height)


def _start_with_an_empty_paragraph(box: WordCell) -> None:
    """Gives the shapes an anchor at the very top of a square that has nothing in its corner."""
    first = box.paragraphs[0]
    empty = first.insert_paragraph_before()
    empty.paragraph_format.keep_with_next = first.paragraph_format.keep_with_next


def _frame(box: WordCell, shade: Shade | None) -> None:
    """Gives a square its borders and its shade, and no margins. The schema fixes the order of these."""
    properties = box._tc.get_or_add_tcPr()
    borders, margins = element("tcBorders"), element("tcMar")
    for side in ("top", "left", "bottom", "right"):
        borders.append(element(side, val="single", sz="4", space="0", color="auto"))
        margins.append(element(side, w="0", type="dxa"))
    properties.append(borders)
    if shade:
        properties.append(element("shd", val="clear", color="auto", fill=_FILLS[shade]))
    properties.append(margins)


def _set_line(paragraph: Paragraph, height: float, gap: float = 0, font: float | None = None) -> None:
    """Gives a paragraph an exact height, and a gap above it."""
    layout = paragraph.paragraph_format
    layout.space_before, layout.space_after, layout.line_spacing = Pt(gap), Pt(0), Pt(height)
    if font:
        for run in paragraph.runs:
            run.font.size = Pt(font)


def _grey(paragraphs: list[Paragraph]) -> None:
    for paragraph in paragraphs:
        for run in paragraph.runs:
            run.font.color.rgb = _GREY
