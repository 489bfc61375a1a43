"""Decides what each box of a drawn tableau holds, and how large the boxes are."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from fbsm.renderers.document.blocks import Cell, Line, Position, TableauTable
from fbsm.renderers.document.fitting import with_labels_wrapped
from fbsm.renderers.document.stacking import entry_line, turn_line
from fbsm.renderers.terminal.canvas import Ink
from fbsm.renderers.terminal.tables import STYLES, line_text

_LANE = 2
_ROOMY_SQUARE = 9
_SIGN_WIDTH = len("(+)")


class Box(NamedTuple):
    """The text of a square, of a label or of a cell of an edge."""

    lines: Sequence[Ink] = ()
    align: Literal["left", "centre", "right"] = "right"
    top_left: Ink = Ink("")
    top_right: Ink = Ink("")

    @property
    def width(self) -> int:
        gap = 1 if self.top_left.text else 0
        return max([self.top_left.width + gap + self.top_right.width, *(line.width for line in self.lines)])

    @property
    def height(self) -> int:
        return len(self.lines) + (1 if self.top_right.text else 0)


class Layout(NamedTuple):
    """The boxes by rows. The head and the labels come first, so square (i, j) is box (i + 1, j + 1)."""

    boxes: Sequence[Sequence[Box]]
    widths: Sequence[int]
    heights: Sequence[int]
    lanes: Sequence[int]
    """For each column, the width at the left that is kept free for a covering line."""
    margin: int


def layout_within(tableau: TableauTable, width: int, encoding: str) -> Layout | None:
    """Returns the roomiest layout that fits the width, or None if none does."""
    # Measuring a large tableau is slow, and needless.
    if _SIGN_WIDTH * len(tableau.column_labels) > width:
        return None
    for writer in (
        _Writer(tableau, encoding),
        _Writer(tableau, encoding, wraps_labels=True),
        _Writer(tableau, encoding, wraps_labels=True, is_tight=True),
    ):
        layout = _layout(writer, width)
        if layout:
            return layout
    return None


class _Writer(NamedTuple):
    """Puts the parts of a tableau into boxes."""

    tableau: TableauTable
    encoding: str
    wraps_labels: bool = False
    is_tight: bool = False
    """Whether the spaces beside the rules and after the marks are left out."""

    def rows(self) -> Iterator[list[Box]]:
        tableau = self.tableau
        heads = [*tableau.column_labels, *(edge.head for edge in tableau.right)]
        yield [self._row_label(tableau.corner), *map(self._box, heads)]
        for i, label in enumerate(tableau.row_labels):
            squares = [self._square((i, j)) for j in range(len(tableau.column_labels))]
            amounts = [self._box(edge.cells[i])._replace(align="right") for edge in tableau.right]
            yield [self._row_label(label), *squares, *amounts]
        for edge in tableau.below:
            yield [self._row_label(edge.head), *map(self._box, edge.cells), *[Box()] * len(tableau.right)]

    def _square(self, at: Position) -> Box:
        square = self.tableau.squares[at[0]][at[1]]
        entry = self._ink(entry_line(self.tableau, at))
        if not self.tableau.has_corner_entries:
            return Box([entry])
        middle = [Line(square.shipment, "shipment"), Line(square.note, "note")]
        turn = self._ink(turn_line(square.turn)) if square.turn else Ink("")
        return Box([self._ink(line) for line in middle if line.spans], "centre", turn, entry)

    def _row_label(self, cell: Cell) -> Box:
        return self._box(cell)._replace(align="left")

    def _box(self, cell: Cell) -> Box:
        if self.wraps_labels:
            cell = with_labels_wrapped(cell)
        return Box(list(map(self._ink, cell)), "centre" if self.tableau.has_corner_entries else "right")

    def _ink(self, line: Line) -> Ink:
        # The shading of its whole box marks an exhausted entry.
        marked = Line(line.spans) if line.role == "exhausted" else line
        text = line_text(marked, self.encoding, self.is_tight)
        if self.is_tight and line.role == "note":
            text = text.replace(" = ", "=")
        return Ink(text, STYLES.get(line.role, ""))


def _layout(writer: _Writer, room: int) -> Layout | None:
    tableau = writer.tableau
    boxes = list(writer.rows())
    margins = 0 if writer.is_tight else 2
    lanes = [0] * len(boxes[0])
    if not tableau.has_corner_entries:
        for j in tableau.covered.columns:
            lanes[j + 1] = _LANE
    needed = [
        lane + max(box.width for box in column) + margins
        for lane, column in zip(lanes, zip(*boxes, strict=True), strict=True)
    ]
    rules = len(needed) + 1
    widths = _evened(tableau, needed, room - rules)
    return Layout(boxes, widths, _heights(tableau, boxes), lanes, margins // 2) if widths else None


def _evened(tableau: TableauTable, needed: list[int], room: int) -> list[int] | None:
    """Makes the squares as nearly equal in width as the room allows."""
    end = len(tableau.column_labels) + 1
    squares = needed[1:end]
    ideal = max(*squares, _ROOMY_SQUARE if tableau.has_corner_entries else _SIGN_WIDTH)
    for least in range(min(ideal, room), _SIGN_WIDTH - 1, -1):
        widths = [needed[0], *(max(width, least) for width in squares), *needed[end:]]
        if sum(widths) <= room:
            return widths
    return None


def _heights(tableau: TableauTable, boxes: Sequence[Sequence[Box]]) -> list[int]:
    """The rows of squares are equally high. Their last line is kept free if a loop needs it."""
    heights = [max(1, *(box.height for box in row)) for row in boxes]
    rows = range(1, len(tableau.row_labels) + 1)
    tallest = max(box.height for i in rows for box in boxes[i][1 : len(tableau.column_labels) + 1])
    if tableau.loop or (tableau.covered and tableau.has_corner_entries):
        tallest += 1
    for i in rows:
        heights[i] = max(heights[i], tallest)
    return heights
