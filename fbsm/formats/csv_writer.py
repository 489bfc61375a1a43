"""Problems and solutions as CSV."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO
from itertools import chain
from operator import add

from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.model.conditions import OF_ROUTES, OF_SOURCES, TITLES, Relations, conditions_of
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.plan import ENDS, Plan
from fbsm.model.problem import Problem
from fbsm.model.results import Solution
from fbsm.model.sides import ends_of, sides_of

# A spreadsheet saves a longer whole number as 1.23457E+11.
_SHOWN_DIGITS = 11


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
    if problem.conveyances:
        of_destinations = {"Demand": amounts(problem.demand, problem.demand_is)}
        of_destinations |= {TITLES["penalty"]: cells(problem.penalty)} if problem.penalty else {}
        yield from _lanes(problem)
        for side, role, lists in zip(sides_of(problem), ENDS, (columns, of_destinations, {}), strict=True):
            own = lists or {"Capacity": cells(side.amounts)}
            yield from (
                [],
                [role.capitalize(), *own],
                *zip(map(_label, side.labels), *own.values(), strict=True),
            )
        return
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


def _lanes(problem: Problem[Number]) -> Iterator[Sequence[object]]:
    matrices = {"Maximise profit" if problem.sense == "max" else "Cost": problem.costs}
    matrices |= {TITLES[name]: getattr(problem, name) for name in conditions_of(problem) if name in OF_ROUTES}
    yield ["From", "To", "Conveyance", *matrices]
    for cell in problem.costs.cells():
        numbers = (matrix.at(*cell) for matrix in matrices.values())
        texts = ("-" if number is None else _cell(kind_of(problem), number.levels) for number in numbers)
        yield [*map(_label, ends_of(problem, cell)), *texts]


def _shipment_list(plan: Plan[Number]) -> Iterable[Sequence[object]]:
    kind = kind_of(plan.cost)
    rows = (
        (
            *map(_label, s.ends),
            *(_cell(kind, n.levels) for n in (s.amount, s.unit_cost, s.cost)),
        )
        for s in plan.shipments
    )
    return chain(
        [(*ENDS[: max((len(s.ends) for s in plan.shipments), default=2)], "amount", "unit cost", "cost")],
        rows,
    )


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
