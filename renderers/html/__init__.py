"""One self-contained HTML file. Tables carry their own styling, so it survives pasting."""

from collections.abc import Collection, Iterable, Mapping
from html import escape
from types import MappingProxyType
from typing import assert_never

from fbsm.renderers.document import blocks
from fbsm.renderers.document.blocks import (
    Block,
    Label,
    Line,
    Maths,
    Page,
    Role,
    Row,
    Span,
    Spans,
    Table,
    text_of,
)
from fbsm.renderers.document.formulas import as_line
from fbsm.renderers.document.marks import legend_text
from fbsm.renderers.document.stacking import stacked
from fbsm.renderers.document.working import as_text
from fbsm.renderers.html import svg
from fbsm.renderers.narration.pages import Subject, glance, pages

__all__ = ["render"]

_WRAPS = MappingProxyType(
    {
        "zero": "<u>{}</u>",
        "chosen": '<span style="border:1px solid;padding:0 2px;background:#fff3bf;color:#000">{}</span>',
        "closed": '<span style="color:gray">× {}</span>',
        "shipment": "<b>{}</b>",
        "superseded": "<s>{}</s>",
        "note": "<small>{}</small>",
        "loop": '<b style="color:#c2255c">{}</b>',
    }
)
_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "zero": "is <u>underlined</u>",
        "chosen": f"is {_WRAPS['chosen'].format('framed')}",
        "closed": "is marked ×",
        "shipment": "is <b>bold</b>",
        "superseded": "is <s>struck out</s>",
    }
)
_CELL = "border:1px solid gray;padding:4px 8px;text-align:center;vertical-align:top"
_PANEL = '<div style="display:inline-block;vertical-align:top">{}<br>{}</div>'
_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ font: 16px/1.5 Georgia, "Times New Roman", serif; max-width: 58em; margin: 2em auto; padding: 0 1em }}
body {{ font-variant-numeric: lining-nums; overflow-wrap: break-word }}
tr, svg {{ break-inside: avoid }}
</style>
</head>
<body>
{body}</body>
</html>
"""


def render(
    subject: Subject,
    *,
    proof: bool = False,
    tables: Collection[int] | None = None,
    sentences: bool = True,
    brief: bool = False,
    precision: int | None = None,
    fragment: bool = False,
) -> str:
    """Returns a whole page, or with `fragment` only what goes in its body."""
    shown = list(
        pages(subject, proof=proof, tables=tables, sentences=sentences, brief=brief, precision=precision)
    )
    body = _body(shown)
    if fragment:
        return body
    headings = (block.text for page in shown for block in page if isinstance(block, blocks.Heading))
    return _PAGE.format(title=escape(next(headings, "Transportation problem")), body=body)


def notebook(subject: object) -> str:
    # These classes keep MathJax from reading a label's dollar signs as maths.
    return f'<div class="tex2jax_ignore mathjax_ignore">\n{_body(glance(subject))}</div>'


def _body(shown: Iterable[Page]) -> str:
    return "".join(f"{_block(block)}\n" for page in shown for block in page)


def _block(block: Block) -> str:
    match block:
        case blocks.Heading():
            return f"<h2>{escape(block.text)}</h2>"
        case blocks.Paragraph():
            return f"<p>{_text(block.spans)}</p>"
        case blocks.Legend():
            return f"<p>{legend_text(block, _LOOKS)}</p>"
        case blocks.Programme():
            lines = "\n".join(as_line(formula) for formula in block.formulas)
            return f'<pre style="overflow-x:auto">{escape(lines)}</pre>'
        case blocks.Table():
            return _table(block)
        case blocks.TableauTable():
            return _table(stacked(block))
        case blocks.Working():
            return "<pre>" + escape("\n".join(as_text(block, 100))) + "</pre>"
        case blocks.Figure():
            panels = "".join(_PANEL.format(_text(panel.title), svg.drawing(panel)) for panel in block.panels)
            caption = f"<figcaption><b>Figure {block.number}.</b> {escape(block.caption)}</figcaption>"
            return f'<figure style="text-align:center;margin:1em 0">{panels}{caption}</figure>'
        case _:
            assert_never(block)


def _table(table: Table) -> str:
    name = f"<b>Table {table.number}.</b> " if table.number else ""
    return (
        '<div style="overflow-x:auto"><table border="1" style="border-collapse:collapse;margin:1em auto">\n'
        f"<caption>{name}{escape(table.caption)}</caption>\n"
        f"<thead>{_row(table.head, len(table.head))}</thead>\n"
        f"<tbody>\n{''.join(_row(row, 1) for row in table.body)}</tbody></table></div>"
    )


def _row(row: Row, heads: int) -> str:
    """Returns a table row whose first `heads` cells are headers."""
    tags = ["th"] * heads + ["td"] * (len(row) - heads)
    cells = (
        f'<{tag} style="{_CELL}">{"<br>".join(map(_line, cell))}</{tag}>'
        for tag, cell in zip(tags, row, strict=True)
    )
    return f"<tr>{''.join(cells)}</tr>\n"


def _line(line: Line) -> str:
    return _WRAPS.get(line.role, "{}").format(_text(line.spans))


def _text(spans: Spans) -> str:
    return "".join(map(_span, spans))


def _span(span: Span) -> str:
    if isinstance(span, Label) and span.as_maths:
        return "{}<sub>{}</sub>".format(*span.as_maths)
    text = escape(text_of((span,)))
    # A browser may break a line after a hyphen, and so part a number from its sign.
    if isinstance(span, Maths) and "-" in text:
        return f'<span style="white-space:nowrap">{text}</span>'
    return text
