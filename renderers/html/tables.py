"""Plain tables. Each carries its own styling, so that it survives pasting."""

from collections.abc import Sequence
from html import escape

from fbsm.renderers.document.blocks import Cell, Row, Table, text_of
from fbsm.renderers.document.fitting import Ruler
from fbsm.renderers.html.text import marked

_CELL = "border:1px solid gray;padding:4px 8px;text-align:center;vertical-align:top"
# In em.
_RULER = Ruler(lambda line: 0.55 * len(text_of(line.spans)), 2)
_LEAST_CAPTION_WIDTH = 24


def table_source(table: Table) -> str:
    return captioned(table, [_row(table.head, len(table.head)), *(_row(row, 1) for row in table.body)])


def captioned(table: Table, rows: Sequence[str], scale: float = 1) -> str:
    """Puts the cells of the rows in a table. The first row is its head."""
    name = f"<b>Table {table.number}.</b> " if table.number else ""
    # The caption of a narrow table reaches out on both sides, or it would take many lines.
    overhang = max(0, _LEAST_CAPTION_WIDTH - sum(_RULER.column_widths(table))) / 2
    # A notebook would stripe the rows, and a stripe looks like an exhausted row.
    head, *body = (f'<tr style="background:none">{row}</tr>\n' for row in rows)
    size = f";font-size:{scale:.0%}" if scale < 1 else ""
    return (
        '<div style="overflow-x:auto"><table style="border-collapse:collapse;margin:1em auto;'
        f'-webkit-print-color-adjust:exact;print-color-adjust:exact{size}">\n'
        f'<caption style="margin:0 {-round(overhang)}em .3em">{name}{escape(table.caption)}</caption>\n'
        f"<thead>{head}</thead>\n<tbody>\n{''.join(body)}</tbody></table></div>"
    )


def cell_text(cell: Cell) -> str:
    return "<br>".join(map(marked, cell))


def _row(row: Row, heads: int) -> str:
    """Returns the cells of a row, of which the first `heads` are headers."""
    tags = ["th"] * heads + ["td"] * (len(row) - heads)
    cells = (f'<{tag} style="{_CELL}">{cell_text(cell)}</{tag}>' for tag, cell in zip(tags, row, strict=True))
    return "".join(cells)
