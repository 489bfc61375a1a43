"""The tables of a Word document. Rows are numbered within their table."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from xml.etree.ElementTree import Element

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Covered
from fbsm.formats.containers.documents import Line, odd_strip, side_by_side, strips_of, titled
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.containers.word.package import DAMAGED, body_and_styles, children, setting
from fbsm.formats.containers.word.text import Text
from fbsm.formats.limits import check_cells

# Our own tables have this style, and a point in them is a decimal point.
_OWN_STYLE = "TableText"


def grids(data: bytes) -> list[Grid]:
    body, styles = body_and_styles(data)
    try:
        tables = titled(list(_Reader(Text(styles)).parts(body)))
    except RecursionError:
        raise InputError(DAMAGED) from None
    if not tables:
        expected = "a table made with Insert > Table; other text and pictures are not read"
        raise InputError(Fault(found="a Word document with no table", expected=expected))
    wholes: list[list[Grid]] = []
    for table in tables:
        if wholes and re.search(r"(?i)\(cont(?:inued|'?d)?\.?\)$|^continued$", table.title):
            wholes[-1].append(table)
        else:
            wholes.append([table])
    return list(map(_joined, wholes))


def _joined(parts: Sequence[Grid]) -> Grid:
    """Joins a table that is continued, with more columns or else with more rows."""
    if len(parts) == 1:
        return parts[0]
    strips = strips_of(part.rows for part in parts)
    rows = chain.from_iterable(strips) if odd_strip(strips) else side_by_side(strips)
    return evolve(parts[0], rows=tuple(Row(k, row.cells) for k, row in enumerate(rows, 1)))


class _Reader:
    def __init__(self, text: Text) -> None:
        self._text = text
        self._cells = 0

    def parts(self, parent: Element) -> Iterator[Grid | Line]:
        """Yields the paragraphs and the tables in order. One in a cell or a text box follows its holder."""
        for block in children(parent, "p", "tbl"):
            if block.tag == "p":
                yield Line(self._text.of([block]), self._text.is_heading(block))
            elif table := self._table(block):
                yield table
            for holder in children(block, "tc", "txbxContent"):
                if holder.find(".//tbl") is not None:
                    yield from self.parts(holder)

    def _table(self, table: Element) -> Grid | None:
        kept = (row for row in children(table, "tr") if row.find("trPr/del") is None)
        rows = tuple(Row(k, self._row(row)) for k, row in enumerate(kept, 1))
        if not any(any(row.cells) for row in rows):
            return None
        return Grid(rows, "point" if setting(table, "tr/tc/p/pPr/pStyle") == _OWN_STYLE else None)

    def _row(self, row: Element) -> list[str]:
        cells = [""] * self._columns(row, "trPr/gridBefore", 0)
        for cell in children(row, "tc"):
            if cell.find("tcPr/cellDel") is not None:
                continue
            is_covered = any(setting(cell, f"tcPr/{way}") in ("", "continue") for way in ("vMerge", "hMerge"))
            cells.append(Covered() if is_covered else self._text.of(children(cell, "p", "tbl")))
            cells += [Covered()] * (self._columns(cell, "tcPr/gridSpan", 1) - 1)
        return cells

    def _columns(self, element: Element, path: str, usual: int) -> int:
        """Returns the count of columns that is set at this path, and counts them towards the limit."""
        value = setting(element, path) or ""
        count = int(value) if re.fullmatch("[0-9]{1,9}", value) else usual
        self._cells += count
        check_cells(self._cells)
        return count
