"""Uses a line as the side condition that its head names, unless something speaks against that."""

from collections.abc import Sequence
from operator import contains

from fbsm.formats.cells.numbers import is_value
from fbsm.formats.reading import Line, Reading, Stated
from fbsm.formats.survey.parts import Lanes
from fbsm.formats.verdicts.verdict import NOT_CONVERTED, Verdict, doubt
from fbsm.formats.words.ends import end_in
from fbsm.formats.words.heads import conditions_named
from fbsm.formats.words.names import role_of, says_destination, says_source
from fbsm.formats.words.units import Unit, unit_of
from fbsm.formats.words.vocabulary import AVERAGE, words_in
from fbsm.model.conditions.catalogue import DEMAND_MAX, SUPPLY_MIN
from fbsm.model.conditions.record import ChargeCondition, NumericCondition


def as_a_condition(line: Line, reading: Reading, lines: Sequence[Line]) -> Verdict:
    """None where the head names no condition that fits the line's place. `lines` has all the lines."""
    named = conditions_named(line.part.name)
    fitting = [condition for side in line.sides for condition in named if condition.along == side]
    if not fitting:
        return None
    if len(fitting) > 1 and isinstance(fitting[0], ChargeCondition) and _is_the_same_for_each_source(line):
        return doubt(line, "each lane of a source has the same value, so it may be paid only once", fitting)
    cause = _against_a_limit(line, reading, fitting[0])
    if cause:
        return doubt(line, cause, fitting)
    if not _fits_the_units(unit_of(line.part.name), fitting[0], reading):
        return doubt(
            line, f"its unit differs from the unit of the other numbers. {NOT_CONVERTED}", fitting[:1]
        )
    if _may_belong_to_another(line.part.name, [reading.costs.name, *(other.part.name for other in lines)]):
        return doubt(line, "it may belong with another column, and not limit the shipments", fitting[:1])
    return Stated(fitting[0], line)


def _is_the_same_for_each_source(line: Line) -> bool:
    lanes = line.part
    if not isinstance(lanes, Lanes):
        return False
    pairs = {pair for pair in zip(lanes.sources.texts, lanes.cells.texts, strict=True) if is_value(pair[1])}
    has_one_each = len(pairs) == len(lanes.sources.distinct) < lanes.cells.size
    return has_one_each and len({text for _, text in pairs}) > 1


def _against_a_limit(line: Line, reading: Reading, condition: NumericCondition) -> str:
    """Says why a bare Min or Max may be no limit of its places. It is empty if nothing does."""
    head = line.part.name
    if condition not in (SUPPLY_MIN, DEMAND_MAX):
        return ""
    if role_of(head) in ("supply", "demand") or says_source(head) or says_destination(head):
        return ""
    if len(line.sides) > 1:
        return "it may belong to the sources or to the destinations"
    if _picks_from_the_costs(line, reading):
        return "it may be the least or the greatest cost of each place"
    return ""


def _picks_from_the_costs(line: Line, reading: Reading) -> bool:
    """A worked table may have a margin with the least cost of each row, or the greatest of each column."""
    costs, texts = reading.costs, line.part.cells.texts
    if isinstance(costs, Lanes):
        return False
    rows = costs.cells.lines
    is_along_rows = (line.sides[0] == "source") != reading.transposed
    places = rows if is_along_rows else list(zip(*rows, strict=True))
    return len(places) == len(texts) and all(map(contains, places, texts))


def _fits_the_units(unit: Unit, condition: NumericCondition, reading: Reading) -> bool:
    costs = unit_of(reading.costs.name)
    amounts = _unit_of_amounts(reading)
    if unit.clashes_with(costs, "currency", "measure") or unit.clashes_with(amounts, "measure"):
        return False
    if not isinstance(condition, ChargeCondition):
        counts_vehicles = unit.measure in {"truck", "container"} - {amounts.measure, costs.measure}
        return (
            unit.scale == amounts.scale and not unit.clashes_with(amounts, "period") and not counts_vehicles
        )
    if condition.per == "use":
        return unit.scale == costs.scale * amounts.scale and not unit.clashes_with(amounts, "period")
    # What is left is held for a time, but a cost per hour is no cost of one unit.
    return unit.scale == costs.scale and (condition.per == "unit left" or not unit.period)


def _unit_of_amounts(reading: Reading) -> Unit:
    """What the head of the supplies says, and else what that of the demands says."""
    supply, demand = (unit_of(part.name if part else "") for part in (reading.supply, reading.demand))
    both = Unit._make(ours or theirs for ours, theirs in zip(supply, demand, strict=True))
    return both._replace(scale=max(supply.scale, demand.scale))


def _may_belong_to_another(head: str, heads: Sequence[str]) -> bool:
    """A bare Min may be the least of an Average rate or of Most likely, or the minutes after Hours."""
    if len(words_in(head)) > 1 or not head.casefold().startswith(("min", "max")):
        return False
    has_hours = head.casefold() == "min" and any(other.casefold() in ("h", "hrs", "hours") for other in heads)
    has_a_middle = any(end_in(other) == ("likely", "") for other in heads)
    return has_hours or has_a_middle or any(AVERAGE.intersection(words_in(other)) for other in heads)
