"""Minimum-cost flow in plain Python integers, by successive shortest paths.

It serves where pylmcf cannot: for amounts past int64, and for the small problems of a walkthrough, where
loading numpy would take longer than solving.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from fbsm.exact.network.layers import Cut, Network, Router, Routing, routing_of
from fbsm.exact.network.rates import level_rates
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.costs import Cell, CostMatrix


class Arc(NamedTuple):
    start: int
    end: int
    cost: int
    capacity: int | None = None


_Move: TypeAlias = tuple[int, int, int]
"""An arc's index, 1 to go along it or -1 to go against it, and the node at its other end."""


def min_cost_flow(balances: Sequence[int], arcs: Sequence[Arc]) -> tuple[list[int], list[int]] | Cut:
    """Returns the flow on each arc and the price of each node. Costs must not be negative.

    An arc with room has `cost + price[start] - price[end] >= 0`, with equality where it carries flow.
    """
    residual = _Residual(balances, arcs)
    for origin in range(len(balances)):
        while residual.excess[origin] > 0:
            search = residual.nearest_deficit(origin)
            if isinstance(search, Cut):
                return search
            residual.update_prices(search)
            residual.augment(search)
    return residual.flows, residual.prices


class _Search(NamedTuple):
    """The shortest paths from `origin` to the nodes that were reached, of which `target` was the last."""

    origin: int
    target: int
    distances: Mapping[int, int]
    arrivals: Mapping[int, _Move]
    """The last move of the path to each node, with the node that it came from."""


class _Residual:
    """The flow so far, the prices that prove it cheapest, and what each node still has to send."""

    def __init__(self, balances: Sequence[int], arcs: Sequence[Arc]) -> None:
        self.excess = list(balances)
        self.flows = [0] * len(arcs)
        self.prices = [0] * len(balances)
        self._arcs = arcs
        unlimited = sum(map(abs, balances)) + 1
        self._capacities = [unlimited if arc.capacity is None else arc.capacity for arc in arcs]
        self._moves: list[list[_Move]] = [[] for _ in balances]
        for index, arc in enumerate(arcs):
            self._moves[arc.start].append((index, 1, arc.end))
            self._moves[arc.end].append((index, -1, arc.start))

    def _room(self, index: int, direction: int) -> int:
        return self._capacities[index] - self.flows[index] if direction > 0 else self.flows[index]

    def nearest_deficit(self, origin: int) -> _Search | Cut:
        """Runs Dijkstra's search on reduced costs until it reaches a node that still asks for flow."""
        arcs, prices = self._arcs, self.prices
        distances: dict[int, int] = {}
        arrivals: dict[int, _Move] = {}
        queue = [(0, 0, origin, (0, 0, origin))]
        while queue:
            distance, hops, node, arrival = heappop(queue)
            if node in distances:
                continue
            distances[node] = distance
            arrivals[node] = arrival
            if self.excess[node] < 0:
                return _Search(origin, node, distances, arrivals)
            for index, direction, other in self._moves[node]:
                if other not in distances and self._room(index, direction):
                    length = direction * arcs[index].cost + prices[node] - prices[other]
                    heappush(queue, (distance + length, hops + 1, other, (index, direction, node)))
        return Cut(frozenset(distances))

    def update_prices(self, search: _Search) -> None:
        """Makes the reduced costs 0 along the shortest path, and keeps the others from going negative."""
        farthest = search.distances[search.target]
        for node, distance in search.distances.items():
            self.prices[node] += distance - farthest

    def augment(self, search: _Search) -> None:
        """Sends as much as possible along the shortest path."""
        path = []
        node = search.target
        while node != search.origin:
            index, direction, node = search.arrivals[node]
            path.append((index, direction))
        room = min(self._room(index, direction) for index, direction in path)
        amount = min(self.excess[search.origin], -self.excess[search.target], room)
        for index, direction in path:
            self.flows[index] += direction * amount
        self.excess[search.origin] -= amount
        self.excess[search.target] += amount


def python_router(costs: CostMatrix[Number], weights: Sequence[int]) -> Router:
    """Returns a router that uses every allowed route, and does not need numpy."""
    rates = {
        cell: level_rates(costs.numerators(*cell), weights) for cell in costs.cells() if costs.allows(*cell)
    }
    return partial(_route, rates)


def _route(rates: Mapping[Cell, Sequence[int]], network: Network) -> Routing | Cut:
    unit_costs = {
        (t, i, j): sum(rate[k] for k in layer.levels)
        for t, layer in enumerate(network.layers)
        for (i, j), rate in rates.items()
    }
    surcharge = -min(unit_costs.values(), default=0)
    routes = [
        Arc(network.source(t, i), network.destination(t, j), cost + surcharge)
        for (t, i, j), cost in unit_costs.items()
    ]
    carries = [Arc(start, end, 0) for start, end in network.carries()]
    result = min_cost_flow(network.balances(), routes + carries)
    if isinstance(result, Cut):
        return result
    flows, prices = result
    shipped = {key: flow for key, flow in zip(unit_costs, flows[: len(routes)], strict=True) if flow}
    return routing_of(network, shipped, prices, surcharge)
