"""Bare lines of numbers: the supplies, the demands and the rows of costs, in any order, after any sizes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.layouts.rows import own_rows
from fbsm.formats.reading import SUPPLIES_FIRST, Evidence, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import asks_to_maximise

_ORDERS = ("SDC", "CSD", "SCD", "DSC", "CDS", "DCS")
"""The orders of the supplies (S), the demands (D) and the costs (C), the likeliest first."""
_LAYOUT = "lines of numbers"


def proposals(grid: Grid) -> Iterator[Reading]:
    rows = own_rows(grid)
    lines = [Area(grid, [row], row.filled) for row in rows if _is_bare(row)]
    if not lines or any(_is_in_the_way(row, lines) for row in rows):
        return
    maximise = any(asks_to_maximise(" ".join(row.cells[:5])) for row in rows[:3])
    for count in (0, 1, 2):
        for reading in _after_sizes(lines[count:], _texts(lines[:count])):
            yield evolve(reading, maximise=maximise, explained=[*reading.explained, *lines[:count]])


def _texts(lines: Sequence[Area]) -> list[str]:
    return list(chain.from_iterable(line.texts for line in lines))


def _is_in_the_way(row: Row, lines: Sequence[Area]) -> bool:
    """A row with words may be a title or a note, but between the lines it may hold no number."""
    is_between = lines[0].rows[0].number < row.number < lines[-1].rows[0].number
    return not _is_bare(row) and sum(map(is_value, row.cells[:12])) > (0 if is_between else 2)


def _after_sizes(lines: Sequence[Area], written: Sequence[str]) -> list[Reading]:
    if len(written) > 2 or not all(re.fullmatch("[0-9]{1,7}", size) for size in written):
        return []
    sizes = list(map(int, written))
    readings = list(_by_lines(lines, sizes))
    if len(sizes) < 2 or readings:
        return readings
    readings = list(_by_count(lines, *sizes))
    # Some collections end each problem with its optimum.
    if not readings and lines and lines[-1].size == 1 < min(sizes):
        return list(_by_lines(lines[:-1], sizes))
    return readings


def _is_bare(row: Row) -> bool:
    cells = [row.at(column) for column in row.first_filled(3)]
    return is_value(cells[0]) and (is_number(cells[0]) or not cells[0].isalpha() or len(cells) > 1)


def _by_lines(lines: Sequence[Area], sizes: Sequence[int]) -> Iterator[Reading]:
    m = len(lines) - 2
    if m < 1 or _has_holes(lines):
        return
    for order in _ORDERS:
        parts = {part: lines[start:stop] for part, start, stop in _spans(order, {"S": 1, "D": 1, "C": m})}
        (supply,), (demand,), rows = parts["S"], parts["D"], parts["C"]
        if supply.size == m and _fits(order, rows, demand.size, sizes):
            yield _reading(order, supply, demand, rows, has_sizes=bool(sizes))


def _spans(order: str, lengths: Mapping[str, int]) -> Iterator[tuple[str, int, int]]:
    """Yields each part with its start and its stop, when the parts follow each other in this order."""
    start = 0
    for part in order:
        yield part, start, start + lengths[part]
        start += lengths[part]


def _has_holes(lines: Sequence[Area]) -> bool:
    return any(line.columns[-1] - lines[0].columns[0] != line.size - 1 for line in lines)


def _fits(order: str, rows: Sequence[Area], n: int, sizes: Sequence[int]) -> bool:
    m = len(rows)
    agrees = sorted((sizes[0], sizes[-1])) == sorted((m, n)) if sizes else min(m, n) > 1
    is_swapped = m == n and order.index("D") < order.index("S")
    return agrees and not is_swapped and all(row.size == n for row in rows)


def _reading(order: str, supply: Area, demand: Area, rows: Sequence[Area], has_sizes: bool) -> Reading:
    is_square = supply.size == demand.size
    return Reading(
        layout=_LAYOUT,
        evidence=Evidence.SHAPE,
        costs=Block(evolve(rows[0], rows=[line.rows[0] for line in rows])),
        supply=Block(supply),
        demand=Block(demand),
        is_guess=not has_sizes and (is_square or order.startswith("D")),
        must_balance=True,
        has_sizes=has_sizes,
        notes=(SUPPLIES_FIRST,) if is_square else (),
    )


def _by_count(lines: Sequence[Area], m: int, n: int) -> Iterator[Reading]:
    """Lines may break anywhere, as in the files of benchmarks."""
    if _has_holes(lines) or sum(line.size for line in lines) != m * n + m + n or 0 in (m, n):
        return
    texts = _texts(lines)
    for order in _ORDERS[:2]:
        blocks = {}
        for part, start, stop in _spans(order, {"S": m, "D": n, "C": m * n}):
            width = m if part == "S" else n
            rows = tuple(Row(k, texts[k : k + width]) for k in range(start, stop, width))
            origin = f"numbers {start + 1:,} to {stop:,} after the sizes"
            blocks[part] = Block(Area(evolve(lines[0].grid, rows=rows, origin=origin), rows, range(width)))
        yield Reading(
            layout=_LAYOUT,
            evidence=Evidence.SHAPE,
            costs=blocks["C"],
            supply=blocks["S"],
            demand=blocks["D"],
            is_guess=True,
            explained=lines,
            notes=(SUPPLIES_FIRST,),
        )
