"""Neutral tables for a terminal, fitted to its width."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from types import MappingProxyType

import rich.table
from attrs import evolve
from rich import box
from rich.cells import cell_len, set_cell_size
from rich.console import RenderableType
from rich.segment import Segment, Segments

from fbsm.renderers.document.blocks import Label, Line, Row, Table, text_of
from fbsm.renderers.document.fitting import Ruler, fitted, squeezed
from fbsm.renderers.document.marks import MARKS
from fbsm.renderers.terminal.text import Lines, can_draw_rules, writable

STYLES = MappingProxyType(
    {
        "zero": "cyan",
        "chosen": "bold reverse",
        "closed": "dim",
        "shipment": "bold green",
        "superseded": "dim strike",
        "remaining": "bold",
        "note": "dim",
        "loop": "bold magenta",
        "covered": "bold red",
        "exhausted": "dim",
    }
)
_LONGEST_RULED_TABLE = 200
_MOST_COLUMNS_SQUEEZED = 8
SHADE = "░"
_TERMINAL_MARKS = MappingProxyType({"superseded": "was ", "remaining": "now ", "exhausted": f"{SHADE} "})


def table_parts(table: Table, width: int, encoding: str) -> Iterator[RenderableType]:
    """Yields the table in one piece if it can be made to fit, and otherwise its parts from left to right."""
    if not encoding.lower().startswith("utf"):
        # An escape is longer than its letter, so labels are escaped before they are wrapped.
        table = _with_labels_escaped(table, encoding)
    whole = _in_one_piece(table, width, encoding)
    if whole is not None:
        yield whole
        return
    for part in fitted(table, _ruler(encoding, tight=False), width - 1):
        if len(part.body) > _LONGEST_RULED_TABLE:
            yield Lines([(line.rstrip(), "") for line in _unruled_lines(part, encoding)])
        else:
            yield _ruled(part, encoding, tight=False)


def _with_labels_escaped(table: Table, encoding: str) -> Table:
    def escaped(line: Line) -> list[Line]:
        spans = (Label(writable(s.text, encoding)) if isinstance(s, Label) else s for s in line.spans)
        return [evolve(line, spans=tuple(spans))]

    return table.with_lines(escaped)


def _in_one_piece(table: Table, width: int, encoding: str) -> RenderableType | None:
    """Draws the whole table, squeezed as little as the width allows. Returns None if it is too wide."""
    if len(table.body) > _LONGEST_RULED_TABLE:
        lines = _unruled_lines(table, encoding)
        return _verbatim(lines) if cell_len(lines[0]) + 4 < width else None
    if len(table.head) > _MOST_COLUMNS_SQUEEZED:
        return None
    for narrower in squeezed(table):
        for tight in (False, True):
            if sum(_ruler(encoding, tight).column_widths(narrower)) < width:
                return _ruled(narrower, encoding, tight)
    return None


def line_text(line: Line, encoding: str, tight: bool = False) -> str:
    if line.continues:
        mark = ""
    elif line.role in MARKS:
        mark = MARKS[line.role].rstrip() if tight else MARKS[line.role]
    else:
        mark = _TERMINAL_MARKS.get(line.role, "")
    return writable(mark + text_of(line.spans), encoding)


def _ruler(encoding: str, tight: bool) -> Ruler:
    """A tight table has no spaces beside its rules, or after its marks."""
    return Ruler(lambda line: cell_len(line_text(line, encoding, tight)), 1 if tight else 3)


def _verbatim(lines: Sequence[str]) -> Segments:
    return Segments([Segment("".join(f"{line.rstrip()}\n" for line in lines))])


def _ruled(table: Table, encoding: str, tight: bool) -> rich.table.Table:
    def styled(line: Line) -> tuple[str, str]:
        return line_text(line, encoding, tight), STYLES.get(line.role, "")

    def drawn_row(row: Row) -> list[Lines]:
        margin = 0 if tight else 1
        return [Lines(list(map(styled, cell)), margin, right=k > 0) for k, cell in enumerate(row)]

    rules = box.SQUARE if can_draw_rules(encoding) else box.ASCII2
    drawn = rich.table.Table(box=rules, show_lines=table.has_tall_rows, padding=0)
    for head, width in zip(drawn_row(table.head), _ruler(encoding, tight).column_widths(table), strict=True):
        drawn.add_column(head, width=int(width) - 1)
    for k, row in enumerate(table.body, 1):
        drawn.add_row(*drawn_row(row), end_section=k == len(table.body) - table.footers)
    return drawn


def _unruled_lines(table: Table, encoding: str) -> list[str]:
    """Lays the table out without rules, since rich takes seconds to rule thousands of rows."""
    rows = [
        [[line_text(line, encoding) for line in cell] for cell in row] for row in (table.head, *table.body)
    ]
    lines = [line for row in rows for line in zip_longest(*row, fillvalue="")]
    columns = list(map(_padded, zip(*lines, strict=True)))
    return list(map("   ".join, zip(*columns, strict=True)))


def _padded(column: Sequence[str]) -> list[str]:
    # Measuring each text is slow, and needless where every letter is one cell wide.
    if all(cell_len(letter) == 1 for letter in set("".join(column))):
        width = max(map(len, column))
        return [text.ljust(width) for text in column]
    width = max(map(cell_len, column))
    return [set_cell_size(text, width) for text in column]
