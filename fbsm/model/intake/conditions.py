"""Checks the plain values of side conditions, and lifts them and the problem to one kind."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import inf
from typing import cast

import numpy as np
from attrs import evolve

from fbsm.errors import MOST_FAULTS, Fault, InputError, refuse
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import draft_of, parts_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import MixError, common_kind, kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.conditions import NAMES, NEVER_ENDLESS, NUMERIC, OF_ROUTES, OF_SOURCES, Conveyance, is_crisp
from fbsm.model.intake.foreign import has_labels, is_series
from fbsm.model.intake.frames import aligned, in_order_of
from fbsm.model.intake.labels import tidy_label
from fbsm.model.intake.solid import stacked
from fbsm.model.intake.table import Checked, matrix_of, take_in
from fbsm.model.matrix.arrays import lifted, planes
from fbsm.model.matrix.costs import CostMatrix

_NEVER_NEGATIVE = (*OF_ROUTES, "source_fixed", "capacity")
_FOR_CRISP_AMOUNTS = ("penalty", "holding", "hubs")
_SIGNS = {"<=": "<=", "≤": "<=", "=": "=", "==": "=", ">=": ">=", "≥": ">="}


def take_in_conditions(
    costs: object,
    supply: object,
    demand: object,
    sources: object,
    destinations: object,
    given: Mapping[str, object],
) -> tuple[Checked, dict[str, object]]:
    if unknown := [name for name in given if name not in NAMES]:
        raise TypeError(f"Problem() got an unexpected keyword argument {unknown[0]!r}")
    present = {name: value for name, value in given.items() if value is not None}
    names: Sequence[str] = ()
    if "conveyances" in present:
        no_routes = [[None] * len(parts_of(demand) or ())] * len(parts_of(supply) or ())
        parts = take_in(no_routes, supply, demand, sources, destinations)
        names, values = stacked(parts, costs, present)
        present |= values
    else:
        parts = take_in(costs, supply, demand, sources, destinations)
    matrices = {
        name: _numbers(parts, names, name, value)
        for name, value in present.items()
        if name in (*NUMERIC, "costs", "capacity")
    }
    try:
        kind = common_kind(map(kind_of, (parts.costs, *matrices.values())))
    except MixError as error:
        raise InputError(
            Fault(expected=f"conditions of a kind that fits the other numbers: {error}")
        ) from None
    conditions: dict[str, object] = {
        name: _lifted(matrix, kind) if name in OF_ROUTES else tuple(_lifted(matrix, kind)[0])
        for name, matrix in matrices.items()
        # A list of no penalties still says that nothing may be unmet.
        if name in NUMERIC and (1 in matrix.allowed or name in _FOR_CRISP_AMOUNTS)
    }
    if names:
        capacities = list(_lifted(matrices["capacity"], kind)[0])
        if None in capacities:
            raise InputError(Fault(expected="a finite capacity for each conveyance"))
        conditions["conveyances"] = tuple(map(Conveyance, names, cast("list[Number]", capacities)))
    if "supply_is" in present or "demand_is" in present:
        conditions["supply_is"] = _relations("supply_is", present, "source", parts.sources, "<=")
        conditions["demand_is"] = _relations("demand_is", present, "destination", parts.destinations, "=")
    if "hubs" in present and (hubs := _hubs(parts, present["hubs"])):
        conditions["hubs"] = hubs
    _require_crisp_amounts(parts, matrices, [name for name in _FOR_CRISP_AMOUNTS if name in conditions])
    supply, demand = (
        tuple(build(kind, draft_of(amount).lifted(kind)) for amount in side)
        for side in (parts.supply, parts.demand)
    )
    return evolve(
        parts, costs=_lifted(matrices.get("costs", parts.costs), kind), supply=supply, demand=demand
    ), conditions


@contextmanager
def _faults_of(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        faults = (evolve(fault, expected=f"in {name} {fault.expected}") for fault in error.faults)
        raise type(error)(*faults, omitted=error.omitted) from None


def _numbers(parts: Checked, conveyances: Sequence[str], name: str, value: object) -> CostMatrix[Number]:
    """A condition on places comes as a matrix of one row."""
    rows = tuple(f"{source} by {by}" for by in conveyances for source in parts.sources) or parts.sources
    columns = parts.destinations
    with _faults_of(name):
        if name not in ("costs", *OF_ROUTES):
            role, columns = ("source", parts.sources) if name in OF_SOURCES else ("destination", columns)
            role, columns = ("conveyance", tuple(conveyances)) if name == "capacity" else (role, columns)
            rows, value = (name,), [_one_each(value, role, columns)]
        elif has_labels(value):
            value = aligned(value, (), (), rows, columns)[0]
        matrix = matrix_of(value, rows, columns)
        if name in NEVER_ENDLESS and not isinstance(value, CostMatrix) and 0 in matrix.allowed:
            refuse(list(_endless(value, rows, columns, parts.costs if name in OF_ROUTES else None)))
        if name in _NEVER_NEGATIVE:
            negative = np.argwhere(planes(matrix)[0] < 0)[:MOST_FAULTS].tolist()
            expected = "a number that is not negative"
            refuse(
                [
                    Fault(
                        found=str(matrix.at(i, j)),
                        expected=expected,
                        row_label=rows[i],
                        column_label=columns[j],
                    )
                    for i, j in negative
                ]
            )
    return matrix


def _endless(
    value: object, rows: Sequence[str], columns: Sequence[str], costs: CostMatrix[Number] | None
) -> Iterator[Fault]:
    for i, row in enumerate(parts_of(value) or ()):
        for j, item in enumerate(parts_of(row) or ()):
            if (
                isinstance(item, float)
                and item == inf
                and (costs is None or (i < len(costs) and costs.allows(i, j)))
            ):
                yield Fault(
                    found="inf",
                    expected="a finite number, or None",
                    row_label=rows[i],
                    column_label=columns[j],
                )


def _one_each(value: object, role: str, labels: Sequence[str]) -> Sequence[object]:
    items = in_order_of(value, role, labels) if is_series(value) else parts_of(value)
    if items is None or len(items) != len(labels):
        raise InputError(Fault(found=str(value), expected=f"a list of {len(labels)}, one for each {role}"))
    return items


def _lifted(matrix: CostMatrix[Number], kind: Kind) -> CostMatrix[Number]:
    return matrix if kind_of(matrix) is kind else lifted(matrix, kind)


def _relations(
    name: str, given: Mapping[str, object], role: str, labels: Sequence[str], unmarked: str
) -> tuple[str, ...]:
    with _faults_of(name):
        marks = _one_each(given.get(name, [None] * len(labels)), role, labels)
        refuse(
            [
                Fault(found=str(mark), expected="'<=', '=' or '>='", row_label=label)
                for mark, label in zip(marks, labels, strict=True)
                if mark is not None and str(mark) not in _SIGNS
            ]
        )
    return tuple(unmarked if mark is None else _SIGNS[str(mark)] for mark in marks)


def _hubs(parts: Checked, given: object) -> tuple[str, ...]:
    items = parts_of(given)
    if items is None:
        raise InputError(Fault(found=str(given), expected="in hubs a list of labels"))
    hubs, both = [tidy_label(str(item)) for item in items], set(parts.sources) & set(parts.destinations)
    expected = "in hubs a label that is both a source and a destination"
    refuse([Fault(found=hub, expected=expected) for hub in hubs if hub not in both])
    return tuple(label for label in parts.sources if label in hubs)


def _require_crisp_amounts(
    parts: Checked, matrices: Mapping[str, CostMatrix[Number]], names: Sequence[str]
) -> None:
    if not names:
        return
    spread = [str(amount) for amount in parts.supply + parts.demand if len(set(amount.levels)) > 1]
    spread += [
        f"a fuzzy {name}"
        for name in ("route_min", "route_max", "capacity")
        if name in matrices and not is_crisp(matrices[name])
    ]
    if spread:
        expected = f"crisp amounts and bounds beside {' and '.join(names)}; a table can be read with --rank"
        raise InputError(Fault(found=spread[0], expected=expected))
