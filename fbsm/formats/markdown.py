"""The tables of a Markdown text."""

import html
import re
from collections.abc import Iterator
from itertools import groupby

from fbsm.formats.grid import Grid, Row, counted, trimmed
from fbsm.formats.latex import plain_text

_RULE = r"(?m)^(?=[^\n|]*+\|)[ \t|]*+:?-++:?[ \t]*+(?:\|[ \t]*+:?-++:?[ \t]*+)++\|?[ \t]*+$"
_CELL = r"((?:[^\\|]++|\\.)*+)\|"


def is_markdown(text: str) -> bool:
    return "|" in text and re.search(_RULE, text) is not None


def grids(text: str) -> Iterator[Grid]:
    for in_table, lines in groupby(enumerate(text.split("\n"), 1), lambda numbered: "|" in numbered[1]):
        if in_table:
            rows = (Row(number, _cells(line)) for number, line in lines if not re.match(_RULE, line))
            yield Grid(counted(rows), "point")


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
    unescaped = re.sub(
        r"\\([!-/:-@\[-`{-~])|(<br ?/?>)|</?(?:sub|b)>|(&#?\w{1,30};)",
        lambda found: found[1] or (" " if found[2] else html.unescape(found[3] or "")),
        cell,
    )
    return trimmed(unescaped)
