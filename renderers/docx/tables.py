"""Neutral tables as Word tables, fitted to the line."""

from typing import cast

from docx.document import Document
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt
from docx.table import Table as WordTable
from docx.table import _Cell as WordCell

from fbsm.renderers.document.blocks import Cell, Line, Table, text_of
from fbsm.renderers.document.fitting import Ruler, fitted
from fbsm.renderers.docx.captions import Captions
from fbsm.renderers.docx.styles import CELL, CELL_FONT, LINE_WIDTH
from fbsm.renderers.docx.text import add_line, element

PADDING = 12
_MOST_LINES_UNBROKEN = 36


def line_width(line: Line) -> float:
    """Estimates the width in points, with room for the wide font that is used where Times is missing."""
    ems = sum(map(_width, text_of(line.spans))) + {"chosen": 0.5, "closed": 1}.get(line.role, 0)
    return ems * CELL_FONT * (1.14 if line.role in ("shipment", "loop") else 1)


def _width(char: str) -> float:
    if char in "()[],. il'":
        return 0.39
    if char in "MWm@%&-+=×" or char >= "\u0370":
        return 1.05
    return 0.85 if char.isupper() or char == "w" else 0.64


_RULER = Ruler(line_width, PADDING)


def add_table(
    document: Document,
    table: Table,
    captions: Captions,
    ruler: Ruler = _RULER,
    style: str | None = "Table Grid",
) -> list[tuple[Table, WordTable]]:
    """Returns the parts that the table was split into, each with its Word table."""
    added = []
    for k, part in enumerate(fitted(table, ruler, LINE_WIDTH)):
        if k == 0:
            caption = captions.add("Table", table.number, table.caption)
        else:
            caption = captions.add("Table", None, table.continued_caption)
        caption.paragraph_format.keep_with_next = True
        added.append((part, _add_grid(document, part, ruler, style)))
    return added


def _add_grid(document: Document, table: Table, ruler: Ruler, style: str | None) -> WordTable:
    grid = document.add_table(0, len(table.head), style)
    grid.alignment = WD_TABLE_ALIGNMENT.CENTER
    grid.autofit = False
    widths = ruler.column_widths(table)
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = Pt(width * min(1, LINE_WIDTH / sum(widths)))

    style_id = document.styles[CELL].style_id
    rows = (table.head, *table.body)
    is_short = sum(max(map(len, row)) for row in rows) <= _MOST_LINES_UNBROKEN
    for i, row in enumerate(rows):
        added = grid.add_row()
        # A row stays whole, and the head is repeated on each page.
        properties = ["cantSplit", "tblHeader"] if i == 0 else ["cantSplit"]
        added._tr.get_or_add_trPr().extend(map(element, properties))
        keep_with_next = i == 0 or (is_short and i < len(table.body))
        for j, (box, cell) in enumerate(zip(added.cells, row, strict=True)):
            _fill(box, cell, style_id, centred=j > 0, keep_with_next=keep_with_next)
    return cast(WordTable, grid)


def _fill(box: WordCell, cell: Cell, style_id: str, *, centred: bool, keep_with_next: bool) -> None:
    for k, line in enumerate(cell or (Line(()),)):
        paragraph = box.paragraphs[0] if k == 0 else box.add_paragraph()
        # Setting a style through the paragraph searches all the styles each time.
        paragraph._p.style = style_id
        if centred:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        if keep_with_next:
            paragraph.paragraph_format.keep_with_next = True
        add_line(paragraph, line)
