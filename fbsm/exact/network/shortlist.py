"""Routes a network on a shortlist of routes, which grows until no route left out could help."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fbsm.exact.network.layers import Cut, Network, Routing, routing_of
from fbsm.exact.network.rates import level_rates
from fbsm.exact.network.simplex import dearest_arc, min_cost_flow
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.arrays import Ints, Mask, magnitude, planes
from fbsm.model.matrix.costs import PACKED_BOUND, CostMatrix

_ROUTES_PER_NODE = 8
_SAMPLE = 10_000


def rate_planes(costs: CostMatrix[Number], weights: Sequence[int]) -> list[Ints]:
    """Returns the rate of every route at each level."""
    numerators = planes(costs)
    if max(magnitude(numerators), 1) * sum(map(abs, weights)) >= PACKED_BOUND:
        numerators = numerators.astype(object)
    if numerators[0].min() >= 0:
        return [
            plane if weight == 1 else plane * weight
            for plane, weight in zip(numerators, weights, strict=True)
        ]
    return level_rates(list(numerators), weights)


def route(rates: Sequence[Ints], allowed: Mask, network: Network) -> Routing | Cut:
    shortlist = Shortlist(rates, allowed, network)
    flow = shortlist.cheapest_flow()
    return flow if isinstance(flow, Cut) else flow.routing(network, shortlist.surcharge)


class Flow(NamedTuple):
    """A flow on some of the routes. Their arcs are numbered by layer, then source, then destination."""

    arcs: Ints
    amounts: Ints
    prices: Ints

    def routing(self, network: Network, surcharge: int) -> Routing:
        used = np.flatnonzero(self.amounts)
        keys = np.transpose(np.unravel_index(self.arcs[used], (len(network.layers), *network.shape))).tolist()
        shipped = {
            (t, i, j): amount for (t, i, j), amount in zip(keys, self.amounts[used].tolist(), strict=True)
        }
        return routing_of(network, shipped, self.prices.tolist(), surcharge)


def ends_of(network: Network, arcs: Ints) -> tuple[Ints, Ints]:
    """Returns the node at which each arc starts, and the node at which it ends."""
    m, n = network.shape
    t, i, j = np.unravel_index(arcs, (len(network.layers), m, n))
    return t * (m + n) + i, t * (m + n) + m + j


def flow_on(network: Network, arcs: Ints, costs: Ints) -> Flow | Cut:
    """Returns the cheapest flow that uses only these routes and the free arcs."""
    starts, ends = ends_of(network, arcs)
    carries = np.array(list(network.carries()), np.int64).reshape(-1, 2)
    result = min_cost_flow(
        network.balances(),
        np.concatenate([starts, carries[:, 0]]),
        np.concatenate([ends, carries[:, 1]]),
        np.concatenate([costs, np.zeros(len(carries), costs.dtype)]),
    )
    if isinstance(result, Cut):
        return result
    amounts, prices = result
    return Flow(arcs, amounts[: len(arcs)], prices)


class Shortlist:
    """The routes of a network that the engine is given. `quota` is about how many a round adds to a layer."""

    def __init__(self, rates: Sequence[Ints], allowed: Mask, network: Network) -> None:
        self._allowed = allowed
        self._network = network
        self._costs, self.surcharge = _unit_costs(rates, network)
        self.quota = _ROUTES_PER_NODE * sum(network.shape)
        self._listed = _first_list(self._costs, allowed, network, 2 * self.quota)

    def cheapest_flow(self) -> Flow | Cut:
        quota = self.quota
        while True:
            arcs = np.flatnonzero(self._listed)
            flow = flow_on(self._network, arcs, self._costs.ravel()[arcs])
            if isinstance(flow, Cut):
                if not self._add_routes_out_of(flow, quota):
                    return flow
                quota *= 2
            else:
                if not self._add_improving_routes(flow.prices, quota):
                    return flow
                quota += quota // 4

    def arcs_below(self, prices: Ints, limit: int) -> Ints:
        """Returns the allowed arcs, listed or not, whose reduced cost is below the limit."""
        by_layer = [
            np.flatnonzero((reduced < limit) & self._allowed) + t * reduced.size
            for t, reduced in enumerate(self._reduced_costs(prices))
        ]
        return np.concatenate(by_layer)

    def _add_routes_out_of(self, cut: Cut, quota: int) -> bool:
        """Lists routes that leave the cut. Returns False if none does, and then the network has no flow."""
        layers, m, n = self._costs.shape
        inside = np.zeros(layers * (m + n) + 1, np.bool_)
        inside[list(cut.nodes)] = True
        found = False
        for t, members in enumerate(inside[:-1].reshape(layers, m + n)):
            crossing = self._allowed & members[:m, None] & ~members[m:]
            if crossing.any():
                _admit(self._costs[t], crossing, self._listed[t], quota)
                found = True
        return found

    def _add_improving_routes(self, prices: Ints, quota: int) -> bool:
        """Lists routes of negative reduced cost. Returns False if none has one: the flow is then optimal."""
        eligible = None if self._allowed.all() else self._allowed
        found = False
        for t, reduced in enumerate(self._reduced_costs(prices)):
            masked = reduced if eligible is None else reduced * eligible
            if masked.min() < 0:
                _admit(reduced, eligible, self._listed[t], quota)
                found = True
        return found

    def _reduced_costs(self, prices: Ints) -> Iterator[Ints]:
        """Yields each layer's reduced costs. To save memory, each layer overwrites the same array."""
        m, n = self._network.shape
        reduced = np.empty((m, n), np.result_type(self._costs, prices))
        for costs, price in zip(self._costs, prices[:-1].reshape(-1, m + n), strict=True):
            np.add(costs, price[:m, None], out=reduced)
            reduced -= price[m:]
            yield reduced


