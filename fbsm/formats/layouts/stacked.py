"""Bare lines of numbers: the supplies, the demands and the rows of costs, in any order, after any sizes."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise

from attrs import evolve

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.reading import SUPPLIES_FIRST, Evidence, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.words.names import asks_to_maximise

_ORDERS = ("SDC", "CSD", "SCD", "DSC", "CDS", "DCS")
_LAYOUT = "lines of numbers"


def proposals(grid: Grid) -> Iterator[Reading]:
    filled = [row for row in grid.rows if any(row.cells)]
    lines = [row for row in filled if _is_bare(row)]
    for row in filled if lines else ():
        most = 0 if lines[0].number < row.number < lines[-1].number else 2
        if not _is_bare(row) and sum(map(is_value, row.cells[:12])) > most:
            return
    maximise = any(asks_to_maximise(" ".join(row.cells[:5])) for row in filled[:3])
    areas = [Area(grid, [row], row.filled) for row in lines]
    for count in (0, 1, 2):
        sizes = [text for area in areas[:count] for text in area.texts]
        if len(sizes) <= 2 and all(size.isascii() and size.isdigit() and len(size) < 8 for size in sizes):
            readings = list(_by_lines(areas[count:], list(map(int, sizes)), maximise))
            if len(sizes) == 2 and not readings:
                readings = list(_by_count(areas[count:], *map(int, sizes)))
            yield from (
                evolve(reading, explained=[*reading.explained, *areas[:count]]) for reading in readings
            )


def _is_bare(row: Row) -> bool:
    cells = [row.at(column) for column in row.first_filled(3)]
    return is_value(cells[0]) and (is_number(cells[0]) or not cells[0].isalpha() or len(cells) > 1)


def _by_lines(lines: Sequence[Area], sizes: Sequence[int], maximise: bool) -> Iterator[Reading]:
    m = len(lines) - 2
    for order in _ORDERS if m > 0 else ():
        starts = accumulate((m if part == "C" else 1 for part in order), initial=0)
        parts = {part: lines[start:stop] for part, (start, stop) in zip(order, pairwise(starts), strict=True)}
        (supply,), (demand,), rows = parts["S"], parts["D"], parts["C"]
        n = demand.size
        in_line = all(line.columns[-1] - rows[0].columns[0] == line.size - 1 for line in lines)
        fits = (
            in_line
            and supply.size == m
            and all(row.columns == rows[0].columns for row in rows)
            and rows[0].size == n
        )
        agrees = not sizes or sorted((sizes[0], sizes[-1])) == sorted((m, n))
        is_swapped = m == n and order.index("D") < order.index("S")
        if fits and agrees and (sizes or min(m, n) > 1) and not is_swapped:
            yield Reading(
                layout=_LAYOUT,
                evidence=Evidence.SHAPE,
                costs=Block(Area(supply.grid, [row.rows[0] for row in rows], rows[0].columns)),
                supply=Block(supply),
                demand=Block(demand),
                maximise=maximise,
                is_guess=not sizes and (m == n or order.startswith("D")),
                must_balance=True,
                has_sizes=bool(sizes),
                notes=(SUPPLIES_FIRST,) if m == n else (),
            )


def _by_count(lines: Sequence[Area], m: int, n: int) -> Iterator[Reading]:
    """Lines may break anywhere, as in the files of benchmarks."""
    has_holes = any(line.columns[-1] - lines[0].columns[0] != line.size - 1 for line in lines)
    if has_holes or sum(line.size for line in lines) != m * n + m + n or not m * n:
        return
    texts, lengths = list(chain.from_iterable(line.texts for line in lines)), {"S": m, "D": n, "C": m * n}
    for order in _ORDERS[:2]:
        blocks = {}
        for part, (start, stop) in zip(
            order, pairwise(accumulate(map(lengths.__getitem__, order), initial=0)), strict=True
        ):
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
