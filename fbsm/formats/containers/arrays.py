"""Named arrays, as OPL, MATLAB and Python write them: `supply = [20, 30]` and `cost = [[4, 6], [5, 3]]`."""

import re
from collections.abc import Iterator, Sequence

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Typed, Word, is_value
from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.limits import check_cells

_COMMENT = r"(?://|#|%)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)"
_ARRAY = r"\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\]"
_STATEMENT = rf"(?<![\w.])([^\W\d]\w*+) *+=\s*+(?:(?:[\w.]++\()?({_ARRAY})|(-?[0-9][0-9.]*+))"
_CONTINUED = r"(?<=[0-9.\]])\]\)? *+(?:['*/+-]|\.\w).*"
_CELL = r"\([^()]*+\)|[^\s,;\[\]]++"


def book(text: str) -> Book | None:
    """Returns None unless the text names three arrays of numbers, the fewest that a problem needs."""
    text = re.sub(_COMMENT, "", text)
    grids = tuple(_grids(text))
    arrays = [grid for grid in grids if not _is_one_value(grid)]
    if len(arrays) < 3:
        return None
    _refuse_code(text, grids)
    return Book(grids, "workbook")


def _grids(text: str) -> Iterator[Grid]:
    """Yields a grid for each statement that assigns numbers. Its first row holds the name."""
    cells = 0
    for name, array, scalar in re.findall(_STATEMENT, text):
        rows = _rows(array[1:-1] or scalar)
        cells += sum(map(len, rows))
        check_cells(cells)
        if rows and any(map(is_value, rows[0][:5])):
            numbered = (Row(k, list(map(Typed, row))) for k, row in enumerate(rows, 1))
            yield Grid((Row(0, [Word(name)]), *numbered), "point", origin=name)


def _rows(inside: str) -> list[list[str]]:
    lines = re.findall(r"\[([^\[\]]*+)\]", inside) if "[" in inside else inside.split(";")
    rows = (re.findall(_CELL, line) for line in lines)
    return [row for row in rows if row]


def _is_one_value(grid: Grid) -> bool:
    return len(grid.rows) == 2 and len(grid.rows[1].cells) == 1


def _refuse_code(text: str, grids: Sequence[Grid]) -> None:
    """Refuses text that changes an array or computes with it, such as `cost[0][1] = 9` or `[4, 6] * 2`."""
    names = "|".join(re.escape(str(grid.origin)) for grid in grids[:50])
    if code := re.search(rf"(?m)^[ \t]*(?:{names})(?:[\[(][^\n=]*+| *+[-+*/])=.*|{_CONTINUED}", text):
        raise InputError(Fault(found=code[0].strip(), expected="plain arrays, since no code is run"))
