"""The router of a problem's costs. Long decimals are routed on their leading digits, and then exactly."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import ceil
from typing import cast

import numpy as np

from fbsm.errors import VerificationError
from fbsm.exact.network.layers import Cut, Network, Router, Routing
from fbsm.exact.network.rates import level_rates
from fbsm.exact.network.shortlist import Shortlist, flow_on, rate_planes, route
from fbsm.exact.network.simplex import dearest_arc
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.arrays import Ints, allowed_routes
from fbsm.model.matrix.costs import CostMatrix
from fbsm.model.matrix.decimals import Decimals

# Far enough within a float's 53 bits that a rounded rate is off by less than 1.
_FINEST_RATE = 2**46


def engine_router(costs: CostMatrix[Number], weights: Sequence[int]) -> Router:
    if not isinstance(decimals := costs.packed, Decimals):
        return partial(route, rate_planes(costs, weights), allowed_routes(costs))
    floats, heaviest = decimals.floats.reshape(costs.depth, *costs.shape), max(map(abs, weights))
    largest = Fraction(max(floats.max(), -floats.min())) * costs.denominator * heaviest
    finest = min(_FINEST_RATE, dearest_arc(costs.depth * sum(costs.shape) + 2) // (8 * costs.depth))
    step = ceil(largest / finest)
    shares = cast("list[int]", [weight * costs.denominator / step for weight in weights])
    rates = level_rates(cast("list[Ints]", list(floats)), shares)
    return partial(
        _refined, costs, decimals, weights, [np.rint(rate).astype(np.int64) for rate in rates], step
    )


def _refined(
    costs: CostMatrix[Number],
    decimals: Decimals,
    weights: Sequence[int],
    rates: Sequence[Ints],
    step: int,
    network: Network,
) -> Routing | Cut:
    """`rates` are rounded to multiples of `step`. Only a route that nearly ties needs its exact cost."""
    allowed, (m, n) = allowed_routes(costs), costs.shape
    shortlist = Shortlist(rates, allowed, network)
    flow = shortlist.cheapest_flow()
    if isinstance(flow, Cut):
        return flow
    # A layer's rounded cost is off by less than its number of levels, and each rounded price by less than 1.
    doubt = costs.depth + 2
    surcharge = (shortlist.surcharge + doubt) * step

    def exact_costs(arcs: Ints) -> Ints:
        layers, routes = np.divmod(arcs, m * n)
        levels = [np.array(decimals.take(routes + k * m * n), object) for k in range(costs.depth)]
        total = np.full(len(arcs), surcharge, object)
        for k, rate in enumerate(level_rates(levels, weights)):
            total += rate * np.array([k in layer.levels for layer in network.layers])[layers]
        return total

    def close_to_a_tie(prices: Ints, within: int) -> Ints:
        reduced = shortlist.reduced_costs(prices)
        return np.concatenate(
            [np.flatnonzero((plane < within) & allowed) + t * m * n for t, plane in enumerate(reduced)]
        )

    close = close_to_a_tie(flow.prices, doubt * network.outside)
    arcs = np.intersect1d(close, flow.arcs, assume_unique=True)
    while not isinstance(flow := flow_on(network, arcs, exact_costs(arcs)), Cut):
        others = np.setdiff1d(
            close_to_a_tie((flow.prices // step).astype(np.int64), doubt), arcs, assume_unique=True
        )
        t, i, j = np.unravel_index(others, shortlist.costs.shape)
        reduced = exact_costs(others) + flow.prices[t * (m + n) + i] - flow.prices[t * (m + n) + m + j]
        if not (reduced < 0).any():
            return flow.routing(network, surcharge)
        arcs = np.union1d(
            arcs, others[np.argsort(reduced.astype(float))[: min(shortlist.quota, (reduced < 0).sum())]]
        )
    raise VerificationError("the routes of a flow have no flow")
