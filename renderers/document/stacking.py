"""A tableau as a plain table, for a place where its parts cannot be drawn."""

from fbsm.renderers.document.blocks import Cell, Line, Maths, Position, Role, Table, TableauTable


def stacked(tableau: TableauTable) -> Table:
    """Writes the parts of each square one under another. The corners of a loop get numbers."""
    labels = (
        _label(label, j in tableau.covered.columns, j in tableau.exhausted.columns)
        for j, label in enumerate(tableau.column_labels)
    )
    head = (tableau.corner, *labels, *(edge.head for edge in tableau.right))
    rows = [
        (
            _label(label, i in tableau.covered.rows, i in tableau.exhausted.rows),
            *(_square(tableau, (i, j)) for j in range(len(tableau.column_labels))),
            *(edge.cells[i] for edge in tableau.right),
        )
        for i, label in enumerate(tableau.row_labels)
    ]
    blanks: list[Cell] = [() for _ in tableau.right]
    footers = [(edge.head, *edge.cells, *blanks) for edge in tableau.below]
    return Table(tableau.number, tableau.caption, head, (*rows, *footers), len(footers))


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
    role: Role = "exhausted" if tableau.exhausted.holds(at) else square.mark
    lines = [Line(square.entry, role)]
    if square.shipment:
        lines.append(Line(square.shipment, "shipment"))
    if square.turn:
        lines.append(Line((f"#{square.turn}",), "turn"))
    if square.note:
        lines.append(Line(square.note, "note"))
    if at in tableau.loop:
        k = tableau.loop.index(at)
        lines.append(Line((f"[{k + 1}] ", Maths(f"{loop_sign(k)}θ")), "loop"))
    return tuple(lines)
