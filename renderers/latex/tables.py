"""Neutral tables as LaTeX, fitted to the line and to the page."""

from collections.abc import Iterator, Sequence
from math import ceil, inf

from pylatex import LongTable, NoEscape, Tabular

from fbsm.renderers.document.blocks import Captioned, Row, Table, TableauTable
from fbsm.renderers.document.fitting import Ruler, fitted
from fbsm.renderers.document.stacking import stacked
from fbsm.renderers.latex.cells import cell_source
from fbsm.renderers.latex.style import Style
from fbsm.renderers.latex.tableaux import Drawn, drawn, tableau_source
from fbsm.renderers.latex.text import escaped, line_width

# Widths are in em of the tables' font. A table up to a fifth wider than its line is scaled down to fit.
_DOCUMENT = 50.5
_ONE_COLUMN = 37
_TWO_COLUMNS = 30.5
_ACROSS_COLUMNS = 58
# Lines are in em of the text's font. At the least scale, one em of a table takes this much of one.
_WIDE_LINE = 29
_JOURNAL_LINE = 25
_LEAST_SCALE = 0.71
_RULER = Ruler(line_width, 0.95)
_MOST_LINES_UNBROKEN = 26


def table_source(table: Table | TableauTable, style: Style) -> str:
    if not style.fragment:
        return _in_room(table, _DOCUMENT, style)
    # A fragment cannot know its line, so where that matters it holds both layouts and TeX picks one.
    wide, narrow = (_in_room(table, room, style) for room in (_ONE_COLUMN, _TWO_COLUMNS))
    in_column = wide
    if wide != narrow:
        in_column = f"\\ifdim\\linewidth>{_least_line(table):.3g}em\n{wide}\n\\else\n{narrow}\n\\fi"
    if not (style.floats and table.number) or _suits_a_column(table):
        return in_column
    # Only a page of two columns gains by table*, and beamer does not have it.
    starred = _in_room(table, _ACROSS_COLUMNS, style, starred=True)
    return f"\\ifdim\\textwidth>1.5\\linewidth\n{starred}\n\\else\n{in_column}\n\\fi"


def rooms(style: Style) -> tuple[float, ...]:
    """Returns the widths that a table may be laid out for."""
    if not style.fragment:
        return (_DOCUMENT,)
    return (_ONE_COLUMN, _TWO_COLUMNS, _ACROSS_COLUMNS) if style.floats else (_ONE_COLUMN, _TWO_COLUMNS)


def _whole_width(table: Table | TableauTable, room: float) -> float:
    """Returns the width of the table as it is laid out for the room, or infinity if it must be split."""
    layout = _drawing(table, room)
    if layout:
        return layout.full_width
    parts = fitted(_plain(table), _RULER, room)
    return sum(_RULER.column_widths(parts[0])) if len(parts) == 1 else inf


def _least_line(table: Table | TableauTable) -> float:
    """Returns the narrowest line that gets the wide layout. Scaling a table is better than splitting it."""
    if _whole_width(table, _TWO_COLUMNS) < inf:
        return _WIDE_LINE
    return min(_WIDE_LINE, _whole_width(table, _ONE_COLUMN) * _LEAST_SCALE)


def _suits_a_column(table: Table | TableauTable) -> bool:
    """Returns whether the table stays whole and readable in one of two columns.

    A table across both goes to a later page and holds back every table after it, so it is the last resort.
    """
    narrowest = min(_whole_width(table, room) for room in (_ONE_COLUMN, _TWO_COLUMNS))
    return narrowest * _LEAST_SCALE <= _JOURNAL_LINE


def _drawing(table: Table | TableauTable, room: float) -> Drawn | None:
    return drawn(table, room) if isinstance(table, TableauTable) else None


def _plain(table: Table | TableauTable) -> Table:
    return stacked(table) if isinstance(table, TableauTable) else table


def _in_room(table: Table | TableauTable, room: float, style: Style, starred: bool = False) -> str:
    layout = _drawing(table, room)
    if layout:
        return _float(table, tableau_source(layout, style.booktabs), style, first=True, starred=starred)
    return _parts(fitted(_plain(table), _RULER, room), style, starred)


def _parts(parts: Sequence[Table], style: Style, starred: bool) -> str:
    sources: list[str] = []
    for part in parts:
        chunks = list(_chunks(part))
        # longtable does not work in two columns, and would overtake floats, so there we break tables.
        if len(chunks) > 1 and not (style.fragment or style.floats):
            sources.append(_long_table(part, style, first=not sources))
        else:
            for chunk in chunks:
                sources.append(
                    _float(part, _tabular(part, chunk, style), style, first=not sources, starred=starred)
                )
    return "\n".join(sources)


