"""A copy of a model whose numbers are small enough for HiGHS.

It counts each amount from its least value, in lots, and every limit is rounded outwards. So each plan of the
model is a plan of the copy at the same cost, and the copy's bound holds for the model.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, inf, isfinite
from typing import NamedTuple

from fbsm.errors import VerificationError
from fbsm.exact.integer.linear import Run
from fbsm.exact.integer.model import SMALL_AMOUNT, Linear, Model, Row, Switch, value_of
from fbsm.exact.integer.switches.narrowing import Ranges
from fbsm.fuzzy.scalar import Scalar

# HiGHS's bound is lowered by this share before it is believed.
_MARGIN = 1e-6


class Proposal(NamedTuple):
    opened: frozenset[int]
    """The switches that HiGHS's plan uses. There are none if it has no plan."""
    bound: Scalar | float
    """No plan that is not left out costs less. It is inf if none reaches the value that was asked for."""


def can_be_coarsened(model: Model) -> bool:
    """Whether every row only adds and subtracts amounts. A row that caps an objective does not."""
    switches = {switch.variable for switch in model.switches}
    terms = (term for row in model.rows for term in row.terms.items())
    return all(factor in (1, -1) and k not in switches for k, factor in terms)


class CoarseModel:
    def __init__(self, model: Model, costs: Linear, ranges: Ranges) -> None:
        self._model = model
        self._ranges = ranges
        self._variables = {switch.variable for switch in model.switches}
        # A lot that divides every limit rounds none of them.
        factor = model.common_factor()
        self._origin = [
            0 if k in self._variables else low // factor * factor for k, low in enumerate(ranges.low)
        ]
        self._lot = factor * max(ceil(Fraction(self._widest_range(), factor * SMALL_AMOUNT)), 1)
        self._cost_at_origin = value_of(costs, self._origin)
        self._costs = {
            k: Fraction(cost, self._lot) if k in self._variables else cost for k, cost in costs.items()
        }

    def propose(self, value: Scalar | None, exclusions: Iterable[Row], deadline: float) -> Proposal:
        """Looks for the best plan that may cost no more than this value, and keeps these rows of switches."""
        target = inf if value is None else float((value - self._cost_at_origin) / self._lot)
        cutoff = target + 2 * _margin(target)
        try:
            answer = Run(self._in_lots().with_rows(*exclusions), self._costs, deadline, cutoff).answer
        except VerificationError:
            return Proposal(frozenset(), -inf)
        if answer.ending == "infeasible":
            return Proposal(frozenset(), inf)
        opened = frozenset() if answer.values is None else self._used(answer.values.tolist())
        rough = min(answer.bound, cutoff)
        if not isfinite(rough):
            return Proposal(opened, -inf)
        return Proposal(opened, self._cost_at_origin + Fraction(rough - _margin(rough)) * self._lot)

    def _widest_range(self) -> Scalar:
        limits = (limit for switch in self._model.switches for limit in switch.limits)
        return max(self._from_origin(row).high or 0 for row in (*limits, *self._range_rows()))

    def _range_rows(self) -> list[Row]:
        return [
            Row({k: 1}, high=high) for k, high in enumerate(self._ranges.high) if k not in self._variables
        ]

    def _from_origin(self, row: Row) -> Row:
        """The row in the amounts above the origin. An end that they cannot reach is drawn in."""
        start = value_of(row.terms, self._origin)
        _, most = self._ranges.of_sum(row.terms)
        low = None if row.low is None else row.low - start
        return Row(row.terms, low, None if row.high is None else min(row.high, most) - start)

    def _row_in_lots(self, row: Row) -> Row:
        terms, low, high = self._from_origin(row)
        return Row(
            terms,
            None if low is None else low // self._lot,
            None if high is None else ceil(Fraction(high, self._lot)),
        )

    def _in_lots(self) -> Model:
        rows = [self._row_in_lots(row) for row in (*self._model.rows, *self._range_rows())]
        switches = []
        for switch in self._model.switches:
            switches.append(Switch(switch.variable, [self._row_in_lots(limit) for limit in switch.limits]))
            if self._must_be_open(switch):
                rows.append(Row({switch.variable: 1}, low=1))
        is_whole = [k in self._variables for k in range(len(self._origin))]
        return Model(is_whole, rows, switches).with_switches_as_rows()

    def _must_be_open(self, switch: Switch) -> bool:
        return any(self._ranges.low[k] for k in switch.shipments)

    def _used(self, values: Sequence[float]) -> frozenset[int]:
        opened = (switch for switch in self._model.switches if values[switch.variable] > 0.5)
        return frozenset(
            switch.variable
            for switch in opened
            if self._must_be_open(switch) or any(values[k] > _MARGIN for k in switch.shipments)
        )


def _margin(value: float) -> float:
    return _MARGIN * (abs(value) + SMALL_AMOUNT)
