"""Signs that a reading which gives a problem is a misreading all the same."""

from collections.abc import Iterator, Sequence

from fbsm.formats.cells.numbers import is_value
from fbsm.formats.choosing.outcome import Outcome
from fbsm.formats.layouts.totals import costs_are_a_plan, imbalance
from fbsm.formats.reading import Evidence, Reading
from fbsm.formats.survey.area import Area, place_of
from fbsm.formats.words.heads import meaning_of
from fbsm.formats.words.names import names_total

# Totals bear a guess out when the larger is at most this many times the smaller.
_NEARLY_BALANCED = 1.25


def is_borne_out(outcome: Outcome) -> bool:
    """Whether the reading is no guess, or its totals agree well enough to confirm it."""
    reading = outcome.reading
    # One row of costs can be picked from almost any numbers, so without names it is a guess too.
    is_thin = 1 in outcome.problem.shape and reading.evidence < Evidence.NAMES and outcome.passed_over
    if outcome.has_sizes or not (reading.is_guess or is_thin):
        return True
    most = 1 if reading.is_guess and reading.must_balance else _NEARLY_BALANCED
    return imbalance(outcome.problem) <= most


def leaves_out_a_row(outcome: Outcome) -> bool:
    """Whether the reading leaves out a row that seems to belong, as it would around a broken cell."""
    reading, cells = outcome.reading, outcome.reading.costs.cells
    if reading.is_whole_table or reading.is_forced:
        return False
    ours = [area for area in outcome.passed_over if area.grid is cells.grid]
    if reading.evidence <= Evidence.GAPS and any(area.size >= _suspicious_size(reading) for area in ours):
        return True
    return any(_could_be_costs(row, reading, ours) for row in _neighbours(cells))


def _suspicious_size(reading: Reading) -> int:
    """How many spare numbers in one place cast doubt on a reading that rests on shapes."""
    has_a_name = any(part.role for part in reading.parts.values())
    return reading.costs.cells.size + 1 if has_a_name else 2


def _neighbours(cells: Area) -> Iterator[Area]:
    """The cells just above and just below."""
    rows, stop = cells.grid.rows, place_of(cells.rows[-1], cells.grid) + 1
    return map(cells.row, (*rows[max(0, cells.start - 1) : cells.start], *rows[stop : stop + 1]))


def _could_be_costs(beside: Area, reading: Reading, passed_over: Sequence[Area]) -> bool:
    row, texts = beside.rows[0], beside.texts
    if not any(map(is_value, texts)) or meaning_of(row.at(row.first_filled(1)[0])):
        return False
    spare = [area for area in passed_over if area.overlaps(beside)]
    is_used = any(area.overlaps(beside) for area in reading.areas)
    return any(len(area.columns) > 1 or texts[-1] for area in spare) or (all(texts) and not is_used)


def is_a_plan(outcome: Outcome) -> bool:
    """Costs could add up as shipments do by chance, so it takes a second sign."""
    reading, (m, n) = outcome.reading, outcome.problem.shape
    if reading.is_forced or reading.costs.role == "cost":
        return False
    has_rival = any(area.size * 2 >= m * n and min(area.shape) > 1 for area in outcome.passed_over)
    has_totals = any(names_total(part.name) for part in reading.parts.values())
    return (reading.costs.role == "plan" or has_rival or has_totals) and costs_are_a_plan(outcome.problem)
