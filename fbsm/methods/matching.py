"""Picks zeros, no two in one row or column, and ticks rows and columns, as a student does by hand."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from fbsm.model.matrix.costs import Cell
from fbsm.model.steps import Pick


def picks_among(zeros: Sequence[Cell]) -> tuple[Pick, ...]:
    """Returns as many zeros as can be assigned together, in the order in which they are picked."""
    picks = []
    while zeros:
        pick = _next_pick(zeros)
        picks.append(pick)
        (row, column), _ = pick
        zeros = [(i, j) for i, j in zeros if i != row and j != column]
    return tuple(picks)


def _next_pick(zeros: Sequence[Cell]) -> Pick:
    """The only zero of a line is always safe. A free choice is not, so it comes from a largest matching."""
    in_row = Counter(i for i, _ in zeros)
    alone_in_row = [(i, j) for i, j in zeros if in_row[i] == 1]
    if alone_in_row:
        return alone_in_row[0], "row"
    in_column = Counter(j for _, j in zeros)
    alone_in_column = [(i, j) for i, j in zeros if in_column[j] == 1]
    if alone_in_column:
        return min(alone_in_column, key=lambda cell: cell[1]), "column"
    columns_of = _columns_by_row(zeros)
    row_of: dict[int, int] = {}
    for row in columns_of:
        _match(row, columns_of, row_of, set())
    return min((i, j) for j, i in row_of.items()), "free"


def _columns_by_row(zeros: Iterable[Cell]) -> dict[int, list[int]]:
    columns_of = defaultdict(list)
    for i, j in zeros:
        columns_of[i].append(j)
    return columns_of


def _match(row: int, columns_of: Mapping[int, list[int]], row_of: dict[int, int], tried: set[int]) -> bool:
    """Gives the row a column in `row_of`, if need be by moving other rows. Returns whether it could."""
    free_first = sorted(columns_of[row], key=lambda column: column in row_of)
    for column in free_first:
        if column not in tried:
            tried.add(column)
            if column not in row_of or _match(row_of[column], columns_of, row_of, tried):
                row_of[column] = row
                return True
    return False


def is_needed(cell: Cell, assigned: Iterable[Cell], zeros: Iterable[Cell]) -> bool:
    """Returns whether every full assignment of the zeros uses this cell. `assigned` is one that does."""
    row_of = {j: i for i, j in assigned if (i, j) != cell}
    others = _columns_by_row(zero for zero in zeros if zero != cell)
    return not _match(cell[0], others, row_of, set())


def ticks_after(
    assigned: Sequence[Cell], zeros: Sequence[Cell], rows: Iterable[int]
) -> tuple[tuple[int, ...], ...]:
    """Returns the lines that are ticked, in turns: some rows, some columns, some more rows, and so on."""
    row_of = {j: i for i, j in assigned}
    new_rows = set(rows).difference(row_of.values())
    ticked_columns: set[int] = set()
    turns = []
    while new_rows:
        new_columns = {j for i, j in zeros if i in new_rows} - ticked_columns
        turns += [new_rows, new_columns]
        ticked_columns |= new_columns
        new_rows = {row_of[j] for j in new_columns}
    return tuple(tuple(sorted(turn)) for turn in turns if turn)
