"""Neutral figures through matplotlib, for the back ends that hold pictures."""

import textwrap
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from math import ceil
from typing import TYPE_CHECKING, Literal

from fbsm.renderers.document.blocks import Figure, Label, Panel, Span, shortened, text_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

ACROSS = 3

# These suit a note in type of 8 points.
_CHARACTERS_AN_INCH = 14
_LINES_AN_INCH = 7


def picture(
    figure: Figure,
    format: Literal["svg", "png", "pdf"],
    panel_size: tuple[float, float],
    titled: bool,
    note: str = "",
) -> bytes:
    """Returns a picture file's bytes. Raises ImportError without matplotlib.

    `panel_size` is in inches. The `note` goes below the panels.
    """
    import matplotlib.figure

    columns = min(len(figure.panels), ACROSS)
    rows = ceil(len(figure.panels) / columns)
    title_height = 0.4 if titled else 0
    width = panel_size[0] * columns
    note_lines = textwrap.wrap(note, int(width * _CHARACTERS_AN_INCH))
    size = (width, panel_size[1] * rows + title_height + len(note_lines) / _LINES_AN_INCH)
    canvas = matplotlib.figure.Figure(figsize=size, layout="constrained")
    for place, panel in enumerate(figure.panels, 1):
        _draw(canvas.add_subplot(rows, columns, place), panel)
    if titled:
        canvas.suptitle(figure.short_caption, fontsize=11, wrap=True)
    if note:
        canvas.supxlabel("\n".join(note_lines), fontsize=8, parse_math=False)
    drawn = BytesIO()
    with noting_missing_letters():
        canvas.savefig(drawn, format=format, dpi=200)
    return drawn.getvalue()


@contextmanager
def noting_missing_letters() -> Iterator[None]:
    """Gives one warning in place of matplotlib's warning for each letter that its font lacks."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    if any("missing from" in str(warning.message) for warning in caught):
        warnings.warn("matplotlib's font lacks some letters of the labels; set its font.family", stacklevel=5)


def _draw(axes: "Axes", panel: Panel) -> None:
    for curve in panel.curves:
        axes.plot(*zip(*curve.points, strict=True), color="#2b6cb0", linestyle=":" if curve.dotted else "-")
    axes.set_xticks(
        [tick.x for tick in panel.ticks], ["\n" * tick.row + tick.text for tick in panel.ticks], fontsize=8
    )
    axes.set(xlim=(0, 1), ylim=(0, 1.1), yticks=(0, 1), ylabel="μ")
    plane = panel.plane
    if plane:
        axes.set(ylim=(0, 1), ylabel="")
        axes.set_yticks([tick.x for tick in plane.ticks], [tick.text for tick in plane.ticks], fontsize=8)
        axes.plot(*plane.mark, "o", color="#c53030")
    axes.spines[["top", "right"]].set_visible(False)
    axes.set_title("".join(map(_mathtext, shortened(panel.title))), fontsize=10)


def _mathtext(span: Span) -> str:
    if isinstance(span, Label) and span.as_maths:
        return "${}_{{{}}}$".format(*span.as_maths)
    return text_of((span,)).replace("$", r"\$")
