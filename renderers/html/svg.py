"""A panel as inline SVG, so that an HTML page needs neither matplotlib nor other files."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from fbsm.renderers.document.blocks import Curve, Panel, Tick

# In pixels.
_SIDE_MARGIN = 24
_TOP_MARGIN = 10
_WIDTH = 250
_HEIGHT = 80
_ROW_HEIGHT = 13
_DIGIT_WIDTH = 7

_MEMBERSHIP_TICKS = ((0, "0"), (1, "1"))


class _Frame(NamedTuple):
    """The place of a panel's unit square in the drawing, in pixels."""

    left: int
    height: int

    @property
    def bottom(self) -> int:
        return _TOP_MARGIN + self.height

    def x(self, share: float) -> str:
        return f"{self.left + share * _WIDTH:.1f}"

    def y(self, share: float, lowered_by: int = 0) -> str:
        return f"{self.bottom + lowered_by - share * self.height:g}"


def drawing(panel: Panel) -> str:
    y_ticks = [(tick.x, tick.text) for tick in panel.plane.ticks] if panel.plane else _MEMBERSHIP_TICKS
    longest_label = max(len(text) for _, text in y_ticks)
    frame = _Frame(
        left=_SIDE_MARGIN + _DIGIT_WIDTH * (longest_label - 1),
        height=2 * _HEIGHT if panel.plane else _HEIGHT,
    )
    parts = [
        *_axes(y_ticks, frame),
        *(_curve(curve, frame) for curve in panel.curves),
        *_x_ticks(panel.ticks, frame),
    ]
    if panel.plane:
        across, up = panel.plane.mark
        parts.append(f'<circle cx="{frame.x(across)}" cy="{frame.y(up)}" r="4" fill="#c53030"/>')
    width = frame.left + _WIDTH + _SIDE_MARGIN
    height = frame.bottom + _ROW_HEIGHT * (2 + max(tick.row for tick in panel.ticks))
    return (
        f'<svg role="img" aria-label="{escape(panel.description)}" width="{width}" height="{height}" '
        f'font-size="11" text-anchor="middle" fill="currentColor">{"".join(parts)}</svg>'
    )


def _axes(y_ticks: Sequence[tuple[float, str]], frame: _Frame) -> Iterator[str]:
    yield f'<path d="M{frame.left} {_TOP_MARGIN - 6}V{frame.bottom}H{frame.x(1)}" fill="none" stroke="gray"/>'
    for y, text in y_ticks:
        yield f'<text x="{frame.left - 6}" y="{frame.y(y, lowered_by=4)}" text-anchor="end">{text}</text>'


def _curve(curve: Curve, frame: _Frame) -> str:
    points = " ".join(f"{frame.x(x)},{frame.y(y)}" for x, y in curve.points)
    dots = ' stroke-dasharray="2 4"' if curve.dotted else ""
    return f'<polyline points="{points}" fill="none" stroke="#2b6cb0" stroke-width="2"{dots}/>'


def _x_ticks(ticks: Sequence[Tick], frame: _Frame) -> Iterator[str]:
    for tick in ticks:
        x = frame.x(tick.x)
        yield f'<path d="M{x} {frame.bottom}v4" stroke="gray"/>'
        yield f'<text x="{x}" y="{frame.bottom + 3 + _ROW_HEIGHT * (tick.row + 1)}">{tick.text}</text>'
