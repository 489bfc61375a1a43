"""A tableau drawn as in a textbook: rows of equal squares, over a picture of their grid and their lines."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from attrs import evolve

from fbsm.renderers.document.blocks import Cell, Label, Line, Position, Square, TableauTable, text_of
from fbsm.renderers.latex.cells import cell_source, line_source
from fbsm.renderers.latex.text import cell_text, line_width

# Lengths are in em of the tables' font, and agree with those in macros.py.
_SMALLEST_SQUARE = 2.2
_ROOMY_SQUARE = 3.4
_AIR = 0.7
# In a column of any width the squares grow alike, so that a fragment needs only one layout.
_NARROW_COLUMN = 28
_WIDEST_COLUMN = 40
_COLUMN_GAP = 0.9
_LINE = 1.1
_CORNER_HEIGHT = 1.2
_TURN_WIDTH = 1.35
_LOOP_LANE = 0.85
# The sizes of the smaller fonts, as shares of the tables' font.
_ENTRY_SIZE = 0.95
_NOTE_SIZE = 0.86
# A tableau with an exercise's short numbers is scaled down further than other tables, to stay in one piece.
_MOST_COLUMNS_SQUEEZED = 8
_WIDEST_NUMBER_SQUEEZED = 4.1
_SQUEEZE = 1.55
_TALLEST = 50
_LONGEST_TURNED_HEAD = 9


class Drawn(NamedTuple):
    """A tableau with the size of its squares."""

    tableau: TableauTable
    width: float
    height: float
    corner: float
    """The width of the box that holds a square's entry."""
    has_turned_heads: bool

    @property
    def full_width(self) -> float:
        tableau = self.tableau
        labels = (tableau.corner, *tableau.row_labels, *(edge.head for edge in tableau.below))
        margins = [labels, *((edge.head, *edge.cells) for edge in tableau.right)]
        return len(tableau.column_labels) * self.width + sum(_widest(each) + _COLUMN_GAP for each in margins)


def drawn(tableau: TableauTable, room: float) -> Drawn | None:
    """Returns how to draw the tableau, or None if it has nothing to draw or is too large for the room."""
    if not tableau.has_parts_to_draw:
        return None
    layouts = [layout for layout in _layouts(tableau) if len(tableau.squares) * layout.height <= _TALLEST]
    fitting = [layout for layout in layouts if layout.full_width <= room]
    if fitting:
        return _widened(fitting[0], room if room > _WIDEST_COLUMN else _NARROW_COLUMN)
    if not layouts or not _is_exercise(tableau):
        return None
    narrowest = min(layouts, key=lambda layout: layout.full_width)
    return narrowest if narrowest.full_width <= room * _SQUEEZE else None


def _layouts(tableau: TableauTable) -> Iterator[Drawn]:
    """Yields the tableau as it is, then with its labels on two lines, and then with its heads turned."""
    yield _measured(tableau, has_turned_heads=False)
    broken = _with_labels_broken(tableau)
    yield _measured(broken, has_turned_heads=False)
    if _widest(broken.column_labels) <= _LONGEST_TURNED_HEAD:
        yield _measured(broken, has_turned_heads=True)


def _widened(layout: Drawn, room: float) -> Drawn:
    """Gives the squares some air, as far as the room allows."""
    spare = max(0, room - layout.full_width) / len(layout.tableau.column_labels)
    wanted = max(layout.width + _AIR, _ROOMY_SQUARE if layout.corner else 0)
    return layout._replace(width=min(wanted, layout.width + spare))


def _is_exercise(tableau: TableauTable) -> bool:
    widest = max(max(line_width(Line(square.entry)), _middle_width(square)) for square in _squares(tableau))
    return widest <= _WIDEST_NUMBER_SQUEEZED and len(tableau.column_labels) <= _MOST_COLUMNS_SQUEEZED


def _squares(tableau: TableauTable) -> list[Square]:
    return [square for row in tableau.squares for square in row]


def _with_labels_broken(tableau: TableauTable) -> TableauTable:
    return evolve(
        tableau, row_labels=_narrowed(tableau.row_labels), column_labels=_narrowed(tableau.column_labels)
    )


def _narrowed(labels: tuple[Cell, ...]) -> tuple[Cell, ...]:
    """Breaks only those labels that would otherwise be the widest."""
    least = _widest(map(_in_two_lines, labels))
    return tuple(label if _widest([label]) <= least else _in_two_lines(label) for label in labels)


def _in_two_lines(label: Cell) -> Cell:
    """Breaks a label at the space nearest to its middle."""
    text = " ".join(text_of(line.spans) for line in label)
    spaces = [k for k, char in enumerate(text) if char == " "]
    if not spaces:
        return label
    cut = min(spaces, key=lambda k: abs(2 * k - len(text)))
    return (Line((Label(text[:cut]),)), Line((Label(text[cut + 1 :]),)))


def _widest(cells: Iterable[Cell]) -> float:
    return max((line_width(line) for cell in cells for line in cell), default=0)


