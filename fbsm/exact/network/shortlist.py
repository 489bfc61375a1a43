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
    """The rate of every route at each level."""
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
    """Arcs are numbered by layer, then source, then destination."""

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


def flow_on(network: Network, arcs: Ints, costs: Ints) -> Flow | Cut:
    """The cheapest flow that uses only these routes."""
    m, n = network.shape
    t, i, j = np.unravel_index(arcs, (len(network.layers), m, n))
    carries = np.array(list(network.carries()), np.int64).reshape(-1, 2)
    starts = np.concatenate([t * (m + n) + i, carries[:, 0]])
    ends = np.concatenate([t * (m + n) + m + j, carries[:, 1]])
    result = min_cost_flow(
        network.balances(), starts, ends, np.concatenate([costs, np.zeros(len(carries), costs.dtype)])
    )
    return result if isinstance(result, Cut) else Flow(arcs, result[0][: len(arcs)], result[1])


class Shortlist:
    def __init__(self, rates: Sequence[Ints], allowed: Mask, network: Network) -> None:
        self._allowed, self._network = allowed, network
        self.costs, self.surcharge = _unit_costs(rates, network)
        self.quota = _ROUTES_PER_NODE * sum(network.shape)
        self.listed = _first_list(self.costs, allowed, network, 2 * self.quota)

    def cheapest_flow(self) -> Flow | Cut:
        quota, eligible = self.quota, None if self._allowed.all() else self._allowed
        while True:
            arcs = np.flatnonzero(self.listed)
            flow = flow_on(self._network, arcs, self.costs.ravel()[arcs])
            if isinstance(flow, Cut):
                if not _cross(flow, self.costs, self._allowed, self.listed, quota):
                    return flow
                quota *= 2
                continue
            finished = True
            for layer, reduced in enumerate(self.reduced_costs(flow.prices)):
                if (reduced if eligible is None else reduced * eligible).min() < 0:
                    _admit(reduced, eligible, self.listed[layer], quota)
                    finished = False
            if finished:
                return flow
            quota += quota // 4

    def reduced_costs(self, prices: Ints) -> Iterator[Ints]:
        """Each layer's, in one array that the next layer's overwrites."""
        m, n = self._network.shape
        reduced = np.empty((m, n), np.result_type(self.costs, prices))
        for costs, price in zip(self.costs, prices[:-1].reshape(-1, m + n), strict=True):
            np.add(costs, price[:m, None], out=reduced)
            reduced -= price[m:]
            yield reduced


def _admit(reduced: Ints, eligible: Mask | None, listed: Mask, quota: int) -> None:
    """List each row's cheapest eligible route, and about `quota` of the cheapest of all."""
    if eligible is not None:
        reduced = np.where(eligible, reduced, np.array(reduced.max() + 1, reduced.dtype))
    flat, random = reduced.ravel(), np.random.default_rng(0)
    sample = flat if flat.size <= _SAMPLE else flat[random.integers(flat.size, size=_SAMPLE)]
    place = min(sample.size - 1, sample.size * quota // flat.size)
    threshold = np.partition(sample, place)[place]
    chosen = np.flatnonzero(flat <= threshold)
    if len(chosen) > 2 * quota:
        # Many ties: a random share of them is spread over all the rows and columns.
        chosen = chosen[(flat[chosen] < threshold) | (random.random(len(chosen)) * len(chosen) < quota)]
    chosen = np.concatenate([chosen, np.arange(0, flat.size, reduced.shape[1]) + reduced.argmin(axis=1)])
    listed.ravel()[chosen if eligible is None else chosen[eligible.ravel()[chosen]]] = True


def _unit_costs(rates: Sequence[Ints], network: Network) -> tuple[Ints, int]:
    """Each layer's unit costs with the surcharge that makes the least of them 0, and that surcharge."""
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
    """Routes that make a plan where none is forbidden, so that the first shortlist has a flow."""
    m, n = network.shape
    supply, demand = [0] * m, [0] * n
    for t, layer in enumerate(network.layers):
        supply = [left + added for left, added in zip(supply, layer.supply, strict=True)]
        demand = [left + added for left, added in zip(demand, layer.demand, strict=True)]
        i = j = 0
        while i < m and j < n:
            if (amount := min(supply[i], demand[j])) > 0:
                supply[i] -= amount
                demand[j] -= amount
                yield t, i, j
            i, j = (i + 1, j) if supply[i] <= 0 else (i, j + 1)


def _cross(cut: Cut, costs: Ints, allowed: Mask, listed: Mask, quota: int) -> bool:
    """List routes that leave the cut. If there are none, the whole network has no flow."""
    layers, m, n = costs.shape
    inside = np.zeros(layers * (m + n) + 1, np.bool_)
    inside[list(cut.nodes)] = True
    found = False
    for t, members in enumerate(inside[:-1].reshape(layers, m + n)):
        crossing = allowed & members[:m, None] & ~members[m:]
        if crossing.any():
            _admit(costs[t], crossing, listed[t], quota)
            found = True
    return found
