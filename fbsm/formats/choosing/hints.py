"""Notes on a file that was read, but may have meant more than was taken from it."""

import re
from collections.abc import Iterator

from fbsm.formats.choosing.choice import Outcome
from fbsm.formats.survey.parts import Lanes
from fbsm.formats.words.names import names_profit
from fbsm.fuzzy.draft import ZERO, draft_of, look_like_grades
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

_AT_LEAST = r"(?i)>=|≥|\bmin(imum)?\b|at least"
_UNUSUAL_SUPPLY, _UNUSUAL_DEMAND = rf"{_AT_LEAST}|\(=\)|exactly", rf"{_AT_LEAST}|<=|≤|\bmax(imum)?\b|at most"


def hints(outcome: Outcome, maximize: bool) -> Iterator[str]:
    reading, problem = outcome.reading, outcome.problem
    if names_profit(reading.costs.name) and not (reading.maximise or maximize):
        yield f"the costs are named {reading.costs.name!r}; to maximise them, give --maximize"
    if problem.hubs and isinstance(reading.costs, Lanes):
        yield f"places that both receive and send are hubs, such as {problem.hubs[0]!r}"
    for part, unusual in ((reading.supply, _UNUSUAL_SUPPLY), (reading.demand, _UNUSUAL_DEMAND)):
        if part and not problem.supply_is and re.search(unusual, part.name):
            yield f"the relation in {part.name!r} is not applied; write it before each amount, as in >=50"
    cells = reading.costs.cells
    if cells.size > 2 and any(area.shape == cells.shape for area in outcome.account.passed_over):
        where = "its head" if isinstance(reading.costs, Lanes) else "its top left corner"
        yield f"if what was passed over limits the routes, write Route maximum as {where}"
    if _may_be_grades(problem):
        yield "every cost lies within [0,1], so these may be grades; if so, give --rank with a formula"


def _may_be_grades(problem: Problem[Number]) -> bool:
    if ranked := problem.ranked:
        costs = (cost.draft or ZERO for row in ranked.costs for cost in row if cost)
        return not ranked.ranking.is_formula and look_like_grades(costs)
    allowed = (draft_of(cost) for row in problem.costs for cost in row if cost is not None)
    return 1 in problem.costs.allowed and look_like_grades(allowed)