def _chunks(table: Table) -> Iterator[range]:
    """Splits the rows into ranges of about equal height that each fit a page. Footers start no range."""
    heights = [max(1, *map(len, row)) for row in table.body]
    all_lines = sum(heights)
    count = ceil(all_lines / _MOST_LINES_UNBROKEN)
    start = 0
    lines = 0
    for k, height in enumerate(heights):
        has_its_share = lines * count >= all_lines
        if has_its_share and k < len(heights) - table.footers:
            yield range(start, k)
            start = k
            lines = 0
        lines += height
    yield range(start, len(heights))


def _title(table: Captioned, style: Style, first: bool) -> str:
    caption = escaped(table.caption)
    if not table.number:
        return rf"\fbsmtitle{{{caption}}}" if first else rf"\fbsmcontinued{{{caption}}}"
    label = f"{style.prefix}:table{table.number}"
    if first:
        return rf"\caption{{{caption}}}\label{{{label}}}"
    return rf"\fbsmcontinued{{\tablename~\ref{{{label}}}}}"


def _tabular(table: Table, rows: range, style: Style) -> str:
    tabular = Tabular(_column_spec(table, style))
    _add_head(tabular, table, style)
    _add_body(tabular, table, rows, style)
    return f"\\fbsmtable{{%\n{_tidy_source(tabular)}}}"


def _float(table: Captioned, content: str, style: Style, first: bool, starred: bool) -> str:
    title = _title(table, style, first)
    gap = r"\smallskip" if title.startswith(r"\caption") else ""
    name = "table*" if starred else "table"
    if starred:
        where = "[!tp]"
    elif table.number:
        where = style.placement
    else:
        # A table without a number cannot be cited, so it stays with its sentence.
        where = "[H]"
    settle = {"[H]": "", "[!tp]": r"\fbsmflush"}.get(where, r"\fbsmsettle")
    return f"\\begin{{{name}}}{where}\n\\centering\n{title}{gap}\n{content}\n\\end{{{name}}}{settle}"


def _long_table(table: Table, style: Style, first: bool) -> str:
    tabular = LongTable(_column_spec(table, style))
    for title, end in (
        (_title(table, style, first), r"\endfirsthead"),
        (_title(table, style, first=False), r"\endhead"),
    ):
        tabular.append(
            NoEscape(rf"{title}\\" if title.startswith(r"\caption") else rf"\caption*{{{title}}}\\")
        )
        _add_head(tabular, table, style)
        tabular.append(NoEscape(end))
    _add_body(tabular, table, range(len(table.body)), style)
    # longtable counts every table, numbered or not.
    uncount = "" if first and table.number else r"\addtocounter{table}{-1}"
    return f"\\begingroup\\fbsmstyle\n{_tidy_source(tabular)}\n\\endgroup{uncount}"


def _tidy_source(tabular: Tabular) -> str:
    return (
        tabular.dumps()
        .replace("\\\\%\n", " \\\\\n")
        .replace("}%\n", "}\n")
        .replace("line%\n", "line\n")
        .replace("rule%\n", "rule\n")
    )


def _column_spec(table: Table, style: Style) -> str:
    letters = "l" + "c" * (len(table.head) - 1)
    return letters if style.booktabs else f"|{'|'.join(letters)}|"


def _add_head(tabular: Tabular, table: Table, style: Style) -> None:
    tabular.append(NoEscape(r"\toprule" if style.booktabs else r"\hline"))
    _add_row(tabular, table.head)
    tabular.append(NoEscape(r"\midrule" if style.booktabs else r"\hline"))


def _add_body(tabular: Tabular, table: Table, rows: range, style: Style) -> None:
    tall = table.has_tall_rows
    for k in rows:
        _add_row(tabular, table.body[k])
        if not style.booktabs:
            tabular.append(NoEscape(r"\hline"))
        elif k == rows[-1]:
            tabular.append(NoEscape(r"\bottomrule"))
        elif k == len(table.body) - table.footers - 1:
            tabular.append(NoEscape(r"\midrule"))
        elif tall:
            tabular.append(NoEscape(r"\addlinespace"))


def _add_row(tabular: Tabular, row: Row) -> None:
    cells = (cell_source(cell, r"\fbsmcell[l]" if k == 0 else r"\fbsmcell") for k, cell in enumerate(row))
    tabular.append(NoEscape(" & ".join(cells) + r"\\"))
