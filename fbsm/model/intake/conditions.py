"""Checks the plain values of side conditions, and lifts them and the problem to one kind."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import TypeAlias

from attrs import evolve

from fbsm.errors import Fault, InputError
from fbsm.fuzzy.classes import build
from fbsm.fuzzy.draft import draft_of, parts_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import MixError, common_kind, kind_of
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import BY_NAME, CONDITIONS, CONVEYANCES, HUBS, LIMITS, NUMERIC, RELATIONS
from fbsm.model.conditions.record import NumericCondition
from fbsm.model.intake.condition_values import checked_hubs, checked_numbers, checked_relations
from fbsm.model.intake.place_limits import require_fitting_limits
from fbsm.model.intake.solid import stacked
from fbsm.model.intake.table import Checked, take_in
from fbsm.model.matrix.arrays import lifted
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.routes import Conveyance, Routes

_Matrices: TypeAlias = Mapping[NumericCondition, CostMatrix[Number]]

# A solid problem's costs and capacities are checked in the same way as the numbers of a condition.
_COSTS = NumericCondition(
    name="costs", along="route", title="Cost", may_be_negative=True, may_be_endless=True
)
_CAPACITY = NumericCondition(name="capacity", along="conveyance", title="Capacity", may_be_endless=True)
_NUMERIC = MappingProxyType({record.name: record for record in (*NUMERIC, _COSTS, _CAPACITY)})


def take_in_conditions(
    costs: object,
    supply: object,
    demand: object,
    sources: object,
    destinations: object,
    keywords: Mapping[str, object],
) -> tuple[Checked, dict[str, object]]:
    """Returns the problem's checked parts, and its checked conditions by name. Raises InputError."""
    given = _given(keywords)
    if CONVEYANCES.name in given:
        parts = _without_costs(supply, demand, sources, destinations)
        conveyances, tables = stacked(parts, costs, given)
        given |= tables
    else:
        parts, conveyances = take_in(costs, supply, demand, sources, destinations), ()
    routes = Routes(parts.sources, parts.destinations, conveyances)
    matrices = _checked_matrices(given, routes, parts.costs)
    kind = _kind_of_all(parts, matrices)
    matrices = {record: _lifted(matrix, kind) for record, matrix in matrices.items()}
    conditions = _numeric(matrices) | _conveyances(routes, matrices)
    conditions |= _relations(routes, given) | _hubs(routes, given)
    _require_crisp_amounts(parts, matrices, conditions)
    parts = _in_kind(evolve(parts, costs=matrices.get(_COSTS, parts.costs)), kind)
    require_fitting_limits(parts, conditions)
    return parts, conditions


def _given(keywords: Mapping[str, object]) -> dict[str, object]:
    for name in keywords:
        if name not in BY_NAME:
            raise TypeError(f"Problem() got an unexpected keyword argument {name!r}")
    return {name: value for name, value in keywords.items() if value is not None}


def _without_costs(supply: object, demand: object, sources: object, destinations: object) -> Checked:
    """Checks the places of a solid problem, whose costs come with its conveyances."""
    no_routes = [[None] * len(parts_of(demand) or ())] * len(parts_of(supply) or ())
    return take_in(no_routes, supply, demand, sources, destinations)


def _checked_matrices(given: Mapping[str, object], routes: Routes, costs: CostMatrix[Number]) -> _Matrices:
    # A solid problem's costs come first, because they tell the conditions which routes are forbidden.
    if _COSTS.name in given:
        costs = checked_numbers(_COSTS, given[_COSTS.name], routes, costs)
    return {
        _NUMERIC[name]: costs
        if name == _COSTS.name
        else checked_numbers(_NUMERIC[name], value, routes, costs)
        for name, value in given.items()
        if name in _NUMERIC
    }


def _kind_of_all(parts: Checked, matrices: _Matrices) -> Kind:
    try:
        return common_kind(map(kind_of, (parts.costs, *matrices.values())))
    except MixError as error:
        expected = f"conditions of a kind that fits the other numbers: {error}"
        raise InputError(Fault(expected=expected)) from None


def _lifted(matrix: CostMatrix[Number], kind: Kind) -> CostMatrix[Number]:
    return matrix if kind_of(matrix) is kind else lifted(matrix, kind)


def _in_kind(parts: Checked, kind: Kind) -> Checked:
    def widened(amounts: Sequence[Number]) -> tuple[Number, ...]:
        return tuple(build(kind, draft_of(amount).lifted(kind)) for amount in amounts)

    costs = _lifted(parts.costs, kind)
    return evolve(parts, costs=costs, supply=widened(parts.supply), demand=widened(parts.demand))


def _numeric(matrices: _Matrices) -> dict[str, object]:
    """The limits and the charges. One that has no values, and so says nothing, is left out."""
    conditions: dict[str, object] = {}
    for record, matrix in matrices.items():
        has_a_value = 1 in matrix.allowed
        if record in NUMERIC and (has_a_value or record.none_forbids):
            conditions[record.name] = matrix if record.along == "route" else tuple(matrix[0])
    return conditions


def _conveyances(routes: Routes, matrices: _Matrices) -> dict[str, object]:
    if not routes.conveyances:
        return {}
    capacities = [capacity for capacity in matrices[_CAPACITY][0] if capacity is not None]
    if len(capacities) < len(routes.conveyances):
        raise InputError(Fault(expected="a finite capacity for each conveyance"))
    return {CONVEYANCES.name: tuple(map(Conveyance, routes.conveyances, capacities))}


def _relations(routes: Routes, given: Mapping[str, object]) -> dict[str, object]:
    """A relation on one side gives every place on both sides a relation."""
    if not any(record.name in given for record in RELATIONS):
        return {}
    return {record.name: checked_relations(record, given.get(record.name), routes) for record in RELATIONS}


def _hubs(routes: Routes, given: Mapping[str, object]) -> dict[str, object]:
    hubs = checked_hubs(given.get(HUBS.name, ()), routes)
    return {HUBS.name: hubs} if hubs else {}


def _require_crisp_amounts(parts: Checked, matrices: _Matrices, names: Collection[str]) -> None:
    needing_crisp = [record for record in CONDITIONS if record.needs_crisp_amounts and record.name in names]
    if not needing_crisp:
        return
    found = next(_fuzzy_amounts(parts, matrices), None)
    if found is not None:
        # The message names the conditions on destinations first.
        needing_crisp.sort(key=lambda record: record.along != "destination")
        beside = " and ".join(record.name for record in needing_crisp)
        expected = f"crisp amounts and bounds together with {beside}; a table can be read with --rank"
        raise InputError(Fault(found=found, expected=expected))


def _fuzzy_amounts(parts: Checked, matrices: _Matrices) -> Iterator[str]:
    yield from (str(draft_of(each)) for each in parts.supply + parts.demand if has_spread(each.levels))
    for record in (*LIMITS, _CAPACITY):
        if record in matrices and not matrices[record].is_crisp:
            yield f"a fuzzy {record.name}"
