"""Minimum-cost flow on pylmcf, kept exact: it does not check for overflow, so we do."""

from collections.abc import Sequence

import numpy as np
from pylmcf import Graph

from fbsm.exact.network import paths
from fbsm.exact.network.layers import Cut
from fbsm.model.matrix.arrays import Ints, magnitude

_INT64_ROOM = 2**60


def dearest_arc(nodes: int) -> int:
    """Up to this cost, every path's cost fits in int64 beside the engine's own artificial arcs."""
    return _INT64_ROOM // nodes


def fits_engine(balances: Sequence[int]) -> bool:
    return sum(map(abs, balances)) < 2 * _INT64_ROOM


def min_cost_flow(balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints) -> tuple[Ints, Ints] | Cut:
    """The flow on each arc and the price of each node, as `paths.min_cost_flow` gives them."""
    if not fits_engine(balances):
        return _with_large_amounts(balances, starts, ends, costs)
    nodes = len(balances)
    order = np.argsort(starts * nodes + ends, kind="stable")
    starts, ends, costs = starts[order], ends[order], costs[order]
    prices = np.zeros(nodes, costs.dtype)
    # Costs that are too large are solved leading digits first. Each round leaves reduced costs in which
    # the flow is within `scale` an arc of optimal, so an arc dearer than `nodes * scale` is never used.
    while True:
        scale = magnitude(costs) // dearest_arc(nodes) + 1
        solved = _run(balances, starts, ends, (costs // scale).astype(np.int64))
        if isinstance(solved, Cut):
            return solved
        found = solved[1].astype(costs.dtype) * scale
        prices = prices + found
        if scale == 1:
            flows = np.empty_like(solved[0])
            flows[order] = solved[0]
            return flows, prices
        costs = np.minimum(costs + found[starts] - found[ends], np.array(nodes * scale, object))


def capped_flow(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints, caps: Ints
) -> tuple[Ints, Ints] | Cut:
    """As `min_cost_flow`, with a capacity on each arc."""
    nodes, count = len(balances), len(costs)
    if fits_engine([*balances, magnitude(caps)]) and magnitude(costs) <= dearest_arc(nodes):
        order = np.argsort(starts * nodes + ends, kind="stable")
        solved = _run(
            balances, *(part[order].astype(np.int64, copy=False) for part in (starts, ends, costs, caps))
        )
        if isinstance(solved, Cut):
            return solved
        flows = np.empty_like(solved[0])
        flows[order] = solved[0]
        return flows, solved[1]
    # Too large for the engine. Each arc becomes a node that asks for its capacity, from either of its ends.
    wider, middles = [*balances, *(-cap for cap in caps.tolist())], np.arange(nodes, nodes + count)
    for end, cap in zip(ends.tolist(), caps.tolist(), strict=True):
        wider[end] += cap
    solved = min_cost_flow(
        wider,
        np.concatenate([starts, ends]),
        np.tile(middles, 2),
        np.concatenate([costs, 0 * costs]).astype(object),
    )
    if isinstance(solved, Cut):
        return Cut(frozenset(node for node in solved.nodes if node < nodes))
    return solved[0][:count], solved[1][:nodes]


def _with_large_amounts(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints
) -> tuple[Ints, Ints] | Cut:
    """Leading digits first: most of the flow of the rounded amounts stays, and the rest is solved again.

    Balances are rounded up, and one more node takes what is over, so rounding never makes a flow impossible.
    Some optimal flow is within `scale` a node of the rounded one on every arc.
    """
    nodes, scale = len(balances), sum(map(abs, balances)) // _INT64_ROOM + 1
    rounded = [-(-balance // scale) for balance in balances]
    drains = np.arange(nodes), np.full(nodes, nodes), np.zeros(nodes, costs.dtype)
    coarse = min_cost_flow(
        [*rounded, -sum(rounded)], *map(np.concatenate, zip((starts, ends, costs), drains, strict=True))
    )
    if isinstance(coarse, Cut):
        return Cut(coarse.nodes - {nodes})
    kept = np.maximum(coarse[0][: len(costs)] - 2 * nodes, 0).astype(object) * scale
    left = list(balances)
    for arc in np.flatnonzero(kept).tolist():
        left[starts[arc]] -= kept[arc]
        left[ends[arc]] += kept[arc]
    rest = min_cost_flow(left, starts, ends, costs)
    if not isinstance(rest, Cut):
        return kept + rest[0], rest[1]
    if sum(balances[node] for node in rest.nodes) > 0:
        return rest
    # There is no flow, but this cut is one of the remainder only.
    result = paths.min_cost_flow(
        balances, list(map(paths.Arc, starts.tolist(), ends.tolist(), costs.tolist()))
    )
    return result if isinstance(result, Cut) else (np.array(result[0], object), np.array(result[1], object))


def _run(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints, caps: Ints | None = None
) -> tuple[Ints, Ints] | Cut:
    supply = np.array(balances, np.int64)
    graph = Graph(len(supply), starts, ends)
    graph.set_node_supply(supply)
    graph.set_edge_costs(costs)
    # A capacity that binds would weaken the potentials, so the default is more than all there is to ship.
    graph.set_edge_capacities(np.full(len(costs), supply[supply > 0].sum() + 1) if caps is None else caps)
    try:
        graph.solve()
    except RuntimeError:
        cut = graph.infeasibility_cut()
        if cut is None:
            raise
        return Cut(frozenset(np.flatnonzero(cut).tolist()))
    return graph.result(), graph.potentials()
