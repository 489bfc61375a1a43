"""Named arrays, as OPL, MATLAB and Python write them: `supply = [20, 30]` and `cost = [[4, 6], [5, 3]]`."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from fbsm.errors import Fault, InputError, quote
from fbsm.formats.cells.numbers import Typed, Word, is_value
from fbsm.formats.containers.grid import Book, Grid, Row, Unfollowed
from fbsm.formats.limits import check_cells

_COMMENT = r"(?://|#|%)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z)"
_ARRAY = r"\[(?:[^\[\]]++|\[[^\[\]]*+\])*+\]"
_STATEMENT = rf"(?<![\w.])([^\W\d]\w*+) *+=\s*+(?:(?:[\w.]++\()?({_ARRAY})|(-?[0-9][0-9.]*+))"
_CONTINUED = r"(?<=[0-9.\]])\]\)? *+(?:['*/+-]|\.\w).*"
_CELL = r"\([^()]*+\)|[^\s,;\[\]]++"
# Any function but these may change the array that it is given.
_OTHER_FUNCTION = (
    r"=\s*+(?!(?:\w+\.)*(?:array|asarray|matrix|Matrix|list|tuple|Series|DataFrame)\()[\w.]++\(\["
)
_LONGEST_CODE = 500
_MODEL = (
    r"\b(?:dvar|subject to|LpProblem|add_?[cC]onstr\w*|setObjective|(?:int)?linprog|milp|optimproblem)\b"
    r"|@(?:constraint|objective)|^[ \t]*constraint\b|(?i:maximi[sz]e|minimi[sz]e *(?:\(|sum))"
)


def book(text: str) -> Book | None:
    """Returns None unless the text names three arrays of numbers, the fewest that a problem needs."""
    text = re.sub(_COMMENT, lambda found: "\n" * found[0].count("\n"), text)
    grids = tuple(_grids(text))
    arrays = [grid for grid in grids if not _is_one_value(grid)]
    if len(arrays) < 3:
        return None
    _refuse_code(text, arrays)
    return Book(grids, "workbook", unfollowed=tuple(islice(_model_lines(text), 1)))


def _model_lines(text: str) -> Iterator[Unfollowed]:
    for number, line in enumerate(text.split("\n"), 1):
        if re.search(_MODEL, line[:_LONGEST_CODE]):
            cause = "only the arrays of this file are read, and no code is run"
            yield Unfollowed(
                row=number, name="model", text=f"the model at {quote(line.strip())}", cause=cause
            )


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


def _refuse_code(text: str, arrays: Sequence[Grid]) -> None:
    """Refuses text that changes an array or computes with it, such as `cost[0][1] = 9` or `[4, 6] * 2`."""
    names = [str(grid.origin) for grid in arrays[:50]]
    name = f"(?:{'|'.join(map(re.escape, names))})"
    changes = (
        rf"{name}(?:[\[(][^\n=]*+| *+[-+*/])=(?!=)",
        rf"{name}\.(?:append|extend|insert|pop|remove|reverse|sort)\(",
        rf"{name} *+=(?!\s*+(?:[\w.]++\()?\[(?![^\n]*\bfor\b))",
        rf"{name} *+{_OTHER_FUNCTION}",
        rf"del +{name}\b",
    )
    code = re.search(rf"(?m)(?:^|(?<=;))[ \t]*+(?:{'|'.join(changes)}).*|{_CONTINUED}", text)
    if code:
        raise InputError(Fault(found=code[0].strip(), expected="plain arrays, since no code is run"))
    if twice := [each for each in names if names.count(each) > 1]:
        raise InputError(Fault(found=twice[0], expected="each array only once, since no code is run"))
