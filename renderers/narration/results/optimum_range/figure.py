"""The membership function of the optimum, and beside it that of the best single plan's total."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from fbsm.fuzzy.kind import Cut, Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.results.optimum_range import AlphaCut, OptimumRange
from fbsm.renderers.document.blocks import Curve, Figure, Panel
from fbsm.renderers.narration.parts.figures import scale, ticks_at
from fbsm.renderers.narration.parts.numerals import in_a_row
from fbsm.renderers.narration.parts.words import cost_word, spans

_Points: TypeAlias = tuple[tuple[float, float], ...]


class _Slice(NamedTuple):
    """A membership function's two ends at one height."""

    height: Scalar
    left: Scalar
    right: Scalar


class _Shape(NamedTuple):
    title: str
    inner: list[_Slice]
    outer: list[_Slice]
    """The slices of 1 minus the non-membership, if there is one."""
    has_a_top: bool = True

    @property
    def corners(self) -> list[Scalar]:
        outermost = [*self.outer[:1], *self.inner[:1], *self.inner[-1:]]
        return sorted({end for each in outermost for end in (each.left, each.right)})


def range_figure(number: int, result: OptimumRange) -> Figure:
    noun = cost_word(result.sense)
    is_stepped = _is_stepped(kind_of(result))
    inner = _steps(result) if is_stepped else _slices_of_range(result.cuts)
    shapes = [
        _Shape(
            f"Optimal {noun}",
            inner,
            _slices_of_range(result.outer_cuts),
            has_a_top=is_stepped or _reaches_1(result),
        )
    ]
    caption = f"Membership function of the optimal {noun}"
    if result.status != "optimal":
        caption += " as far as it was found (not proved)"
    if result.fuzzy_total is not None:
        shapes.append(_shape_of("Best single plan", result.fuzzy_total))
        caption += ", and of the best single plan's total"
    x = scale([corner for shape in shapes for corner in shape.corners])
    return Figure(number, caption + _notes(result), tuple(_panel(shape, x) for shape in shapes))


def _notes(result: OptimumRange) -> str:
    kind, notes = kind_of(result), []
    if not _is_stepped(kind):
        notes.append("the optimum is drawn straight from cut to cut")
    if not _is_stepped(kind) and not _reaches_1(result):
        notes.append("its top is not drawn, as it lies above the last cut that has a range")
    if result.outer_cuts:
        notes.append(kind.figure_note)
    return "".join(f"; {note}" for note in notes)


def _reaches_1(result: OptimumRange) -> bool:
    return result.cuts[-1].alpha == 1 and result.cuts[-1].best is not None


def _is_stepped(kind: Kind) -> bool:
    """Whether its membership has only upright sides and flat steps, as an interval and a rough one have."""
    return all(a.height == b.height or (a.left, a.right) == (b.left, b.right) for a, b in pairwise(kind.cuts))


def _steps(result: OptimumRange) -> list[_Slice]:
    """Each step has the range of any cut that was solved within its heights."""
    steps = []
    for below, above in pairwise(kind_of(result).cuts):
        within = [cut for cut in result.cuts if below.height < cut.alpha <= above.height]
        if below.height == 0:
            within = [result.cuts[0]]
        for own in _slices_of_range(within[:1]):
            steps += [own._replace(height=below.height), own._replace(height=above.height)]
    return steps


def _slices_of_range(cuts: Sequence[AlphaCut]) -> list[_Slice]:
    slices = []
    for cut in cuts:
        if cut.best is not None and cut.worst is not None:
            slices.append(_Slice(cut.alpha, *sorted((cut.best.total, cut.worst.total))))
    return slices


def _shape_of(title: str, number: Number) -> _Shape:
    def slices(cuts: Sequence[Cut]) -> list[_Slice]:
        return [_Slice(cut.height, number.levels[cut.left], number.levels[cut.right]) for cut in cuts]

    return _Shape(title, slices(kind_of(number).cuts), slices(kind_of(number).outer_cuts))


def _panel(shape: _Shape, x: Callable[[Scalar], float]) -> Panel:
    curves = [Curve(points) for points in _outline(shape.inner, x, shape.has_a_top)]
    for points in _outline(shape.outer, x, shape.has_a_top):
        curves.append(Curve(tuple((across, 1 - up) for across, up in points), dotted=True))
    corners = in_a_row(shape.corners, style="full")
    return Panel(spans(shape.title), corners, tuple(curves), ticks_at(shape.corners, x))


def _outline(slices: Sequence[_Slice], x: Callable[[Scalar], float], has_a_top: bool) -> list[_Points]:
    """Returns one line, or its two sides if they are not to be joined."""
    if not slices:
        return []
    rising = tuple((x(each.left), float(each.height)) for each in slices)
    falling = tuple((x(each.right), float(each.height)) for each in reversed(slices))
    return [rising + falling] if has_a_top else [rising, falling]
