"""Turns a plan in any of the forms that users give into flows. They need not be well-formed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias, TypeVar

from attrs import evolve

from fbsm.errors import Fault, InputError, NumberError, counted, refuse
from fbsm.fuzzy.draft import NumberLike, draft_of, parts_of
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.model.intake.foreign import Array, Frame, has_labels
from fbsm.model.intake.labels import tidy_label
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows, Plan
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Solution
from fbsm.model.routes import Route
from fbsm.model.sides import routes_of, sides_of
from fbsm.plans.meaning import hub_cells

_Amount = TypeVar("_Amount")

NamedShipments: TypeAlias = dict[tuple[str, ...], NumberLike]
"""Amounts by source, destination and any conveyance."""
PlanLike: TypeAlias = (
    Solution[Number]
    | Plan[Number]
    | Mapping[tuple[str, str], NumberLike]
    | Mapping[tuple[str, str, str], NumberLike]
    | NamedShipments
    | Sequence[Sequence[NumberLike | None] | Array]
    | Sequence[Mapping[str, object]]
    | Array
    | Frame
)


def flows_of(problem: Problem[Number], plan: PlanLike) -> Flows:
    """Raises InputError for a place that the problem lacks, or an amount that is not of its kind."""
    kind = kind_of(problem)

    def levels_of(amount: object) -> Levels:
        try:
            return draft_of(amount).lifted(kind)
        except NumberError:
            raise InputError(Fault(found=str(amount), expected=f"an amount of kind {kind.name}")) from None

    return {cell: levels for cell, levels in amounts_of(problem, plan, levels_of).items() if any(levels)}


def amounts_of(
    problem: Problem[Number], plan: PlanLike, read: Callable[[object], _Amount]
) -> dict[Cell, _Amount]:
    """Reads each route's amount, and adds the route's labels to any InputError that `read` raises."""
    routes = routes_of(problem)
    amounts: dict[Cell, _Amount] = {}
    faults: list[Fault] = []
    named = _named_amounts(problem, plan)
    entries = _in_rows(problem, plan) if named is None else _by_name(problem, named, faults)
    for cell, amount in entries:
        try:
            if cell in amounts:
                raise InputError(Fault(found=str(amount), expected="one shipment for this route"))
            amounts[cell] = read(amount)
        except InputError as error:
            source, destination, *_ = routes.ends(cell)
            faults += [evolve(fault, row_label=source, column_label=destination) for fault in error.faults]
    refuse(faults)
    hubs = hub_cells(problem)
    return {cell: amount for cell, amount in amounts.items() if cell not in hubs}


def _named_amounts(problem: Problem[Number], plan: PlanLike) -> Sequence[tuple[object, object]] | None:
    """Each route's labels with its amount, or None for a plan that is rows of amounts without labels."""
    if isinstance(plan, Solution | Plan):
        return [(shipment.ends, shipment.amount) for shipment in plan.shipments]
    if isinstance(plan, Mapping):
        return list(plan.items())
    is_records = isinstance(plan, list | tuple) and len(plan) > 0 and isinstance(plan[0], Mapping)
    if is_records or has_labels(plan):
        from fbsm.plans.frames import named_shipments

        return named_shipments(problem, plan)
    return None


def _in_rows(problem: Problem[Number], plan: PlanLike) -> Iterator[tuple[Cell, object]]:
    m, n = problem.costs.shape
    rows = [parts_of(row) or () for row in parts_of(plan) or ()]
    if list(map(len, rows)) != [n] * m:
        raise InputError(Fault(expected=f"a plan of {counted(m, 'row')} with {counted(n, 'shipment')} each"))
    for i, row in enumerate(rows):
        yield from (((i, j), amount) for j, amount in enumerate(row) if amount is not None)


def _by_name(
    problem: Problem[Number], named: Sequence[tuple[object, object]], faults: list[Fault]
) -> Iterator[tuple[Cell, object]]:
    """Yields the amounts on routes that the problem has, and adds a fault for each other one."""
    routes = routes_of(problem)
    sides = [{label: k for k, label in enumerate(side.labels)} for side in sides_of(problem)]
    expected = (
        "a source, a destination and a conveyance" if routes.conveyances else "a source and a destination"
    )
    for labels, amount in named:
        ends = [tidy_label(str(end)) for end in parts_of(labels) or ()]
        if len(ends) == len(sides) and all(end in side for end, side in zip(ends, sides, strict=True)):
            route = Route(*(side[end] for end, side in zip(ends, sides, strict=True)))
            yield routes.cell_of(route), amount
        else:
            faults.append(Fault(found=str(labels), expected=f"the labels of {expected}"))
