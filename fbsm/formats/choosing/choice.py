"""Takes the one reading that accounts for a file, or says what stands in the way."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NoReturn

from attrs import evolve, frozen

from fbsm.errors import InputError, LimitError, refuse
from fbsm.formats.building import Spelling, problem_from
from fbsm.formats.choosing import advice
from fbsm.formats.containers.grid import Grid, Unfollowed
from fbsm.formats.layouts.totals import costs_are_a_plan, imbalance, smaller_total
from fbsm.formats.reading import Evidence, NoTableError, Objection, Proposal, Reading
from fbsm.formats.survey import Survey
from fbsm.formats.survey.area import Area
from fbsm.formats.survey.parts import Block
from fbsm.formats.survey.unused import described, unused
from fbsm.formats.words.labels import counts_up
from fbsm.formats.words.names import names_margin, names_total
from fbsm.fuzzy.number import Number
from fbsm.model.problem import Problem

# Totals bear a guess out when the larger is at most this many times the smaller. Between two readings, they
# decide when one is that close, and the other is further off by the second factor.
_NEARLY_BALANCED, _CLEARLY_WORSE = 1.25, 1.5


@frozen
class Account:
    passed_over: Sequence[Area]
    has_sizes: bool
    """Whether the file opens with the problem's sizes, which are then not among those passed over."""

    @property
    def count(self) -> int:
        return sum(area.size for area in self.passed_over)


def account_for(grids: Iterable[Grid], reading: Reading, shape: tuple[int, int]) -> Account:
    passed = unused(
        grids, [*(area for part in reading.parts.values() for area in part.areas), *reading.explained]
    )
    cells = reading.costs.cells
    opening = [a for a in passed if a.grid is cells.grid and a.rows[-1].number < cells.rows[0].number]
    for count in (2, 1):
        sizes = opening[:count]
        if [text for area in sizes for text in area.texts[:3]] == list(map(str, shape)):
            return Account([area for area in passed if area not in sizes], True)
    return Account(passed, reading.has_sizes)


@frozen(eq=False)
class Outcome:
    reading: Reading
    problem: Problem[Number]
    account: Account
    notes: tuple[str, ...] = ()

    @property
    def all_notes(self) -> list[str]:
        used, areas = [part.cells.grid for part in self.reading.parts.values()], self.account.passed_over
        passed = [f"passed over, as no part of the problem: {described(areas, used)}"] if areas else []
        return [*self.reading.notes, *self.notes, *passed]


def choose(
    survey: Survey, proposals: Iterable[Proposal], grids: Sequence[Grid], spelling: Spelling
) -> Outcome:
    """`grids` are all those whose numbers must be accounted for. Proposals are drawn only as needed."""
    sound: list[Outcome] = []
    doubtful: list[Reading] = []
    objections: list[Objection] = []
    for proposal in proposals:
        if isinstance(proposal, Unfollowed):
            raise InputError(advice.cannot_follow(proposal))
        if isinstance(proposal, Reading):
            refuse([advice.cannot_follow(each) for each in (*survey.book.unfollowed, *proposal.unfollowed)])
        tried = proposal if isinstance(proposal, Objection) else _tried(proposal, grids, spelling)
        if isinstance(tried, Objection):
            objections.append(tried)
        elif tried is not None and _is_borne_out(tried):
            sound.append(tried)
            if _is_final(tried, survey):
                break
        elif tried is not None:
            doubtful.append(tried.reading)
    # A tear casts doubt on the layout's other readings too.
    torn = {outcome.reading.layout for outcome in sound if _is_torn(outcome.reading, outcome.account)}
    doubtful += [outcome.reading for outcome in sound if outcome.reading.layout in torn]
    sound = [outcome for outcome in sound if outcome.reading.layout not in torn]
    plans = [outcome for outcome in sound if _is_a_plan(outcome)]
    sound = [outcome for outcome in sound if outcome not in plans]
    strongest = max((outcome.reading.evidence for outcome in sound), default=0)
    objection = max(objections, key=lambda objection: objection.evidence, default=None)
    if plans and not sound:
        raise InputError(advice.plan_for_costs(plans[0].reading, survey))
    if objection and objection.evidence > strongest:
        _refuse(objection, objections, survey, doubtful)
    if not sound:
        raise NoTableError(advice.what_was_found(survey, doubtful))
    best = _best([outcome for outcome in sound if outcome.reading.evidence == strongest])
    _refuse_other_sheets(
        [best.reading.costs.cells.grid], [o for o in objections if o.evidence == strongest], best.reading
    )
    return _with_doubts(best)


def _tried(reading: Reading, grids: Sequence[Grid], spelling: Spelling) -> Outcome | Objection | None:
    try:
        problem = problem_from(reading, spelling)
    except LimitError:
        raise
    except InputError as error:
        is_wild = reading.is_guess and reading.evidence == Evidence.SHAPE
        if is_wild or isinstance(error, NoTableError):
            return None
        return Objection(
            reading.evidence, error, reading.costs.cells.grid if reading.is_whole_table else None
        )
    return Outcome(reading, problem, account_for(grids, reading, problem.shape))


