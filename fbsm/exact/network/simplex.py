"""Minimum-cost flow on pylmcf, kept exact: it does not check for overflow, so we do."""

from collections.abc import Sequence

import numpy as np
from pylmcf import Graph

from fbsm.exact.network import paths
from fbsm.exact.network.layers import Cut
from fbsm.model.arrays import Ints, magnitude

_INT64_ROOM = 2**60


def dearest_arc(nodes: int) -> int:
    """Up to this cost, every path's cost fits in int64 beside the engine's own artificial arcs."""
    return _INT64_ROOM // nodes


def fits_engine(balances: Sequence[int]) -> bool:
    return sum(map(abs, balances)) < 2 * _INT64_ROOM


def min_cost_flow(balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints) -> tuple[Ints, Ints] | Cut:
    """The flow on each arc and the price of each node, as `paths.min_cost_flow` gives them."""
    if not fits_engine(balances):
        arcs = list(map(paths.Arc, starts.tolist(), ends.tolist(), costs.tolist()))
        result = paths.min_cost_flow(balances, arcs)
        if isinstance(result, Cut):
            return result
        return np.array(result[0], object), np.array(result[1], object)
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


def _run(balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints) -> tuple[Ints, Ints] | Cut:
    supply = np.array(balances, np.int64)
    graph = Graph(len(supply), starts, ends)
    graph.set_node_supply(supply)
    graph.set_edge_costs(costs)
    # A capacity that binds would weaken the potentials, so each is more than all there is to ship.
    graph.set_edge_capacities(np.full(len(costs), supply[supply > 0].sum() + 1))
    try:
        graph.solve()
    except RuntimeError:
        cut = graph.infeasibility_cut()
        if cut is None:
            raise
        return Cut(frozenset(np.flatnonzero(cut).tolist()))
    return graph.result(), graph.potentials()
