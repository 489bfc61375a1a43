"""Working and programmes as Word's own equations (OMML), aligned by tab stops."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, groupby

from docx.document import Document
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from fbsm.renderers.document.blocks import (
    ForEach,
    Index,
    Label,
    Maths,
    Part,
    Programme,
    Span,
    Spans,
    Sum,
    Symbol,
    Working,
    text_of,
)
from fbsm.renderers.document.maths import typeset, typeset_width
from fbsm.renderers.document.working import WorkedLine, column_widths, laid_out
from fbsm.renderers.docx.styles import FORMULA, FORMULA_INDENT, LINE_WIDTH
from fbsm.renderers.docx.text import add_spans, element, writable

# In points.
_LEAD_WIDTH = 66
_COLUMN_GAP = 3
_SPACE_AROUND = 8
# LibreOffice sets every equation in this size.
_LARGEST_FONT = 12
_MOST_LINES_UNBROKEN = 6
_NOTHING = "\u200b"


def add_working(document: Document, working: Working) -> None:
    columns = 1 + max(len(each.steps) for each in working.calculations)
    lines = laid_out(working, _width, LINE_WIDTH - FORMULA_INDENT - columns * _COLUMN_GAP)
    if len(lines) == 1:
        # With nothing to align, a calculation is one equation.
        name, steps, remark = lines[0]
        lines = [WorkedLine(tuple(chain(name, *steps)), (), remark)]
    widths = [width + _COLUMN_GAP for width in column_widths(lines, _width)[:-1]]
    if not any(line.remark for line in lines):
        # A spare stop may lie past the margin. After an unexpectedly wide name, a step would vanish there.
        widths.pop()
    for line, paragraph in zip(lines, _paragraphs(document, len(lines), widths), strict=True):
        _add_equation(paragraph, line.name)
        for step in line.steps:
            paragraph.add_run("\t")
            _add_equation(paragraph, step)
        # Word would centre an equation that is alone in its paragraph, so some text always follows it.
        paragraph.add_run("\t" if line.remark and line.steps else " ")
        add_spans(paragraph, line.remark)


def add_programme(document: Document, programme: Programme) -> None:
    paragraphs = _paragraphs(document, len(programme.formulas), [_LEAD_WIDTH])
    for formula, paragraph in zip(programme.formulas, paragraphs, strict=True):
        paragraph.add_run(f"{formula.lead}\t")
        _add_equation(paragraph, formula.parts)


def _width(spans: Spans) -> float:
    return typeset_width(spans) * _LARGEST_FONT


def _paragraphs(document: Document, count: int, widths: Sequence[float]) -> Iterator[Paragraph]:
    """Adds a paragraph for each line, with a tab stop at the end of each column."""
    style_id = document.styles[FORMULA].style_id
    for k in range(1, count + 1):
        paragraph = document.add_paragraph()
        paragraph._p.style = style_id
        layout = paragraph.paragraph_format
        for stop in accumulate(widths):
            layout.tab_stops.add_tab_stop(Pt(FORMULA_INDENT + stop))
        if k == 1:
            layout.space_before = Pt(_SPACE_AROUND)
        if k == count:
            layout.space_after = Pt(_SPACE_AROUND)
        elif count <= _MOST_LINES_UNBROKEN:
            layout.keep_with_next = True
        yield paragraph


def _add_equation(paragraph: Paragraph, parts: Sequence[Span | Part]) -> None:
    if not parts:
        return
    # An operator needs something before it: Word would space it as a sign, and LibreOffice shows an error.
    if isinstance(parts[0], Maths) and parts[0].text.startswith(" "):
        parts = (_NOTHING, *parts)
    paragraph._p.append(_node("oMath", *_nodes(parts)))


def _nodes(parts: Iterable[Span | Part]) -> Iterator[BaseOxmlElement]:
    for part in parts:
        match part:
            case Maths():
                yield from _maths(part.text)
            case Label(as_maths=(letter, subscript)):
                yield _subscripted(_words(letter), subscript)
            case Symbol():
                yield _subscripted(_letter(part), part.indices)
            case Sum():
                yield _sum(part.over, part.term)
            case ForEach():
                yield _words(f"    for each {part.noun} ")
                yield _run(part.index)
            case _:
                yield _words(text_of((part,)))


def _maths(maths: str) -> Iterator[BaseOxmlElement]:
    """Word itself makes letters italic, and spaces the operators."""
    for is_word, run in groupby(typeset(maths), lambda token: token.kind == "word"):
        text = "".join(token.text for token in run)
        yield _run(text, _node("nor")) if is_word else _run(text)


def _letter(symbol: Symbol) -> BaseOxmlElement:
    if not symbol.is_fuzzy:
        return _run(symbol.letter)
    tilde = _node("accPr", _setting("chr", "\u0303"))
    return _node("acc", tilde, _node("e", _run(symbol.letter)))


def _subscripted(base: BaseOxmlElement, subscript: str) -> BaseOxmlElement:
    return _node("sSub", _node("e", base), _node("sub", _run(subscript)))


def _sum(over: Sequence[Index], term: Sequence[Part]) -> BaseOxmlElement:
    """Nests one sum for each index. The schema wants both limits, so a missing one is empty and hidden."""
    settings = [_setting("chr", "∑"), _setting("limLoc", "undOvr")]
    under, above = _node("sub"), _node("sup")
    if not over:
        settings += [_setting("subHide", "1"), _setting("supHide", "1")]
    elif over[0].last is None:
        under.append(_run(over[0].letter))
        settings.append(_setting("supHide", "1"))
    else:
        under.append(_run(f"{over[0].letter}=1"))
        above.append(_run(str(over[0].last)))
    inside = [_sum(over[1:], term)] if len(over) > 1 else list(_nodes(term))
    return _node("nary", _node("naryPr", *settings), under, above, _node("e", *inside))


def _words(text: str) -> BaseOxmlElement:
    # In an equation, LibreOffice takes a straight quotation mark for the end of the words.
    return _run(writable(text).replace('"', "”"), _node("nor"), font="Times New Roman")


def _run(text: str, *settings: BaseOxmlElement, font: str = "Cambria Math") -> BaseOxmlElement:
    """The settings of the maths must come before those of the font."""
    run = _node("r", _node("rPr", *settings)) if settings else _node("r")
    fonts = element("rPr")
    fonts.append(element("rFonts", ascii=font, hAnsi=font))
    content = _node("t")
    content.set(qn("xml:space"), "preserve")
    content.text = text
    run.extend((fonts, content))
    return run


def _setting(name: str, value: str) -> BaseOxmlElement:
    setting = _node(name)
    setting.set(qn("m:val"), value)
    return setting


def _node(name: str, *children: BaseOxmlElement) -> BaseOxmlElement:
    node: BaseOxmlElement = OxmlElement(f"m:{name}")
    node.extend(children)
    return node
