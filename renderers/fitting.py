"""Fits a table into a width: first by stacking its cells, then by splitting it by columns."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence

from attrs import evolve, frozen

from fbsm.renderers.blocks import Cell, Label, Line, Maths, Span, Table


@frozen
class Ruler:
    """How a back end measures, in its own unit."""

    line: Callable[[Line], float]
    padding: float
    """What each column takes beside its content."""

    def column_widths(self, table: Table) -> list[float]:
        columns = zip(table.head, *table.body, strict=True)
        return [
            max((self.line(line) for cell in column for line in cell), default=0) + self.padding
            for column in columns
        ]


_BETWEEN_TRIANGLES = r"(?<=\),) "
_BETWEEN_LEVELS = r"(?<=,) ?"
_LONGEST_TEXT, _LONGEST_WORD, _LONGEST_WIDE_WORD = 16, 20, 10


def fitted(table: Table, ruler: Ruler, room: float) -> list[Table]:
    """The table, or its parts from left to right. Each part repeats the first column."""
    if sum(ruler.column_widths(table)) <= room:
        return [table]
    table = _stacked(table, _BETWEEN_TRIANGLES)
    widths = ruler.column_widths(table)
    if widths[0] + max(widths[1:]) > room:
        table = _stacked(table, _BETWEEN_LEVELS)
        widths = ruler.column_widths(table)
    return [_columns(table, group) for group in _even_groups(widths[1:], room - widths[0])]


def _even_groups(widths: Sequence[float], room: float) -> list[list[int]]:
    """As few groups as fit, of about equal size, so that the last is no lone column."""

    def groups(most: int) -> list[list[int]]:
        found: list[list[int]] = [[]]
        for column, width in enumerate(widths):
            if found[-1] and (len(found[-1]) == most or sum(widths[c] for c in found[-1]) + width > room):
                found.append([])
            found[-1].append(column)
        return found

    fewest = groups(len(widths))
    even = groups(-(-len(widths) // len(fewest)))
    return even if len(even) == len(fewest) else fewest


def _columns(table: Table, group: Sequence[int]) -> Table:
    head, *body = ((row[0], *(row[column + 1] for column in group)) for row in (table.head, *table.body))
    return evolve(table, head=head, body=tuple(body))


def _stacked(table: Table, breaks: str) -> Table:
    def stack(cell: Cell) -> Cell:
        return tuple(piece for line in cell for piece in _broken(line, breaks))

    return evolve(
        table, head=tuple(map(stack, table.head)), body=tuple(tuple(map(stack, row)) for row in table.body)
    )


def _broken(line: Line, breaks: str) -> Iterator[Line]:
    words = sum(
        len(span if isinstance(span, str) else span.text)
        for span in line.spans
        if not isinstance(span, Maths)
    )
    rows: list[list[Span]] = [[]]
    for span in line.spans:
        pieces: Sequence[Span] = [span]
        if isinstance(span, Maths):
            pieces = [Maths(part) for part in re.split(breaks, span.text) if part]
        elif isinstance(span, Label) and words > _LONGEST_TEXT // 2:
            pieces = list(map(Label, _wrapped(span.text)))
        elif isinstance(span, str) and len(span) > _LONGEST_TEXT:
            pieces = _wrapped(span)
        # A long route breaks before its destination, and a note between its name and a long number.
        starts_anew = (
            words > _LONGEST_TEXT
            if isinstance(span, Label)
            else line.role == "note"
            and len(line.spans) > 1
            and isinstance(span, Maths)
            and len(span.text) > 8
        )
        if starts_anew and rows[-1]:
            rows.append([])
        rows[-1] += pieces[:1]
        rows += [[piece] for piece in pieces[1:]]
    for k, row in enumerate(rows):
        yield Line(tuple(row), line.role, line.continues or k > 0)


def _wrapped(text: str) -> list[str]:
    longest = _LONGEST_WORD if max(text) < "\u1100" else _LONGEST_WIDE_WORD
    lines = textwrap.wrap(text, min(_LONGEST_TEXT, longest), break_long_words=False, break_on_hyphens=False)
    return [line[k : k + longest] for line in lines for k in range(0, len(line), longest)]
