"""Finds lists with a row for each route: two ends, a cost, and perhaps the ends' amounts."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.words.names import (
    condition_named,
    names_demand,
    names_supply,
    names_total,
    role_of,
    says_destination,
    says_source,
)

_MOST_ROWS_SEARCHED = 2000
_WIDEST = 40


def lanes_in(grid: Grid) -> list[Lanes]:
    """One for each column that may hold the costs."""
    filled = [(k, row) for k, row in enumerate(grid.rows[:_MOST_ROWS_SEARCHED]) if any(row.cells)]
    found: list[Lanes] = []
    for (_, header), (start, first) in pairwise(filled):
        for columns in _headed(header) if len(header.cells) <= _WIDEST else ():
            if not any(lanes.cells.overlaps(Area(grid, [first], columns)) for lanes in found):
                found += _under(grid, header, columns, start)
    if not found and filled and _is_bare_lane(filled[0][1]):
        source, destination, cost = filled[0][1].filled
        rows = _body(grid, filled[0][0], source, destination, cost)
        lanes = Lanes(Area(grid, rows, [cost]), Area(grid, rows, [source]), Area(grid, rows, [destination]))
        return [lanes] if _ends_repeat(lanes) else []
    return found


def _headed(row: Row) -> Iterator[list[int]]:
    """Each run of three or more words."""
    for are_words, run in groupby(
        range(len(row.cells)), lambda c: bool(row.cells[c]) and not is_number(row.cells[c])
    ):
        if are_words and len(columns := list(run)) > 2:
            yield columns


def _is_bare_lane(row: Row) -> bool:
    return [is_number(row.at(column)) for column in row.first_filled(4)] == [False, False, True]


def _under(grid: Grid, header: Row, columns: Sequence[int], start: int) -> Iterator[Lanes]:
    first = grid.rows[start]
    places = [c for c in columns if not role_of(header.at(c))]
    source = next((c for c in places if says_source(header.at(c))), None)
    destination = next((c for c in places if c != source and says_destination(header.at(c))), None)
    named = source is not None and destination is not None
    if source is None or destination is None:
        words = [c for c in columns if first.at(c) and not is_number(first.at(c))]
        if len(words) < 2:
            return
        source, destination = words[:2]
    others = [c for c in columns if c not in (source, destination) and not condition_named(header.at(c))]
    priced = [c for c in others if role_of(header.at(c)) == "cost"]
    unnamed = [c for c in others if not role_of(header.at(c)) and is_value(first.at(c))]
    if not (first.at(source) and first.at(destination)) or not (priced or unnamed):
        return
    rows = _body(grid, start, source, destination, (priced or unnamed)[0])
    ends = Area(grid, rows, [source]), Area(grid, rows, [destination])
    amounts = tuple(
        Block(Area(grid, rows, [c]), end, name=header.at(c))
        for c in others
        for end, names in zip(ends, (names_supply, names_demand), strict=True)
        if names(header.at(c))
    )
    for column in (priced or unnamed) if rows else ():
        lanes = Lanes(Area(grid, rows, [column]), *ends, header.at(column), amounts)
        if (named and priced) or _ends_repeat(lanes):
            yield lanes


def _ends_repeat(lanes: Lanes) -> bool:
    """It tells lanes from a table whose rows have two labels."""
    return all(len(ends.distinct) < ends.size for ends in (lanes.sources, lanes.destinations))


def _body(grid: Grid, start: int, source: int, destination: int, cost: int) -> Sequence[Row]:
    """The rows from the first lane to the last. A bad lane stays among them, to be reported."""
    rest = grid.rows[start:]
    if all(Area(grid, rest, [destination]).texts) and is_value(rest[-1].at(cost)):
        return rest
    rows: list[Row] = []
    for is_filled, run in groupby(
        rest, lambda row: bool(row.at(source) or row.at(destination) or row.at(cost))
    ):
        paragraph = list(run) if is_filled else []
        if rows and paragraph and not (paragraph[0].at(destination) and is_value(paragraph[0].at(cost))):
            break
        while paragraph and not paragraph[-1].at(destination) and _is_footer(paragraph[-1], source, cost):
            paragraph.pop()
        rows += paragraph
    return rows


def _is_footer(row: Row, source: int, cost: int) -> bool:
    return not row.at(cost) or names_total(row.at(source))
