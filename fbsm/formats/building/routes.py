"""Finds the route of each cell of a matrix or a list of lanes, and lays the costs out as rows."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count, islice
from operator import add
from typing import NamedTuple

from fbsm.errors import InputError, refuse
from fbsm.formats.building.sides import Side
from fbsm.formats.limits import check_cells
from fbsm.formats.reading import Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Costs, Lanes
from fbsm.formats.words.labels import Places

A_PLACE_WITH_A_LANE = "a place that has a lane; remove it, or give it a lane with - as its cost"
_ANY_PLACES = ("a place of the problem", "a place of the problem")


class CostCells(NamedTuple):
    """A row of texts for each source. In a solid problem those rows come once for each conveyance."""

    rows: Sequence[Sequence[str]]
    find: Callable[[int, int], tuple[Area, int]]
    """The area that holds the cell in a row and a column, and the cell's place in it."""


def cost_cells(reading: Reading, sides: Sequence[Side], conveyances: Sequence[str]) -> CostCells:
    costs, (m, n) = reading.costs, (len(side.labels) for side in sides)
    check_cells(max(1, len(conveyances)) * m * n)
    if isinstance(costs, Lanes):
        return _of_lanes(costs, reading.transposed, sides, conveyances)
    if reading.further_costs:
        return _of_tables(reading.cost_tables, reading.transposed, sides)
    if reading.transposed:
        return CostCells(list(zip(*costs.cells.lines, strict=True)), lambda i, j: (costs.cells, j * m + i))
    return CostCells(costs.cells.lines, lambda i, j: (costs.cells, i * n + j))


def routes_in(
    part: Costs, transposed: bool, sides: Sequence[Side], wanted: Sequence[str] = _ANY_PLACES
) -> list[int]:
    """The route of each cell, counted along the rows of the costs. `wanted` says what each label must be."""
    cells, ends = part.cells, part.ends
    counts = (cells.size, cells.size) if isinstance(part, Lanes) else cells.shape
    if transposed:
        ends, counts = ends[::-1], counts[::-1]
    rows, columns = (_places_in(ends[k], cells, counts[k], sides[k].labels, wanted[k]) for k in (0, 1))
    starts = list(map(len(sides[1].labels).__mul__, rows))
    if isinstance(part, Lanes):
        return list(map(add, starts, columns))
    if transposed:
        return [start + j for j in columns for start in starts]
    return [start + j for start in starts for j in columns]


def _places_in(
    labels: Area | None, cells: Area, size: int, known: Sequence[str], wanted: str
) -> Sequence[int]:
    """Which of the known places each label is. Without labels, the cells go by position."""
    if labels is None or not any(labels.texts):
        return by_position(cells, size, known)
    places, index = Places(known), {}
    for label in labels.distinct:
        k = places.find(label)
        if k is None:
            expected = f"{wanted}, {places.such_as}" if label else "the name of a place in every row"
            raise InputError(labels.fault(labels.texts.index(label), expected))
        index[label] = k
    return list(map(index.__getitem__, labels.texts))


def by_position(cells: Area, size: int, known: Sequence[str]) -> range:
    if size != len(known):
        raise InputError(cells.fault(0, f"{len(known)} of these, one for each place, but there are {size}"))
    return range(size)


def by_conveyance(routes: list[int], lanes: Lanes, conveyances: Sequence[str], size: int) -> list[int]:
    """Moves each lane's route to the rows of its conveyance. One conveyance has `size` routes."""
    wanted = "a conveyance that has a capacity"
    owners = _places_in(lanes.conveyances, lanes.cells, len(routes), conveyances, wanted)
    return [owner * size + route for owner, route in zip(owners, routes, strict=True)]


def _of_lanes(lanes: Lanes, transposed: bool, sides: Sequence[Side], conveyances: Sequence[str]) -> CostCells:
    """A route that has no lane is forbidden."""
    m, n = (len(side.labels) for side in sides)
    routes = routes_in(lanes, transposed, sides, ["a place that has a supply", "a place that has a demand"])
    ends = lanes.ends[::-1] if transposed else lanes.ends
    for labels, side in zip(ends, sides, strict=True):
        _refuse_idle_places(labels, side)
    if conveyances:
        routes = by_conveyance(routes, lanes, conveyances, m * n)
    size = max(1, len(conveyances)) * m * n
    flat, seen = ["-"] * size, bytearray(size)
    for route, text in zip(routes, lanes.cells.texts, strict=True):
        flat[route] = text
        seen[route] = 1
    lane_of = cache(lambda: dict(zip(routes, count())))
    if seen.count(1) < len(routes):
        again = (lane_of()[route] for k, route in enumerate(routes) if lane_of()[route] != k)
        _refuse_repeated_lanes(lanes, again, is_solid=bool(conveyances))
    return CostCells(_in_rows(flat, n), lambda i, j: (lanes.cells, lane_of()[i * n + j]))


def _refuse_idle_places(ends: Area, side: Side) -> None:
    busy = set(map(Places(side.labels).find, ends.distinct))
    if side.label_cells:
        idle = (at for k, at in enumerate(side.places) if k not in busy)
        refuse([side.label_cells.fault(at, A_PLACE_WITH_A_LANE) for at in idle])


def _refuse_repeated_lanes(lanes: Lanes, again: Iterator[int], is_solid: bool) -> None:
    expected = "one row for each lane, but this lane has two"
    if lanes.conveyances and not is_solid:
        expected += ". If they differ in conveyance, add a list with the headings conveyance and capacity"
    sources, destinations = lanes.sources.texts, lanes.destinations.texts
    refuse([lanes.cells.fault(k, expected, sources[k], destinations[k]) for k in islice(again, 100)])


def _of_tables(tables: Sequence[Costs], transposed: bool, sides: Sequence[Side]) -> CostCells:
    m, n = (len(side.labels) for side in sides)
    found: list[tuple[Area, int]] = []
    for table in tables:
        cell_of = dict(zip(routes_in(table, transposed, sides), count()))
        if not len(cell_of) == table.cells.size == m * n:
            raise InputError(table.cells.fault(0, "a table with each source and each destination once"))
        found += [(table.cells, cell_of[route]) for route in range(m * n)]
    return CostCells(_in_rows([cells.texts[k] for cells, k in found], n), lambda i, j: found[i * n + j])


def _in_rows(flat: Sequence[str], width: int) -> list[Sequence[str]]:
    return [flat[k : k + width] for k in range(0, len(flat), width)]
