"""Lays working out in columns that fit a width. A line breaks only between terms."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, zip_longest
from typing import NamedTuple, TypeAlias

from attrs import evolve
from rich.cells import cell_len

from fbsm.renderers.document.blocks import Calculation, Expression, Maths, Spans, Working, text_of

Measure: TypeAlias = Callable[[Spans], float]
"""Gives the width of some text in a back end's own unit."""

_EQUALS = Maths(" = ")
_GAP = "   "


class WorkedLine(NamedTuple):
    """One printed line. All the lines of a working have the same number of steps, some of them empty."""

    name: Spans
    steps: tuple[Spans, ...]
    """Each starts with " = ", or with the sign of a term that goes on from the line above."""
    remark: Spans = ()


def laid_out(working: Working, measure: Measure, room: float) -> list[WorkedLine]:
    """Gives each step a column if they fit. Otherwise a calculation takes as many lines as it needs.

    A back end sets the names, each step and the remarks as columns, all aligned left.
    """
    columns = max(len(each.steps) for each in working.calculations)
    lines = [_in_columns(each, columns) for each in working.calculations]
    if width_of(lines, measure) <= room:
        return lines
    left = room - max(measure(each.name) for each in working.calculations)
    if left < room / 2:
        return [line for each in working.calculations for line in _under_its_name(each, measure, room)]
    return [line for each in working.calculations for line in _wrapped(each, measure, left)]


def as_text(working: Working, room: int, written: Callable[[str], str] = str) -> list[str]:
    """Returns the lines for a typewriter's font. `written` replaces the letters that cannot be shown."""

    def measure(spans: Spans) -> int:
        return cell_len(written(text_of(spans)))

    def padded(spans: Spans, width: float) -> str:
        return written(text_of(spans)) + " " * (int(width) - measure(spans))

    lines = laid_out(working, measure, room)
    widths = column_widths(lines, measure)
    return ["".join(map(padded, (line.name, *line.steps, line.remark), widths)).rstrip() for line in lines]


def column_widths(lines: Sequence[WorkedLine], measure: Measure) -> list[float]:
    """Returns the widths of the names, of each step and of the remarks."""
    columns = zip_longest(*((line.name, *line.steps, line.remark) for line in lines), fillvalue=())
    return [max(map(measure, column)) for column in columns]


def width_of(lines: Sequence[WorkedLine], measure: Measure) -> float:
    return sum(column_widths(lines, measure))


def _in_columns(calculation: Calculation, columns: int) -> WorkedLine:
    """A calculation with fewer steps than the others keeps its result under theirs."""
    *before, result = (tuple(chain.from_iterable(_signed(step))) for step in calculation.steps)
    blanks: list[Spans] = [()] * (columns - len(calculation.steps))
    return WorkedLine(calculation.name, (*before, *blanks, result), _set_apart(calculation.remark))


def _wrapped(calculation: Calculation, measure: Measure, room: float) -> Iterator[WorkedLine]:
    """Fills each line with terms. A step that does not fit on the line starts a new one.

    So does the step after a broken one, which would otherwise seem to equal only the last few terms.
    """
    lines: list[Spans] = [()]
    pieces = [_signed(step) for step in calculation.steps]
    if calculation.remark:
        pieces.append((_set_apart(calculation.remark),))
    is_broken = False
    for terms in pieces:
        if lines[-1] and (is_broken or measure((*lines[-1], *chain.from_iterable(terms))) > room):
            lines.append(())
        is_broken = False
        for term in terms:
            if lines[-1] and measure(lines[-1] + term) > room:
                lines.append(())
                is_broken = True
            lines[-1] += term
    for k, line in enumerate(lines):
        yield WorkedLine(calculation.name if k == 0 else (), (line,))


def _under_its_name(calculation: Calculation, measure: Measure, room: float) -> Iterator[WorkedLine]:
    """A long name stands on a line of its own, in the column of the steps."""
    yield WorkedLine((), (calculation.name,))
    yield from _wrapped(evolve(calculation, name=()), measure, room)


def _signed(step: Expression) -> Expression:
    first, *others = step
    return ((_EQUALS, *first), *others)


def _set_apart(remark: Spans) -> Spans:
    return (_GAP, *remark) if remark else ()