def _measured(tableau: TableauTable, has_turned_heads: bool) -> Drawn:
    """Makes the squares large enough for what is in them, and for the labels and amounts round them."""
    labels = tableau.column_labels
    heads = _LINE * max(map(len, labels)) if has_turned_heads else _widest(labels)
    under = _widest(cell for edge in tableau.below for cell in edge.cells)
    beside = [*tableau.row_labels, *(cell for edge in tableau.right for cell in edge.cells)]
    width, height, corner = _inner_size(tableau)
    width = max(width, _SMALLEST_SQUARE, heads + 0.5, under + 0.5)
    height = max(height, _LINE * max(map(len, beside)) + 0.3)
    return Drawn(tableau, width, height, corner, has_turned_heads)


def _inner_size(tableau: TableauTable) -> tuple[float, float, float]:
    """Returns the width and the height that the squares' own parts need, and the width of their corners."""
    squares = _squares(tableau)
    lane = _LOOP_LANE if tableau.loop else 0
    entry = _widest((_corner_entry(square),) for square in squares)
    if not tableau.has_corner_entries:
        return entry + 1.4 + lane, 2.2 + lane, 0
    corner = max(entry * _ENTRY_SIZE + 0.4, _CORNER_HEIGHT)
    top = corner + (_TURN_WIDTH if any(square.turn for square in squares) else 1)
    middle = max(map(_middle_width, squares)) + 0.3 + lane
    lines = 2 if any(square.shipment and square.note for square in squares) else 1
    return max(top, middle), _CORNER_HEIGHT + lines * _LINE + 0.4 + lane, corner


def _middle_width(square: Square) -> float:
    # A note has no space round its sign of equality.
    note = (line_width(Line(square.note)) - 0.45) * _NOTE_SIZE
    return max(line_width(Line(square.shipment, "shipment")), note)


def _corner_entry(square: Square) -> Line:
    """Returns the entry with its mark. It has a box already, so a chosen square is framed as a whole."""
    return Line(square.entry, "plain" if square.mark == "chosen" else square.mark)


def tableau_source(layout: Drawn, booktabs: bool) -> str:
    tableau = layout.tableau
    heads = [_label(label, layout.has_turned_heads) for label in tableau.column_labels]
    rows = [[_label(tableau.corner), *heads, *(_label(edge.head) for edge in tableau.right)]]
    for i, label in enumerate(tableau.row_labels):
        squares = (_square(tableau, (i, j), has_corner=layout.corner > 0) for j in range(len(heads)))
        beside = (_label(edge.cells[i]) for edge in tableau.right)
        rows.append([cell_source(label, r"\fbsmstack[r]"), *squares, *beside])
    for edge in tableau.below:
        rows.append([*map(_label, (edge.head, *edge.cells)), *("" for _ in tableau.right)])
    lines = [" & ".join(row) + r" \\" for row in rows]
    if tableau.below:
        lines[len(tableau.row_labels)] += r" \noalign{\vskip 2pt}"
    if booktabs:
        lines = [r"\toprule", *lines, r"\bottomrule"]
    return "\n".join([rf"\fbsmtableau{{{', '.join(_settings(layout))}}}{{%", *lines, "}"])


def _label(cell: Cell, is_turned: bool = False) -> str:
    if is_turned:
        return r"\rotatebox{90}{" + cell_source(cell, r"\fbsmstack[l]") + "}"
    return cell_source(cell, r"\fbsmstack")


def _square(tableau: TableauTable, at: Position, has_corner: bool) -> str:
    square = tableau.squares[at[0]][at[1]]
    if not has_corner:
        entry = line_source(Line(square.entry, square.mark))
        # A covering line stops short of each number.
        cleared = rf"\fbsmclear{{{entry}}}" if tableau.covered.holds(at) else entry
        return rf"\fbsmsquare{{}}{{{cleared}}}"
    middle = []
    if square.shipment:
        middle.append(rf"\fbsmship{{{cell_text(square.shipment)}}}")
    if square.note:
        middle.append(rf"\fbsmnote{{{cell_text(square.note)}}}")
    text = r" \\ ".join(middle)
    if len(middle) > 1:
        text = rf"\fbsmstack{{{text}}}"
    turn = f"[{square.turn}]" if square.turn else ""
    return rf"\fbsmsquare{turn}{{{line_source(_corner_entry(square))}}}{{{text}}}"


def _settings(layout: Drawn) -> Iterator[str]:
    """Yields the keys of `\\fbsmtableau`. Its rows and columns are counted from 1."""
    tableau = layout.tableau
    yield f"rows={len(tableau.row_labels)}, columns={len(tableau.column_labels)}"
    yield f"width={layout.width:.2f}em, height={layout.height:.1f}em"
    if layout.corner:
        yield f"corner={layout.corner:.1f}em"
    lists = {
        "framed": _cells(_chosen(tableau)) if layout.corner else "",
        "loop": _cells(tableau.loop),
        "grey rows": _lines(tableau.exhausted.rows),
        "grey columns": _lines(tableau.exhausted.columns),
        "covered rows": _lines(tableau.covered.rows),
        "covered columns": _lines(tableau.covered.columns),
    }
    yield from (f"{key}={{{items}}}" for key, items in lists.items() if items)


def _chosen(tableau: TableauTable) -> Iterator[Position]:
    for i, row in enumerate(tableau.squares):
        yield from ((i, j) for j, square in enumerate(row) if square.mark == "chosen")


def _cells(positions: Iterable[Position]) -> str:
    return ",".join(f"{i + 1}/{j + 1}" for i, j in positions)


def _lines(lines: Iterable[int]) -> str:
    return ",".join(str(k + 1) for k in sorted(lines))
