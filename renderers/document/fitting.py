"""Fits a table into a width: first by stacking its cells, then by splitting it by columns."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import ceil
from typing import NamedTuple

from attrs import evolve, frozen

from fbsm.renderers.document.blocks import Cell, Label, Line, Maths, Span, Table, text_of


@frozen
class Ruler:
    """Measures lines and columns for one back end, in its own unit."""

    line: Callable[[Line], float]
    padding: float
    """The width that each column takes in addition to its content."""

    def column_widths(self, table: Table) -> list[float]:
        columns = zip(table.head, *table.body, strict=True)
        return [
            max((self.line(line) for cell in column for line in cell), default=0) + self.padding
            for column in columns
        ]


class _Stacking(NamedTuple):
    """The rules for breaking one line of a cell into several."""

    breaks: str
    """A pattern for the places where a number may break."""
    longest_line: int
    longest_word: int
    """A word with more characters than this is cut."""


_BY_TRIANGLE = _Stacking(r"(?<=\),) |(?<=;) ", 16, 22)
_BY_LEVEL = _Stacking(r"(?<=,) ?", 12, 12)


def fitted(table: Table, ruler: Ruler, room: float) -> list[Table]:
    """Returns the table, or its parts from left to right. Each part repeats the first column."""
    if sum(ruler.column_widths(table)) <= room:
        return [table]
    for stacking in (_BY_TRIANGLE, _BY_LEVEL):
        stacked = table.with_lines(partial(_broken, stacking))
        first, *widths = ruler.column_widths(stacked)
        if first + max(widths) <= room:
            break
    return [_columns(stacked, group) for group in _even_groups(widths, room - first)]


def squeezed(table: Table) -> Iterator[Table]:
    """Yields the table as it is, and then with more and more of its numbers on two lines."""
    yield table
    stacked = table.with_lines(partial(_broken, _BY_TRIANGLE))
    yield stacked
    widths = Ruler(lambda line: len(text_of(line.spans)), 0).column_widths(stacked)
    widest_first = sorted(range(len(widths)), key=lambda c: (widths[c], c), reverse=True)
    for column in widest_first:
        stacked = _with_column_halved(stacked, column)
        yield stacked


def with_labels_wrapped(cell: Cell) -> Cell:
    """Returns the cell with a long label on several short lines."""
    return tuple(new for line in cell for new in _broken(_BY_LEVEL, line))


def _with_column_halved(table: Table, column: int) -> Table:
    head, *body = (
        (*row[:column], tuple(new for line in row[column] for new in _halved(line)), *row[column + 1 :])
        for row in (table.head, *table.body)
    )
    return evolve(table, head=head, body=tuple(body))


def _halved(line: Line) -> list[Line]:
    """Breaks a line that ends in a number at the comma nearest to the middle of the line."""
    *before, last = line.spans or ("",)
    if not isinstance(last, Maths) or "," not in last.text:
        return [line]
    commas = [found.end() for found in re.finditer(", ?", last.text)]
    indent = len(text_of(tuple(before)))
    cut = min(commas, key=lambda end: abs((indent + end) - (len(last.text) - end)))
    return [
        evolve(line, spans=(*before, Maths(last.text[:cut].rstrip()))),
        Line((Maths(last.text[cut:]),), line.role, continues=True),
    ]


def _even_groups(widths: Sequence[float], room: float) -> list[list[int]]:
    """Splits the columns into as few groups as fit, of about equal size, so that none is left alone."""

    def groups(most: int) -> list[list[int]]:
        found: list[list[int]] = [[]]
        for column, width in enumerate(widths):
            if found[-1] and (len(found[-1]) == most or sum(widths[c] for c in found[-1]) + width > room):
                found.append([])
            found[-1].append(column)
        return found

    fewest = groups(len(widths))
    even = groups(ceil(len(widths) / len(fewest)))
    return even if len(even) == len(fewest) else fewest


def _columns(table: Table, group: Sequence[int]) -> Table:
    head, *body = ((row[0], *(row[column + 1] for column in group)) for row in (table.head, *table.body))
    return evolve(table, head=head, body=tuple(body))


def _broken(stacking: _Stacking, line: Line) -> Iterator[Line]:
    is_long = len(text_of(line.spans)) > stacking.longest_line
    rows: list[list[Span]] = [[]]
    for span in line.spans:
        # A long route breaks before its destination, and a long note after its name.
        if is_long and rows[-1] and not isinstance(span, str):
            rows.append([])
        pieces = _pieces(span, stacking)
        rows[-1] += pieces[:1]
        rows += [[piece] for piece in pieces[1:]]
    for k, row in enumerate(rows):
        yield Line(tuple(row), line.role, continues=k > 0)


def _pieces(span: Span, stacking: _Stacking) -> Sequence[Span]:
    """Splits a number or a label into the pieces that go on separate lines."""
    if isinstance(span, Maths):
        return [Maths(part) for part in re.split(stacking.breaks, span.text) if part]
    if isinstance(span, Label):
        return list(map(Label, _wrapped(span.text, stacking)))
    return [span]


def _wrapped(label: str, stacking: _Stacking) -> list[str]:
    # East Asian letters are twice as wide.
    size = 2 if max(label) >= "\u2e80" else 1
    lines = textwrap.wrap(
        label, stacking.longest_line // size, break_long_words=False, break_on_hyphens=False
    )
    longest = stacking.longest_word // size
    return [line[k : k + longest] for line in lines for k in range(0, len(line), longest)]
