"""LaTeX, through PyLaTeX: a whole document, or a fragment for `\\input`."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import assert_never

from pylatex import Document, NoEscape, Package

from fbsm.errors import Fault, InputError
from fbsm.renderers.document import blocks
from fbsm.renderers.document.blocks import Block, Role
from fbsm.renderers.document.drawing import Drawing
from fbsm.renderers.document.marks import legend_text
from fbsm.renderers.document.stacking import stacked
from fbsm.renderers.document.working import as_text
from fbsm.renderers.latex import tikz
from fbsm.renderers.latex.fonts import unicode_preamble
from fbsm.renderers.latex.programme import programme_source
from fbsm.renderers.latex.slide import drawing_source
from fbsm.renderers.latex.style import Style
from fbsm.renderers.latex.tables import table_source
from fbsm.renderers.latex.text import SCRIPT, escaped, needs_xelatex, running_text
from fbsm.renderers.narration.pages import Subject, pages

__all__ = ["render"]

# Each package is loaded only if its pattern is found in the body.
_PACKAGES = MappingProxyType(
    {
        "amsmath": r"\\begin\{align\*",
        "booktabs": r"\\toprule",
        "float": r"\[H\]",
        "graphicx": r"\\fbsmtable|\\fbsmfigure",
        "longtable": r"\\begin\{longtable",
        "tikz": r"\\begin\{tikzpicture",
    }
)
_MACROS = r"""\providecommand{\fbsmstyle}{\small\setlength{\tabcolsep}{0.45em}\setlength{\fboxsep}{1.5pt}%
  \renewcommand{\arraystretch}{1.4}}
