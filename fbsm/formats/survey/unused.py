"""Names every number of a file that a reading does not use."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice, pairwise
from operator import attrgetter, itemgetter

from fbsm.errors import quote
from fbsm.formats.cells.numbers import is_number
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area

_MOST_NAMED = 12
_MOST_AREAS_A_SHEET = 3
_LONG_BAND = 5000
_NUMBER = attrgetter("number")


def unused(grids: Iterable[Grid], used: Iterable[Area]) -> list[Area]:
    """Rectangles that cover the numbers outside the used areas."""
    by_grid = defaultdict(list)
    for area in used:
        by_grid[area.grid].append(area)
    return [area for grid in grids for area in _unused(grid, by_grid[grid])]


def _unused(grid: Grid, used: Sequence[Area]) -> list[Area]:
    rows, areas = grid.rows, []
    starting, ending = defaultdict(list), defaultdict(list)
    for area in used:
        for start, stop in _stretches(area):
            starting[start].append(area)
            ending[stop].append(area)
    active: set[Area] = set()
    growing: dict[tuple[int, ...], list[Row]] = {}
    for top, bottom in pairwise(sorted({0, len(rows), *starting, *ending})):
        active = active.difference(ending[top]).union(starting[top])
        taken = {column for area in active for column in area.columns}
        for band, columns in _numbers(grid, rows[top:bottom], taken):
            runs = [
                tuple(c for _, c in run)
                for _, run in groupby(enumerate(columns), lambda pair: pair[1] - pair[0])
            ]
            for run in runs:
                if run not in growing:
                    growing[run] = []
                    areas.append(Area(grid, growing[run], run))
                growing[run] += band
            growing = {run: growing[run] for run in runs}
    return areas


def _stretches(area: Area) -> Iterator[tuple[int, int]]:
    """Where its rows stand among the grid's. It may skip some, such as a margin between two sources."""
    rows = area.grid.rows
    start = bisect_left(rows, area.rows[0].number, key=_NUMBER)
    stop = bisect_right(rows, area.rows[-1].number, key=_NUMBER)
    if stop - start == len(area.rows):
        yield start, stop
        return
    own = set(map(_NUMBER, area.rows))
    for is_own, run in groupby(range(start, stop), lambda k: rows[k].number in own):
        if is_own and (places := list(run)):
            yield places[0], places[-1] + 1


def _numbers(grid: Grid, band: Sequence[Row], taken: set[int]) -> Iterator[tuple[Sequence[Row], list[int]]]:
    """Rows, with their free columns that hold numbers. A long band is taken a whole column at a time."""
    free = sorted(set(range(max(map(len, map(itemgetter(1), band))))) - taken)
    if len(band) > _LONG_BAND and len(free) < 50:
        yield band, [c for c in free if any(map(is_number, set(Area(grid, band, [c]).texts)))]
        return
    for row in band:
        within = free[: bisect_left(free, len(row.cells))]
        yield [row], [c for c in within if row.cells[c] and is_number(row.cells[c])]


def described(passed: Sequence[Area], used: Sequence[Grid]) -> str:
    """The areas in words. A sheet that gave nothing is summed up."""
    named: list[str] = []
    for grid, group in groupby(passed, attrgetter("grid")):
        areas = list(group)
        if (
            grid.sheet not in [other.sheet for other in used]
            and grid.sheet
            and len(areas) > _MOST_AREAS_A_SHEET
        ):
            named.append(
                f"the {sum(area.size for area in areas):,} numbers of sheet {quote(grid.sheet or '')}"
            )
        else:
            elsewhere = "" if grid.file == used[0].file else f" in {grid.file}"
            named += [_described(area) + elsewhere for area in islice(areas, _MOST_NAMED)]
            if rest := areas[_MOST_NAMED:]:
                named.append(
                    f"{sum(area.size for area in rest):,} more from {rest[0].where} to {rest[-1].where}"
                )
    return "; ".join(named)


def _described(area: Area) -> str:
    (m, n), first = area.shape, area.rows[0]
    if m * n == 1:
        what = quote(area.texts[0]).strip("'")
    else:
        what = f"a {m}×{n} matrix" if min(m, n) > 1 else f"{m * n:,} numbers"
    place = bisect_left(area.grid.rows, first.number, key=_NUMBER)
    above = area.grid.rows[place - 1] if place else Row(0, ())
    left = area.columns[0] - 1
    beside = [first.at(left) if m == 1 else "", above.at(left + 1) if n == 1 else above.at(left)]
    name = next((text for text in beside if any(map(str.isalpha, text)) and not is_number(text)), "")
    return (
        f"{what} at {area.where} ({quote(name)})"
        if name and not area.grid.origin
        else f"{what} at {area.where}"
    )
