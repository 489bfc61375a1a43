"""Finds the matrices and vectors of a grid, with their labels and names."""

from collections.abc import Iterator, Sequence
from itertools import compress, pairwise, takewhile
from typing import TypeAlias

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.labelling import labelled
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import counts_up
from fbsm.formats.words.names import names_corner, names_margin, names_total, role_of

_Span: TypeAlias = tuple[int, int]

_ENDS = 20
_NOTHING = Row(0, ())


def blocks_in(grid: Grid, rows: Sequence[Row]) -> list[Block]:
    """The blocks among these rows of the grid, in reading order."""
    if _is_double_spaced(rows):
        rows = [row for row in rows if any(row.cells)]
    found: list[Block] = []
    for top, (start, stop), bottom in _rectangles(rows):
        above = [row for row in rows[max(0, top - 3) : top] if any(row.cells)]
        block = labelled(Area(grid, rows[top:bottom], range(start, stop)), above)
        if found and _heads(found[-1], block):
            block = _with_numbered_heads(found.pop(), block)
        found += _without_margins(_with_numbered_labels(block))
    return [_named_by_sheet(block) for block in found]


def _is_double_spaced(rows: Sequence[Row]) -> bool:
    """Whether a table has an empty line after every row, so that the empty lines part nothing."""
    if any(any(a.cells) and any(b.cells) for a, b in pairwise(rows)):
        return False
    spans = [_runs(row) for row in rows if any(row.cells)]
    return any(a and a == b for a, b in pairwise(spans))


def _runs(row: Row) -> list[_Span]:
    """The runs of values in a row. The middle of a long run is taken on trust, and read later."""
    cells, size = row.cells, len(row.cells)
    is_trusted = size > 3 * _ENDS and "" not in cells[_ENDS:-_ENDS] and is_value(cells[_ENDS])
    columns = [*range(_ENDS), *range(size - _ENDS, size)] if is_trusted else compress(range(size), cells)
    runs: list[_Span] = []
    for column in columns:
        if is_trusted and column == size - _ENDS:
            _extend(runs, _ENDS, column)
        if cells[column] and is_value(cells[column]):
            _extend(runs, column, column + 1)
    return runs


def _extend(runs: list[_Span], start: int, stop: int) -> None:
    if runs and runs[-1][1] == start:
        start = runs.pop()[0]
    runs.append((start, stop))


def _rectangles(rows: Sequence[Row]) -> list[tuple[int, _Span, int]]:
    """Returns the top, the columns and the bottom of each rectangle of values, in reading order."""
    padded = [_NOTHING, *rows, _NOTHING]
    runs = [_without_letters(*three) for three in zip(padded, padded[1:], padded[2:], strict=False)]
    tops: dict[_Span, int] = {}
    rectangles = []
    for k, spans in enumerate([*runs, []]):
        spans = _bridged(spans, [*tops, *(runs[k + 1] if k + 1 < len(runs) else ())])
        rectangles += [(top, span, k) for span, top in tops.items() if span not in spans]
        tops = {span: tops.get(span, k) for span in spans}
    return sorted((top, span, end) for top, span, end in rectangles if _has_a_number(rows[top:end], *span))


def _has_a_number(rows: Sequence[Row], start: int, stop: int) -> bool:
    return any(is_number(cell) for row in rows for cell in row.cells[start:stop])


def _without_letters(before: Row, row: Row, after: Row) -> list[_Span]:
    """M and X mark forbidden routes, but in a column of words they are labels."""
    runs = []
    for start, stop in _runs(row):
        neighbours = [cell for cell in (before.at(start), after.at(start)) if cell]
        is_label = row.at(start).isalpha() and bool(neighbours) and not any(map(is_number, neighbours))
        first = start + 1 if is_label else start
        if first < stop:
            runs.append((first, stop))
    return runs


def _bridged(spans: list[_Span], neighbours: Sequence[_Span]) -> list[_Span]:
    """A row with a hole or a bad cell stays in its matrix, so that the cell is reported."""
    if len(spans) < 2:
        return spans
    for start, stop in neighbours:
        inside = [span for span in spans if start <= span[0] and span[1] <= stop]
        fills_it = len(inside) > 1 and (inside[0][0], inside[-1][1]) == (start, stop)
        if fills_it and not any(span in neighbours for span in inside):
            spans = sorted({*spans, (start, stop)} - {*inside})
    return spans


def _is_numbering(heads: Sequence[str]) -> bool:
    """pandas heads a lone column with 0."""
    return list(heads) == ["0"] or counts_up(heads)


def _heads(line: Block, block: Block) -> bool:
    """Whether the line is 1, 2, 3 over all of the block but a first column that counts up too."""
    top, cells = line.cells, block.cells
    fits = top.shape == (1, len(cells.columns) - 1) and top.rows[0].number == cells.rows[0].number - 1
    return fits and _is_numbering(top.texts) and counts_up([row[0] for row in cells.lines])


def _with_numbered_heads(line: Block, block: Block) -> Block:
    return evolve(_first_column_as_labels(block), column_labels=line.cells, name=line.name)


def _with_numbered_labels(block: Block) -> Block:
    cells, left, top = block.cells, block.row_labels, block.column_labels
    if left and not top:
        # Rows without a label may stand above the heads.
        k = max(0, len(list(takewhile(lambda label: not label, left.texts))) - 1)
        if _opens_with_numbered_heads(evolve(cells, rows=cells.rows[k:]), left.texts[k]):
            below = evolve(cells, rows=cells.rows[k + 1 :])
            return Block(below, evolve(left, rows=below.rows), cells.row(cells.rows[k]), block.name)
    if top and not left and top.size > 1 and _heads_labels(top.texts):
        return evolve(_first_column_as_labels(block), column_labels=evolve(top, columns=top.columns[1:]))
    return block


def _opens_with_numbered_heads(cells: Area, corner: str) -> bool:
    is_a_corner = not corner or names_corner(corner) or role_of(corner) == "other"
    return is_a_corner and len(cells.rows) > 1 and _is_numbering(cells.lines[0])


def _heads_labels(heads: Sequence[str]) -> bool:
    return not heads[0] or (names_corner(heads[0]) and not names_corner(heads[1]))


def _first_column_as_labels(block: Block) -> Block:
    cells = block.cells
    labels = evolve(cells, columns=cells.columns[:1])
    return evolve(block, cells=evolve(cells, columns=cells.columns[1:]), row_labels=labels)


def _without_margins(block: Block) -> Iterator[Block]:
    """The block, with each line that is named as amounts, totals or a condition as a block of its own."""
    (m, n), left, top = block.cells.shape, block.row_labels, block.column_labels
    named_rows, named_columns = _margins(left), _margins(top)
    if not named_rows and not named_columns:
        yield block
        return
    rows, columns = sorted({*range(m)} - {*named_rows}), sorted({*range(n)} - {*named_columns})
    if rows and columns:
        yield block.part(rows, columns)
    if rows:
        for j, name in named_columns.items():
            yield evolve(block.part(rows, [j]), column_labels=None, name=name)
    if columns:
        for i, name in named_rows.items():
            yield evolve(block.part([i], columns), row_labels=None, name=name)


def _margins(labels: Area | None) -> dict[int, str]:
    texts = labels.texts if labels else []
    return {k: text for k, text in enumerate(texts) if names_margin(text) or role_of(text) == "other"}


def _named_by_sheet(block: Block) -> Block:
    sheet = block.cells.grid.sheet or ""
    has_own_name = block.role or names_total(block.name)
    return evolve(block, name=sheet) if role_of(sheet) and not has_own_name else block
