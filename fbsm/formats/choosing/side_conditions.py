"""Reads a file whose tables hold side conditions: first the plain problem, then what was lifted from it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from attrs import evolve

from fbsm.errors import InputError, LimitError
from fbsm.formats.building import Spelling, number_in
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import is_endless, is_forbidden, is_value
from fbsm.formats.choosing.choice import Outcome
from fbsm.formats.choosing.side_cells import Found, found_in, relation_in, without
from fbsm.formats.containers.grid import Book, Grid
from fbsm.formats.reading import Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.survey.unused import unused
from fbsm.formats.words.labels import Places
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import NEVER_ENDLESS, OF_DESTINATIONS, OF_ROUTES, OF_SOURCES
from fbsm.model.problem import Problem, changed


class _Condition(NamedTuple):
    """Its cells, with the labels of their sources and their destinations. Without labels they go by place."""

    name: str
    cells: Area
    labels: Sequence[Area | None]
    is_transposed: bool = False


def with_side_conditions(
    book: Book, plain: Outcome | None, read: Callable[[Book], Outcome], spelling: Spelling
) -> Outcome | None:
    """None where the file has none. `plain` is its reading without them, if there is one."""
    found = [each for grid in book.grids for each in found_in(grid)]
    if plain:
        costs = plain.reading.costs.cells
        found = [each for each in found if each.shape == "matrix" or not each.block.cells.overlaps(costs)]
    lanes = Survey(book).lanes
    found = [_down_a_list(each, lanes) for each in found]
    lifted = [
        each
        for each in found
        if each.shape != "column" or not any(_is_along(each, one.cells) for one in lanes)
    ]
    written = {without(grid, lifted): grid for grid in book.grids}
    if not found and all(grid is original for grid, original in written.items()):
        return None
    try:
        outcome = read(evolve(book, grids=tuple(written)))
    except InputError as error:
        if plain and not isinstance(error, LimitError):
            return None
        raise
    reading = _as_written(outcome.reading, written)
    conditions = [c for each in found for c in list(_attached(each, reading, outcome.problem))[:1]]
    changes = _relations(reading, outcome.problem)
    if not conditions and not changes:
        return None
    used = [area for part in reading.parts.values() for area in part.areas]
    texts = (text for area in (*used, *(c.cells for c in conditions)) for text in area.texts)
    numbers = NumberReader(texts, spelling.decimal, reading.costs.cells.grid.mark)
    for condition in conditions:
        if condition.name in changes:
            raise InputError(condition.cells.fault(0, f"{condition.name} only once in a file"))
        changes[condition.name] = _values(condition, outcome.problem, numbers, spelling)
    numbers.finish()
    used += [*reading.explained, *(area for c in conditions for area in (c.cells, *c.labels) if area)]
    places = "; ".join(f"{c.name} at {c.cells.where}" for c in conditions)
    return Outcome(
        reading,
        changed(outcome.problem, changes),
        evolve(outcome.account, passed_over=unused(book.grids, used)),
        (*outcome.notes, *[f"read as side conditions: {places}"] * bool(places)),
    )


def _down_a_list(found: Found, lists: Sequence[Lanes]) -> Found:
    """A column of lanes runs on past an empty row, as the lanes do."""
    own = found.block.cells
    for cells in (lanes.cells for lanes in lists if found.shape == "column"):
        if cells.grid is own.grid and cells.rows[0] is own.rows[0] and len(cells.rows) > len(own.rows):
            return found._replace(block=evolve(found.block, cells=evolve(own, rows=cells.rows)))
    return found


def _as_written(reading: Reading, written: Mapping[Grid, Grid]) -> Reading:
    """The same reading, of the cells as they were before anything was lifted."""
    rows = {grid: {row.number: row for row in original.rows} for grid, original in written.items()}

    def restored(area: Area) -> Area:
        if area.grid not in written or written[area.grid] is area.grid:
            return area
        return Area(written[area.grid], [rows[area.grid][row.number] for row in area.rows], area.columns)

    def block(part: Block) -> Block:
        labels = (area and restored(area) for area in (part.row_labels, part.column_labels))
        return Block(restored(part.cells), next(labels), next(labels), part.name)

    costs = reading.costs
    if isinstance(costs, Lanes):
        cells, sources, destinations = map(restored, costs.areas)
        costs = evolve(costs, cells=cells, sources=sources, destinations=destinations)
    return evolve(
        reading,
        costs=block(costs) if isinstance(costs, Block) else costs,
        supply=reading.supply and block(reading.supply),
        demand=reading.demand and block(reading.demand),
        explained=list(map(restored, reading.explained)),
    )


def _is_along(found: Found, cells: Area) -> bool:
    """Whether it is one more column beside these cells, or one more row above or below them."""
    own = found.block.cells
    if own.grid is not cells.grid or found.shape == "matrix":
        return False
    if found.shape == "column":
        return own.rows[0].number <= cells.rows[0].number and cells.rows[-1].number <= own.rows[-1].number
    is_near = cells.rows[0].number - 3 <= own.rows[0].number <= cells.rows[-1].number + 4
    return is_near and not set(own.columns).isdisjoint(cells.columns)


def _attached(found: Found, reading: Reading, problem: Problem[Number]) -> Iterator[_Condition]:
    """The ways in which it can belong to the reading, the best first."""
    costs, block, flip = reading.costs, found.block, -1 if reading.transposed else 1
    of_routes = "route_fixed" if found.condition == "fixed" else found.condition
    name = "source_fixed" if found.condition == "fixed" else found.condition
    if name == "hubs":
        yield _Condition(name, block.cells, ())
    elif found.shape == "matrix":
        yield _Condition(of_routes, block.cells, (block.row_labels, block.column_labels)[::flip], flip < 0)
    elif isinstance(costs, Lanes) and _is_along(found, costs.cells) and of_routes in OF_ROUTES:
        yield _Condition(of_routes, _beside(found, costs.cells), (costs.sources, costs.destinations)[::flip])
    elif name in OF_SOURCES + OF_DESTINATIONS:
        axis = int(name in OF_DESTINATIONS)
        own, places = block.cells, Places(_places(problem, name))
        for cells, labels, is_column in _lines_of(reading, axis):
            if is_column == (found.shape == "column") and _is_along(found, cells):
                # A list may have more places than amounts, such as a hub without a supply.
                rows = [
                    r
                    for r in own.rows
                    if labels and is_column and places.find(r.at(labels.columns[0])) is not None
                ]
                if labels and len(rows) > len(cells.rows):
                    yield _Condition(name, evolve(own, rows=rows), [evolve(labels, rows=rows)])
                yield _Condition(name, _beside(found, cells), [labels])
        rows = [row for row in own.rows if is_value(row.at(own.columns[0]))]
        left = Area(own.grid, rows, [own.columns[0] - 1])
        if found.shape == "column" and all(places.find(label) is not None for label in left.texts):
            yield _Condition(name, evolve(own, rows=rows), [left])


def _lines_of(reading: Reading, axis: int) -> Iterator[tuple[Area, Area | None, bool]]:
    """The cells that run through the sources (axis 0) or destinations, their labels, and if they run down."""
    costs, amounts, own = reading.costs, (reading.supply, reading.demand)[axis], axis ^ reading.transposed
    if amounts:
        yield amounts.cells, amounts.labels, amounts.is_column
    if isinstance(costs, Lanes):
        yield costs.cells, (costs.sources, costs.destinations)[own], True
    else:
        yield costs.cells, (costs.row_labels, costs.column_labels)[own], not own


def _beside(found: Found, cells: Area) -> Area:
    own = found.block.cells
    return evolve(own, rows=cells.rows) if found.shape == "column" else evolve(own, columns=cells.columns)


def _places(problem: Problem[Number], name: str) -> Sequence[str]:
    return problem.destinations if name in (*OF_DESTINATIONS, "demand_is") else problem.sources


def _relations(reading: Reading, problem: Problem[Number]) -> dict[str, object]:
    cells = reading.costs.cells
    if signed := next((text for text in cells.distinct if relation_in(text)), None):
        raise InputError(cells.fault(cells.texts.index(signed), "a cost; a sign belongs before an amount"))
    relations: dict[str, object] = {}
    for name, part in (("supply_is", reading.supply), ("demand_is", reading.demand)):
        if part and any(map(relation_in, part.cells.distinct)):
            places = _places(problem, name)
            own = _indices(part.labels, part.cells, part.cells.size, places)
            at = _one_each(part.cells, own)
            relations[name] = [
                relation_in(part.cells.texts[at[k]]) if k in at else None for k in range(len(places))
            ]
    return relations


def _indices(labels: Area | None, cells: Area, count: int, places: Sequence[str]) -> Sequence[int]:
    if labels is None or not any(labels.texts):
        if count != len(places):
            raise InputError(
                cells.fault(0, f"{len(places)} of these, one for each place, but there are {count}")
            )
        return range(count)
    known = Places(places)
    index = {label: known.find(label) for label in labels.distinct}
    if strange := [label for label, k in index.items() if k is None]:
        raise InputError(
            labels.fault(labels.texts.index(strange[0]), f"a place of the problem, {known.such_as}")
        )
    return [index[label] or 0 for label in labels.texts]


def _one_each(cells: Area, keys: Sequence[int]) -> dict[int, int]:
    """Where each key's cell is. A list of lanes repeats a place's value, and must not change it."""
    first: dict[int, int] = {}
    for k, (key, text) in enumerate(zip(keys, cells.texts, strict=True)):
        if text and text != (earlier := cells.texts[first.setdefault(key, k)]):
            raise InputError(cells.fault(k, f"{earlier}, as it was given before"))
    return first


def _values(
    condition: _Condition, problem: Problem[Number], numbers: NumberReader, spelling: Spelling
) -> object:
    (name, cells, labels, is_transposed), n = condition, problem.shape[1]
    if name == "hubs":
        return list(map(str, cells.texts))
    if name not in OF_ROUTES:
        size = len(places := _places(problem, name))
        keys = _indices(labels[0], cells, cells.size, places)
    else:
        size, counts = len(problem.costs.allowed), cells.shape[:: -1 if is_transposed else 1]
        rows = _indices(labels[0], cells, counts[0], problem.sources)
        columns = _indices(labels[1], cells, counts[1], problem.destinations)
        if len(rows) == len(columns) == cells.size:
            keys = [i * n + j for i, j in zip(rows, columns, strict=True)]
        elif is_transposed:
            keys = [i * n + j for j in columns for i in rows]
        else:
            keys = [i * n + j for i in rows for j in columns]
    values: list[object] = [None] * size
    known: dict[str, object] = {}
    for key, k in _one_each(cells, keys).items():
        if (text := cells.texts[k]) not in known:
            fault = partial(cells.fault, k)
            known[text] = (
                None if is_forbidden(text) else number_in(numbers, text, fault, spelling.ranking)[0].plain
            )
        values[key] = known[text]
        is_open = name not in OF_ROUTES or problem.costs.allowed[key]
        is_unclear = name in NEVER_ENDLESS and is_endless(text)
        if (
            known[text] is None
            and is_open
            and (is_unclear or (name in OF_ROUTES and text in ("x", "X", "×")))
        ):
            numbers.note(cells.fault(k, "a finite number, or a dash for none"))
    return [values[k : k + n] for k in range(0, size, n)] if name in OF_ROUTES else values
