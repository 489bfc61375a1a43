"""An empty A4 document with our styles, which an author can change in one place."""

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Mm, Pt, RGBColor

CELL = "Table Text"
FORMULA = "Formula"
# In points.
LINE_WIDTH = 470
CELL_FONT = 9
FORMULA_INDENT = 24


def blank_document() -> Document:
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(22)
    _set_styles(document)
    return document


def _set_styles(document: Document) -> None:
    styles = document.styles
    for name in (CELL, FORMULA):
        styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
    for name, size, before, after in (
        ("Normal", 11, 0, 6),
        ("Heading 1", 13, 16, 6),
        ("Caption", 10, 10, 4),
        (CELL, CELL_FONT, 1.5, 1.5),
        (FORMULA, 11, 0, 3),
    ):
        style = styles[name]
        # The template's theme fonts would win over a named one.
        for fonts in style.element.xpath(".//w:rFonts"):
            fonts.attrib.clear()
        style.font.name = "Times New Roman"
        style.font.size = Pt(size)
        style.font.color.rgb = RGBColor(0, 0, 0)
        spacing = style.paragraph_format
        spacing.space_before = Pt(before)
        spacing.space_after = Pt(after)
        spacing.line_spacing = 1
    styles["Caption"].font.bold = False
    styles["Caption"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    formula = styles[FORMULA].paragraph_format
    formula.left_indent = Pt(FORMULA_INDENT)
    formula.keep_together = True
