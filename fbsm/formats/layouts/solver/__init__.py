"""A filled sheet of Excel's Solver. Its formulas say where the plan, the costs and the limits are."""

import shlex
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.formats.cells.numbers import Typed, Word
from fbsm.formats.containers.grid import Book, Grid, Row, Unfollowed, Workings, reference_to
from fbsm.formats.layouts.solver.formulas import Key, UnreadableError
from fbsm.formats.layouts.solver.model import Model, has_model, model_of
from fbsm.formats.layouts.solver.network import Network, Place, network_of
from fbsm.formats.reading import Evidence, Objection, Proposal, Reading
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.fuzzy.scalar import exact, spell


def proposals(book: Book, workings: Workings) -> Iterator[Proposal]:
    for grid in book.grids:
        if grid.sheet is None or not has_model(workings, grid.sheet):
            continue
        try:
            model = model_of(workings, grid.sheet)
            yield _reading(grid, workings, model, network_of(model))
        except UnreadableError as error:
            yield Unfollowed(file=grid.name, name="Solver", text="a Solver model", cause=str(error))
        except InputError as error:
            yield Objection(Evidence.STATED, error, grid)


def plan_cells(workings: Workings, sheet: str) -> tuple[list[list[str]], dict[tuple[int, int], Area]] | None:
    """The labels of the model's sources and destinations, and the cell of each route."""
    try:
        network = network_of(model_of(workings, sheet))
    except UnreadableError:
        return None
    cells = {route: area for route, key in _routes(network).items() for area in _areas(workings, [key])}
    return [_labels(network.sources), _labels(network.destinations)], cells


def _routes(network: Network) -> dict[tuple[int, int], Key]:
    column = {key: j for j, place in enumerate(network.destinations) for key in place.cells}
    return {(i, column[key]): key for i, place in enumerate(network.sources) for key in place.cells}


def _labels(places: Sequence[Place]) -> list[str]:
    labels = [place.label for place in places]
    return list(map(Word, labels)) if all(labels) and len(set(labels)) == len(labels) else [""] * len(labels)


def _reading(grid: Grid, workings: Workings, model: Model, network: Network) -> Reading:
    def gathered(origin: str, rows: Iterable[Sequence[str]]) -> Area:
        numbered = tuple(map(Row._make, enumerate(rows, 1)))
        return Area(
            evolve(grid, rows=numbered, first_column=1, origin=origin),
            numbered,
            range(len(numbered[0].cells)),
        )

    sides, routes = (network.sources, network.destinations), _routes(network)
    rates = _span(
        model.objective.factors[key].cell if key in model.objective.factors else None for key in model.plan
    )
    bounds = [_span(place.limit.bound_cell if place.limit else None for place in side) for side in sides]
    if faults := list(_unkept(grid, network, rates, bounds)):
        raise InputError(*faults)
    costs = [
        [_cost(model, network, routes.get((i, j))) for j in range(len(sides[1]))]
        for i in range(len(sides[0]))
    ]
    labels = [gathered(grid.name, [_labels(side)]) for side in sides]
    supply, demand = (
        Block(
            gathered(
                where or "the constraints", ([_text(place.limit.bound)] for place in side if place.limit)
            )
        )
        for side, where in zip(sides, bounds, strict=True)
    )
    offset = model.objective.constant
    return Reading(
        layout="a Solver model",
        evidence=Evidence.STATED,
        costs=Block(gathered(rates or "the objective", costs), labels[0], labels[1], "costs"),
        supply=supply,
        demand=demand,
        maximise=model.maximise,
        is_whole_table=True,
        is_a_model=True,
        conditions=_conditions(network, routes),
        explained=list(_areas(workings, [*model.sheets.touched, *_ends(model)])),
        notes=(f"the objective also adds {_text(offset)}, which is left out of the totals",)
        if offset
        else (),
    )


def _conditions(network: Network, routes: Mapping[tuple[int, int], Key]) -> dict[str, object]:
    conditions: dict[str, object] = {}
    if network.has_own_relations:
        for name, side in (("supply_is", network.sources), ("demand_is", network.destinations)):
            conditions[name] = [place.limit.relation for place in side if place.limit]
    for name, relation, tightest in (("route_min", ">=", max), ("route_max", "<=", min)):
        ends = defaultdict(list)
        for bound in (bound for bound in network.bounds if bound.relation in (relation, "=")):
            ends[min(bound.cells)].append(bound.bound)
        if ends:
            limits = {route: tightest(ends[key]) for route, key in routes.items() if key in ends}
            rows, columns = range(len(network.sources)), range(len(network.destinations))
            conditions[name] = [[limits.get((i, j)) for j in columns] for i in rows]
    return conditions


def _unkept(grid: Grid, network: Network, rates: str | None, bounds: Sequence[str | None]) -> Iterator[Fault]:
    for role, side in (("source", network.sources), ("destination", network.destinations)):
        for place in (place for place in side if place.limit is None):
            expected = f"a constraint on the total of the {role} at {_span(place.cells)}"
            yield Fault(file=grid.name, expected=expected, row_label=place.label)
    if network.unkept:
        expected = f"only what a transportation problem can keep, which is not {'; '.join(network.unkept)}"
        if rates and all(bounds):
            places = zip(("costs", "supply", "demand"), (rates, *bounds), strict=True)
            options = " ".join(f"--{name} {shlex.quote(where or '')}" for name, where in places)
            expected += f". To solve it without that, give {options}"
        yield Fault(file=grid.name, expected=expected)


def _cost(model: Model, network: Network, key: Key | None) -> str:
    if key is None or key in network.forbidden:
        return "-"
    factor = model.objective.factors.get(key)
    if factor and factor.text is not None:
        return factor.text
    return _text(model.objective.terms[key]) if key in model.objective.terms else ""


def _text(value: Fraction) -> str:
    return Typed(spell(exact(value)))


def _span(keys: Iterable[Key | None]) -> str | None:
    """The range of these cells, if they fill one."""
    cells = list(keys)
    known = {key for key in cells if key}
    if len(known) < len(cells):
        return None
    (sheet, top, left), (other, bottom, right) = min(known), max(known)
    if sheet != other or (bottom - top + 1) * (right - left + 1) != len(known):
        return None
    return f"{sheet}!{':'.join(dict.fromkeys((reference_to(top, left), reference_to(bottom, right))))}"


def _ends(model: Model) -> Iterator[Key]:
    """Labels may be numbers too."""
    sheet, top, left = min(model.plan)
    for _, row, column in model.plan:
        yield from ((sheet, row, left - 1), (sheet, top - 1, column))


def _areas(workings: Workings, keys: Iterable[Key]) -> Iterator[Area]:
    columns = defaultdict(list)
    for sheet, row, column in keys:
        columns[sheet, row].append(column)
    for (sheet, number), found in columns.items():
        grid = workings.sheets[sheet]
        if grid.rows and 0 <= (place := number - grid.rows[0].number) < len(grid.rows):
            yield Area(
                grid, [grid.rows[place]], [c - grid.first_column for c in found if c >= grid.first_column]
            )
