"""Finds lists with a row for each route: two ends, a cost, and perhaps the ends' amounts."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from fbsm.formats.cells.numbers import is_number, is_value
from fbsm.formats.containers.grid import Grid, Row
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.survey.unused import runs_of
from fbsm.formats.words.heads import conditions_named, meaning_of
from fbsm.formats.words.names import (
    has_total,
    names_conveyance,
    names_demand,
    names_supply,
    names_total,
    role_of,
    says_destination,
    says_source,
)
from fbsm.formats.words.vocabulary import Told

_MOST_ROWS_SEARCHED = 2000
_WIDEST = 40


def lanes_in(grid: Grid) -> list[Lanes]:
    """Returns the grid's lists of lanes. A list comes once for each column that may hold its costs."""
    filled = [(k, row) for k, row in enumerate(grid.rows[:_MOST_ROWS_SEARCHED]) if any(row.cells)]
    found: list[Lanes] = []
    for (_, header), (start, first) in pairwise(filled):
        for columns in _headed(header):
            if not any(lanes.cells.overlaps(Area(grid, [first], columns)) for lanes in found):
                found += _under(grid, {c: header.at(c) for c in columns}, start)
    return found or (_without_heads(grid, filled[0][0]) if filled else [])


def _headed(row: Row) -> Iterator[list[int]]:
    """Each run of three or more words."""
    if len(row.cells) <= _WIDEST:
        words = _columns_of_words(row, range(len(row.cells)))
        yield from (list(run) for run in runs_of(words) if len(run) > 2)


def _without_heads(grid: Grid, start: int) -> list[Lanes]:
    first = grid.rows[start]
    if [is_number(first.at(column)) for column in first.first_filled(4)] != [False, False, True]:
        return []
    source, destination, cost = first.filled
    cells = Area(grid, _body(grid, start, source, destination, cost), [cost])
    lanes = Lanes(cells, cells.column(source), cells.column(destination))
    return [lanes] if _ends_repeat(lanes) else []


def _under(grid: Grid, heads: Mapping[int, str], start: int) -> Iterator[Lanes]:
    first, named_ends = grid.rows[start], _named_ends(heads)
    ends = named_ends or _columns_of_words(first, heads)[:2]
    others = {c: head for c, head in heads.items() if c not in ends}
    costs = _cost_columns(others, first)
    if len(ends) < 2 or not all(map(first.at, ends)) or not costs:
        return
    rows = _body(grid, start, ends[0], ends[1], costs[0])
    for column in costs:
        lanes = _lanes(Area(grid, rows, [column]), ends, others)
        if rows and _is_a_list(lanes, has_named_ends=bool(named_ends)):
            yield lanes


def _columns_of_words(row: Row, columns: Iterable[int]) -> list[int]:
    return [c for c in columns if row.at(c) and not is_number(row.at(c))]


def _is_a_list(lanes: Lanes, *, has_named_ends: bool) -> bool:
    """Whether its heads or its repeated ends show that the rows are lanes."""
    return (has_named_ends and meaning_of(lanes.name) in ("money", "told")) or _ends_repeat(lanes)


def _named_ends(heads: Mapping[int, str]) -> list[int]:
    """The columns of the sources and of the destinations, if their heads name both."""
    places = sorted((c for c in heads if not role_of(heads[c])), key=lambda c: not isinstance(heads[c], Told))
    sources = [c for c in places if says_source(heads[c])][:1]
    destinations = [c for c in places if c not in sources and says_destination(heads[c])][:1]
    return sources + destinations if sources and destinations else []


def _cost_columns(heads: Mapping[int, str], first: Row) -> list[int]:
    """The columns whose heads come nearest to saying that they hold the cost of one unit."""
    nearness = {c: _nearness_to_costs(head, first.at(c)) for c, head in heads.items()}
    nearest = max(nearness.values(), default=0)
    return [c for c in heads if nearness[c] == nearest > 0]


def _nearness_to_costs(head: str, first: str) -> int:
    role, meaning = role_of(head), meaning_of(head)
    if role == "cost":
        return 5 if meaning == "told" else 4
    if role or not is_value(first) or conditions_named(head):
        return 0
    if meaning == "money":
        return 2 if has_total(head) else 3
    return 1


def _lanes(cells: Area, ends: Sequence[int], heads: Mapping[int, str]) -> Lanes:
    sources, destinations = map(cells.column, ends)
    amounts = tuple(
        Block(cells.column(c), places, name=head)
        for c, head in heads.items()
        for places, names in ((sources, names_supply), (destinations, names_demand))
        if names(head)
    )
    conveyances = next((cells.column(c) for c, head in heads.items() if names_conveyance(head)), None)
    return Lanes(cells, sources, destinations, heads[cells.columns[0]], amounts, conveyances)


def _ends_repeat(lanes: Lanes) -> bool:
    """Places repeat in a list of lanes, but not in a table whose rows have two labels."""
    return all(len(ends.distinct) < ends.size for ends in (lanes.sources, lanes.destinations))


def _body(grid: Grid, start: int, source: int, destination: int, cost: int) -> Sequence[Row]:
    """The rows from the first lane to the last. A bad lane stays among them, to be reported."""
    rest = grid.rows[start:]
    if all(Area(grid, rest, [destination]).texts) and is_value(rest[-1].at(cost)):
        return rest
    rows: list[Row] = []
    for is_filled, run in groupby(rest, lambda row: any(map(row.at, (source, destination, cost)))):
        paragraph = list(run) if is_filled else []
        if rows and paragraph and not _is_lane(paragraph[0], destination, cost):
            break
        while paragraph and _is_footer(paragraph[-1], source, destination, cost):
            paragraph.pop()
        rows += paragraph
    return rows


def _is_lane(row: Row, destination: int, cost: int) -> bool:
    return bool(row.at(destination)) and is_value(row.at(cost))


def _is_footer(row: Row, source: int, destination: int, cost: int) -> bool:
    return not row.at(destination) and (not row.at(cost) or names_total(row.at(source)))
