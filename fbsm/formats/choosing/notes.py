"""Notes on a file that was read: what was used, what was assumed, and what was passed over."""

from collections.abc import Iterator
from itertools import chain

from fbsm.errors import quote
from fbsm.formats.choosing import advice
from fbsm.formats.choosing.outcome import Outcome
from fbsm.formats.layouts.totals import costs_are_a_plan
from fbsm.formats.reading import Reading
from fbsm.formats.survey.parts import Lanes
from fbsm.formats.words.labels import counts_up
from fbsm.formats.words.names import names_profit
from fbsm.fuzzy.draft import ZERO, draft_of, look_like_grades
from fbsm.fuzzy.number import Number
from fbsm.model.left_out import LeftOut
from fbsm.model.problem import Problem


def notes_on(outcome: Outcome, maximize: bool) -> Iterator[str]:
    """`maximize` says whether an option asks for a maximum."""
    reading, problem = outcome.reading, outcome.problem
    yield from (*reading.notes, *outcome.notes, *_assumptions(outcome))
    yield from _conditions_read(reading)
    if names_profit(reading.costs.name) and not maximize and "max" not in reading.costs.name.casefold():
        yield f"the costs are named {quote(reading.costs.name)}, so their total is maximised"
    if problem.hubs and isinstance(reading.costs, Lanes):
        yield f"places that both receive and send are read as hubs, such as {problem.hubs[0]!r}"
    if problem.left_out:
        yield f"not used in the problem: {'; '.join(map(_spelled, problem.left_out))}"


def _conditions_read(reading: Reading) -> Iterator[str]:
    lines = [each for each in reading.stated if each.line.part not in reading.parts.values()]
    if lines:
        places = (f"{condition.name} at {line.part.cells.where}" for condition, line in lines)
        yield f"read as side conditions: {'; '.join(places)}"


def _spelled(part: LeftOut) -> str:
    return f"{quote(part.name)} at {part.where}" if part.name and part.where else part.name or part.where


def _assumptions(outcome: Outcome) -> Iterator[str]:
    reading, cells = outcome.reading, outcome.reading.costs.cells
    if reading.is_guess and not outcome.has_sizes:
        yield advice.guessed(reading)
    if _may_be_grades(outcome.problem):
        yield "every cost lies within [0,1], so these may be grades; if so, give --rank with a formula"
    if reading.is_forced:
        return
    first = list(map(cells.rows[0].at, cells.columns[:12]))
    if not reading.costs.ends[1] and len(first) > 2 and counts_up(first):
        yield f"row {cells.rows[0].number} counts up like a header, but it was read as costs"
    if len(outcome.problem.costs.allowed) > 4 and costs_are_a_plan(outcome.problem):
        yield f"the costs at {cells.where} add up to the amounts, as shipments would; are they a plan?"


def _may_be_grades(problem: Problem[Number]) -> bool:
    if problem.ranked:
        costs = (cost.draft or ZERO for cost in chain.from_iterable(problem.ranked.costs) if cost)
        return not problem.ranked.ranking.is_formula and look_like_grades(costs)
    allowed = (draft_of(cost) for cost in chain.from_iterable(problem.costs) if cost is not None)
    return 1 in problem.costs.allowed and look_like_grades(allowed)
