"""Finds the labels and the name of a block of numbers among the words around it."""

from collections.abc import Iterator, Sequence

from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Row
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import role_of


def labelled(cells: Area, above: Sequence[Row]) -> Block:
    """The block of these cells. `above` has the few rows over them that are not empty."""
    left = _labels_left(cells)
    top = _labels_above(cells, above[-1]) if above else None
    lone = [area for area in (left, top) if area and area.size == 1]
    names = [area.texts[0] for area in lone]
    if top:
        names.append(joined(top.rows[0].cells[max(0, top.columns[0] - 2) : top.columns[0]]))
    names += _titles(cells, above[:-1] if top else above)
    name = next(filter(role_of, names), next(filter(None, names), ""))
    return Block(cells, _unless_a_name(left), _unless_a_name(top), name)


def joined(cells: Sequence[str]) -> str:
    """The words of some cells as one text. A lone cell stays as it is, with any role that it was told."""
    filled = list(filter(None, cells))
    return filled[0] if len(filled) == 1 else " ".join(filled)


def _unless_a_name(labels: Area | None) -> Area | None:
    """A lone word that says what the numbers are is no label."""
    return None if labels and labels.size == 1 and role_of(labels.texts[0]) else labels


def _titles(cells: Area, above: Sequence[Row]) -> Iterator[str]:
    is_aligned = cells.grid.collapsed
    for row in reversed(above):
        near = [cell for cell in row.cells[max(0, cells.columns[0] - 2) : cells.columns[-1] + 1] if cell]
        # In aligned text a title may hold a number as one of its words.
        if sum(map(is_number, near)) > (1 if is_aligned else 0):
            return
        if near and (is_aligned or len(near) == 1):
            yield joined(row.cells if is_aligned else near)


def _labels_left(cells: Area) -> Area | None:
    for column in range(cells.columns[0] - 1, max(-1, cells.columns[0] - 3), -1):
        labels = cells.column(column)
        if any(labels.texts):
            are_words = any(map(_is_word, labels.texts)) and not any(map(is_number, labels.texts))
            return labels if are_words else None
    return None


def _labels_above(cells: Area, row: Row) -> Area | None:
    count, filled = len(cells.columns), row.filled
    columns: Sequence[int] = cells.columns
    if cells.grid.collapsed:
        # Remarks after the numbers have the last heads.
        remarks = max(len(each.cells) for each in cells.rows) - columns[-1] - 1
        filled = filled[: max(count, len(filled) - remarks)]
        if _is_a_title(row, count) or not count <= len(filled) <= columns[-1] + 1:
            return None
        columns = filled[-count:]
    elif len(filled) == count > 1 and filled[-1] == columns[-1] - 1:
        columns = filled
    labels = Area(cells.grid, [row], columns)
    # The head over a first column of numbered labels may be empty.
    heads = labels.texts[1:] if count > 2 else labels.texts
    return labels if all(heads) and not any(map(is_number, labels.texts)) else None


def _is_a_title(row: Row, count: int) -> bool:
    """In aligned text a title may have as many words as its table has columns."""
    names_a_table = role_of(joined(row.cells)) in ("cost", "plan", "other")
    return row.cells[-1].endswith(":") or (names_a_table and count > 1 and len(row.filled) <= count)


def _is_word(text: str) -> bool:
    return any(map(str.isalnum, text))
