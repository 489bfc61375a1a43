"""Finds costs or amounts whose head gives a unit that does not fit the others."""

import re
from collections.abc import Iterator

from fbsm.errors import quote
from fbsm.formats.reading import Reading
from fbsm.formats.survey.parts import Costs, Lanes
from fbsm.formats.verdicts.finding.headings import all_that_names
from fbsm.formats.verdicts.verdict import NOT_CONVERTED
from fbsm.formats.words.names import has_total, role_of
from fbsm.formats.words.units import Unit, unit_of
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem


def odd_units(reading: Reading, problem: Problem[Number]) -> Iterator[tuple[str, str]]:
    """The name of each such part, with the cause."""
    if unit_of(reading.costs.name).is_per_distance:
        yield "costs", "it is a rate for each unit of distance, and is not multiplied by any distance"
    if _is_for_whole_shipments(reading.costs):
        yield "costs", "it may be the cost of a whole shipment, and not of one unit"
    if not (reading.supply and reading.demand):
        return
    heads = all_that_names(reading.supply, "supply"), all_that_names(reading.demand, "demand")
    supply, demand = map(unit_of, heads)
    if _units_differ(*heads) or _scales_differ(supply, demand, problem):
        yield "demand", f"its unit differs from the unit of {quote(reading.supply.name)}. {NOT_CONVERTED}"
    elif _costs_differ(reading.costs.name, supply, demand):
        yield "costs", f"its unit differs from the unit of the amounts. {NOT_CONVERTED}"


def _is_for_whole_shipments(costs: Costs) -> bool:
    """Such as Total cost beside Units shipped."""
    if not isinstance(costs, Lanes) or not has_total(costs.name):
        return False
    return any(role_of(head) == "plan" for row in costs.cells.above(1) for head in row.cells)


def _units_differ(one: str, other: str) -> bool:
    """Where both heads say what they count, they must agree in every way."""
    ours, theirs = unit_of(one), unit_of(other)
    differ = (ours.scale, ours.dimension) != (theirs.scale, theirs.dimension)
    return ours.clashes_with(theirs, "measure", "period") or (
        differ and _has_a_unit(one) and _has_a_unit(other)
    )


def _has_a_unit(head: str) -> bool:
    unit = unit_of(head)
    return unit.scale != 1 or bool(unit.measure or unit.dimension) or "unit" in head.casefold()


def _scales_differ(ours: Unit, theirs: Unit, problem: Problem[Number]) -> bool:
    """Books often say "in thousands" over one margin only. Then the totals show whether it holds for both."""
    if ours.scale == theirs.scale or 1 not in (ours.scale, theirs.scale):
        return ours.scale != theirs.scale
    supply, demand = (sum(total(side).levels) for side in (problem.supply, problem.demand))
    small, large = sorted((supply, demand))
    scaled_small, scaled_large = sorted((supply * ours.scale, demand * theirs.scale))
    return bool(scaled_large * small < large * scaled_small)


def _costs_differ(head: str, supply: Unit, demand: Unit) -> bool:
    is_for_many = (
        re.search(r"(?i)(per |/)(1,?00|hundred|thousand)", head) and supply.scale == demand.scale == 1
    )
    return bool(is_for_many) or any(unit_of(head).clashes_with(each, "measure") for each in (supply, demand))
