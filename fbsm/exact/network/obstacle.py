"""Why no plan exists, in the user's terms."""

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
    """The simplest reason that these chains of levels have no plan: one level alone, where there is one."""
    for chain in [*([level] for level in range(len(amounts.supply))), *chains]:
        for network in networks_of(layers_of(amounts, chain)):
            if isinstance(cut := route(network), Cut):
                return _explain(problem, amounts, chain, network, cut)
    return None


def _explain(
    problem: Problem[Number], amounts: Amounts, chain: Sequence[int], network: Network, cut: Cut
) -> NoPlanError:
    # Either side of the cut proves it, but the side with the outside node has no simple reading.
    short = network.outside in cut.nodes or network.layers[-1].gap == 0
    side = set(range(network.outside)) - cut.nodes if short else set(cut.nodes)
    nodes = _tightest(problem, network, side, short)
    (m, n), balances = network.shape, network.balances()
    supply = sum(balances[node] for node in nodes if node % (m + n) < m)
    demand = -sum(balances[node] for node in nodes if node % (m + n) >= m)
    levels = [None, *(level + 1 for level in chain)][chain.index(network.layers[0].levels[0]) :]
    fact = Bottleneck(
        supply=Group(
            tuple(_members(problem.sources, 0, nodes, network, levels)), ratio(supply, amounts.denominator)
        ),
        demand=Group(
            tuple(_members(problem.destinations, m, nodes, network, levels)),
            ratio(demand, amounts.denominator),
        ),
        short=short,
        has_levels=problem.costs.depth > 1,
        overlapping=len(chain) == problem.costs.depth and _some_amount_falls(network),
    )
    return NoPlanError(
        message(fact),
        tuple(dict.fromkeys(label for label, _ in fact.supply.members)),
        tuple(dict.fromkeys(label for label, _ in fact.demand.members)),
        tuple(sorted({level for rise in fact.rises for level in rise if level})),
        fact=fact,
    )


def _some_amount_falls(network: Network) -> bool:
    return any(added < 0 for layer in network.layers for added in layer.supply + layer.demand)


def _members(
    labels: Sequence[str], offset: int, nodes: set[int], network: Network, levels: Sequence[int | None]
) -> Iterator[tuple[str, Rise]]:
    """Each place among the nodes, once for each run of layers that it is in."""
    for index, label in enumerate(labels, offset):
        layers = [t for t in range(len(network.layers)) if network.source(t, index) in nodes]
        for _, numbered in groupby(enumerate(layers), lambda pair: pair[1] - pair[0]):
            run = [t for _, t in numbered]
            yield label, Rise(levels[run[0]], network.layers[run[-1]].levels[0] + 1)


def _tightest(problem: Problem[Number], network: Network, side: set[int], short: bool) -> set[int]:
    """The smallest connected part of this side of the cut that is still out of balance."""
    (m, n), allows = network.shape, problem.costs.allows
    wants = [-balance if short else balance for balance in network.balances()]
    carried = {end: start for start, end in network.carries()} if short else dict(network.carries())

    def helpers(node: int) -> Iterator[int]:
        t, index = divmod(node, m + n)
        if node in carried:
            yield carried[node]
        if short and index >= m:
            yield from (network.source(t, i) for i in range(m) if allows(i, index - m))
        elif not short and index < m:
            yield from (network.destination(t, j) for j in range(n) if allows(index, j))

    parts: list[set[int]] = []
    seen: set[int] = set()
    for seed in sorted(node for node in side if wants[node] > 0):
        part, pending = set(), {seed}
        while pending:
            part |= pending
            pending = {other for node in pending - seen for other in helpers(node)} - part
        if not part & seen and sum(wants[node] for node in part) > 0:
            return part
        seen |= part
        parts = [p for p in parts if not p & part] + [part.union(*(p for p in parts if p & part))]
    return min((part for part in parts if sum(wants[node] for node in part) > 0), key=len)
