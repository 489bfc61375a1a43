"""A plan from anywhere, before it is judged. Its shipments need not be well-formed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from fbsm.errors import Fault, InputError, NumberError, refuse
from fbsm.fuzzy.draft import NumberLike, draft_of, parts_of
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.model.intake.foreign import Array, Frame, has_labels
from fbsm.model.intake.labels import tidy_label
from fbsm.model.matrix.costs import Cell
from fbsm.model.plan import Flows, Plan
from fbsm.model.problem import Problem
from fbsm.model.results import Solution
from fbsm.model.sides import ends_of, sides_of
from fbsm.plans.meaning import hub_cells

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
    flows: dict[Cell, Levels] = {}
    faults: list[Fault] = []
    for (i, j), amount in _entries(problem, plan, faults):
        source, destination, *_ = ends_of(problem, (i, j))
        expected = "one shipment for this route" if (i, j) in flows else None
        try:
            flows[i, j] = draft_of(amount).lifted(kind_of(problem))
        except NumberError:
            expected = f"an amount of kind {problem.kind}"
        if expected:
            faults.append(
                Fault(found=str(amount), expected=expected, row_label=source, column_label=destination)
            )
    refuse(faults)
    hubs = hub_cells(problem)
    return {cell: levels for cell, levels in flows.items() if any(levels) and cell not in hubs}


def _entries(problem: Problem[Number], plan: PlanLike, faults: list[Fault]) -> Iterator[tuple[Cell, object]]:
    if isinstance(plan, Solution | Plan):
        named = [(s.ends, s.amount) for s in plan.shipments]
        yield from _by_name(problem, named, faults)
    elif isinstance(plan, Mapping):
        yield from _by_name(problem, list(plan.items()), faults)
    elif has_labels(plan) or (isinstance(plan, list | tuple) and plan and isinstance(plan[0], Mapping)):
        from fbsm.plans.frames import named_shipments

        yield from _by_name(problem, named_shipments(problem, plan), faults)
    else:
        m, n = problem.costs.shape
        rows = [parts_of(row) or () for row in parts_of(plan) or ()]
        if list(map(len, rows)) != [n] * m:
            raise InputError(Fault(expected=f"a plan of {m} rows with {n} shipments each"))
        yield from (((i, j), v) for i, row in enumerate(rows) for j, v in enumerate(row) if v is not None)


def _by_name(
    problem: Problem[Number], named: Sequence[tuple[object, object]], faults: list[Fault]
) -> Iterator[tuple[Cell, object]]:
    sides = [{label: k for k, label in enumerate(side.labels)} for side in sides_of(problem)]
    expected = (
        "a source, a destination and a conveyance" if problem.conveyances else "a source and a destination"
    )
    for route, amount in named:
        ends = [tidy_label(str(end)) for end in parts_of(route) or ()]
        if len(ends) == len(sides) and all(end in side for end, side in zip(ends, sides, strict=True)):
            i, j, *by = (side[end] for end, side in zip(ends, sides, strict=True))
            yield (i + sum(by) * len(problem.sources), j), amount
        else:
            faults.append(Fault(found=str(route), expected=f"the labels of {expected}"))
