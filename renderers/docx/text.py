"""Spans as runs of Word text. Whatever a label holds, it stays text."""

import re

from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import RGBColor
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from fbsm.renderers.document.blocks import Label, Line, Maths, Reference, Spans, text_of
from fbsm.renderers.document.maths import italic_runs

LOOP_COLOUR = "C2255C"


def writable(text: str) -> str:
    """Replaces each character that XML cannot hold with a space."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def element(name: str, /, **attributes: str) -> BaseOxmlElement:
    """Makes an XML element that python-docx has no class for."""
    made: BaseOxmlElement = OxmlElement(f"w:{name}", {qn(f"w:{k}"): v for k, v in attributes.items()})
    return made


def bookmark_name(kind: str, number: int) -> str:
    return f"fbsm_{kind.lower()}{number}"


def add_field(paragraph: Paragraph, code: str, shown: str) -> None:
    """Adds text that Word works out again when its fields are updated."""
    instruction = element("instrText")
    instruction.text = code
    for part in (
        element("fldChar", fldCharType="begin"),
        instruction,
        element("fldChar", fldCharType="separate"),
    ):
        paragraph.add_run()._r.append(part)
    paragraph.add_run(shown)
    paragraph.add_run()._r.append(element("fldChar", fldCharType="end"))


def add_spans(paragraph: Paragraph, spans: Spans) -> None:
    for span in spans:
        if isinstance(span, Reference):
            add_field(paragraph, f"REF {bookmark_name('Table', span.number)} \\h", span.text)
        elif isinstance(span, Label) and span.as_maths:
            letter, subscript = span.as_maths
            paragraph.add_run(letter)
            paragraph.add_run(subscript).font.subscript = True
        elif isinstance(span, Maths):
            for text, is_italic in italic_runs(span.text):
                paragraph.add_run(text).italic = is_italic or None
        else:
            paragraph.add_run(writable(text_of((span,))))


def add_line(paragraph: Paragraph, line: Line) -> None:
    """Fills an empty paragraph with a line of a cell, and marks it."""
    if line.role == "closed" and not line.continues:
        paragraph.add_run("× ")
    add_spans(paragraph, line.spans)
    if line.role != "plain":
        for run in paragraph.runs:
            _mark(run, line)


def _mark(run: Run, line: Line) -> None:
    match line.role:
        case "zero":
            run.underline = True
        case "chosen":
            frame = element("bdr", val="single", sz="6", space="1", color="auto")
            # The schema wants the frame after italics, and before a subscript.
            run._r.get_or_add_rPr().insert_element_before(frame, "w:vertAlign")
        case "shipment":
            run.bold = True
        case "loop":
            run.bold = True
            run.font.color.rgb = RGBColor.from_string(LOOP_COLOUR)
        case "superseded":
            run.font.strike = True
        case "note":
            run.italic = True
