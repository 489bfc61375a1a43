"""A dummy's row or column in a plan. It is no part of the plan, but it should hold what is left over."""

from collections.abc import Iterator, Sequence

from fbsm.errors import InputError, quote
from fbsm.formats.cells.scalars import DecimalMark
from fbsm.formats.plans.entries import Entry, shipments_of
from fbsm.formats.plans.rows import Unnamed
from fbsm.fuzzy.draft import Draft, draft_of
from fbsm.fuzzy.kinds import kind_of
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number, total
from fbsm.model.problem import Problem
from fbsm.plans.given import NamedShipments, amounts_of
from fbsm.plans.leftovers import leftovers

_MOST_NAMED = 6
_ROUND_OFF = 1e-6


def needed_by(problem: Problem[Number]) -> Unnamed:
    """A dummy row is needed if demand is the greater at some level, and a dummy column if supply is."""
    supply, demand = total(problem.supply), total(problem.demand)
    return Unnamed(row=not demand <= supply, column=not supply <= demand)


def notes_on(
    entries: Sequence[Entry], plan: NamedShipments, problem: Problem[Number], decimal: DecimalMark | None
) -> list[str]:
    """Names the cells of a dummy that differ from what the plan leaves."""
    if not entries:
        return []
    try:
        differences = list(_differences(entries, plan, problem, decimal))
    except InputError as error:
        return [f"the dummy's amounts are not used, and could not be checked: {error.faults[0]}"]
    if not differences:
        return []
    more = [f"and {len(differences) - _MOST_NAMED} more"] if len(differences) > _MOST_NAMED else []
    listed = "; ".join([*differences[:_MOST_NAMED], *more])
    return [f"{listed}. Only the real routes are judged"]


def _differences(
    entries: Sequence[Entry], plan: NamedShipments, problem: Problem[Number], decimal: DecimalMark | None
) -> Iterator[str]:
    def levels_of(amount: object) -> Levels:
        if problem.ranked is None:
            return draft_of(amount).lifted(kind_of(problem))
        from fbsm.plans.ranks import ranked_shipment

        return (ranked_shipment(problem.ranked.ranking, amount)[1],)

    written = shipments_of(entries, problem, decimal)
    unused, unmet, *_ = leftovers(problem, amounts_of(problem, plan, levels_of))
    left = {(source, ""): levels for source, levels in zip(problem.sources, unused, strict=True)}
    left |= {("", place): levels for place, levels in zip(problem.destinations, unmet, strict=True)}
    for entry in entries:
        held, rest = levels_of(written.get(entry.route, 0)), left[entry.source, entry.destination]
        if not all(-_ROUND_OFF <= a - b <= _ROUND_OFF for a, b in zip(held, rest, strict=True)):
            line, state = ("column", "unused") if entry.source else ("row", "unmet")
            place = quote(entry.source or entry.destination)
            holds, leaves = Draft(kind_of(problem), held), Draft(kind_of(problem), rest)
            yield f"the dummy {line} has {holds} for {place}, but the plan leaves {leaves} {state} there"
