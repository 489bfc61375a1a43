"""The linear programme in which a switch can be partly open.

HiGHS only suggests a price for each row. Any prices give a bound, and it is worked out exactly. So an error
in floating point can weaken the bound, but cannot make it false.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np

from fbsm.errors import VerificationError
from fbsm.exact.integer.highs import Floats, Programme
from fbsm.exact.integer.linear import columns_of, floats_of
from fbsm.exact.integer.model import Linear, Model, Row
from fbsm.fuzzy.scalar import Scalar

Settings: TypeAlias = Mapping[int, int]
"""The switches that are decided: 1 for open, and 0 for closed."""

# Prices are rounded to multiples of the inverse of this, so that the sums are of whole numbers.
_PRICE_DENOMINATOR = 2**80
_LEAST_SHIPMENT = 1e-4


class Relaxed(NamedTuple):
    bound: Scalar | float
    """No plan with these settings costs less. It is inf if there is no plan, and -inf if nothing is known."""
    unpaid: Mapping[int, float] = {}
    """For each switch that something is shipped through, how much of its charge the bound leaves out."""
    prices: Mapping[int, Scalar] = {}
    """The price of each row, by its number, times the denominator."""
    reduced_costs: Sequence[Scalar] = ()
    """Each variable's, times the denominator. There are none if the bound is not finite."""

    def play(self, rate: Scalar, value: Scalar) -> Fraction:
        """How many units at this price or reduced cost raise the bound to this value."""
        return (value - Fraction(self.bound)) * _PRICE_DENOMINATOR / rate

    def bound_if_switched(self, switch: int) -> Scalar | float:
        """A bound on the plans in which an undecided switch has the dearer of its two settings."""
        return self.bound + abs(Fraction(self.reduced_costs[switch], _PRICE_DENOMINATOR))


class Relaxation:
    def __init__(self, model: Model, costs: Linear) -> None:
        self._model = model
        self._costs = costs
        self._rows = [*model.rows, *(row for switch in model.switches for row in switch.rows())]
        # HiGHS sees a switch as the amount that it lets through. Then one unit is far above its tolerances.
        self._scales = np.ones(len(model.is_whole))
        for switch in model.switches:
            self._scales[switch.variable] = max(switch.largest, 1)
        self._programme = Programme(
            floats_of((row.low for row in self._rows), -inf), floats_of((row.high for row in self._rows), inf)
        )
        self._programme.suit_large_amounts()
        self._programme.add(columns_of(self._rows, costs, len(self._scales)).divided_by(self._scales))

    def solve(self, settings: Settings, deadline: float) -> Relaxed:
        low, high = self._ranges(settings)
        self._programme.set_bounds(floats_of(low, 0) * self._scales, floats_of(high, inf) * self._scales)
        try:
            answer = self._programme.run(deadline)
        except VerificationError:
            return Relaxed(-inf)
        if answer.ending == "infeasible":
            # With no costs every plan costs 0, so a bound above 0 shows that there is no plan.
            bound, _ = self._bound({}, self._exact_prices(self._programme.dual_ray()), low, high)
            return Relaxed(inf if bound > 0 else -inf)
        if answer.values is None:
            return Relaxed(-inf)
        prices = self._exact_prices(answer.duals)
        bound, reduced = self._bound(self._costs, prices, low, high)
        unpaid = self._unpaid((answer.values / self._scales).tolist())
        return Relaxed(Fraction(bound, _PRICE_DENOMINATOR), unpaid, prices, reduced)

    def _ranges(self, settings: Settings) -> tuple[list[Scalar], list[Scalar]]:
        """Each variable's least and greatest value."""
        high = list(self._model.caps)
        low: list[Scalar] = [0] * len(high)
        for switch in self._model.switches:
            setting = settings.get(switch.variable)
            if setting == 1:
                low[switch.variable] = 1
            elif setting == 0:
                for k in (switch.variable, *switch.shipments):
                    high[k] = 0
        return low, high

    def _unpaid(self, values: Sequence[float]) -> dict[int, float]:
        return {
            switch.variable: float(self._costs.get(switch.variable, 0)) * (1 - values[switch.variable])
            for switch in self._model.switches
            if any(values[k] > _LEAST_SHIPMENT for k in switch.shipments)
        }

    def _exact_prices(self, rough: Floats) -> dict[int, Scalar]:
        """Rounds the prices, and drops any that is for an end that its row does not have."""
        prices: dict[int, Scalar] = {}
        for r in np.flatnonzero(rough).tolist():
            price = round(float(rough[r]) * _PRICE_DENOMINATOR)
            if _priced_end(self._rows[r], price) is not None:
                prices[r] = price
        return prices

    def _bound(
        self, costs: Linear, prices: Mapping[int, Scalar], low: Sequence[Scalar], high: Sequence[Scalar]
    ) -> tuple[Scalar, list[Scalar]]:
        """Returns the bound that these prices prove, and the reduced costs, both times the denominator."""
        reduced = [costs.get(k, 0) * _PRICE_DENOMINATOR for k in range(len(low))]
        bound: Scalar = 0
        for r, price in prices.items():
            bound += price * (_priced_end(self._rows[r], price) or 0)
            for k, factor in self._rows[r].terms.items():
                reduced[k] -= price * factor
        bound += sum(cost * (low[k] if cost > 0 else high[k]) for k, cost in enumerate(reduced))
        return bound, reduced


def _priced_end(row: Row, price: Scalar) -> Scalar | None:
    return row.low if price > 0 else row.high
