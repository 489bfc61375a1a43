"""Explains why no plan exists, in terms of the user's sources, destinations and levels."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from fbsm.errors import NoPlanError
from fbsm.exact.network.layers import Amounts, Cut, Network, Router, layers_of, networks_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import ratio
from fbsm.messages import message
from fbsm.model.facts import Bottleneck, Group, Rise
from fbsm.model.problem import Problem


def find_obstacle(
    problem: Problem[Number], amounts: Amounts, route: Router, chains: Sequence[Sequence[int]]
) -> NoPlanError | None:
    """Returns the simplest reason why these chains of levels have no plan, or None if each has one.

    Single levels are tried first, because their reasons are the easiest to read.
    """
    single_levels = [[level] for level in range(len(amounts.supply))]
    for chain in [*single_levels, *chains]:
        for network in networks_of(layers_of(amounts, chain)):
            routing = route(network)
            if isinstance(routing, Cut):
                return _error_of(_bottleneck(problem, amounts, chain, network, routing))
    return None


def _error_of(fact: Bottleneck) -> NoPlanError:
    sources = dict.fromkeys(label for label, _ in fact.supply.members)
    destinations = dict.fromkeys(label for label, _ in fact.demand.members)
    levels = {level for rise in fact.rises for level in rise if level}
    return NoPlanError(message(fact), tuple(sources), tuple(destinations), tuple(sorted(levels)), fact=fact)


def _bottleneck(
    problem: Problem[Number], amounts: Amounts, chain: Sequence[int], network: Network, cut: Cut
) -> Bottleneck:
    """Returns the places whose supply and demand cannot be matched, with their totals."""
    # Either side of the cut is a proof, but the side with the outside node is hard to put into words.
    short = network.outside in cut.nodes or network.layers[-1].gap == 0
    side = set(range(network.outside)) - cut.nodes if short else set(cut.nodes)
    nodes = _Imbalance(problem, network, short).small_group(side)

    m, n = network.shape
    balances = network.balances()
    source_nodes = {node for node in nodes if node % (m + n) < m}
    supply = sum(balances[node] for node in source_nodes)
    demand = -sum(balances[node] for node in nodes - source_nodes)

    # Messages count levels from 1, and the first layer of a chain has no level below it.
    first_layer = chain.index(network.layers[0].levels[0])
    levels_below = [None, *(level + 1 for level in chain)][first_layer:]
    sources = _members(problem.sources, 0, nodes, network, levels_below)
    destinations = _members(problem.destinations, m, nodes, network, levels_below)
    return Bottleneck(
        supply=Group(tuple(sources), ratio(supply, amounts.denominator)),
        demand=Group(tuple(destinations), ratio(demand, amounts.denominator)),
        short=short,
        has_levels=problem.costs.depth > 1,
        overlapping=len(chain) == problem.costs.depth and _some_amount_falls(network),
    )


def _some_amount_falls(network: Network) -> bool:
    return any(added < 0 for layer in network.layers for added in layer.supply + layer.demand)


def _members(
    labels: Sequence[str], offset: int, nodes: set[int], network: Network, levels_below: Sequence[int | None]
) -> Iterator[tuple[str, Rise]]:
    """Yields each place that is among the nodes, once for each run of consecutive layers that it is in."""
    for index, label in enumerate(labels, offset):
        layers = [t for t in range(len(network.layers)) if network.source(t, index) in nodes]
        for _, numbered in groupby(enumerate(layers), lambda pair: pair[1] - pair[0]):
            run = [t for _, t in numbered]
            yield label, Rise(levels_below[run[0]], network.layers[run[-1]].levels[0] + 1)


class _Imbalance:
    """Searches a network that has no flow for a few nodes that show why.

    If `short`, a node needs to receive its demand, and its partners are the nodes that can send to it.
    Otherwise a node needs to ship its supply, and its partners are the nodes that it can send to.
    """

    def __init__(self, problem: Problem[Number], network: Network, short: bool) -> None:
        self._allows = problem.costs.allows
        self._network = network
        self._short = short
        if short:
            self._needs = [-balance for balance in network.balances()]
            self._carry_partner = {end: start for start, end in network.carries()}
        else:
            self._needs = network.balances()
            self._carry_partner = dict(network.carries())

    def small_group(self, side: set[int]) -> set[int]:
        """Returns connected nodes, on this side of a cut, that need more than their partners can give.

        The first node that shows this with its partners alone is taken. If there is none, groups that share
        a node are merged, and the smallest one that is out of balance is taken.
        """
        groups: list[set[int]] = []
        seen: set[int] = set()
        for seed in sorted(node for node in side if self._needs[node] > 0):
            group = self._grown_from(seed, seen)
            if group.isdisjoint(seen) and self._is_unbalanced(group):
                return group
            seen |= group
            groups = _merged(groups, group)
        return min(filter(self._is_unbalanced, groups), key=len)

    def _is_unbalanced(self, group: set[int]) -> bool:
        return sum(self._needs[node] for node in group) > 0

    def _grown_from(self, seed: int, seen: set[int]) -> set[int]:
        """Returns the seed, its partners, their partners and so on. It does not go past a node in `seen`."""
        group: set[int] = set()
        pending = {seed}
        while pending:
            group |= pending
            pending = {other for node in pending - seen for other in self._partners(node)} - group
        return group

    def _partners(self, node: int) -> Iterator[int]:
        network = self._network
        m, n = network.shape
        t, index = divmod(node, m + n)
        is_source = index < m
        if node in self._carry_partner:
            yield self._carry_partner[node]
        if self._short and not is_source:
            yield from (network.source(t, i) for i in range(m) if self._allows(i, index - m))
        elif is_source and not self._short:
            yield from (network.destination(t, j) for j in range(n) if self._allows(index, j))


def _merged(groups: Sequence[set[int]], new: set[int]) -> list[set[int]]:
    """Returns the groups with the new one last, joined to every group that shares a node with it."""
    apart = [group for group in groups if group.isdisjoint(new)]
    touching = [group for group in groups if not group.isdisjoint(new)]
    return [*apart, new.union(*touching)]
