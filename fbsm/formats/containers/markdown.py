"""The tables of a Markdown text."""

import html
import re
from collections.abc import Iterator

from fbsm.formats.containers.grid import Grid, Row, trimmed
from fbsm.formats.containers.latex import plain_text
from fbsm.formats.limits import check_cells

_RULE = r"(?m)^(?=[^\n|]*+\|)[ \t|]*+:?-++:?[ \t]*+(?:\|[ \t]*+:?-++:?[ \t]*+)++\|?[ \t]*+$"
_CELL = r"((?:[^\\|]++|\\.)*+)\|"


def is_markdown(text: str) -> bool:
    return "|" in text and re.search(_RULE, text) is not None


def grids(text: str) -> Iterator[Grid]:
    """A table ends at other text or at the next table's header, but not at a stray blank line."""
    rows: list[Row] = []
    cells, ruled = 0, False
    for number, line in enumerate([*text.split("\n"), "end"], 1):
        is_rule = "|" in line and re.match(_RULE, line)
        if (is_rule and ruled) or (line.strip() and "|" not in line):
            ended, rows = (rows[:-1], rows[-1:]) if is_rule else (rows, [])
            ruled = False
            if ended:
                yield Grid(tuple(ended), "point")
        if is_rule:
            ruled = True
        elif "|" in line:
            rows.append(Row(number, _cells(line)))
            check_cells(cells := cells + len(rows[-1].cells))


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
    # Markup between digits parts two numbers, and must not join them.
    cell = re.sub(r"(?<=[0-9]) ?(?:</?[a-z]+ ?/?>)+ ?(?=[0-9])", " | ", cell)
    unescaped = re.sub(
        r"\\([!-/:-@\[-`{-~])|(<br ?/?>)|</?(?:sub|b)>|(&#?\w{1,30};)",
        lambda found: found[1] or (" " if found[2] else html.unescape(found[3] or "")),
        cell,
    )
    return trimmed(unescaped)
