"""Finds the matrices and vectors of a grid, with their labels and names."""

from collections.abc import Iterator, Sequence
from itertools import compress, pairwise
from typing import TypeAlias

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.labels import counts_up
from fbsm.formats.words.names import names_corner, names_margin, names_total, role_of

_Span: TypeAlias = tuple[int, int]

_ENDS = 20
_NOTHING = Row(0, ())


def blocks_in(grid: Grid, rows: Sequence[Row]) -> list[Block]:
    """The blocks among these rows of the grid, in reading order."""
    if not any(any(a.cells) and any(b.cells) for a, b in pairwise(rows)) and _has_repeated_spans(rows):
        rows = [row for row in rows if any(row.cells)]
    found: list[Block] = []
    for top, bottom, (start, stop) in _rectangles(rows):
        above = [row for row in rows[max(0, top - 3) : top] if any(row.cells)]
        block = labelled(Area(grid, rows[top:bottom], range(start, stop)), above)
        if found and _heads(found[-1], block):
            block = _with_numbered_heads(found.pop(), block)
        found += _without_margins(_with_numbered_labels(block))
    return [_named_by_sheet(block) for block in found]


def _has_repeated_spans(rows: Sequence[Row]) -> bool:
    """In a text with an empty line after every row, the empty lines part nothing."""
    spans = [_runs(row) for row in rows if any(row.cells)]
    return any(a and a == b for a, b in pairwise(spans))


def _runs(row: Row) -> list[_Span]:
    """The runs of values in a row. The middle of a long run is taken on trust, and read later."""
    cells = row.cells
    trusted = len(cells) > 3 * _ENDS and "" not in cells[_ENDS:-_ENDS] and is_value(cells[_ENDS])
    columns = (
        [*range(_ENDS), *range(len(cells) - _ENDS, len(cells))]
        if trusted
        else compress(range(len(cells)), cells)
    )
    runs: list[_Span] = []
    for column in columns:
        if trusted and column == len(cells) - _ENDS:
            _extend(runs, _ENDS, column)
        if cells[column] and is_value(cells[column]):
            _extend(runs, column, column + 1)
    return runs


def _extend(runs: list[_Span], start: int, stop: int) -> None:
    if runs and runs[-1][1] == start:
        start = runs.pop()[0]
    runs.append((start, stop))


def _rectangles(rows: Sequence[Row]) -> list[tuple[int, int, _Span]]:
    padded = [_NOTHING, *rows, _NOTHING]
    runs = [_without_letters(*three) for three in zip(padded, padded[1:], padded[2:], strict=False)]
    tops: dict[_Span, int] = {}
    rectangles = []
    for k, spans in enumerate([*runs, []]):
        spans = _bridged(spans, [*tops, *(runs[k + 1] if k + 1 < len(runs) else ())])
        rectangles += [(top, k, span) for span, top in tops.items() if span not in spans]
        tops = {span: tops.get(span, k) for span in spans}
    with_numbers = (
        (top, bottom, (start, stop))
        for top, bottom, (start, stop) in rectangles
        if any(is_number(cell) for row in rows[top:bottom] for cell in row.cells[start:stop])
    )
    return sorted(with_numbers, key=lambda rectangle: (rectangle[0], rectangle[2]))


def _without_letters(before: Row, row: Row, after: Row) -> list[_Span]:
    """M and X mark forbidden routes, but in a column of words they are labels."""
    runs = []
    for start, stop in _runs(row):
        neighbours = [cell for cell in (before.at(start), after.at(start)) if cell]
        is_label = row.at(start).isalpha() and bool(neighbours) and not any(map(is_number, neighbours))
        if start + is_label < stop:
            runs.append((start + is_label, stop))
    return runs


def _bridged(spans: list[_Span], neighbours: Sequence[_Span]) -> list[_Span]:
    """A row with a hole or a bad cell stays in its matrix, so that the cell is reported."""
    for start, stop in neighbours if len(spans) > 1 else ():
        inside = [span for span in spans if start <= span[0] and span[1] <= stop]
        fills_it = len(inside) > 1 and (inside[0][0], inside[-1][1]) == (start, stop)
        if fills_it and not any(span in neighbours for span in inside):
            spans = sorted({*spans, (start, stop)} - {*inside})
    return spans


