"""Spans and marked lines as HTML. Whatever a label holds, it stays text."""

import re
from html import escape
from types import MappingProxyType

from fbsm.renderers.document.blocks import Label, Line, Maths, Span, Spans, text_of
from fbsm.renderers.document.maths import italic_runs

# These colours can be read on white and on black.
LOOP_COLOUR = "#d6336c"
COVER_COLOUR = "#1c7ed6"

WRAPS = MappingProxyType(
    {
        "zero": "<u>{}</u>",
        "chosen": '<span style="border:1px solid;padding:0 3px;background:#fff3bf;color:#000">{}</span>',
        "closed": '<span style="color:gray">× {}</span>',
        "shipment": "<b>{}</b>",
        "superseded": "<s>{}</s>",
        "note": "<small>{}</small>",
        "loop": f'<b style="color:{LOOP_COLOUR}">{{}}</b>',
        "turn": (
            '<span style="display:inline-block;box-sizing:content-box;min-width:1.5em;border:1px solid;'
            'border-radius:1em;font-size:.7em;line-height:1.5;text-align:center">{}</span>'
        ),
    }
)
_LONGEST_UNBROKEN = 28
_UNBROKEN = '<span style="white-space:nowrap">{}</span>'
# The name of a cell, such as (S1, D3).
_PLACE = re.compile(r"\({0}, {0}\)".format(r"(?:[SD]<sub>[0-9]+</sub>|\w{1,12})"))


def marked(line: Line) -> str:
    return WRAPS.get(line.role, "{}").format(running_text(line.spans))


def running_text(spans: Spans) -> str:
    return _PLACE.sub(lambda place: _UNBROKEN.format(place[0]), "".join(map(_span, spans)))


def _span(span: Span) -> str:
    if isinstance(span, Label) and span.as_maths:
        return "{}<sub>{}</sub>".format(*span.as_maths)
    if isinstance(span, Maths):
        return _maths(span.text)
    return escape(text_of((span,)))


def _maths(maths: str) -> str:
    runs = italic_runs(maths)
    text = "".join(f"<i>{escape(run)}</i>" if is_italic else escape(run) for run, is_italic in runs)
    if " = " in maths and len(maths) <= _LONGEST_UNBROKEN:
        return _UNBROKEN.format(text)
    return text