\providecommand{\fbsmtable}[1]{\par{\fbsmstyle\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}}
\providecommand{\fbsmcell}[2][c]{\csname tabular\endcsname[t]{@{}#1@{}}#2\csname endtabular\endcsname}
\providecommand{\fbsmold}[1]{{\sbox0{#1}\rlap{\kern-1.5pt\rule[0.5ex]{\dimexpr\wd0+3pt}{0.4pt}}\usebox0}}
\providecommand{\fbsmtitle}[1]{#1\par\smallskip}
\providecommand{\fbsmcontinued}[1]{\fbsmtitle{#1 (continued)}}"""
# beamer asks for its bold digits in a series that T1 Computer Modern Sans lacks, and gets plain ones.
_BEAMER_BOLD = r"""\ifdefined\usebeamerfont\ifcsname T1+cmss\endcsname
  \DeclareFontShape{T1}{cmss}{b}{n}{<->ssub*cmss/bx/n}{}\DeclareFontShape{T1}{cmss}{b}{it}{<->ssub*cmss/bx/it}{}%
\fi\fi"""
# LaTeX can hold 52 floats that wait for a place.
_MOST_WAITING_FLOATS = 40
_LOOSE_LINES = r"\sloppy\setlength{\emergencystretch}{20em}"
_LOOKS: Mapping[Role, str] = MappingProxyType(
    {
        "zero": r"is \underline{underlined}",
        "chosen": r"is {\setlength{\fboxsep}{1.5pt}\fbox{framed}}",
        "closed": r"is marked $\times$",
        "shipment": r"is \textbf{bold}",
        "superseded": r"is \fbsmold{struck out}",
    }
)


def render(
    subject: Subject,
    *,
    proof: bool = False,
    tables: Collection[int] | None = None,
    sentences: bool = True,
    brief: bool = False,
    precision: int | None = None,
    fragment: bool = False,
    booktabs: bool = False,
    label_prefix: str = "fbsm",
    floats: bool = False,
) -> str:
    """Table 3 has the label `PREFIX:table3`. A fragment names its packages in its first lines.

    With `floats`, LaTeX places the tables and figures, and a wide table spans a page of two columns.
    """
    shown = pages(subject, proof=proof, tables=tables, sentences=sentences, brief=brief, precision=precision)
    return source(
        (block for page in shown for block in page), Style(label_prefix, booktabs, fragment, floats)
    )


def source(content: Iterable[Block] | Drawing, style: Style) -> str:
    """Returns the document or the fragment. In a document, a drawing fills a page of its own size."""
    if not re.fullmatch(r"[A-Za-z0-9:._-]+", style.prefix):
        raise InputError(Fault(found=style.prefix, expected="a label prefix of letters, digits and : . _ -"))
    if isinstance(content, Drawing):
        body = drawing_source(content, style)
        page = {"paperwidth": f"{content.width}pt", "paperheight": f"{content.height}pt", "margin": "0pt"}
    else:
        body = "\n\n".join(_sources(content, style))
        page = {"margin": "2.2cm"}
    packages = [name for name, pattern in _PACKAGES.items() if re.search(pattern, body)]
    macros = tikz.MACROS + _MACROS if "tikz" in packages else _MACROS
    if style.fragment:
        return _fragment(body, packages, macros)
    return _document(body, packages, macros, page)


def _fragment(body: str, packages: Sequence[str], macros: str) -> str:
    if needs_xelatex(body):
        fonts = r"\usepackage{fontspec}, XeLaTeX and a font with these labels' letters"
        script = f"\\providecommand{{{SCRIPT}}}[1]{{#1}}\n"
    else:
        fonts = r"\usepackage[T1]{fontenc}"
        script = ""
    needs = f"% Needs \\usepackage{{{','.join(packages)}}}\n" if packages else ""
    opening = f"{needs}% Needs {fonts}\n{macros}\n{_BEAMER_BOLD}\n{script}"
    return f"{opening}\\begingroup{_LOOSE_LINES}\n\n{body}\n\n\\endgroup\n"


def _document(body: str, packages: Sequence[str], macros: str, page: dict[str, str]) -> str:
    is_unicode = needs_xelatex(body)
    document = Document(
        document_options="a4paper",
        fontenc=None if is_unicode else "T1",
        inputenc=None,
        lmodern=not is_unicode,
        textcomp=False,
        page_numbers=False,
        geometry_options=page,
    )
    for name in packages:
        document.packages.append(Package(name))
    fonts = unicode_preamble(body) if is_unicode else ""
    document.preamble.append(NoEscape(fonts + macros))
    document.append(NoEscape(f"\\pagestyle{{plain}}\\raggedbottom{_LOOSE_LINES}\n\n{body}\n"))
    engine = "% !TeX program = xelatex\n" if is_unicode else ""
    return f"{engine}{document.dumps()}\n"


def _sources(content: Iterable[Block], style: Style) -> Iterator[str]:
    """Yields the LaTeX of each block.

    A document keeps our table and figure numbers even where some are left out. A fragment is numbered by
    the document that includes it.
    """
    last = {"table": 0, "figure": 0}
    waiting = 0
    for block in content:
        if not style.fragment and isinstance(block, blocks.Captioned | blocks.Figure) and block.number:
            counter = "table" if isinstance(block, blocks.Captioned) else "figure"
            if block.number != last[counter] + 1:
                yield rf"\setcounter{{{counter}}}{{{block.number - 1}}}"
            last[counter] = block.number
        text = _block(block, style)
        floats = text.count("[!htbp]")
        if waiting and waiting + floats > _MOST_WAITING_FLOATS:
            yield r"\clearpage"
            waiting = 0
        waiting += floats
        yield text


def _block(block: Block, style: Style) -> str:
    match block:
        case blocks.Heading():
            level = "subsection" if style.fragment else "section"
            return rf"\{level}*{{{escaped(block.text)}}}"
        case blocks.Paragraph():
            return running_text(block.spans, style.prefix)
        case blocks.Legend():
            return legend_text(block, _LOOKS)
        case blocks.Programme():
            return programme_source(block)
        case blocks.Table():
            return table_source(block, style)
        case blocks.TableauTable():
            return table_source(stacked(block), style)
        case blocks.Working():
            return "\n\n".join(map(escaped, as_text(block, 100)))
        case blocks.Figure():
            return tikz.figure_source(block, style)
        case _:
            assert_never(block)
