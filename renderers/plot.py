"""Membership functions as pictures: SVG, PNG and PDF through matplotlib, or TikZ."""

import warnings
from io import BytesIO
from typing import TYPE_CHECKING, Literal

from fbsm.errors import Fault, InputError, RenderError
from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results import Solution
from fbsm.renderers.document.blocks import Figure, Label, Panel, shortened, text_of
from fbsm.renderers.narration.figures import number_figure, plan_figure
from fbsm.renderers.narration.words import cost_word

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["render", "tikz"]

_MOST_SHIPMENTS = 35


def render(
    subject: Number | Plan[Number] | Solution[Number], format: Literal["svg", "png", "pdf"] = "svg"
) -> bytes:
    """The picture of a number, or of a plan's shipments and total. Needs the extra `plot`."""
    if format not in ("svg", "png", "pdf"):
        raise InputError(Fault(found=format, expected="the format svg, png or pdf"))
    try:
        import matplotlib.figure
    except ImportError:
        raise RenderError(
            'a picture needs matplotlib: run "pip install matplotlib", or write a .tex file'
        ) from None
    figure = _figure(subject)
    columns = min(len(figure.panels), 3)
    rows = -(-len(figure.panels) // columns)
    canvas = matplotlib.figure.Figure(figsize=(3.4 * columns, 2.1 * rows + 0.4), layout="constrained")
    for place, panel in enumerate(figure.panels, 1):
        _draw(canvas.add_subplot(rows, columns, place), panel)
    canvas.suptitle(figure.caption.partition(";")[0], fontsize=11, wrap=True)
    picture = BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        canvas.savefig(picture, format=format, dpi=200)
    if any("missing from" in str(warning.message) for warning in caught):
        warnings.warn("matplotlib's font lacks some letters of the labels; set its font.family", stacklevel=2)
    return picture.getvalue()


def tikz(
    subject: Number | Plan[Number] | Solution[Number], *, fragment: bool = False, label_prefix: str = "fbsm"
) -> str:
    """The same picture as a LaTeX document or fragment."""
    from fbsm.renderers.latex import source
    from fbsm.renderers.latex.tables import Style

    return source([_figure(subject)], Style(label_prefix, booktabs=False, fragment=fragment))


def _figure(subject: Number | Plan[Number] | Solution[Number]) -> Figure:
    if isinstance(subject, Number):
        return number_figure(1, subject, subject if len(str(subject)) < 36 else "")
    if isinstance(subject, Solution):
        return plan_figure(1, subject.plan, cost_word(subject.sense), _MOST_SHIPMENTS)
    return plan_figure(1, subject, "cost", _MOST_SHIPMENTS)


def _draw(axes: "Axes", panel: Panel) -> None:
    for curve in panel.curves:
        axes.plot(*zip(*curve.points, strict=True), color="#2b6cb0", linestyle=":" if curve.dotted else "-")
    axes.set_xticks(
        [tick.x for tick in panel.ticks], ["\n" * tick.row + tick.text for tick in panel.ticks], fontsize=8
    )
    axes.set(xlim=(0, 1), ylim=(0, 1.1), yticks=(0, 1), ylabel="μ")
    axes.spines[["top", "right"]].set_visible(False)
    title = (
        "${}_{{{}}}$".format(*span.as_maths)
        if isinstance(span, Label) and span.as_maths
        else text_of((span,)).replace("$", r"\$")
        for span in shortened(panel.title)
    )
    axes.set_title("".join(title), fontsize=10)