def _is_torn(reading: Reading, account: Account) -> bool:
    """Whether the reading leaves out a row that seems to belong, as it would around a broken cell."""
    if reading.is_whole_table or reading.is_forced:
        return False
    cells, is_unnamed = reading.costs.cells, not any(part.role for part in reading.parts.values())
    ours = [area for area in account.passed_over if area.grid is cells.grid]
    if is_unnamed and reading.evidence <= Evidence.GAPS and any(area.size > 1 for area in ours):
        return True
    first, last = (
        bisect_left(cells.grid.rows, cells.rows[k].number, key=attrgetter("number")) for k in (0, -1)
    )
    around = evolve(cells, rows=cells.grid.rows[max(0, first - 1) : last + 2])
    return any(
        (len(area.columns) > 1 or area.rows[0].at(cells.columns[-1]) != "")
        and not names_margin(area.rows[0].at(area.rows[0].first_filled(1)[0]))
        for area in ours
        if area.overlaps(around)
    )


def _is_final(outcome: Outcome, survey: Survey) -> bool:
    """Whether no other reading could matter: this one has all its names, and leaves nothing to read."""
    is_whole = outcome.reading.evidence == Evidence.NAMES and outcome.reading.is_whole_table
    is_first_table = survey.book.form == "document" and not _is_a_plan(outcome)
    return is_whole and (is_first_table or not outcome.account.passed_over)


def _is_borne_out(outcome: Outcome) -> bool:
    if not outcome.reading.is_guess or outcome.account.has_sizes:
        return True
    return imbalance(outcome.problem) <= (1 if outcome.reading.must_balance else _NEARLY_BALANCED)


def _is_a_plan(outcome: Outcome) -> bool:
    """Costs could add up as shipments do by chance, so it takes a second sign."""
    reading, (m, n) = outcome.reading, outcome.problem.shape
    if reading.is_forced or reading.costs.role == "cost":
        return False
    has_rival = any(area.size * 2 >= m * n and min(area.shape) > 1 for area in outcome.account.passed_over)
    has_totals = any(names_total(part.name) for part in reading.parts.values())
    return (reading.costs.role == "plan" or has_rival or has_totals) and costs_are_a_plan(outcome.problem)


def _best(outcomes: Sequence[Outcome]) -> Outcome:
    """Of equally strong readings: the one that uses the sizes, or else the one whose totals agree."""
    sized = [outcome for outcome in outcomes if outcome.account.has_sizes] or outcomes
    distinct: list[Outcome] = []
    for outcome in sized:
        if not any(_have_same_numbers(outcome.problem, other.problem) for other in distinct):
            distinct.append(outcome)
    best, *others = sorted(distinct, key=lambda outcome: imbalance(outcome.problem))
    if not others:
        return best
    own, next_best = imbalance(best.problem), imbalance(others[0].problem)
    is_clear = own == 1 < next_best or (own <= _CLEARLY_WORSE and next_best >= own * _CLEARLY_WORSE)
    # Two rows of small costs agree by chance far more often than two larger totals do.
    is_largest = all(smaller_total(best.problem) >= smaller_total(other.problem) for other in others)
    if is_clear and is_largest and best.reading.evidence == Evidence.SHAPE and _share_a_grid(distinct):
        return evolve(best, notes=(advice.chosen_by_totals(best.reading, others[0].reading),))
    raise InputError(advice.several_readings([outcome.reading for outcome in distinct]))


def _have_same_numbers(one: Problem[Number], other: Problem[Number]) -> bool:
    return (one.costs, one.supply, one.demand) == (other.costs, other.supply, other.demand)


def _share_a_grid(outcomes: Sequence[Outcome]) -> bool:
    grids = {(grid.file, grid.sheet) for outcome in outcomes for grid in [outcome.reading.costs.cells.grid]}
    return len(grids) == 1 and len({outcome.account.count for outcome in outcomes}) == 1


def _with_doubts(outcome: Outcome) -> Outcome:
    reading, notes = outcome.reading, list(outcome.notes)
    if reading.is_guess and not outcome.account.has_sizes:
        notes.append(advice.guessed(reading))
    problem, cells = outcome.problem, reading.costs.cells
    if isinstance(reading.costs, Block) and not (reading.costs.column_labels or reading.is_forced):
        first = list(map(cells.rows[0].at, cells.columns[:12]))
        if len(first) > 2 and counts_up(first):
            notes.append(f"row {cells.rows[0].number} counts up like a header, but was read as costs")
    if not reading.is_forced and len(problem.costs.allowed) > 4 and costs_are_a_plan(problem):
        notes.append(f"the costs at {reading.costs.cells.where} add up as shipments would; are they a plan?")
    return evolve(outcome, notes=tuple(notes))


def _refuse(
    objection: Objection, objections: Sequence[Objection], survey: Survey, doubtful: Sequence[Reading]
) -> NoReturn:
    if objection.grid:
        _refuse_other_sheets(
            [objection.grid], [o for o in objections if o.evidence == objection.evidence], None
        )
    if objection.evidence == Evidence.SHAPE and not objection.error.omitted:
        raise InputError(*objection.error.faults, advice.what_was_found(survey, doubtful))
    raise objection.error


def _refuse_other_sheets(grids: list[Grid], objections: Sequence[Objection], reading: Reading | None) -> None:
    """A table with faults on another sheet may be the one that is meant."""
    sheets = dict.fromkeys(grid.sheet for grid in (*grids, *(o.grid for o in objections)) if grid)
    if len(sheets) > 1 and (reading is None or reading.is_whole_table):
        raise InputError(advice.choose_a_sheet(list(sheets)))
