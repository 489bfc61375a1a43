"""GitHub-flavoured Markdown. It has no pictures of its own, so a figure becomes a list of its numbers."""

import re
from collections.abc import Collection, Iterator
from typing import assert_never

from fbsm.renderers.document import blocks
from fbsm.renderers.document.blocks import Block, Line, Maths, Row, Spans, text_of
from fbsm.renderers.document.formulas import as_line
from fbsm.renderers.document.marks import MARKS, SIGNED, legend_text
from fbsm.renderers.document.stacking import stacked
from fbsm.renderers.document.working import as_text
from fbsm.renderers.narration.pages import Subject, pages

__all__ = ["render"]

_WRAPS = {"chosen": "**", "shipment": "**", "superseded": "~~", "loop": "**"}


def render(
    subject: Subject,
    *,
    proof: bool = False,
    tables: Collection[int] | None = None,
    sentences: bool = True,
    brief: bool = False,
    precision: int | None = None,
) -> str:
    shown = pages(subject, proof=proof, tables=tables, sentences=sentences, brief=brief, precision=precision)
    return "\n\n".join("\n".join(_lines(block)) for page in shown for block in page) + "\n"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case blocks.Heading():
            yield f"## {_escaped(block.text)}"
        case blocks.Paragraph():
            # A sentence that starts with a label must not start a list.
            yield re.sub(r"^([0-9]*)([-+=.)])(?=[-= ])", r"\1\\\2", _text(block.spans))
        case blocks.Legend():
            yield legend_text(block, {**SIGNED, "superseded": "is struck out"})
        case blocks.Programme():
            yield "```text"
            yield from (as_line(formula) for formula in block.formulas)
            yield "```"
        case blocks.Table():
            yield from _table(block)
        case blocks.TableauTable():
            yield from _table(stacked(block))
        case blocks.Working():
            yield from ("```text", *as_text(block, 100), "```")
        case blocks.Figure():
            yield from _figure(block)
        case _:
            assert_never(block)


def _table(table: blocks.Table) -> Iterator[str]:
    name = f"Table {table.number}. " if table.number else ""
    yield f"**{name}{_escaped(table.caption)}**\n"
    yield _row(table.head)
    yield "| :-- |" + " :-: |" * (len(table.head) - 1)
    yield from map(_row, table.body)


def _figure(figure: blocks.Figure) -> Iterator[str]:
    yield f"**Figure {figure.number}. {figure.short_caption}**\n"
    for panel in figure.panels:
        name = f"Corners for {_text(panel.title)}" if text_of(panel.title) else "Corners"
        yield f"- {name}: {panel.value.text}"


def _row(row: Row) -> str:
    # pandoc drops a <br>, and the space then keeps a 10 and a 5 from reading as 105.
    return f"| {' | '.join(' <br>'.join(map(_line, cell)) for cell in row)} |"


def _line(line: Line) -> str:
    wrap = _WRAPS.get(line.role, "")
    return f"{MARKS.get(line.role, '')}{wrap}{_text(line.spans)}{wrap}"


def _text(spans: Spans) -> str:
    return "".join(span.text if isinstance(span, Maths) else _escaped(text_of((span,))) for span in spans)


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*_\[\]<>|#~&$!@]|:(?=\S)|(?<=www)\.", r"\\\g<0>", text).replace("\n", " ")
