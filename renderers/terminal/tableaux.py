"""Draws a tableau as a textbook does: entries in the corners, and loops and covering lines across it."""

from collections.abc import Mapping
from itertools import accumulate, product
from typing import NamedTuple

from fbsm.renderers.document.blocks import Position, Role, TableauTable
from fbsm.renderers.document.stacking import has_wide_numbers, loop_sign
from fbsm.renderers.terminal.boxes import Box, Layout, layout_within
from fbsm.renderers.terminal.canvas import Canvas, Ink
from fbsm.renderers.terminal.tables import SHADE, STYLES
from fbsm.renderers.terminal.text import can_draw_rules, writable


class _Pen(NamedTuple):
    """The letters for a loop or a covering line. The grid uses none of them."""

    across: str
    down: str
    crossing: str


def drawn(tableau: TableauTable, width: int, encoding: str) -> Canvas | None:
    """Returns None if the tableau is too wide, or if a plain table shows it as well."""
    if not tableau.has_parts_to_draw or has_wide_numbers(tableau):
        return None
    layout = layout_within(tableau, width, encoding)
    return _Drawing(tableau, layout, encoding).finished() if layout else None


def drawn_looks(encoding: str) -> Mapping[Role, str]:
    """Returns the ends of the legend's sentences that differ from those for a plain table."""
    pen = _pen(encoding)
    return {
        "shipment": "stands in the middle, and is marked →",
        "loop": f"is drawn with {pen.across} and {pen.down}, and has (+) and (-) at its corners",
        "covered": f"is drawn with {pen.across} along a row, and with {pen.down} down a column",
    }


def _pen(encoding: str) -> _Pen:
    double = "═║╬"
    can_write = len(double.encode(encoding, "ignore").decode(encoding)) == len(double)
    return _Pen(*(double if can_write else "=##"))


class _Drawing:
    """A canvas that knows where the boxes of a tableau are."""

    def __init__(self, tableau: TableauTable, layout: Layout, encoding: str) -> None:
        self._tableau = tableau
        self._layout = layout
        self._encoding = encoding
        self._pen = _pen(encoding)
        # The places of the rules, from the left and from the top.
        self._xs = [0, *accumulate(width + 1 for width in layout.widths)]
        self._ys = [0, *accumulate(height + 1 for height in layout.heights)]
        self._canvas = Canvas(self._xs[-1] + 1, self._ys[-1] + 1)

    def finished(self) -> Canvas:
        """The text is written last, so that nothing can hide a number."""
        self._rule()
        self._shade()
        self._cover()
        self._draw_loop()
        for row, boxes in enumerate(self._layout.boxes):
            for column, box in enumerate(boxes):
                self._write(box, row, column)
        return self._canvas

    def _rule(self) -> None:
        if can_draw_rules(self._encoding):
            across, down, top, inner, bottom = "─", "│", "┌┬┐", "├┼┤", "└┴┘"
        else:
            across, down, top, inner, bottom = "-", "|", "+++", "+++", "+++"
        for x in self._xs:
            self._canvas.fill(range(x, x + 1), range(self._ys[-1]), Ink(down))
        joints = [top, *[inner] * (len(self._ys) - 2), bottom]
        for y, joint in zip(self._ys, joints, strict=True):
            self._canvas.fill(range(self._xs[-1]), range(y, y + 1), Ink(across))
            letters = joint[0] + joint[1] * (len(self._xs) - 2) + joint[2]
            for x, letter in zip(self._xs, letters, strict=True):
                self._canvas.write(x, y, Ink(letter))

    def _shade(self) -> None:
        tableau = self._tableau
        shade = Ink(writable(SHADE, self._encoding), STYLES["exhausted"])
        for i, j in product(range(len(tableau.row_labels)), range(len(tableau.column_labels))):
            if tableau.exhausted.holds((i, j)):
                self._canvas.fill(*self._inside(i + 1, j + 1), shade)

    def _cover(self) -> None:
        """A covering line runs from the rule before its first square to the rule after its last."""
        tableau = self._tableau
        left, right = self._xs[1], self._xs[len(tableau.column_labels) + 1]
        top, bottom = self._ys[1], self._ys[len(tableau.row_labels) + 1]
        for i in tableau.covered.rows:
            _, y = self._point((i, 0))
            self._line((left, y), (right, y), "covered")
        for j in tableau.covered.columns:
            x, _ = self._point((0, j))
            self._line((x, top), (x, bottom), "covered")

    def _draw_loop(self) -> None:
        corners = list(map(self._point, self._tableau.loop))
        for k, corner in enumerate(corners):
            self._line(corners[k - 1], corner, "loop")
        for k, (x, y) in enumerate(corners):
            self._canvas.write(x - 1, y, Ink(f"({loop_sign(k)})", STYLES["loop"]))

    def _point(self, square: Position) -> tuple[int, int]:
        """Returns where lines pass a square: on its last line, and in its lane or else its centre."""
        xs, ys = self._inside(square[0] + 1, square[1] + 1)
        lane = self._layout.lanes[square[1] + 1]
        return xs[lane - 1 if lane else len(xs) // 2], ys[-1]

    def _line(self, start: tuple[int, int], end: tuple[int, int], role: Role) -> None:
        (left, top), (right, bottom) = sorted([start, end])
        letter = self._pen.across if top == bottom else self._pen.down
        for x, y in product(range(left, right + 1), range(top, bottom + 1)):
            is_crossing = self._canvas.at(x, y).text in self._pen
            self._canvas.write(x, y, Ink(self._pen.crossing if is_crossing else letter, STYLES[role]))

    def _inside(self, row: int, column: int) -> tuple[range, range]:
        return range(self._xs[column] + 1, self._xs[column + 1]), range(self._ys[row] + 1, self._ys[row + 1])

    def _write(self, box: Box, row: int, column: int) -> None:
        xs, ys = self._inside(row, column)
        margin = self._layout.margin
        left = xs.start + self._layout.lanes[column] + margin
        right = xs.stop - margin
        self._write_clear(left, ys.start, box.top_left, xs)
        self._write_clear(right - box.top_right.width, ys.start, box.top_right, xs)
        top = ys.start + 1 if box.top_right.text else ys.start + (len(ys) - len(box.lines) + 1) // 2
        for y, line in enumerate(box.lines, top):
            spare = right - left - line.width
            indent = {"left": 0, "centre": (spare + 1) // 2, "right": spare}[box.align]
            self._write_clear(left + indent, y, line, xs)

    def _write_clear(self, x: int, y: int, ink: Ink, inside: range) -> None:
        """Writes text with a space on each side, so that no shading or line touches it."""
        if ink.text:
            cleared = range(max(x - 1, inside.start), min(x + ink.width + 1, inside.stop))
            self._canvas.fill(cleared, range(y, y + 1), Ink(" "))
            self._canvas.write(x, y, ink)
