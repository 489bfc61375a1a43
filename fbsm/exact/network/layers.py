"""The layers of a problem, and the flow network that joins them. docs/optimum.md has the proof."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from operator import sub
from typing import TypeAlias

from attrs import frozen

from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import common_denominator
from fbsm.model.problem import Problem


@frozen
class Amounts:
    """Supplies and demands by level, as whole numbers of the unit 1/denominator."""

    denominator: int
    supply: tuple[tuple[int, ...], ...]
    demand: tuple[tuple[int, ...], ...]

    def gap(self, level: int) -> int:
        return sum(self.supply[level]) - sum(self.demand[level])


def amounts_of(problem: Problem[Number]) -> Amounts:
    supply = [amount.levels for amount in problem.supply]
    demand = [amount.levels for amount in problem.demand]
    denominator = common_denominator(value for levels in supply + demand for value in levels)

    def by_level(side: Sequence[Levels]) -> tuple[tuple[int, ...], ...]:
        return tuple(tuple(int(v * denominator) for v in level) for level in zip(*side, strict=True))

    return Amounts(denominator, by_level(supply), by_level(demand))


@frozen
class Layer:
    """A crisp problem whose shipments are present at each of `levels`."""

    levels: tuple[int, ...]
    supply: tuple[int, ...]
    demand: tuple[int, ...]
    gap: int
    """Total supply less total demand at the layer's first level."""


def layers_of(amounts: Amounts, chain: Sequence[int]) -> tuple[Layer, ...]:
    """Returns a layer for each level of a rising chain, with what that level adds to the one before."""

    def added(side: Sequence[tuple[int, ...]], t: int) -> tuple[int, ...]:
        return tuple(map(sub, side[chain[t]], side[chain[t - 1]])) if t else side[chain[0]]

    return tuple(
        Layer(tuple(chain[t:]), added(amounts.supply, t), added(amounts.demand, t), amounts.gap(level))
        for t, level in enumerate(chain)
    )


@frozen
class Network:
    """Layers that must be solved together. Each has a node for every source, then every destination."""

    layers: tuple[Layer, ...]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.layers[0].supply), len(self.layers[0].demand)

    @property
    def outside(self) -> int:
        """The last node, which takes the last level's gap."""
        return self.source(len(self.layers), 0)

    def source(self, t: int, i: int) -> int:
        return t * sum(self.shape) + i

    def destination(self, t: int, j: int) -> int:
        return self.source(t, self.shape[0] + j)

    def balances(self) -> list[int]:
        inner = [v for layer in self.layers for v in (*layer.supply, *(-b for b in layer.demand))]
        return [*inner, -self.layers[-1].gap]

    def carries(self) -> Iterator[tuple[int, int]]:
        """Yields the free arcs. They pass unused supply to the next layer, or serve unmet demand from it."""
        m, n = self.shape
        outside = self.outside
        for t, layer in enumerate(self.layers):
            first = self.source(t, 0)
            if layer.gap > 0:
                yield from ((node, min(node + m + n, outside)) for node in range(first, first + m))
            elif layer.gap < 0:
                yield from ((min(node + m + n, outside), node) for node in range(first + m, first + m + n))


def networks_of(layers: Sequence[Layer]) -> Iterator[Network]:
    """Yields the networks that can be solved separately. One ends at each balanced level."""
    start = 0
    for end, layer in enumerate(layers, 1):
        if layer.gap == 0 or end == len(layers):
            yield Network(tuple(layers[start:end]))
            start = end


@frozen
class Routing:
    """The cheapest flow through a network, keyed (layer, source, destination), and its potentials."""

    shipped: Mapping[tuple[int, int, int], int]
    u: tuple[tuple[int, ...], ...]
    v: tuple[tuple[int, ...], ...]


@frozen
class Cut:
    """Nodes that hold more than they ask for, and that no arc leaves. So there is no flow."""

    nodes: frozenset[int]


Router: TypeAlias = Callable[[Network], Routing | Cut]


def routing_of(
    network: Network, shipped: Mapping[tuple[int, int, int], int], prices: Sequence[int], surcharge: int
) -> Routing:
    """Reads u and v from node prices that were found with `surcharge` added to every route's cost."""
    m, n = network.shape
    gap = network.layers[-1].gap
    # The outside node's potential must be 0, and the surcharge comes off the side that it is not on.
    base = prices[network.outside if gap else 0]
    off_u, off_v = (surcharge, 0) if gap < 0 else (0, surcharge)
    starts = range(0, network.outside, m + n)
    u = tuple(tuple(base - p - off_u for p in prices[start : start + m]) for start in starts)
    v = tuple(tuple(p - base - off_v for p in prices[start + m : start + m + n]) for start in starts)
    return Routing(shipped, u, v)
