"""Membership functions and flows as pictures: SVG, PNG and PDF through matplotlib, or TikZ."""

from typing import Literal, TypeAlias

from fbsm.errors import Fault, InputError, RenderError
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import check_places
from fbsm.model.plan import Plan
from fbsm.model.results.optimum_range import OptimumRange
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.blocks import Figure, Paragraph, text_of
from fbsm.renderers.document.drawing import Drawing
from fbsm.renderers.narration.flows import flows_drawing
from fbsm.renderers.narration.parts.figures import number_figure, plan_figure, rounded_figure
from fbsm.renderers.narration.parts.left_out import left_out_named
from fbsm.renderers.narration.parts.precision import rounding_note
from fbsm.renderers.narration.parts.words import cost_word, say
from fbsm.renderers.narration.results.optimum_range.figure import range_figure
from fbsm.renderers.picture import picture
from fbsm.renderers.slide import slide

__all__ = ["render", "tikz"]

_Subject: TypeAlias = Number | Plan[Number] | Solution[Number] | OptimumRange

_MOST_SHIPMENTS = 35


def render(
    subject: _Subject,
    format: Literal["svg", "png", "pdf"] = "svg",
    *,
    flows: bool = False,
    precision: int | None = None,
) -> bytes:
    """Draws a number, a plan's shipments and total, or the range of an optimum. Needs the extra `plot`.

    With `flows`, it draws who ships how much to whom in the plan, on a slide of 16:9. `precision`
    rounds the labels to so many decimals.
    """
    if format not in ("svg", "png", "pdf"):
        raise InputError(Fault(found=format, expected="the format svg, png or pdf"))
    check_places(precision, "precision")
    try:
        if flows:
            return slide(_flows(subject, precision), format)
        figure, notes = _figure_with_notes(subject, precision)
        note = " ".join(text_of(paragraph.spans) for paragraph in notes)
        if isinstance(subject, OptimumRange) and figure.caption != figure.short_caption:
            note = f"Note: {figure.caption.partition('; ')[2]}. {note}"
        return picture(figure, format, (3.4, 2.1), titled=True, note=note)
    except ImportError:
        raise RenderError(
            'a picture needs matplotlib: run "pip install matplotlib", or write a .tex file'
        ) from None


def tikz(
    subject: _Subject,
    *,
    fragment: bool = False,
    label_prefix: str = "fbsm",
    floats: bool = False,
    flows: bool = False,
    precision: int | None = None,
) -> str:
    """Returns the same picture as a LaTeX document or fragment."""
    from fbsm.renderers.latex import source
    from fbsm.renderers.latex.style import Style

    check_places(precision, "precision")
    style = Style(label_prefix, booktabs=False, fragment=fragment, floats=floats)
    if flows:
        return source(_flows(subject, precision), style)
    figure, notes = _figure_with_notes(subject, precision)
    return source([figure, *notes], style)


def _flows(subject: _Subject, precision: int | None) -> Drawing:
    if not isinstance(subject, Plan | Solution):
        raise InputError(
            Fault(found=type(subject).__name__, expected="a plan or a solution, to draw its flows")
        )
    return flows_drawing(subject, precision)


def _figure_with_notes(subject: _Subject, precision: int | None) -> tuple[Figure, tuple[Paragraph, ...]]:
    figure, notes = _figure(subject), left_out_named(subject)
    if precision is None:
        return figure, notes
    shown = rounded_figure(figure, precision)
    return shown, notes if shown == figure else (say(rounding_note(precision)), *notes)


def _figure(subject: _Subject) -> Figure:
    if isinstance(subject, Number):
        return number_figure(1, subject, subject if len(str(subject)) < 36 else "")
    if isinstance(subject, OptimumRange):
        return range_figure(1, subject)
    if isinstance(subject, Solution):
        return plan_figure(1, subject.plan, cost_word(subject.sense), _MOST_SHIPMENTS)
    return plan_figure(1, subject, "cost", _MOST_SHIPMENTS)
