"""Problems and results as JSON or CSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import chain
from typing import cast

import attrs

from fbsm.formats.json.text import dump
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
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
        return dump(_problem(subject), kind_of(subject).format)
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
    return 2 if solution.sensitivity or solution.ranking else kind_of(solution.cost).format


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
    kind = kind_of(problem)
    yield ["Maximise" if problem.sense == "max" else "", *map(_label, problem.destinations), "Supply"]
    for i, (source, supply) in enumerate(zip(problem.sources, problem.supply, strict=True)):
        yield [
            _label(source),
            *("-" if cost is None else _cell(kind, cost) for cost in problem.costs.row_levels(i)),
            _cell(kind, supply.levels),
        ]
    yield ["Demand", *(_cell(kind, demand.levels) for demand in problem.demand), ""]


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
    kind = kind_of(problem)
    rows = map(problem.costs.row_levels, range(problem.shape[0]))
    return {
        "sense": problem.sense,
        "sources": problem.sources,
        "destinations": problem.destinations,
        "costs": [[None if cost is None else kind.plain(cost) for cost in row] for row in rows],
        "supply": tuple(map(_number, problem.supply)),
        "demand": tuple(map(_number, problem.demand)),
    }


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
        "certificate": certificate and {"u": certificate.u, "v": certificate.v},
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
