"""The tables of an HTML page. Rows are numbered within their table, and a caption is a first row."""

import re
from html.parser import HTMLParser

from fbsm.errors import Fault, InputError
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.limits import MOST_HTML_CHARACTERS, check_cells, past_limit

# This character stands where a tag was.
_MARKUP = "\uffff"
_BREAKS = frozenset({"br", "p", "div", "li"})
_HIDDEN = frozenset({"script", "style"})


def grids(text: str) -> list[Grid]:
    if len(text) > MOST_HTML_CHARACTERS:
        raise past_limit(f"HTML of at most {MOST_HTML_CHARACTERS:,} characters")
    parser = _Parser()
    try:
        parser.feed(text)
    except AssertionError:  # It is how html.parser refuses a broken declaration.
        raise InputError(Fault(expected="HTML that can be parsed")) from None
    found = (table.grid() for table in parser.tables)
    return [grid for grid in found if grid.rows]


class _Table:
    def __init__(self) -> None:
        self.rows: list[list[list[str]]] = []
        self.cell: list[str] | None = None
        self._covered_until: dict[int, int] = {}

    def start_row(self) -> None:
        self.rows.append([])
        self.cell = None

    def start_cell(self, width: int, height: int) -> int:
        """Opens a cell, and returns how many columns the row grew by. Those under a taller cell count."""
        if not self.rows:
            self.start_row()
        row = self.rows[-1]
        before = len(row)
        while self._covered_until.get(len(row), 0) >= len(self.rows):
            row.append([])
        self._covered_until |= dict.fromkeys(range(len(row), len(row) + width), len(self.rows) + height - 1)
        self.cell = []
        row += [self.cell, *([] for _ in range(width - 1))]
        return len(row) - before

    def grid(self) -> Grid:
        return Grid(tuple(Row(k, list(map(_text, row))) for k, row in enumerate(self.rows, 1) if row))


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._cells = 0
        self._hidden = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._hidden = tag in _HIDDEN
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open and tag == "tr":
            self._open[-1].start_row()
        elif self._open and tag in ("td", "th", "caption"):
            width, height = (_span(dict(attrs).get(name)) for name in ("colspan", "rowspan"))
            self._cells += self._open[-1].start_cell(width, height)
            check_cells(self._cells)
        else:
            self.handle_data(f"{_MARKUP} " if tag in _BREAKS else _MARKUP)

    def handle_endtag(self, tag: str) -> None:
        self._hidden = False
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th", "caption"):
            self._open[-1].cell = None
        else:
            self.handle_data(_MARKUP)

    def handle_data(self, data: str) -> None:
        if self._open and not self._hidden and (cell := self._open[-1].cell) is not None:
            cell.append(data)


def _span(value: str | None) -> int:
    return max(1, int(value)) if value and re.fullmatch("[0-9]{1,4}", value) else 1


def _text(pieces: list[str]) -> str:
    # Markup between digits separates two numbers, and must not join them.
    text = re.sub(rf"(?<=[0-9])\s*+{_MARKUP}[\s{_MARKUP}]*+(?=[0-9])", " | ", "".join(pieces))
    return " ".join(text.replace(_MARKUP, "").split())
