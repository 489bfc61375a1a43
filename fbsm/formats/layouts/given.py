"""The parts that --costs, --supply and --demand name: each a range, a sheet, a parameter or a file."""

import re
from collections.abc import Callable, Iterator, Sequence

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Book, Grid, address_of
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.blocks import labelled
from fbsm.formats.survey.parts import Block, Costs, Lanes
from fbsm.formats.words.labels import label_key
from fbsm.formats.words.names import Role

_CELL = r"\$?[A-Za-z]{1,3}\$?[0-9]{1,7}"
_RANGE = rf"(?:'?(.+?)'?!)?({_CELL})(?::({_CELL}))?"


class Finder:
    """Finds parts in one book, or in the files that `opened` reads."""

    def __init__(self, survey: Survey, opened: Callable[[str], Book | None]) -> None:
        self._survey, self._opened = survey, opened
        self.other_grids: list[Grid] = []

    def costs(self, where: str) -> Sequence[Costs]:
        found = self._find("--costs", where)
        if isinstance(found, Area):
            return list(self._lanes_at(found)) or [_as_lanes(found) or _block(found)]
        matrices = [block for block in found.blocks if block.role not in ("supply", "demand")]
        if not found.lanes and not matrices:
            raise InputError(
                Fault(file="--costs", found=where, expected="a matrix of costs, or a list of lanes")
            )
        return [*found.lanes, *matrices]

    def amounts(self, role: Role, where: str, costs: Sequence[Costs]) -> Block:
        option = f"--{role}"
        found = self._find(option, where)
        if isinstance(found, Area):
            vectors = [_without_foreign_labels(block, costs) for block in [_block(found)] if block.is_vector]
        else:
            vectors = [block for block in found.blocks if block.is_vector]
            unnamed = [block for block in vectors if block.role not in ("supply", "demand")]
            vectors = (
                [v for v in vectors if v.role == role] or unnamed or list(_last_columns(found)) or vectors
            )
        if len(vectors) != 1:
            held = ", ".join(map(str, vectors[:4]))
            expected = f"one row or column of amounts; give the name {role} to one of {held}"
            raise InputError(
                Fault(file=option, found=where, expected=expected if held else "one row or column of amounts")
            )
        return vectors[0]

    def _find(self, option: str, where: str) -> Area | Survey:
        book = self._survey.book
        if other := self._opened(where):
            self.other_grids += other.grids
            return Survey(other)
        whole = [grid for grid in book.grids if _is_called(grid, where)]
        if whole:
            return Survey(evolve(book, grids=tuple(whole)))
        found = re.fullmatch(_RANGE, where)
        if not found:
            raise InputError(
                Fault(file=option, found=where, expected="a file, or a range such as B3:E5 or Sheet!B3:E5")
            )
        grids = [g for g in book.grids if found[1] is None or found[1].casefold() == str(g.sheet).casefold()]
        if len(grids) != 1:
            sheet, cells = next((grid.sheet for grid in book.grids), None), where.rpartition("!")[2]
            expected = f"a range on a sheet, such as {sheet}!{cells}" if sheet else f"just the range, {cells}"
            raise InputError(Fault(file=option, found=where, expected=expected))
        area = _area(grids[0], found[2], found[3] or found[2])
        if not any(map(is_value, area.texts)):
            raise InputError(Fault(file=option, found=where, expected="a range that holds numbers"))
        return area

    def _lanes_at(self, area: Area) -> Iterator[Lanes]:
        """One column beside the ends of a list of lanes holds those lanes' costs."""
        for lanes in self._survey.lanes if len(area.columns) == 1 else ():
            if evolve(area, columns=lanes.cells.columns).overlaps(lanes.cells):
                yield evolve(lanes, cells=evolve(lanes.cells, columns=area.columns))
                return


def _is_called(grid: Grid, name: str) -> bool:
    return grid.origin in (name, f"param {name}") or (grid.sheet or "").casefold() == name.casefold()


def _area(grid: Grid, first: str, last: str) -> Area:
    """The range, without its empty rows and columns."""
    (top, bottom), (left, right) = map(sorted, zip(address_of(first), address_of(last), strict=True))
    start, stop = max(0, left - grid.first_column), max(0, right - grid.first_column + 1)
    rows = [row for row in grid.rows if top <= row.number <= bottom and any(row.cells[start:stop])]
    stop = min(stop, max((len(row.cells) for row in rows), default=0))
    return Area(grid, rows, [column for column in range(start, stop) if any(row.at(column) for row in rows)])


def _without_words(area: Area) -> Area:
    """A range may take in its labels."""
    if (
        len(area.rows) > 1
        and not any(map(is_number, area.lines[0]))
        and not all(map(is_value, area.lines[0]))
    ):
        area = evolve(area, rows=area.rows[1:])
    first = [line[0] for line in area.lines]
    if len(area.columns) > 1 and not any(map(is_number, first)) and not all(map(is_value, first)):
        area = evolve(area, columns=area.columns[1:])
    return area


def _as_lanes(area: Area) -> Lanes | None:
    body = area if is_value(area.lines[0][-1]) else evolve(area, rows=area.rows[1:])
    if len(area.columns) != 3 or not body.rows or any(map(is_value, body.lines[0][:2])):
        return None
    source, destination, cost = (evolve(body, columns=[column]) for column in area.columns)
    return Lanes(cost, source, destination)


def _block(area: Area) -> Block:
    area = _without_words(area)
    above = [row for row in area.grid.rows if row.number < area.rows[0].number and any(row.cells)]
    block = labelled(area, above[-3:])
    # Words that happen to stand beside a range are labels only if they could be.
    left, top = (
        a if a and all(a.texts) and len(set(a.texts)) == a.size else None
        for a in (block.row_labels, block.column_labels)
    )
    return evolve(block, row_labels=left, column_labels=top)


def _without_foreign_labels(vector: Block, costs: Sequence[Costs]) -> Block:
    """A range goes by position, unless its labels are among the costs' own."""
    known = {label_key(text) for part in costs for area in part.areas[1:] for text in set(area.texts)}
    if vector.labels and known and known.isdisjoint(map(label_key, vector.labels.texts)):
        return evolve(vector, row_labels=None, column_labels=None)
    return vector


def _last_columns(survey: Survey) -> Iterator[Block]:
    """In two columns of numbers, the first numbers the places."""
    for block in survey.blocks:
        if len(block.cells.columns) == 2 and not block.row_labels:
            labels, amounts = (evolve(block.cells, columns=[column]) for column in block.cells.columns)
            yield Block(amounts, labels)
