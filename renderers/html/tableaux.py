"""A tableau as a real table. Each cell draws its own pieces of line, so they meet at any size."""

from collections.abc import Iterator, Mapping
from html import escape
from types import MappingProxyType

from fbsm.renderers.document.arms import Arm, Shade, Side, arms, is_square, parts_of, shade_of, unlined
from fbsm.renderers.document.blocks import Cell, Position, TableauTable, text_of
from fbsm.renderers.html.tables import captioned, cell_text
from fbsm.renderers.html.text import COVER_COLOUR, LOOP_COLOUR, running_text

_MARGIN = "border:0;padding:.25em .7em;vertical-align:middle"
_SQUARE = "border:1px solid gray;text-align:center"
# The shades let the page show through, so they suit a dark page too.
_SHADES: Mapping[Shade | None, str] = MappingProxyType(
    {
        None: "",
        "chosen": "background:rgba(255,212,59,.2)",
        "exhausted": "background:rgba(128,128,128,.16)",
        "covered": "background:rgba(28,126,214,.1)",
        "covered twice": "background:rgba(28,126,214,.28)",
    }
)
_GREY = "color:gray"
_CORNER_BOX = "display:inline-block;min-width:1em;padding:0 .35em;text-align:center;border:solid gray"
_BOTTOM_STRIP = "height:1.35em;line-height:1;padding-left:3px;text-align:left"
_OPPOSITE: Mapping[Side, Side] = MappingProxyType(
    {"left": "right", "right": "left", "top": "bottom", "bottom": "top"}
)
_LEAST_SCALE = 0.75
# In em.
_LINE_HEIGHT = 1.3
_ROOM = 54
_MARGIN_WIDTH = 5


def tableau_source(tableau: TableauTable) -> str:
    drawer = _Drawer(tableau)
    rows = []
    for i, row in enumerate((drawer.table.head, *drawer.table.body), -1):
        rows.append("".join(drawer.cell((i, j), cell) for j, cell in enumerate(row, -1)))
    return captioned(drawer.table, rows, drawer.scale())


