"""The nouns of a document: those of transport, or those of an assignment."""

from collections import Counter
from typing import NamedTuple

from fbsm.fuzzy.number import Number
from fbsm.model.plan import Plan
from fbsm.model.results.report import Report
from fbsm.model.results.solution import Solution
from fbsm.renderers.narration.parts.words import counted


class Vocabulary(NamedTuple):
    source: str
    destination: str
    route: str
    shipment: str
    unit: str
    """What stands before "cost" or "profit" in the name of one cell's value."""
    has_amounts: bool
    """Whether amounts are shown. In an assignment they are all 1."""

    def size(self, shape: tuple[int, int]) -> str:
        """Returns the end of a sentence such as "Table 1 gives the costs"."""
        sources, destinations = counted(shape[0], self.source), counted(shape[1], self.destination)
        return (
            f"from {sources} to {destinations}" if self.has_amounts else f"for {sources} and {destinations}"
        )


TRANSPORT = Vocabulary("source", "destination", "route", "shipment", "unit ", has_amounts=True)
ASSIGNMENT = Vocabulary("row", "column", "pair", "assignment", "", has_amounts=False)


def vocabulary_of(subject: object) -> Vocabulary:
    """A result does not hold its problem, but its best plan shows whether every amount is 1."""
    best = subject.optimum if isinstance(subject, Report) else subject
    return ASSIGNMENT if isinstance(best, Solution) and _is_of_an_assignment(best) else TRANSPORT


def _is_of_an_assignment(best: Solution[Number]) -> bool:
    is_plain = best.certificate is not None and not best.certificate.has_bounds and not best.partial
    plan = best.plan
    if not is_plain or len(plan.shipments) < 2 or not has_only_ones(plan):
        return False
    rows = [s.source for s in plan.shipments] + [left.label for left in plan.unused_supply]
    columns = [s.destination for s in plan.shipments] + [left.label for left in plan.unmet_demand]
    return Counter(rows) == Counter(best.sources) and Counter(columns) == Counter(best.destinations)


def has_only_ones(plan: Plan[Number]) -> bool:
    """Returns whether every shipment, and everything that is left over, is a crisp 1."""
    if any(shipment.amount.levels != (1,) for shipment in plan.shipments):
        return False
    return all(left.levels == (1,) for left in plan.unused_supply + plan.unmet_demand)
