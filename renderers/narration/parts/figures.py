"""Membership functions as neutral figures: the paper's Figures 1 and 2."""

from collections.abc import Callable, Sequence
from decimal import Context
from itertools import chain
from typing import TypeAlias

from attrs import evolve

from fbsm.fuzzy.draft import draft_of
from fbsm.fuzzy.kind import Outline
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, spell
from fbsm.model.plan import Plan
from fbsm.renderers.document.blocks import Curve, Figure, Label, Panel, Plane, Tick
from fbsm.renderers.narration.parts.numerals import ABOUT, Numeral, in_a_row, maths_of
from fbsm.renderers.narration.parts.precision import rounded_maths, rounded_spans, rounded_value
from fbsm.renderers.narration.parts.words import Piece, route, spans

TICK_ROWS = 3

_CHARACTER = 0.034
"""The width of a tick label's digit, as a share of the panel's."""
_MARGIN = 0.1
_LONGEST_LABEL = 13

_Mark: TypeAlias = tuple[float, Scalar]
"""Where a tick stands on its axis, and its value."""


def number_figure(number: int, value: Number, title: Piece = "", name: str = "") -> Figure:
    caption = f"Membership function of {name}" if name else "Membership function"
    return Figure(number, caption + _note(value), (_panel(title, value),))


def plan_figure(number: int, plan: Plan[Number], noun: str, most_shipments: int) -> Figure:
    shown = plan.shipments[:most_shipments]
    panels = [_panel(route(*s.ends), s.amount) for s in shown]
    count = len(plan.shipments)
    which = "the" if len(shown) == count else f"the first {len(shown)} of {count:,}"
    caption = f"Membership functions of {which} shipments and of the total {noun}{_note(plan.cost)}"
    return Figure(number, caption, (*panels, _panel(f"Total {noun}", plan.cost)))


def trade_off_figure(
    number: int, names: Sequence[str], corners: Sequence[Sequence[Scalar]], marked: Sequence[Scalar]
) -> Figure:
    ends = [sorted((corners[0][axis], corners[-1][axis])) for axis in (0, 1)]

    def share(axis: int, value: Scalar) -> float:
        low, high = ends[axis]
        return _MARGIN + (1 - 2 * _MARGIN) * float((value - low) / (high - low))

    def marks(axis: int) -> list[_Mark]:
        return [(share(axis, value), value) for value in sorted({*ends[axis], marked[axis]})]

    points = Numeral(", ".join(["({},{})"] * len(corners)), tuple(chain(*corners)), "full")
    panel = Panel(
        spans(Label(names[1]), " against ", Label(names[0])),
        maths_of(points),
        (Curve(tuple((share(0, a), share(1, b)) for a, b in corners)),),
        _in_rows(_ticks(marks(0))),
        Plane(_ticks(marks(1)), (share(0, marked[0]), share(1, marked[1]))),
    )
    return Figure(number, "The trade-off between the two objectives; the dot is the compromise", (panel,))


def scale(values: Sequence[Scalar]) -> Callable[[Scalar], float]:
    """Returns where a value stands across a panel that holds all these values."""
    low = min(values)
    spread = max(values) - low
    return lambda value: _MARGIN + (1 - 2 * _MARGIN) * float((value - low) / spread) if spread else 0.5


def _note(value: Number) -> str:
    note = kind_of(value).figure_note
    return f"; {note}" if note else ""


def _panel(title: Piece, value: Number) -> Panel:
    levels = value.levels
    x = scale(levels)

    def curve(outline: Outline) -> Curve:
        points = zip(outline.levels, outline.heights, strict=True)
        return Curve(tuple((x(levels[k]), float(height)) for k, height in points), outline.dotted)

    curves = tuple(map(curve, kind_of(value).outlines))
    ticks = ticks_at(levels, x)
    return Panel(
        spans(title),
        maths_of(Numeral(kind_of(value).template, draft_of(value).written, "full")),
        curves,
        ticks,
    )


def rounded_figure(figure: Figure, places: int) -> Figure:
    """Rounds the labels. The curves and the ticks stay where the exact values put them."""
    return evolve(figure, panels=tuple(_rounded_panel(panel, places) for panel in figure.panels))


def _rounded_panel(panel: Panel, places: int) -> Panel:
    def relabelled(ticks: Sequence[Tick]) -> tuple[Tick, ...]:
        values = [rounded_value(tick.value, places) for tick in ticks]
        return tuple(Tick(tick.x, _fitted(spell(v), v), 0, v) for tick, v in zip(ticks, values, strict=True))

    return evolve(
        panel,
        title=rounded_spans(panel.title, places),
        value=rounded_maths(panel.value, places),
        ticks=_in_rows(relabelled(panel.ticks)),
        plane=panel.plane._replace(ticks=relabelled(panel.plane.ticks)) if panel.plane else None,
    )


def ticks_at(values: Sequence[Scalar], x: Callable[[Scalar], float]) -> tuple[Tick, ...]:
    return _in_rows(_ticks([(x(value), value) for value in sorted(set(values))]))


def _ticks(marks: Sequence[_Mark]) -> tuple[Tick, ...]:
    """Labels the ticks of one axis as the levels of one number are written, but without ≈."""
    values = [value for _, value in marks]
    texts = in_a_row(values).text.removeprefix(ABOUT).split(", ")
    if len(set(texts)) < len(texts):
        texts = list(map(_in_eight_digits, values))
    return tuple(Tick(x, _fitted(text, v), 0, v) for (x, v), text in zip(marks, texts, strict=False))


def _fitted(text: str, value: Scalar) -> str:
    return text if len(text) <= _LONGEST_LABEL else _in_eight_digits(value)


def _in_eight_digits(value: Scalar) -> str:
    # A float would overflow on the largest levels.
    short = Context(prec=8).divide(value.numerator, value.denominator).normalize()
    return f"{short:f}" if len(f"{short:f}") <= _LONGEST_LABEL else f"{short:g}"


def _in_rows(ticks: Sequence[Tick]) -> tuple[Tick, ...]:
    """Puts each label on the first row that has room for it. If no row has, the tick gets no label."""
    ends = [-1.0] * TICK_ROWS
    placed = []
    for tick in ticks:
        half = (len(tick.text) + 1) * _CHARACTER / 2
        row = next((row for row, end in enumerate(ends) if tick.x - half >= end), None)
        if row is None:
            placed.append(evolve(tick, text=""))
        else:
            ends[row] = tick.x + half
            placed.append(evolve(tick, row=row))
    return tuple(placed)
