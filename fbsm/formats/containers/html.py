"""The tables of an HTML page. Rows are numbered within their table, and a caption is a first row."""

import re
from html.parser import HTMLParser

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.documents import MARKUP, Line, Merge, cover, titled, without_markup
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.limits import MOST_HTML_CHARACTERS, check_cells, past_limit

_BREAKS = frozenset({"br", "p", "div", "li"})
_HIDDEN = frozenset({"script", "style", "title"})
_HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6", "figcaption"})
_CELLS = frozenset({"td", "th", "caption"})


def grids(text: str) -> list[Grid]:
    if len(text) > MOST_HTML_CHARACTERS:
        raise past_limit(f"HTML of at most {MOST_HTML_CHARACTERS:,} characters")
    parser = _Parser()
    try:
        parser.feed(text)
    except AssertionError:  # It is how html.parser refuses a broken declaration.
        raise InputError(Fault(expected="HTML that can be parsed")) from None
    return [grid for grid in titled([part.finished() for part in parser.parts]) if grid.rows]


class _Paragraph:
    def __init__(self, is_heading: bool = False) -> None:
        self.pieces: list[str] = []
        self._is_heading = is_heading

    def finished(self) -> Line:
        return Line(_text(self.pieces), self._is_heading)


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[list[str]]] = []
        self.cell: list[str] | None = None
        self.caption: list[str] = []
        self._covered_until: dict[int, int] = {}
        self._merges: list[Merge] = []

    def start_row(self) -> None:
        self.rows.append([])
        self.cell = None

    def start_cell(self, width: int, height: int, is_caption: bool) -> int:
        """Opens a cell, and returns how many columns the row grew by. Those under a taller cell count."""
        if not self.rows:
            self.start_row()
        row, top = self.rows[-1], len(self.rows) - 1
        before = len(row)
        while self._covered_until.get(len(row), 0) > top:
            row.append([])
        if width * height > 1:
            self._merges.append(Merge(range(top, top + height), range(len(row), len(row) + width)))
            self._covered_until |= dict.fromkeys(self._merges[-1].columns, top + height)
        self.cell = []
        if is_caption:
            self.caption = self.cell
        row += [self.cell, *([] for _ in range(width - 1))]
        return len(row) - before

    def finished(self) -> Grid:
        rows = [list(map(_text, row)) for row in self.rows]
        cover(rows, self._merges)
        return Grid(tuple(Row(k, row) for k, row in enumerate(rows, 1) if row), title=_text(self.caption))


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[_Table | _Paragraph] = []
        self._open: list[_Table] = []
        self._cells = 0
        self._hidden = False
        self._start_paragraph()

    def _start_paragraph(self, is_heading: bool = False) -> None:
        self._paragraph = _Paragraph(is_heading)
        self.parts.append(self._paragraph)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in _HIDDEN
        if tag == "table":
            self._open.append(_Table())
            self.parts.append(self._open[-1])
        elif not self._open:
            if tag in _BREAKS | _HEADINGS:
                self._start_paragraph(tag in _HEADINGS)
        elif tag == "tr":
            self._open[-1].start_row()
        elif tag in _CELLS:
            width, height = (_span(dict(attrs).get(name)) for name in ("colspan", "rowspan"))
            self._cells += self._open[-1].start_cell(width, height, tag == "caption")
            check_cells(self._cells)
        else:
            self.handle_data(f"{MARKUP} " if tag in _BREAKS else MARKUP)

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if not self._open:
            if tag in _BREAKS | _HEADINGS:
                self._start_paragraph()
        elif tag == "table":
            self._open.pop()
            self._start_paragraph()
        elif tag in _CELLS:
            self._open[-1].cell = None
        else:
            self.handle_data(MARKUP)

    def handle_data(self, data: str) -> None:
        pieces = self._open[-1].cell if self._open else self._paragraph.pieces
        if pieces is not None and not self._hidden:
            pieces.append(data)


def _span(value: str | None) -> int:
    return max(1, int(value)) if value and re.fullmatch("[0-9]{1,4}", value) else 1


def _text(pieces: list[str]) -> str:
    return without_markup("".join(pieces))
