"""Problems and results as JSON or CSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import chain
from operator import add
from typing import cast

import attrs

from fbsm.formats.json.text import dump
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.model.conditions import OF_ROUTES, OF_SOURCES, TITLES, Relations, conditions_of
from fbsm.model.costs import CostMatrix
from fbsm.model.plan import Plan, Remainder
from fbsm.model.problem import Problem
from fbsm.model.results import Attempt, Comparison, RankingComparison, Report, Sensitivity, Solution
from fbsm.model.steps import Step

# A spreadsheet saves a longer whole number as 1.23457E+11.
_SHOWN_DIGITS = 11


def to_json(
    subject: Problem[Number]
    | Solution[Number]
    | Report[Number]
    | Comparison[Number]
    | RankingComparison
    | Iterable[Step[Number]],
) -> str:
    """JSON with exact numbers. A problem or a solution reads back whole.

    >>> import fbsm, json
    >>> json.loads(fbsm.to_json(fbsm.solve(fbsm.Problem([[4, 6]], [10], [7, 3]))))["cost"]
    46
    """
    if isinstance(subject, Problem):
        return dump(_problem(subject), 2 if conditions_of(subject) else kind_of(subject).format)
    if isinstance(subject, Solution):
        return dump(_solution(subject), _format(subject))
    if isinstance(subject, RankingComparison):
        return dump({"rankings": list(map(_solution, subject.solutions))}, 2)
    if isinstance(subject, Report):
        return dump(_report(subject))
    if isinstance(subject, Comparison):
        return dump(
            {"methods": list(map(_flattened, subject.attempts)), "optimum": _solution(subject.optimum)}
        )
    return dump({"steps": [{"step": type(step).__name__, **_fields(step)} for step in subject]})


def _format(solution: Solution[Number]) -> int:
    extras = (
        solution.sensitivity,
        solution.ranking,
        solution.partial,
        solution.certificate and solution.certificate.has_bounds,
        solution.plan.breakdown,
        solution.plan.binding,
    )
    return 2 if any(extras) else kind_of(solution.cost).format


def to_csv(subject: Problem[Number] | Solution[Number]) -> str:
    """A problem laid out like Table 1, or a solution with one row for each shipment.

    >>> import fbsm
    >>> fbsm.to_csv(fbsm.Problem([[4, 6]], [10], [7, 3])).split()
    [',D1,D2,Supply', 'S1,4,6,10', 'Demand,7,3,']
    """
    text = StringIO()
    rows = _table(subject) if isinstance(subject, Problem) else _shipment_list(subject.plan)
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _table(problem: Problem[Number]) -> Iterator[Sequence[object]]:
    kind, names = kind_of(problem), conditions_of(problem)

    def cells(numbers: Iterable[Number | None]) -> list[str]:
        return ["-" if number is None else _cell(kind, number.levels) for number in numbers]

    def amounts(numbers: Sequence[Number], marks: Relations | None) -> list[str]:
        return list(map(_label, map(add, marks, cells(numbers)))) if marks else cells(numbers)

    def rows(matrix: CostMatrix[Number]) -> Iterator[list[str]]:
        for i, source in enumerate(problem.sources):
            yield [_label(source), *("-" if c is None else _cell(kind, c) for c in matrix.row_levels(i))]

    heads = list(map(_label, problem.destinations))
    columns = {"Supply": amounts(problem.supply, problem.supply_is)}
    columns |= {TITLES[name]: cells(getattr(problem, name)) for name in names if name in OF_SOURCES}
    yield ["Maximise" if problem.sense == "max" else "", *heads, *columns]
    for row, *margins in zip(rows(problem.costs), *columns.values(), strict=True):
        yield [*row, *margins]
    yield ["Demand", *amounts(problem.demand, problem.demand_is), ""]
    if problem.penalty:
        yield [TITLES["penalty"], *cells(problem.penalty)]
    if problem.hubs:
        yield from ([], [TITLES["hubs"], *map(_label, problem.hubs)])
    for name in (name for name in names if name in OF_ROUTES):
        yield from ([], [TITLES[name], *heads], *rows(getattr(problem, name)))


def _shipment_list(plan: Plan[Number]) -> Iterable[Sequence[object]]:
    kind = kind_of(plan.cost)
    rows = (
        (
            *map(_label, (s.source, s.destination)),
            *(_cell(kind, n.levels) for n in (s.amount, s.unit_cost, s.cost)),
        )
        for s in plan.shipments
    )
    return chain([("source", "destination", "amount", "unit cost", "cost")], rows)


def _label(label: str) -> str:
    """A space keeps a spreadsheet from taking =1+1 for a formula, and is dropped when the file is read."""
    return f" {label}" if label[0] in "=+-@" else label


def _cell(kind: Kind, levels: Levels) -> str:
    """A number in a spelling that reads back the same after a spreadsheet has opened and saved it."""
    text = kind.spell(levels)
    if len(levels) > 1:
        # (110,120,130) would become a negative number.
        return f"[{text[1:-1]}]" if re.fullmatch(r"\([0-9.,]*,[0-9]{3}[0-9.,]*\)", text) else text
    if len(text) > _SHOWN_DIGITS and isinstance(levels[0], int):
        return f"{levels[0]:,}".replace(",", "'")
    # 1/3 would become a date.
    return text.replace("/", "⁄")


def _number(number: Number | None) -> object:
    return None if number is None else kind_of(number).plain(number.levels)


def _problem(problem: Problem[Number]) -> dict[str, object]:
    keys = ("sense", "sources", "destinations", "costs", "supply", "demand", *conditions_of(problem))
    return {key: _plain(getattr(problem, key)) for key in keys}


def _matrix(matrix: CostMatrix[Number]) -> list[list[object]]:
    kind, rows = kind_of(matrix), map(matrix.row_levels, range(len(matrix)))
    return [[None if cell is None else kind.plain(cell) for cell in row] for row in rows]


def _plan(plan: Plan[Number] | None) -> dict[str, object]:
    if plan is None:
        return dict.fromkeys(("cost", "shipments", "unused_supply", "unmet_demand"))
    kind = kind_of(plan.cost)

    def left(remainders: Sequence[Remainder], role: str) -> list[object]:
        return [{role: remainder.label, "amount": kind.plain(remainder.levels)} for remainder in remainders]

    return {
        "cost": _number(plan.cost),
        "shipments": [
            {
                "source": s.source,
                "destination": s.destination,
                "amount": _number(s.amount),
                "unit_cost": _number(s.unit_cost),
            }
            for s in plan.shipments
        ],
        "unused_supply": left(plan.unused_supply, "source"),
        "unmet_demand": left(plan.unmet_demand, "destination"),
        **({"breakdown": {name: _number(part) for name, part in plan.breakdown}} if plan.breakdown else {}),
        **({"binding": list(map(_fields, plan.binding))} if plan.binding else {}),
    }


def _solution(solution: Solution[Number]) -> dict[str, object]:
    certificate = solution.certificate
    return {
        "status": solution.status,
        "cost": _number(solution.cost),
        "score": solution.score,
        "bound": solution.bound,
        "sense": solution.sense,
        "order": solution.order,
        "weights": solution.weights,
        "dominant": solution.dominant,
        "ideal": _number(solution.ideal),
        "sources": solution.sources,
        "destinations": solution.destinations,
        **_plan(solution.plan),
        "rests_on": solution.rests_on,
        "certificate": certificate
        and (
            {"u": certificate.u, "v": certificate.v}
            | ({"has_bounds": True} if certificate.has_bounds else {})
        ),
        **({"partial": True} if solution.partial else {}),
        **_sensitivity(solution.sensitivity),
        **(
            {"ranking": solution.ranking, "fuzzy_cost": _number(solution.fuzzy_cost)}
            if solution.ranking
            else {}
        ),
    }


def _sensitivity(sensitivity: Sensitivity[Number] | None) -> dict[str, object]:
    if sensitivity is None:
        return {}
    return {
        "unique": sensitivity.unique,
        "alternative": sensitivity.alternative and _plan(sensitivity.alternative),
        "cost_ranges": list(map(_fields, sensitivity.costs)),
        "one_more": {"supply": sensitivity.supply, "demand": sensitivity.demand},
    }


def _report(report: Report[Number]) -> dict[str, object]:
    return _flattened(report) | {"violations": list(map(_fields, report.violations))}


def _flattened(result: Report[Number] | Attempt[Number]) -> dict[str, object]:
    """The result's fields, with those of its plan among them."""
    flat: dict[str, object] = {}
    for key, value in _fields(result).items():
        flat |= _plan(result.plan) if key == "plan" else {key: value}
    return flat


def _fields(record: attrs.AttrsInstance) -> dict[str, object]:
    public = attrs.asdict(record, recurse=False, filter=lambda field, _: field.repr is not False)
    return {name: _plain(value) for name, value in public.items()}


def _plain(value: object) -> object:
    match value:
        case Number():
            return _number(value)
        case Problem():
            return _problem(value)
        case CostMatrix():
            return _matrix(value)
        case Plan():
            return _plan(value)
        case Solution():
            return _solution(value)
        case Report():
            return _report(value)
        case frozenset():
            return tuple(sorted(value))
        case tuple():
            return tuple(map(_plain, value))
    return _fields(cast(attrs.AttrsInstance, value)) if attrs.has(type(value)) else value
