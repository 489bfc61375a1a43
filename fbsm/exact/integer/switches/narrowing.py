"""Finds how far each variable can move in a plan that is cheap enough to matter.

Where the charges are small beside the cost of the shipments, a shipment of millions may have only a few units
of play. Then the coarse model needs no rounding, and HiGHS can tell the charges apart.
"""

from math import ceil, floor
from typing import NamedTuple

from fbsm.exact.integer.model import Linear, Model, Row
from fbsm.exact.integer.switches.relaxation import Relaxed
from fbsm.fuzzy.scalar import Scalar

_MOST_PASSES = 30


class Ranges(NamedTuple):
    """Each variable's least and greatest value."""

    low: list[Scalar]
    high: list[Scalar]

    def of_sum(self, terms: Linear) -> tuple[Scalar, Scalar]:
        """The least and the greatest value of these terms, whose factors are 1 or -1."""
        least = sum(self.low[k] if factor > 0 else -self.high[k] for k, factor in terms.items())
        return least, least + sum(self.high[k] - self.low[k] for k in terms)

    @property
    def are_crossed(self) -> bool:
        return any(low > high for low, high in zip(self.low, self.high, strict=True))


def narrowed(model: Model, root: Relaxed, value: Scalar | None) -> Ranges:
    """Ranges for the plans that cost no more than this value. They cross if there are none.

    `root` is the relaxation with no switch decided.
    """
    ranges, rows = Ranges([0] * len(model.caps), list(model.caps)), list(model.rows)
    if value is not None and root.reduced_costs:
        _narrow_by_cost(model, root, value, ranges)
        rows += [_near_its_end(row, root, value, r) for r, row in enumerate(model.rows) if root.prices.get(r)]
    for _ in range(_MOST_PASSES):
        before = [*ranges.low, *ranges.high]
        for row in rows:
            _narrow_by_row(row, ranges)
        if ranges.are_crossed or before == [*ranges.low, *ranges.high]:
            break
    return ranges


def _narrow_by_cost(model: Model, root: Relaxed, value: Scalar, ranges: Ranges) -> None:
    """Each unit that a variable lies from its cheaper end adds its reduced cost to the bound."""
    for k, cost in enumerate(root.reduced_costs):
        if cost > 0:
            ranges.high[k] = min(ranges.high[k], ceil(root.play(cost, value)))
        elif cost < 0:
            ranges.low[k] = max(0, floor(ranges.high[k] - root.play(-cost, value)))
    for switch in model.switches:
        cost = root.reduced_costs[switch.variable]
        if cost > 0 and root.play(cost, value) < 1:
            for k in switch.shipments:
                ranges.high[k] = 0


def _near_its_end(row: Row, root: Relaxed, value: Scalar, number: int) -> Row:
    """Each unit that a row lies from its priced end adds its price to the bound."""
    price = root.prices[number]
    if price > 0:
        return Row(row.terms, high=(row.low or 0) + ceil(root.play(price, value)))
    return Row(row.terms, low=(row.high or 0) - ceil(root.play(-price, value)))


def _narrow_by_row(row: Row, ranges: Ranges) -> None:
    """No term can rise or fall by more than the row allows when all the others make room for it."""
    least, most = ranges.of_sum(row.terms)
    rise = most - least if row.high is None else row.high - least
    fall = most - least if row.low is None else most - row.low
    for k, factor in row.terms.items():
        up, down = (rise, fall) if factor > 0 else (fall, rise)
        low, high = ranges.low[k], ranges.high[k]
        ranges.low[k], ranges.high[k] = max(low, high - down), min(high, low + up)
