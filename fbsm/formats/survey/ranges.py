"""Finds what an option names: a sheet, a parameter, or a range such as B3:E5 or Sheet!B3:E5."""

import re
from collections.abc import Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, address_of
from fbsm.formats.survey.area import Area

_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_RANGE = rf"(?:'?(.+?)'?!)?({_CELL})(?::({_CELL}))?"


def is_called(grid: Grid, name: str) -> bool:
    return grid.origin in (name, f"param {name}") or (grid.sheet or "").casefold() == name.casefold()


def is_a_range(where: str) -> bool:
    return re.fullmatch(_RANGE, where) is not None


def area_at(where: str, grids: Sequence[Grid], option: str) -> Area:
    """The range without its empty rows and columns. A text file's name may stand in place of a sheet's."""
    found = re.fullmatch(_RANGE, where)
    if not found:
        expected = "a file, or a range such as B3:E5 or Sheet!B3:E5"
        raise InputError(Fault(file=option, found=where, expected=expected))
    named = [grid for grid in grids if _is_meant(grid, found[1], grids[0].file)]
    if len(named) != 1:
        sheet, cells = next((grid.sheet for grid in grids), None), where.rpartition("!")[2]
        expected = f"a range on a sheet, such as {sheet}!{cells}" if sheet else f"just the range, {cells}"
        raise InputError(Fault(file=option, found=where, expected=expected))
    return _area(named[0], found[2], found[3] or found[2])


def _is_meant(grid: Grid, prefix: str | None, first_file: str) -> bool:
    if prefix is None:
        return grid.file == first_file
    return prefix.casefold() == (grid.sheet or grid.file).casefold()


def _area(grid: Grid, first: str, last: str) -> Area:
    (top, bottom), (left, right) = map(sorted, zip(address_of(first), address_of(last), strict=True))
    start, stop = max(0, left - grid.first_column), max(0, right - grid.first_column + 1)
    rows = [row for row in grid.rows if top <= row.number <= bottom]
    filled = [row for row in rows if any(row.cells[start:stop])]
    stop = min(stop, max((len(row.cells) for row in filled), default=0))
    return Area(grid, filled, [c for c in range(start, stop) if any(row.at(c) for row in filled)])


def without_words(area: Area) -> Area:
    """A range may take in its labels."""
    if len(area.rows) > 1 and _are_words(area.lines[0]):
        area = evolve(area, rows=area.rows[1:])
    if len(area.columns) > 1 and _are_words([line[0] for line in area.lines]):
        area = evolve(area, columns=area.columns[1:])
    return area


def _are_words(cells: Sequence[str]) -> bool:
    return not any(map(is_number, cells)) and not all(map(is_value, cells))
