"""Why no plan exists, in the user's terms."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from fbsm.errors import NoPlanError
from fbsm.exact.network import Amounts, Cut, Network, Router, layers_of, networks_of
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import ratio, spell
from fbsm.model.problem import Problem

_MOST_NAMES = 8


class _Span(NamedTuple):
    """An amount at level `high`, less the amount at level `low` if there is one. Levels count from 1."""

    low: int | None
    high: int

    def __str__(self) -> str:
        return f"at level {self.high}" if self.low is None else f"from level {self.low} to level {self.high}"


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
    sources = list(_members(problem.sources, 0, nodes, network, levels))
    destinations = list(_members(problem.destinations, m, nodes, network, levels))
    spans = {span for _, span in sources + destinations}

    def clause(what: str, members: Sequence[tuple[str, _Span]], total: int) -> str:
        names = [label if len(spans) == 1 else f"{label} ({span})" for label, span in members]
        if len(names) > _MOST_NAMES:
            names[_MOST_NAMES - 1 :] = [f"{len(names) - _MOST_NAMES + 1} more"]
        listed = names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"
        rising = any(span.low for _, span in members)
        verb = "falls by" if total < 0 else "rises by" if rising else "is"
        return f"the {what} of {listed} {verb} {spell(ratio(abs(total), amounts.denominator))}"

    if not (sources and destinations):
        what, total = ("supply", supply) if sources else ("demand", demand)
        cause = "a shipment cannot fall" if total < 0 else "all its routes are forbidden"
        reason = f"{clause(what, sources + destinations, total)}, but {cause}"
    else:
        has, asks = clause("supply", sources, supply), clause("demand", destinations, demand)
        reason = (
            f"{asks}, but {has}, and no other source has a route there"
            if short
            else f"{has} and must all be shipped, but {asks}, and it can reach no other destination"
        )
    where = f"{min(spans)} " if len(spans) == 1 and len(amounts.supply) > 1 else ""
    falls = any(v < 0 for layer in network.layers for v in layer.supply + layer.demand)
    overlap = falls and len(chain) == problem.costs.depth
    return NoPlanError(
        f"No plan exists: {where}{reason}." + (" Try the componentwise order." if overlap else ""),
        tuple(dict.fromkeys(label for label, _ in sources)),
        tuple(dict.fromkeys(label for label, _ in destinations)),
        tuple(sorted({level for span in spans for level in span if level})),
    )


def _members(
    labels: Sequence[str], offset: int, nodes: set[int], network: Network, levels: Sequence[int | None]
) -> Iterator[tuple[str, _Span]]:
    """Each place among the nodes, once for each run of layers that it is in."""
    for index, label in enumerate(labels, offset):
        layers = [t for t in range(len(network.layers)) if network.source(t, index) in nodes]
        for _, numbered in groupby(enumerate(layers), lambda pair: pair[1] - pair[0]):
            run = [t for _, t in numbered]
            yield label, _Span(levels[run[0]], network.layers[run[-1]].levels[0] + 1)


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
