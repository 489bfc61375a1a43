"""`defuzzify`: the crisp problem of a problem's ranks."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, cast

from attrs import evolve

from fbsm.errors import Fault, refuse
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.draft import Printed, draft_of, printed
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.conditions import NUMERIC, OF_ROUTES, Conveyance, conditions_of
from fbsm.model.problem import Problem, changed, with_origin
from fbsm.model.sides import ends_of

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import RankingLike


def defuzzify(
    problem: Problem[Number], ranking: "RankingLike", *, digits: int | None = None
) -> Problem[Crisp]:
    """The problem with every cost and every amount replaced by its rank, rounded to `digits` if given.

    The ranking is a name such as "robust", a formula such as "(a + 4b + c)/6", or a function of a number.
    A number without any spread ranks as itself. Raises InputError, which names each cell that has no rank.

    >>> import fbsm
    >>> problem = fbsm.Problem([[(1, 2, 9)]], [5], [5])
    >>> fbsm.defuzzify(problem, "(a + 4b + c)/6").costs[0][0]
    Crisp(3)
    """
    from fbsm.fuzzy.ranking import ranking_of
    from fbsm.fuzzy.ranking.formula import FormulaError
    from fbsm.model.ranked import Ranked

    chosen, faults = ranking_of(ranking, digits), []
    rows = (*(ends_of(problem, (i, 0))[0] for i in range(len(problem.costs))), "demand")
    columns = (*problem.destinations, "supply")

    def as_printed(number: Number) -> Printed:
        return printed(draft_of(number.levels[0] if len(set(number.levels)) == 1 else number))

    def at(i: int, j: int) -> Fault:
        return Fault(expected="", row=i + 1, column=j + 1, row_label=rows[i], column_label=columns[j])

    def rank(cell: Printed, place: Fault) -> Scalar:
        try:
            return chosen.rank(cell)
        except FormulaError as error:
            faults.append(evolve(place, found=cell.text, expected=str(error)))
            return 0

    cells = [[None if cost is None else as_printed(cost) for cost in row] for row in problem.costs]
    origin = Ranked(
        chosen, cells, list(map(as_printed, problem.supply)), list(map(as_printed, problem.demand))
    )
    m, n = problem.costs.shape
    costs = [
        [None if cell is None else rank(cell, at(i, j)) for j, cell in enumerate(row)]
        for i, row in enumerate(cells)
    ]
    supply = [rank(cell, at(i, n)) for i, cell in enumerate(origin.supply)]
    demand = [rank(cell, at(m, j)) for j, cell in enumerate(origin.demand)]

    def ranks(name: str, numbers: Iterable[Number | None]) -> list[Scalar | None]:
        return [
            None if x is None else rank(as_printed(x), Fault(expected="", row_label=name)) for x in numbers
        ]

    conditions = {name: getattr(problem, name) for name in conditions_of(problem)}
    for name in set(conditions).intersection(NUMERIC):
        given = conditions[name]
        conditions[name] = [ranks(name, row) for row in given] if name in OF_ROUTES else ranks(name, given)
    if each := problem.conveyances:
        sizes = ranks("capacity", (c.capacity for c in each))
        conditions["conveyances"] = [
            Conveyance(c.name, Crisp(size or 0)) for c, size in zip(each, sizes, strict=True)
        ]
    refuse(faults)
    crisp = changed(problem, {"costs": costs, "supply": supply, "demand": demand, **conditions})
    return with_origin(cast("Problem[Crisp]", crisp), origin)
