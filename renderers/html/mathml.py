"""Working and programmes as MathML, which a browser sets without a script."""

from collections.abc import Iterable
from html import escape
from types import MappingProxyType

from fbsm.renderers.document.blocks import (
    ForEach,
    Index,
    Label,
    Maths,
    Part,
    Programme,
    Span,
    Sum,
    Symbol,
    Working,
    text_of,
)
from fbsm.renderers.document.maths import typeset, typeset_width
from fbsm.renderers.document.working import laid_out

_PRINTED_LINE_IN_EM = 42
_TAGS = MappingProxyType(
    {
        "number": "<mn>{}</mn>",
        "variable": "<mi>{}</mi>",
        "word": '<mi mathvariant="normal">{}</mi>',
        "prefix": '<mo form="prefix" lspace="0" rspace="0">{}</mo>',
        # An operator keeps its spaces at the start of a column too.
        "operator": '<mo form="infix">{}</mo>',
        "opening": '<mo stretchy="false">{}</mo>',
        "closing": '<mo stretchy="false">{}</mo>',
        "comma": "<mo>{}</mo>",
        "space": "<mtext>\xa0</mtext>",
    }
)
_QUAD = '<mspace width="1em"></mspace>'


def working_source(working: Working) -> str:
    lines = laid_out(working, typeset_width, _PRINTED_LINE_IN_EM)
    rows = ((line.name, *line.steps, line.remark) for line in lines)
    return _aligned(["".join(map(_span, spans)) for spans in row] for row in rows)


def programme_source(programme: Programme) -> str:
    return _aligned((_words(each.lead) + _QUAD, _parts(each.parts)) for each in programme.formulas)


def _aligned(rows: Iterable[Iterable[str]]) -> str:
    """Sets the rows in columns, aligned left. Some browsers obey only the style, and some the attribute."""
    cell = '<mtd style="text-align:left;padding:.2em 0">{}</mtd>'
    body = "".join(f"<mtr>{''.join(map(cell.format, row))}</mtr>\n" for row in rows)
    return (
        '<div style="overflow:auto hidden;margin:.6em 0 .6em 2em;padding:.2em 0">'
        '<math xmlns="http://www.w3.org/1998/Math/MathML">'
        f'<mtable columnalign="left" columnspacing="0" displaystyle="true">\n{body}</mtable></math></div>'
    )


def _span(span: Span) -> str:
    if isinstance(span, Label) and span.as_maths:
        return "<msub><mtext>{}</mtext><mn>{}</mn></msub>".format(*span.as_maths)
    if isinstance(span, Maths):
        return "".join(_TAGS[kind].format(escape(text)) for kind, text in typeset(span.text))
    return _words(text_of((span,)))


def _words(text: str) -> str:
    # MathML drops ordinary spaces at the ends of its text.
    return "<mtext>{}</mtext>".format(escape(text).replace(" ", "\xa0"))


def _parts(parts: Iterable[Part]) -> str:
    return "".join(map(_part, parts))


def _part(part: Part) -> str:
    match part:
        case Symbol():
            letter = f"<mi>{part.letter}</mi>"
            if part.is_fuzzy:
                letter = f'<mover accent="true">{letter}<mo stretchy="false">˜</mo></mover>'
            indices = "".join(f"<mi>{index}</mi>" for index in part.indices)
            return f"<msub>{letter}<mrow>{indices}</mrow></msub>"
        case Sum():
            signs = "".join(map(_sum_sign, part.over)) or '<mo largeop="false">∑</mo>'
            return f"<mrow>{signs}{_parts(part.term)}</mrow>"
        case ForEach():
            return f"{_QUAD}{_words(f'for each {part.noun} ')}<mi>{part.index}</mi>"
        case _:
            return _span(part)


def _sum_sign(index: Index) -> str:
    letter = f"<mi>{index.letter}</mi>"
    if index.last is None:
        return f"<munder><mo>∑</mo>{letter}</munder>"
    first = f'<mrow>{letter}<mo lspace="0" rspace="0">=</mo><mn>1</mn></mrow>'
    return f"<munderover><mo>∑</mo>{first}<mn>{index.last}</mn></munderover>"
