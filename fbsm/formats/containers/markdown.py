"""The tables of a Markdown text."""

import html
import re
from collections.abc import Iterator

from fbsm.formats.containers.documents import Line, titled
from fbsm.formats.containers.grid import Grid, Row, trimmed
from fbsm.formats.containers.latex import plain_text
from fbsm.formats.limits import check_cells

_RULE = r"(?m)^(?=[^\n|]*+\|)[ \t|]*+:?-++:?[ \t]*+(?:\|[ \t]*+:?-++:?[ \t]*+)++\|?[ \t]*+$"
_CELL = r"((?:[^\\|]++|\\.)*+)\|"


def is_markdown(text: str) -> bool:
    return "|" in text and re.search(_RULE, text) is not None


def grids(text: str) -> list[Grid]:
    return titled(list(_parts(text)))


def _parts(text: str) -> Iterator[Grid | Line]:
    """A table ends at other text or at the next table's header, but not at a blank line."""
    rows: list[Row] = []
    cells = 0
    has_rule = False
    for number, line in enumerate(text.split("\n"), 1):
        if "|" not in line:
            if line.strip():
                yield from _grid_if_any(rows)
                yield _line(line.strip())
                rows = []
                has_rule = False
        elif re.match(_RULE, line):
            if has_rule:
                # The row above a second rule is the header of the next table.
                yield from _grid_if_any(rows[:-1])
                rows = rows[-1:]
            has_rule = True
        else:
            rows.append(Row(number, _cells(line)))
            cells += len(rows[-1].cells)
            check_cells(cells)
    yield from _grid_if_any(rows)


def _grid_if_any(rows: list[Row]) -> Iterator[Grid]:
    if rows:
        yield Grid(tuple(rows), "point")


def _line(line: str) -> Line:
    """Returns the line without the marks of a heading or of emphasis. An underline becomes empty."""
    text = re.sub("^: ", "Table: ", line).replace("**", "").strip("#=- ")
    return Line(_plain(text), is_heading=line.startswith("#"))


def _cells(line: str) -> list[str]:
    line = line.strip().removeprefix("|")
    closed = line.endswith("|") and not line.endswith("\\|")
    return [_plain(cell.strip()) for cell in re.findall(_CELL, line if closed else f"{line} |")]


def _plain(cell: str) -> str:
    for mark in ("**", "__", "*", "_", "`"):
        if len(cell) > 2 * len(mark) and cell.startswith(mark) and cell.endswith(mark):
            cell = cell[len(mark) : -len(mark)]
    if len(cell) > 2 and cell[0] == cell[-1] == "$":
        return plain_text(cell)
    # Markup between digits separates two numbers, and must not join them.
    cell = re.sub(r"(?<=[0-9]) ?(?:</?[a-z]+ ?/?>)+ ?(?=[0-9])", " | ", cell)
    unescaped = re.sub(
        r"\\([!-/:-@\[-`{-~])|(<br ?/?>)|</?(?:sub|b)>|(&#?\w{1,30};)",
        lambda found: found[1] or (" " if found[2] else html.unescape(found[3] or "")),
        cell,
    )
    return trimmed(unescaped)
