"""A tableau for a back end in which each cell draws its own pieces of the loop and of the covering lines."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import pairwise, product
from typing import Literal, NamedTuple, TypeAlias

from fbsm.renderers.document.blocks import Cell, Line, Maths, Position, Table, TableauTable
from fbsm.renderers.document.stacking import as_table, loop_sign

Side: TypeAlias = Literal["left", "right", "top", "bottom"]
Shade: TypeAlias = Literal["chosen", "exhausted", "covered", "covered twice"]


class Arm(NamedTuple):
    """A piece of line from one side of a cell to the text in its middle."""

    role: Literal["loop", "covered"]
    side: Side
    has_arrow: bool = False
    """True where the loop arrives at a corner."""


class Parts(NamedTuple):
    """The lines of a square, by their place in it."""

    corner: Cell
    middle: Cell
    turn: Cell


def arms(tableau: TableauTable) -> Mapping[Position, list[Arm]]:
    found: dict[Position, list[Arm]] = defaultdict(list)
    for i, j in product(range(len(tableau.row_labels)), range(len(tableau.column_labels))):
        if i in tableau.covered.rows:
            found[i, j] += [Arm("covered", "left"), Arm("covered", "right")]
        if j in tableau.covered.columns:
            found[i, j] += [Arm("covered", "top"), Arm("covered", "bottom")]
    for start, end in pairwise((*tableau.loop, *tableau.loop[:1])):
        for here, there in pairwise(_cells_between(start, end)):
            found[here].append(Arm("loop", _side_towards(here, there)))
            found[there].append(Arm("loop", _side_towards(there, here), has_arrow=there == end))
    return dict(found)


def shade_of(tableau: TableauTable, at: Position) -> Shade | None:
    """Returns why a square is shaded. A chosen zero of a bare matrix only has its frame."""
    i, j = at
    square = tableau.squares[i][j]
    if square.mark == "chosen" and (square.shipment or square.note):
        return "chosen"
    if tableau.exhausted.holds(at):
        return "exhausted"
    if i in tableau.covered.rows and j in tableau.covered.columns:
        return "covered twice"
    return "covered" if tableau.covered.holds(at) else None


def is_square(tableau: TableauTable, at: Position) -> bool:
    """Whether a cell is neither a label, whose row or column is -1, nor in an edge."""
    return 0 <= at[0] < len(tableau.row_labels) and 0 <= at[1] < len(tableau.column_labels)


def unlined(tableau: TableauTable) -> Table:
    """Returns all the text of a tableau, and nothing that stands in for its lines."""
    return as_table(tableau, _square)


def parts_of(square: Cell, has_corner_entry: bool) -> Parts:
    """Sorts the lines of a square of `unlined`."""
    corner, middle, turn = [], [], []
    for line in square:
        if line.role == "turn":
            turn.append(line)
        elif has_corner_entry and line.role not in ("shipment", "loop", "note"):
            corner.append(line)
        else:
            middle.append(line)
    return Parts(tuple(corner), tuple(middle), tuple(turn))


def _square(tableau: TableauTable, at: Position) -> Cell:
    square = tableau.squares[at[0]][at[1]]
    lines = [Line(square.entry, square.mark)]
    if at in tableau.loop:
        sign = loop_sign(tableau.loop.index(at))
        change = Maths(f" {sign} θ" if square.shipment else f"{sign}θ")
        lines.append(Line((*square.shipment, change), "loop"))
    elif square.shipment:
        lines.append(Line(square.shipment, "shipment"))
    if square.note:
        lines.append(Line(square.note, "note"))
    if square.turn:
        lines.append(Line((str(square.turn),), "turn"))
    return tuple(lines)


def _cells_between(start: Position, end: Position) -> Iterator[Position]:
    """Walks along a row or a column, from one corner to the next."""
    rows, columns = (
        range(first, last + 1) if first <= last else range(first, last - 1, -1)
        for first, last in zip(start, end, strict=True)
    )
    return product(rows, columns)


def _side_towards(here: Position, there: Position) -> Side:
    if here[0] == there[0]:
        return "right" if there > here else "left"
    return "bottom" if there > here else "top"
