"""Named arrays, as OPL, MATLAB and Python write them: `supply = [20, 30]` and `cost = [[4, 6], [5, 3]]`."""

import re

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
    """None unless the text names three arrays of numbers, the fewest that a problem needs."""
    text, grids, cells = re.sub(_COMMENT, "", text), [], 0
    for name, array, scalar in re.findall(_STATEMENT, text):
        inside = array[1:-1] or scalar
        lines = re.findall(r"\[([^\[\]]*+)\]", inside) if "[" in inside else inside.split(";")
        rows = [found for line in lines if (found := re.findall(_CELL, line))]
        check_cells(cells := cells + sum(map(len, rows)))
        if rows and any(map(is_value, rows[0][:5])):
            numbered = (Row(k, list(map(Typed, row))) for k, row in enumerate(rows, 1))
            grids.append(Grid((Row(0, [Word(name)]), *numbered), "point", origin=name))
    arrays = sum(len(grid.rows) > 2 or len(grid.rows[1].cells) > 1 for grid in grids)
    if arrays < 3:
        return None
    names = "|".join(re.escape(str(grid.origin)) for grid in grids[:50])
    if code := re.search(rf"(?m)^[ \t]*(?:{names})(?:[\[(][^\n=]*+| *+[-+*/])=.*|{_CONTINUED}", text):
        raise InputError(Fault(found=code[0].strip(), expected="plain arrays, since no code is run"))
    return Book(tuple(grids), "workbook")
