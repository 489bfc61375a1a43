"""Finds the cells of a file that some areas do not use."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from operator import itemgetter

from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area, place_of

MOST_NAMED = 12
LONG_BAND = 5000


def unused(grids: Iterable[Grid], used: Iterable[Area]) -> list[Area]:
    """Rectangles that cover the numbers outside the used areas."""
    used = list(used)
    return [area for grid in grids for area in _unused(grid, used)]


def bands(grid: Grid, used: Iterable[Area]) -> Iterator[tuple[Sequence[Row], list[int]]]:
    """Splits the grid into runs of rows, each with its columns that no area uses."""
    starting, ending = defaultdict(list), defaultdict(list)
    for area in used:
        if area.grid is grid:
            for start, stop in _stretches(area):
                starting[start].append(area)
                ending[stop].append(area)
    active: set[Area] = set()
    for top, bottom in pairwise(sorted({0, len(grid.rows), *starting, *ending})):
        active = active.difference(ending[top]).union(starting[top])
        rows = grid.rows[top:bottom]
        width = max(map(len, map(itemgetter(1), rows)))
        yield rows, sorted(set(range(width)).difference(*(area.columns for area in active)))


def _unused(grid: Grid, used: Sequence[Area]) -> list[Area]:
    areas = []
    growing: dict[tuple[int, ...], list[Row]] = {}
    for band, free in bands(grid, used):
        for rows, columns in _numbers(grid, band, free):
            runs = list(runs_of(columns))
            for run in runs:
                if run not in growing:
                    growing[run] = []
                    areas.append(Area(grid, growing[run], run))
                growing[run] += rows
            growing = {run: growing[run] for run in runs}
    return areas


def runs_of(numbers: Iterable[int]) -> Iterator[tuple[int, ...]]:
    """Groups rising numbers that follow each other."""
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        yield tuple(number for _, number in run)


def _stretches(area: Area) -> Iterator[tuple[int, int]]:
    """Where its rows stand among the grid's. It may skip some, such as a margin between two sources."""
    start, stop = area.start, place_of(area.rows[-1], area.grid) + 1
    if stop - start == len(area.rows):
        yield start, stop
    else:
        yield from ((run[0], run[-1] + 1) for run in runs_of(place_of(row, area.grid) for row in area.rows))


def _numbers(grid: Grid, band: Sequence[Row], free: list[int]) -> Iterator[tuple[Sequence[Row], list[int]]]:
    """Rows, with their free columns that hold numbers. A long band is taken a whole column at a time."""
    if len(band) > LONG_BAND and len(free) < 50:
        yield band, [c for c in free if any(map(is_number, Area(grid, band, [c]).distinct))]
        return
    for row in band:
        within = free[: bisect_left(free, len(row.cells))]
        yield [row], [c for c in within if row.cells[c] and is_number(row.cells[c])]


def described(passed: Sequence[Area], used: Sequence[Grid]) -> str:
    """The places of the areas. The first of the used grids needs no file name."""
    named = [a.where if a.grid.file == used[0].file else f"{a.where} in {a.grid.file}" for a in passed]
    more = [f"{len(named) - MOST_NAMED:,} more"] if len(named) > MOST_NAMED else []
    return "the numbers at " + ", ".join([*named[:MOST_NAMED], *more])