class _Drawer:
    """Draws the cells of one tableau. The labels are its row -1 and its column -1."""

    def __init__(self, tableau: TableauTable) -> None:
        self.table = unlined(tableau)
        self._tableau = tableau
        self._arms = arms(tableau)
        self._has_corners = tableau.has_corner_entries
        self._width = self._least_width()
        self._middle_lines = [self._most_middle_lines(i) for i in range(len(tableau.row_labels))]

    def cell(self, at: Position, cell: Cell) -> str:
        i, j = at
        if is_square(self._tableau, at):
            return self._square(at, cell)
        align = "text-align:right" if j < 0 else "text-align:center"
        style = _joined(_MARGIN, align, _GREY if self._tableau.exhausted.holds(at) else "")
        if min(at) < 0:
            return f'<th scope="{"col" if i < 0 else "row"}" style="{style}">{cell_text(cell)}</th>'
        return f'<td style="{style}">{cell_text(cell)}</td>'

    def scale(self) -> float:
        """Returns the size of the font. It is smaller where the squares would not fit on the page."""
        margins = _MARGIN_WIDTH * (1 + len(self._tableau.right))
        width = self._width * len(self._tableau.column_labels) + margins
        return max(_LEAST_SCALE, min(1, _ROOM / width))

    def _most_middle_lines(self, row: int) -> int:
        squares = self.table.body[row][1 : len(self._tableau.column_labels) + 1]
        return max(1, *(len(parts_of(cell, self._has_corners).middle) for cell in squares))

    def _least_width(self) -> float:
        """Returns the width of a square in em. A line down its middle must pass beside the corner."""
        if not self._has_corners:
            return 1.4
        if not self._arms:
            return 4.5
        longest = max(len(text_of(square.entry)) for row in self._tableau.squares for square in row)
        return max(5.5, 2.2 + 0.9 * longest)

    def _square(self, at: Position, cell: Cell) -> str:
        styles = [_SQUARE, f"min-width:{self._width:.3g}em", _SHADES[shade_of(self._tableau, at)]]
        if self._has_corners:
            styles.append("padding:0;vertical-align:top")
            content = self._with_corner(at, cell)
        else:
            styles.append("padding:.45em .8em;vertical-align:middle")
            content = self._with_arms(at, cell_text(cell))
        if at in self._arms:
            styles.append("overflow:hidden")
        if self._tableau.exhausted.holds(at) and not self._has_corners:
            styles.append(_GREY)
        facts = ", ".join(self._facts(at))
        is_plain = facts == f"{self._tableau.entry_name} {text_of(cell[0].spans)}"
        label = "" if is_plain else f' aria-label="{escape(facts.replace("-", "−"))}"'
        return f'<td style="{_joined(*styles)}"{label}>{content}</td>'

    def _with_corner(self, at: Position, cell: Cell) -> str:
        """Stacks three strips. The middle one is equally tall all along a row, so that the arms meet."""
        (entry,), middle, turn = parts_of(cell, has_corner_entry=True)
        if entry.role == "chosen":
            look, text = "border-width:2px;border-color:currentColor", running_text(entry.spans)
        else:
            look, text = "border-width:0 0 1px 1px", cell_text((entry,))
        grey = _GREY if self._tableau.exhausted.holds(at) and entry.role != "chosen" else ""
        wrap = "white-space:nowrap" if self._arms else ""
        box = f'<span style="{_joined(_CORNER_BOX, look, grey, wrap)}">{text}</span>'
        height = f"{self._middle_lines[at[0]] * _LINE_HEIGHT + 0.5:.3g}em"
        return (
            f'<div style="text-align:right;font-size:.8em;line-height:1.35;min-height:1.7em">{box}</div>'
            f'<div style="display:flex;align-items:center;justify-content:center;min-height:{height};'
            f'padding:0 .8em;line-height:{_LINE_HEIGHT}">{self._with_arms(at, cell_text(middle))}</div>'
            f'<div style="{_BOTTOM_STRIP}">{cell_text(turn)}</div>'
        )

    def _with_arms(self, at: Position, text: str) -> str:
        """The arms start beside the text, so they never hide it. The cell cuts them off at its sides."""
        if at not in self._arms:
            return f"<span>{text}</span>" if self._has_corners and text else text
        styles = ["position:relative;display:inline-block;white-space:nowrap"]
        if at in self._tableau.loop:
            styles.append(f"border:2px solid {LOOP_COLOUR};border-radius:.7em;padding:0 .35em")
        elif text:
            styles.append("padding:0 .25em;line-height:1.2")
        return f'<span style="{_joined(*styles)}">{text}{"".join(map(_arm, self._arms[at]))}</span>'

    def _facts(self, at: Position) -> Iterator[str]:
        """Yields what a square shows by place, colour and line, for a reader who cannot see it."""
        tableau = self._tableau
        square = tableau.squares[at[0]][at[1]]
        yield f"{tableau.entry_name} {text_of(square.entry)}"
        if square.mark in ("chosen", "closed"):
            yield square.mark
        if square.shipment:
            yield f"shipment {text_of(square.shipment)}"
        if square.turn:
            yield f"allocation {square.turn}"
        if square.note:
            yield text_of(square.note)
        if at in tableau.loop:
            k = tableau.loop.index(at)
            yield f"corner {k + 1} of the loop, {'minus' if k % 2 else 'plus'} θ"
        shade = shade_of(tableau, at)
        if shade and shade != "chosen":
            yield shade


def _arm(arm: Arm) -> str:
    """Lines are borders, since a printer may leave backgrounds out."""
    colour = LOOP_COLOUR if arm.role == "loop" else COVER_COLOUR
    across, length = ("top", "width") if arm.side in ("left", "right") else ("left", "height")
    start = f"position:absolute;{_OPPOSITE[arm.side]}:100%;{across}:50%"
    line = (
        f'<span style="{start};margin-{across}:-1px;{length}:30em;border-{across}:2px solid {colour}"></span>'
    )
    if not arm.has_arrow:
        return line
    head = (
        f"border:5px solid transparent;border-{_OPPOSITE[arm.side]}:0;border-{arm.side}:10px solid {colour}"
    )
    return f'{line}<span style="{start};margin-{across}:-5px;{head}"></span>'


def _joined(*styles: str) -> str:
    return ";".join(filter(None, styles))