def labelled(cells: Area, above: Sequence[Row]) -> Block:
    """The block of these cells. `above` has the few rows over them that are not empty."""
    left, top = _labels_left(cells), _labels_above(cells, above[-1]) if above else None
    first = cells.columns[0]
    names = [area.texts[0] for area in (left, top) if area and area.size == 1]
    if top and top.columns[0]:
        names.append(" ".join(filter(None, top.rows[0].cells[max(0, top.columns[0] - 2) : top.columns[0]])))
    for row in reversed(above[:-1] if top else above):
        near = [cell for cell in row.cells[max(0, first - 2) : cells.columns[-1] + 1] if cell]
        # In aligned text a title may hold a number as one of its words.
        if sum(map(is_number, near)) > (1 if cells.grid.collapsed else 0):
            break
        if near and (cells.grid.collapsed or len(near) == 1):
            names.append(" ".join(row.cells) if cells.grid.collapsed else near[0])
    name = next(filter(role_of, names), next(filter(None, names), ""))
    # A lone word that says what the numbers are is no label.
    left, top = (None if area and area.size == 1 and role_of(area.texts[0]) else area for area in (left, top))
    return Block(cells, left, top, name)


def _labels_left(cells: Area) -> Area | None:
    for column in range(cells.columns[0] - 1, max(-1, cells.columns[0] - 3), -1):
        labels = Area(cells.grid, cells.rows, [column])
        if any(labels.texts):
            are_words = any(map(_is_word, labels.texts)) and not any(map(is_number, labels.texts))
            return labels if are_words else None
    return None


def _labels_above(cells: Area, row: Row) -> Area | None:
    count, filled = len(cells.columns), row.filled
    columns: Sequence[int] = cells.columns
    if cells.grid.collapsed:
        is_title = count > 1 and len(filled) <= count and role_of(" ".join(row.cells)) in ("cost", "plan")
        if is_title or row.cells[-1].endswith(":") or not count <= len(filled) <= columns[-1] + 1:
            return None
        columns = filled[-count:]
    elif len(filled) == count and filled[-1] == columns[-1] - 1 and count > 1:
        columns = filled
    labels = Area(cells.grid, [row], columns)
    # The head over a first column of numbered labels may be empty.
    heads = labels.texts[1:] if count > 2 else labels.texts
    return labels if all(heads) and not any(map(is_number, labels.texts)) else None


def _is_word(text: str) -> bool:
    return any(map(str.isalnum, text))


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
    has_corner = left is not None and (not left.texts[0] or names_corner(left.texts[0]))
    if left and has_corner and not top and len(cells.rows) > 1 and _is_numbering(cells.lines[0]):
        below = evolve(cells, rows=cells.rows[1:])
        return Block(below, evolve(left, rows=below.rows), evolve(cells, rows=cells.rows[:1]), block.name)
    if top and not left and len(cells.columns) > 1:
        corner = top.texts[0]
        if not corner or (names_corner(corner) and not names_corner(top.texts[1])):
            return evolve(_first_column_as_labels(block), column_labels=evolve(top, columns=top.columns[1:]))
    return block


def _first_column_as_labels(block: Block) -> Block:
    cells = block.cells
    return evolve(
        block,
        cells=evolve(cells, columns=cells.columns[1:]),
        row_labels=evolve(cells, columns=cells.columns[:1]),
    )


def _without_margins(block: Block) -> Iterator[Block]:
    """The block, with each line that is named as supplies, demands or totals as a block of its own."""
    (m, n), left, top = block.cells.shape, block.row_labels, block.column_labels
    named_rows = [i for i in range(m) if left and names_margin(left.texts[i])]
    named_columns = [j for j in range(n) if top and names_margin(top.texts[j])]
    rows, columns = sorted({*range(m)} - {*named_rows}), sorted({*range(n)} - {*named_columns})
    if not named_rows and not named_columns:
        yield block
        return
    if rows and columns:
        yield _part(block, rows, columns)
    if top and rows:
        yield from (
            evolve(_part(block, rows, [j]), column_labels=None, name=top.texts[j]) for j in named_columns
        )
    if left and columns:
        yield from (
            evolve(_part(block, [i], columns), row_labels=None, name=left.texts[i]) for i in named_rows
        )


def _part(block: Block, rows: Sequence[int], columns: Sequence[int]) -> Block:
    cells, left, top = block.cells, block.row_labels, block.column_labels
    kept = [cells.rows[i] for i in rows]
    return Block(
        Area(cells.grid, kept, [cells.columns[j] for j in columns]),
        evolve(left, rows=kept) if left else None,
        evolve(top, columns=[top.columns[j] for j in columns]) if top else None,
        block.name,
    )


def _named_by_sheet(block: Block) -> Block:
    sheet = block.cells.grid.sheet or ""
    return (
        evolve(block, name=sheet)
        if role_of(sheet) and not block.role and not names_total(block.name)
        else block
    )
