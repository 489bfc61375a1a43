"""Who ships how much to whom, as a neutral drawing for a slide of 16:9."""

from collections.abc import Iterator
from itertools import product

from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.model.results.solution import Solution
from fbsm.renderers.document.drawing import Drawing, Run, Runs, Text
from fbsm.renderers.narration.flows import captions
from fbsm.renderers.narration.flows.captions import Subject
from fbsm.renderers.narration.flows.chart import SMALL_TYPE, Chart, Frame, chart, shares_of, squeezed_chart
from fbsm.renderers.narration.flows.columns import LEADING, wrapped
from fbsm.renderers.narration.flows.labels import GREY, Detail, Labels, is_rounded
from fbsm.renderers.narration.flows.network import network_of
from fbsm.renderers.narration.parts.precision import rounding_note
from fbsm.renderers.narration.results.question import has_uncertain_amounts

_WIDTH = 960
_HEIGHT = 540
_MARGIN = 24
_ROOM = _WIDTH - 2 * _MARGIN
_TITLE_SIZE = 20
_NOTE_SIZE = 9
_CHART_TOP = 54
_BELOW_CHART = 8
_BOTTOM_MARGIN = 12
_LEAST_CHART_HEIGHT = 400
_SIZES = (16, 14, 12, 11, 10, 9)
_SMALLEST_SIZE = 8
_MOST_LEVELS_IN_SMALL_TYPE = 3


def flows_drawing(subject: Subject, precision: int | None = None) -> Drawing:
    """Draws the plan with as much detail as can be read, and in the largest type that this allows."""
    plan = captions.plan_of(subject)
    order = (subject.sources, subject.destinations) if isinstance(subject, Solution) else ((), ())
    network, kind = network_of(plan, *order), kind_of(plan.cost)
    is_uncertain = has_uncertain_amounts(plan)
    for detail, size in _attempts(kind, is_uncertain):
        labels = Labels(network, kind, detail, precision)
        notes = _notes(subject, labels)
        fitted = chart(labels, size, _frame(notes))
        if fitted:
            return _drawing(subject, fitted, notes, precision)
    labels = Labels(network, kind, Detail("not written", ends_only=is_uncertain), precision)
    notes = _notes(subject, labels)
    return _drawing(subject, squeezed_chart(labels, _SMALLEST_SIZE, _frame(notes)), notes, precision)


def _attempts(kind: Kind, is_uncertain: bool) -> Iterator[tuple[Detail, float]]:
    """Yields the ways to write the amounts, each with a size of type, the best first."""
    # Many long numbers in small type would fit, but nobody would read them.
    is_long = is_uncertain and kind.depth > _MOST_LEVELS_IN_SMALL_TYPE
    sizes = [size for size in _SIZES if size > SMALL_TYPE] if is_long else _SIZES
    yield from product([Detail("on the bands", ends_only=False), Detail("listed", ends_only=False)], sizes)
    if is_uncertain:
        yield from product([Detail("on the bands", ends_only=True), Detail("listed", ends_only=True)], _SIZES)
    yield Detail("listed", ends_only=is_uncertain), _SMALLEST_SIZE
    yield from product([Detail("listed without names", ends_only=is_uncertain)], [*_SIZES, _SMALLEST_SIZE])


def _notes(subject: Subject, labels: Labels) -> list[Runs]:
    sentences = list(captions.notes(subject, labels))
    if shares_of(labels.network).shrinking < 1:
        sentences.append(captions.LEFT_NOT_TO_SCALE)
    if is_rounded(subject.cost, labels.precision) or labels.has_rounding:
        sentences.append(captions.ROUNDED if labels.precision is None else rounding_note(labels.precision))
    words = [(Run(word, GREY),) for sentence in sentences for word in sentence.split()]
    return wrapped(labels.key(), _NOTE_SIZE, _ROOM) + wrapped(words, _NOTE_SIZE, _ROOM)


def _frame(notes: list[Runs]) -> Frame:
    """Gives the chart the room that the notes leave. Very long notes make the drawing taller instead."""
    height = _HEIGHT - _CHART_TOP - _BELOW_CHART - len(notes) * _NOTE_SIZE * LEADING - _BOTTOM_MARGIN
    return Frame(_MARGIN, _CHART_TOP, _ROOM, max(height, _LEAST_CHART_HEIGHT))


def _drawing(subject: Subject, fitted: Chart, notes: list[Runs], precision: int | None) -> Drawing:
    words = Run(captions.title(subject, precision), bold=True)
    title = Text((words,), _MARGIN, _CHART_TOP / 2, _TITLE_SIZE, _ROOM)
    top, line = _CHART_TOP + _frame(notes).height + _BELOW_CHART, _NOTE_SIZE * LEADING
    below = [Text(note, _MARGIN, top + (k + 0.5) * line, _NOTE_SIZE, _ROOM) for k, note in enumerate(notes)]
    return Drawing(
        f"{captions.name_of(subject)}: who ships how much to whom",
        _WIDTH,
        round(top + len(notes) * line + _BOTTOM_MARGIN),
        tuple(fitted.bands),
        tuple(fitted.boxes),
        (title, *fitted.texts, *below),
    )
