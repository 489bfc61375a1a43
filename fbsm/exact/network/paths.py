"""Minimum-cost flow in plain Python integers, by successive shortest paths.

It serves where pylmcf cannot: for amounts past int64, and for the small problems of a walkthrough, where
loading numpy would take longer than solving.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import NamedTuple, TypeAlias

from fbsm.exact.network.layers import Cut, Network, Router, Routing, routing_of
from fbsm.exact.network.rates import level_rates
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.costs import CostMatrix


class Arc(NamedTuple):
    start: int
    end: int
    cost: int
    capacity: int | None = None


_Move: TypeAlias = tuple[int, int, int]
"""An arc's index, 1 or -1 for its direction, and the node that it leads to."""


def min_cost_flow(balances: Sequence[int], arcs: Sequence[Arc]) -> tuple[list[int], list[int]] | Cut:
    """The flow on each arc and the price of each node. Costs must not be negative.

    An arc with room has `cost + price[start] - price[end] >= 0`, with equality where it carries flow.
    """
    excess, flows, prices = list(balances), [0] * len(arcs), [0] * len(balances)
    unlimited = sum(map(abs, balances)) + 1
    moves: list[list[_Move]] = [[] for _ in balances]
    for index, arc in enumerate(arcs):
        moves[arc.start].append((index, 1, arc.end))
        moves[arc.end].append((index, -1, arc.start))
    capacities = [unlimited if arc.capacity is None else arc.capacity for arc in arcs]

    def room(index: int, direction: int) -> int:
        return capacities[index] - flows[index] if direction > 0 else flows[index]

    for origin in range(len(balances)):
        while excess[origin] > 0:
            distances: dict[int, int] = {}
            arrivals: dict[int, _Move] = {}
            queue = [(0, 0, origin, (0, 0, origin))]
            while queue:
                distance, hops, node, arrival = heappop(queue)
                if node in distances:
                    continue
                distances[node], arrivals[node] = distance, arrival
                if excess[node] < 0:
                    break
                for index, direction, other in moves[node]:
                    if other not in distances and room(index, direction):
                        length = direction * arcs[index].cost + prices[node] - prices[other]
                        heappush(queue, (distance + length, hops + 1, other, (index, direction, node)))
            else:
                return Cut(frozenset(distances))
            for reached, nearer in distances.items():
                prices[reached] += nearer - distance
            path, target = [], node
            while node != origin:
                index, direction, node = arrivals[node]
                path.append((index, direction))
            amount = min(excess[origin], -excess[target], *(room(*step) for step in path))
            for index, direction in path:
                flows[index] += direction * amount
            excess[origin] -= amount
            excess[target] += amount
    return flows, prices


def plain_router(costs: CostMatrix[Number], weights: Sequence[int]) -> Router:
    """Routes a network over every allowed route, without numpy."""
    cells = [cell for cell in costs.cells() if costs.allows(*cell)]
    rates = [level_rates(costs.numerators(*cell), weights) for cell in cells]

    def route(network: Network) -> Routing | Cut:
        unit_costs = {
            (t, i, j): sum(rate[k] for k in layer.levels)
            for t, layer in enumerate(network.layers)
            for (i, j), rate in zip(cells, rates, strict=True)
        }
        surcharge = -min(unit_costs.values(), default=0)
        arcs = [
            Arc(network.source(t, i), network.destination(t, j), cost + surcharge)
            for (t, i, j), cost in unit_costs.items()
        ]
        result = min_cost_flow(network.balances(), arcs + [Arc(*carry, 0) for carry in network.carries()])
        if isinstance(result, Cut):
            return result
        shipped = {key: flow for key, flow in zip(unit_costs, result[0], strict=False) if flow}
        return routing_of(network, shipped, result[1], surcharge)

    return route
