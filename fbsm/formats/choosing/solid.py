"""A solid problem as one plain problem for each conveyance, with a list of their capacities."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby, takewhile
from operator import methodcaller

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.building import Spelling, number_in
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.choosing.choice import Outcome
from fbsm.formats.containers.grid import Book, Grid, Row
from fbsm.formats.limits import MOST_BLOCK_ROWS
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block, Lanes
from fbsm.formats.words.labels import Places, label_key
from fbsm.formats.words.names import condition_named, names_conveyance, names_supply
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import OF_PLACES, OF_ROUTES
from fbsm.model.problem import Problem, changed, with_origin
from fbsm.problems.likeness import alike, with_amounts_of

_NO_CAPACITIES = "a list of the conveyances under the heads conveyance and capacity"


def solid_outcome(
    book: Book, read: Callable[[Book], Outcome], read_bare: Callable[[Book], Outcome], spelling: Spelling
) -> Outcome | None:
    """None where the file names no conveyances."""
    listed = next((found for lanes in Survey(book).lanes if (found := _conveyance_column(lanes))), None)
    capacities = next(
        (found for grid in book.grids for found in _capacities(grid, listed and listed[0])), None
    )
    if capacities is None or capacities.row_labels is None:
        if listed and len(set(_routes(listed[0]))) < listed[0].cells.size:
            raise InputError(Fault(expected=_NO_CAPACITIES))
        return None
    names = capacities.row_labels.texts
    if len(set(map(label_key, names))) < len(names):
        raise InputError(capacities.row_labels.fault(0, "each conveyance once in this list"))
    books = _by_lanes(book, *listed, names) if listed else _by_tables(book, capacities.row_labels)
    outcomes: list[Outcome] = []
    for each in (_without(each, capacities) for each in books):
        try:
            outcomes.append(read(each))
        except InputError as error:
            if not outcomes:
                raise
            try:
                bare = read_bare(each)
                outcomes.append(
                    evolve(bare, problem=with_amounts_of(bare.problem, outcomes[0].problem, OF_PLACES))
                )
            except InputError:
                raise error from None
    problems = alike(
        {name: outcome.problem for name, outcome in zip(names, outcomes, strict=True)}, same_bounds=False
    )
    first, cells = problems[0], capacities.cells
    if any(p.sense != first.sense or _of_places(p) != _of_places(first) for p in problems):
        raise InputError(Fault(expected="the same sense and the same charges on places for every conveyance"))
    numbers = NumberReader(cells.texts, spelling.decimal, cells.grid.mark)
    sizes = [
        number_in(numbers, text, partial(cells.fault, k), spelling.ranking)[0]
        for k, text in enumerate(cells.texts)
    ]
    numbers.finish()
    conveyances = [
        {"name": name, "capacity": size.plain} | {key: getattr(p, key) for key in ("costs", *OF_ROUTES)}
        for name, size, p in zip(names, sizes, problems, strict=True)
    ]
    problem = changed(first, {**dict.fromkeys(("costs", *OF_ROUTES)), "conveyances": conveyances})
    if first.ranked:
        problem = with_origin(
            problem, evolve(first.ranked, costs=[row for p in problems if p.ranked for row in p.ranked.costs])
        )
    notes = tuple(dict.fromkeys(note for outcome in outcomes for note in outcome.all_notes))
    reading = evolve(
        outcomes[0].reading, layout=f"{outcomes[0].reading.layout} for each conveyance", notes=()
    )
    return Outcome(reading, problem, evolve(outcomes[0].account, passed_over=()), notes)


def _of_places(problem: Problem[Number]) -> dict[str, object]:
    return {name: getattr(problem, name) for name in OF_PLACES}


def _header(lanes: Lanes) -> Row:
    above = takewhile(lambda row: row.number < lanes.cells.rows[0].number, lanes.cells.grid.rows)
    return [Row(0, ()), *(row for row in above if any(row.cells))][-1]


def _conveyance_column(lanes: Lanes) -> tuple[Lanes, Area] | None:
    header, at = _header(lanes), lanes.cells.columns[0]
    runs = (
        list(run)
        for is_filled, run in groupby(range(len(header.cells)), lambda c: bool(header.at(c)))
        if is_filled
    )
    columns = [c for run in runs if at in run for c in run if names_conveyance(header.at(c))]
    return (lanes, evolve(lanes.cells, columns=columns[:1])) if columns else None


def _routes(lanes: Lanes) -> Iterator[tuple[str, str]]:
    return zip(map(label_key, lanes.sources.texts), map(label_key, lanes.destinations.texts), strict=True)


def _capacities(grid: Grid, lanes: Lanes | None) -> Iterator[Block]:
    """The lists under the heads conveyance and capacity, each with its heads as its column labels."""
    for k, row in enumerate(grid.rows):
        is_near_an_end = min(k, len(grid.rows) - k) < MOST_BLOCK_ROWS
        for c in row.first_filled(20) if is_near_an_end else ():
            if names_conveyance(row.at(c)) and names_supply(row.at(c + 1)):
                body = list(takewhile(methodcaller("at", c), grid.rows[k + 1 :]))
                is_of_lanes = lanes and lanes.cells.grid is grid and _header(lanes) is row and row.at(c - 1)
                if body and not is_of_lanes:
                    yield Block(
                        Area(grid, body, [c + 1]), Area(grid, body, [c]), Area(grid, [row], [c, c + 1])
                    )


def _without(book: Book, block: Block) -> Book:
    """The book's grids may be copies of the block's, so they are told by their names."""
    lines, columns = {row.number for area in block.areas for row in area.rows}, block.areas[-1].columns

    def emptied(row: Row) -> Row:
        return Row(row.number, ["" if c in columns else text for c, text in enumerate(row.cells)])

    grids = (
        evolve(grid, rows=tuple(emptied(row) if row.number in lines else row for row in grid.rows))
        if grid.name == block.cells.grid.name
        else grid
        for grid in book.grids
    )
    return evolve(book, grids=tuple(grids))


def _by_lanes(book: Book, lanes: Lanes, column: Area, names: Sequence[str]) -> Iterator[Book]:
    """A route that a conveyance lacks stays in its list as a forbidden one, so that no place is lost."""
    known, grid, header = Places(names), lanes.cells.grid, _header(lanes)
    owners = list(map(known.find, column.texts))
    if None in owners:
        raise InputError(
            column.fault(owners.index(None), f"a conveyance that has a capacity, {known.such_as}")
        )
    routes = list(_routes(lanes))
    own_columns = {c for c in header.filled if condition_named(header.at(c)) in (*OF_ROUTES, "fixed")}
    own_columns.add(lanes.cells.columns[0])
    for conveyance in range(len(names)):
        covered = {route for route, owner in zip(routes, owners, strict=True) if owner == conveyance}
        rows: dict[int, Row | None] = {row.number: row for row in grid.rows}
        for row, route, owner in zip(lanes.cells.rows, routes, owners, strict=True):
            if owner != conveyance:
                forbidden = Row(row.number, ["-" if c in own_columns else t for c, t in enumerate(row.cells)])
                rows[row.number] = None if route in covered else forbidden
                covered.add(route)
        own = evolve(grid, rows=tuple(row for row in rows.values() if row))
        yield evolve(book, grids=tuple(own if each is grid else each for each in book.grids))


def _by_tables(book: Book, names: Area) -> Iterator[Book]:
    """A conveyance's table is a sheet of its name, or the rows from its name down to an empty one."""
    known, tables = Places(names.texts), {}
    for grid in book.grids:
        if (owner := known.find(grid.sheet or "")) is not None:
            tables[owner] = grid, {row.number for row in grid.rows}
            continue
        for k, row in enumerate(grid.rows[:MOST_BLOCK_ROWS]):
            lead = Area(grid, [row], row.first_filled(1))
            if lead.columns and not lead.overlaps(names) and (owner := known.find(lead.texts[0])) is not None:
                gap = 1 + (
                    len(row.filled) == 1
                    and not any(cell for r in grid.rows[k + 1 : k + 2] for cell in r.cells)
                )
                body = takewhile(
                    lambda below: any(below.cells) and known.find(below.at(0)) is None, grid.rows[k + gap :]
                )
                tables[owner] = grid, {row.number, *(below.number for below in body)}
    if missing := [k for k in range(names.size) if k not in tables]:
        raise InputError(
            names.fault(missing[0], "a conveyance that has a table under its name, or a column of lanes")
        )
    for conveyance in range(names.size):
        others = [table for owner, table in tables.items() if owner != conveyance]
        grids = []
        for grid in book.grids:
            gone = {number for other, numbers in others if other is grid for number in numbers}
            grids.append(
                evolve(grid, rows=tuple(Row(r.number, ()) if r.number in gone else r for r in grid.rows))
            )
        yield evolve(book, grids=tuple(grids))
