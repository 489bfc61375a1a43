"""Our records as the plain values that JSON holds."""

from collections.abc import Sequence
from typing import cast

import attrs

from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.conditions.catalogue import CONVEYANCES, NUMERIC
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.plan import ENDS, Plan, Remainder, Shipment
from fbsm.model.problem import Problem
from fbsm.model.results.comparison import Attempt
from fbsm.model.results.compromise import Compromise
from fbsm.model.results.report import Report
from fbsm.model.results.solution import Certificate, Sensitivity, Solution
from fbsm.model.sides import routes_of
from fbsm.model.stated import conditions_of, on_routes


def number_data(number: Number | None) -> object:
    return None if number is None else kind_of(number).plain(number.levels)


def problem_data(problem: Problem[Number]) -> dict[str, object]:
    keys = ["sense", "sources", "destinations", "costs", "supply", "demand", *conditions_of(problem)]
    if not problem.conveyances:
        return {key: plain(getattr(problem, key)) for key in keys}
    matrices = {"costs": problem.costs} | {
        record.name: matrix for record, matrix in on_routes(problem, NUMERIC)
    }
    conveyances = list(map(fields_of, problem.conveyances))
    for key, matrix in matrices.items():
        for conveyance, table in zip(conveyances, routes_of(problem).tables(_matrix(matrix)), strict=True):
            conveyance[key] = table
    beside = {key: plain(getattr(problem, key)) for key in keys if key not in matrices}
    return beside | {CONVEYANCES.name: conveyances}


def _matrix(matrix: CostMatrix[Number]) -> list[list[object]]:
    kind, rows = kind_of(matrix), map(matrix.row_levels, range(len(matrix)))
    return [[None if cell is None else kind.plain(cell) for cell in row] for row in rows]


def plan_data(plan: Plan[Number] | None) -> dict[str, object]:
    if plan is None:
        return dict.fromkeys(("cost", "shipments", "unused_supply", "unmet_demand"))
    kind = kind_of(plan.cost)

    def left(remainders: Sequence[Remainder], role: str) -> list[object]:
        return [{role: remainder.label, "amount": kind.plain(remainder.levels)} for remainder in remainders]

    data: dict[str, object] = {
        "cost": number_data(plan.cost),
        "shipments": [
            shipment_data(each) | {"unit_cost": number_data(each.unit_cost)} for each in plan.shipments
        ],
        "unused_supply": left(plan.unused_supply, "source"),
        "unmet_demand": left(plan.unmet_demand, "destination"),
    }
    if plan.breakdown:
        data["breakdown"] = {name: number_data(part) for name, part in plan.breakdown}
    if plan.binding:
        data["binding"] = list(map(fields_of, plan.binding))
    return data


def shipment_data(shipment: Shipment[Number]) -> dict[str, object]:
    return {**dict(zip(ENDS, shipment.ends, strict=False)), "amount": number_data(shipment.amount)}


def solution_data(solution: Solution[Number]) -> dict[str, object]:
    data: dict[str, object] = {
        "status": solution.status,
        "cost": number_data(solution.cost),
        "score": solution.score,
        "bound": solution.bound,
        "sense": solution.sense,
        "order": solution.order,
        "weights": solution.weights,
        "dominant": solution.dominant,
        "ideal": number_data(solution.ideal),
        "sources": solution.sources,
        "destinations": solution.destinations,
        **plan_data(solution.plan),
        "rests_on": solution.rests_on,
        "certificate": _certificate(solution.certificate),
    }
    if solution.partial:
        data["partial"] = True
    if solution.within:
        data["within"] = True
    if solution.sensitivity:
        data |= _sensitivity(solution.sensitivity)
    if solution.ranking:
        data |= {"ranking": solution.ranking, "fuzzy_cost": number_data(solution.fuzzy_cost)}
    return data


def _certificate(certificate: Certificate | None) -> dict[str, object] | None:
    if certificate is None:
        return None
    data: dict[str, object] = {"u": certificate.u, "v": certificate.v}
    if certificate.has_bounds:
        data["has_bounds"] = True
    return data


def _sensitivity(sensitivity: Sensitivity[Number]) -> dict[str, object]:
    return {
        "unique": sensitivity.unique,
        "alternative": None if sensitivity.alternative is None else plan_data(sensitivity.alternative),
        "cost_ranges": list(map(fields_of, sensitivity.costs)),
        "one_more": {"supply": sensitivity.supply, "demand": sensitivity.demand},
    }


def report_data(report: Report[Number]) -> dict[str, object]:
    return flattened(report) | {"violations": list(map(fields_of, report.violations))} | findings_of(report)


def findings_of(result: Report[Number] | Compromise) -> dict[str, object]:
    """Returns the keys that a result has only where they apply."""
    if isinstance(result, Report):
        keys = ["fuzzy_plan", "points_only", "fits_rankings", "fits_range", "method_check"]
    else:
        keys = ["claimed", "claimed_lambda", "continuous_lambda"]
    return {key: plain(getattr(result, key)) for key in keys if getattr(result, key)}


def flattened(result: Report[Number] | Attempt[Number]) -> dict[str, object]:
    """The result's fields, with those of its plan among them."""
    flat: dict[str, object] = {}
    for key, value in fields_of(result).items():
        flat |= plan_data(result.plan) if key == "plan" else {key: value}
    return flat


def fields_of(record: attrs.AttrsInstance) -> dict[str, object]:
    public = attrs.asdict(record, recurse=False, filter=lambda field, _: field.repr is not False)
    return {name: plain(value) for name, value in public.items()}


def plain(value: object) -> object:
    match value:
        case Number():
            return number_data(value)
        case Problem():
            return problem_data(value)
        case CostMatrix():
            return _matrix(value)
        case Plan():
            return plan_data(value)
        case Solution():
            return solution_data(value)
        case Report():
            return report_data(value)
        case frozenset():
            return tuple(sorted(value))
        case tuple():
            return tuple(map(plain, value))
    return fields_of(cast(attrs.AttrsInstance, value)) if attrs.has(type(value)) else value
