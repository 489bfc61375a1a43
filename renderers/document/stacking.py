"""A tableau as a plain table, for a place where its parts cannot be drawn."""

from collections.abc import Callable

from attrs import evolve

from fbsm.renderers.document.blocks import Cell, Line, Maths, Position, Table, TableauTable, text_of


def stacked(tableau: TableauTable) -> Table:
    """Writes the parts of each square one under another. The corners of a loop get numbers."""
    covered, exhausted = tableau.covered, tableau.exhausted
    rows = (_label(each, i in covered.rows, i in exhausted.rows) for i, each in enumerate(tableau.row_labels))
    columns = (
        _label(each, j in covered.columns, j in exhausted.columns)
        for j, each in enumerate(tableau.column_labels)
    )
    return as_table(evolve(tableau, row_labels=tuple(rows), column_labels=tuple(columns)), _square)


def as_table(tableau: TableauTable, square: Callable[[TableauTable, Position], Cell]) -> Table:
    """Puts the labels and the edges round the squares. `square` writes the lines of each."""
    head = (tableau.corner, *tableau.column_labels, *(edge.head for edge in tableau.right))
    rows = []
    for i, label in enumerate(tableau.row_labels):
        squares = (square(tableau, (i, j)) for j in range(len(tableau.column_labels)))
        rows.append((label, *squares, *(edge.cells[i] for edge in tableau.right)))
    blanks: list[Cell] = [() for _ in tableau.right]
    footers = [(edge.head, *edge.cells, *blanks) for edge in tableau.below]
    return Table(tableau.number, tableau.caption, head, (*rows, *footers), len(footers))


def has_wide_numbers(tableau: TableauTable) -> bool:
    """Returns whether the entries have several levels. Such an entry fills its cell, and has no corner."""
    return any("," in text_of(square.entry) for row in tableau.squares for square in row)


def entry_line(tableau: TableauTable, at: Position) -> Line:
    """A chosen entry keeps its mark even in an exhausted row or column."""
    square = tableau.squares[at[0]][at[1]]
    is_greyed = tableau.exhausted.holds(at) and square.mark != "chosen"
    return Line(square.entry, "exhausted" if is_greyed else square.mark)


def turn_line(turn: int) -> Line:
    return Line((f"#{turn}",), "turn")


def loop_sign(place_in_loop: int) -> str:
    return "-" if place_in_loop % 2 else "+"


def _label(label: Cell, is_covered: bool, is_exhausted: bool) -> Cell:
    if is_covered:
        return (*label, Line(("(line)",), "covered"))
    if is_exhausted:
        return tuple(Line(line.spans, "exhausted") for line in label)
    return label


def _square(tableau: TableauTable, at: Position) -> Cell:
    square = tableau.squares[at[0]][at[1]]
    lines = [entry_line(tableau, at)]
    if square.shipment:
        lines.append(Line(square.shipment, "shipment"))
    if square.turn:
        lines.append(turn_line(square.turn))
    if square.note:
        lines.append(Line(square.note, "note"))
    if at in tableau.loop:
        k = tableau.loop.index(at)
        lines.append(Line((f"[{k + 1}] ", Maths(f"{loop_sign(k)}θ")), "loop"))
    return tuple(lines)
