"""Step 2 (i): give every row and every column a zero."""

from collections.abc import Mapping

from attrs import evolve

from fbsm.fuzzy.number import Number, rank
from fbsm.model.matrix.costs import Cell
from fbsm.model.steps import Part, Reduced
from fbsm.model.tableau import Tableau


def reduce(tableau: Tableau[Number], part: Part, allocations: int, *, fully: bool = False) -> Reduced | None:
    """Subtracts its minimum from each row that has no open zero, and then from each such column.

    Returns None if every line has a zero already. With `fully`, a line that has a zero but also a negative
    entry is reduced too.
    """
    by_rows, row_minima = _subtract_minima(tableau, {i: tableau.row(i) for i in tableau.rows}, fully)
    reduced, column_minima = _subtract_minima(by_rows, {j: by_rows.column(j) for j in by_rows.columns}, fully)
    if not row_minima and not column_minima:
        return None
    return Reduced(part, reduced, row_minima, column_minima, allocations)


def _subtract_minima(
    tableau: Tableau[Number], lines: Mapping[int, Mapping[Cell, Number]], fully: bool
) -> tuple[Tableau[Number], tuple[tuple[int, Number], ...]]:
    minima = {}
    for k, line in lines.items():
        if not line:
            continue
        least = min(line.values(), key=rank)
        has_no_zero = all(line.values())
        if has_no_zero or (fully and least):
            minima[k] = least
    entries = list(map(list, tableau.entries))
    for k, minimum in minima.items():
        for (i, j), entry in lines[k].items():
            entries[i][j] = entry - minimum
    return evolve(tableau, entries=tuple(map(tuple, entries))), tuple(minima.items())
