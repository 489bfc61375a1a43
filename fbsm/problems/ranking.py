"""`defuzzify`: the crisp problem of a problem's ranks."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, cast

from attrs import evolve

from fbsm.errors import Fault, refuse
from fbsm.fuzzy.classes import Crisp
from fbsm.fuzzy.draft import Printed, draft_of, printed
from fbsm.fuzzy.levels import has_spread
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.conditions.catalogue import CONVEYANCES, NUMERIC
from fbsm.model.problem import Problem, changed, with_origin
from fbsm.model.routes import Conveyance
from fbsm.model.sides import routes_of
from fbsm.model.stated import stated

if TYPE_CHECKING:
    from fbsm.fuzzy.ranking import Ranking, RankingLike
    from fbsm.model.ranked import Ranked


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

    origin = _as_printed(problem, ranking_of(ranking, digits))
    ranker = _Ranker(origin.ranking)
    ranks = _ranked_table(problem, origin, ranker) | _ranked_conditions(problem, ranker)
    refuse(ranker.faults)
    return with_origin(cast("Problem[Crisp]", changed(problem, ranks)), origin)


class _Ranker:
    """Ranks numbers, and keeps a fault for each one that has no rank."""

    def __init__(self, ranking: "Ranking") -> None:
        self._ranking = ranking
        self.faults: list[Fault] = []

    def rank(self, cell: Printed, place: Fault) -> Scalar:
        from fbsm.fuzzy.ranking.formula import FormulaError

        try:
            return self._ranking.rank(cell)
        except FormulaError as error:
            self.faults.append(evolve(place, found=cell.text, expected=str(error)))
            return 0

    def ranks(self, name: str, numbers: Iterable[Number | None]) -> list[Scalar | None]:
        place = Fault(expected="", row_label=name)
        return [None if number is None else self.rank(_printed(number), place) for number in numbers]


def _printed(number: Number) -> Printed:
    return printed(draft_of(number if has_spread(number.levels) else number.levels[0]))


def _as_printed(problem: Problem[Number], ranking: "Ranking") -> "Ranked":
    from fbsm.model.ranked import Ranked

    costs = [[None if cost is None else _printed(cost) for cost in row] for row in problem.costs]
    return Ranked(ranking, costs, list(map(_printed, problem.supply)), list(map(_printed, problem.demand)))


def _ranked_table(problem: Problem[Number], origin: "Ranked", ranker: _Ranker) -> dict[str, object]:
    """The ranks of the costs and the amounts. Faults are placed as in Table 1, with the amounts last."""
    (m, n), routes = problem.costs.shape, routes_of(problem)
    rows = (*(routes.ends((i, 0))[0] for i in range(m)), "demand")
    columns = (*problem.destinations, "supply")

    def rank(cell: Printed | None, i: int, j: int) -> Scalar | None:
        place = Fault(expected="", row=i + 1, column=j + 1, row_label=rows[i], column_label=columns[j])
        return None if cell is None else ranker.rank(cell, place)

    return {
        "costs": [[rank(cell, i, j) for j, cell in enumerate(row)] for i, row in enumerate(origin.costs)],
        "supply": [rank(cell, i, n) for i, cell in enumerate(origin.supply)],
        "demand": [rank(cell, m, j) for j, cell in enumerate(origin.demand)],
    }


def _ranked_conditions(problem: Problem[Number], ranker: _Ranker) -> dict[str, object]:
    ranks: dict[str, object] = {}
    for record in stated(problem, NUMERIC):
        values = getattr(problem, record.name)
        if record.along == "route":
            ranks[record.name] = [ranker.ranks(record.name, row) for row in values]
        else:
            ranks[record.name] = ranker.ranks(record.name, values)
    if problem.conveyances:
        place = Fault(expected="", row_label="capacity")
        ranks[CONVEYANCES.name] = [
            Conveyance(each.name, Crisp(ranker.rank(_printed(each.capacity), place)))
            for each in problem.conveyances
        ]
    return ranks
