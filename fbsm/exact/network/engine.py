"""Chooses how pylmcf routes a problem. Long decimals are routed on rounded costs, and then exactly."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import ceil
from typing import cast

import numpy as np
from attrs import frozen

from fbsm.errors import VerificationError
from fbsm.exact.network.layers import Cut, Network, Router, Routing
from fbsm.exact.network.rates import level_rates
from fbsm.exact.network.shortlist import Shortlist, ends_of, flow_on, rate_planes, route
from fbsm.exact.network.simplex import dearest_arc
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.arrays import Ints, allowed_routes
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.matrix.decimals import Decimals

# Far enough within a float's 53 bits that a rounded rate is off by less than 1.
_FINEST_RATE = 2**46


def engine_router(costs: CostMatrix[Number], weights: Sequence[int]) -> Router:
    if isinstance(costs.packed, Decimals):
        return _rounded_costs(costs, costs.packed, weights).route
    return partial(route, rate_planes(costs, weights), allowed_routes(costs))


@frozen(eq=False)
class _RoundedCosts:
    """Costs with too many digits for int64, and their rates rounded to whole numbers of `step`."""

    costs: CostMatrix[Number]
    decimals: Decimals
    weights: Sequence[int]
    rates: Sequence[Ints]
    step: int

    def route(self, network: Network) -> Routing | Cut:
        """Routes on the rounded rates, and then again on the exact costs of the routes that nearly tie."""
        shortlist = Shortlist(self.rates, allowed_routes(self.costs), network)
        rough = shortlist.cheapest_flow()
        if isinstance(rough, Cut):
            return rough
        # A layer's rounded cost is off by less than its number of levels, and each price by less than 1.
        error = self.costs.depth + 2
        surcharge = (shortlist.surcharge + error) * self.step
        near_ties = shortlist.arcs_below(rough.prices, error * network.outside)
        arcs = np.intersect1d(near_ties, rough.arcs, assume_unique=True)
        while True:
            flow = flow_on(network, arcs, self._exact_costs(network, arcs, surcharge))
            if isinstance(flow, Cut):
                raise VerificationError("the routes of a flow have no flow")
            near_ties = shortlist.arcs_below((flow.prices // self.step).astype(np.int64), error)
            others = np.setdiff1d(near_ties, arcs, assume_unique=True)
            starts, ends = ends_of(network, others)
            reduced = self._exact_costs(network, others, surcharge) + flow.prices[starts] - flow.prices[ends]
            improving = int(np.count_nonzero(reduced < 0))
            if not improving:
                return flow.routing(network, surcharge)
            cheapest_first = others[np.argsort(reduced.astype(float))]
            arcs = np.union1d(arcs, cheapest_first[: min(shortlist.quota, improving)])

    def _exact_costs(self, network: Network, arcs: Ints, surcharge: int) -> Ints:
        m, n = self.costs.shape
        layers, routes = np.divmod(arcs, m * n)
        levels = [np.array(self.decimals.take(routes + k * m * n), object) for k in range(self.costs.depth)]
        total = np.full(len(arcs), surcharge, object)
        for k, rate in enumerate(level_rates(levels, self.weights)):
            ships_at_level = np.array([k in layer.levels for layer in network.layers])[layers]
            total += rate * ships_at_level
        return total


def _rounded_costs(costs: CostMatrix[Number], decimals: Decimals, weights: Sequence[int]) -> _RoundedCosts:
    """Rounds the rates as finely as both floats and the engine's int64 allow."""
    floats = decimals.floats.reshape(costs.depth, *costs.shape)
    largest = Fraction(max(floats.max(), -floats.min())) * costs.denominator * max(map(abs, weights))
    nodes = costs.depth * sum(costs.shape) + 2
    finest = min(_FINEST_RATE, dearest_arc(nodes) // (8 * costs.depth))
    step = ceil(largest / finest)
    # `level_rates` is typed for whole numbers, but its arithmetic suits floats too.
    shares = cast("list[int]", [weight * costs.denominator / step for weight in weights])
    rates = level_rates(cast("list[Ints]", list(floats)), shares)
    return _RoundedCosts(costs, decimals, weights, [np.rint(rate).astype(np.int64) for rate in rates], step)