def _admit(reduced: Ints, eligible: Mask | None, listed: Mask, quota: int) -> None:
    """Lists each row's cheapest eligible route, and about `quota` of the cheapest of all.

    If `eligible` is None, every route is eligible.
    """
    if eligible is not None:
        reduced = np.where(eligible, reduced, np.array(reduced.max() + 1, reduced.dtype))
    flat = reduced.ravel()
    random = np.random.default_rng(0)
    sample = flat if flat.size <= _SAMPLE else flat[random.integers(flat.size, size=_SAMPLE)]
    place = min(sample.size - 1, sample.size * quota // flat.size)
    threshold = np.partition(sample, place)[place]
    chosen = np.flatnonzero(flat <= threshold)
    if len(chosen) > 2 * quota:
        # Many ties: a random share of them is spread over all the rows and columns.
        is_drawn = random.random(len(chosen)) * len(chosen) < quota
        chosen = chosen[(flat[chosen] < threshold) | is_drawn]
    cheapest_in_row = np.arange(0, flat.size, reduced.shape[1]) + reduced.argmin(axis=1)
    chosen = np.concatenate([chosen, cheapest_in_row])
    if eligible is not None:
        chosen = chosen[eligible.ravel()[chosen]]
    listed.ravel()[chosen] = True


def _unit_costs(rates: Sequence[Ints], network: Network) -> tuple[Ints, int]:
    """Returns each layer's unit costs plus a surcharge that makes the least 0, and the surcharge."""
    costs = np.empty((len(network.layers), *network.shape), rates[0].dtype)
    for plane, layer in zip(costs, network.layers, strict=True):
        plane[:] = rates[layer.levels[0]]
        for level in layer.levels[1:]:
            plane += rates[level]
    surcharge = -int(costs.min())
    if int(costs.max()) + surcharge >= dearest_arc(network.outside + 1):
        costs = costs.astype(object)
    costs += surcharge
    return costs, surcharge


def _first_list(costs: Ints, allowed: Mask, network: Network, quota: int) -> Mask:
    """Returns the routes that are cheap after row and column reduction, and those of a north-west plan."""
    listed = np.zeros(costs.shape, np.bool_)
    if allowed.size <= quota:
        return listed | allowed
    eligible = None if allowed.all() else allowed
    for plane, layer_list in zip(costs, listed, strict=True):
        if eligible is not None:
            plane = np.where(eligible, plane, np.array(plane.max(), plane.dtype))
        reduced = plane - plane.min(axis=1, keepdims=True)
        reduced -= reduced.min(axis=0)
        _admit(reduced, eligible, layer_list, quota)
    for route_key in _north_west(network):
        listed[route_key] = True
    return listed & allowed


def _north_west(network: Network) -> Iterator[tuple[int, int, int]]:
    """Yields the routes of the north-west corner rule. If none is forbidden, they can carry a flow."""
    m, n = network.shape
    supply, demand = [0] * m, [0] * n
    for t, layer in enumerate(network.layers):
        supply = [left + added for left, added in zip(supply, layer.supply, strict=True)]
        demand = [left + added for left, added in zip(demand, layer.demand, strict=True)]
        i = j = 0
        while i < m and j < n:
            amount = min(supply[i], demand[j])
            if amount > 0:
                supply[i] -= amount
                demand[j] -= amount
                yield t, i, j
            if supply[i] <= 0:
                i += 1
            else:
                j += 1
