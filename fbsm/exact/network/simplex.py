"""Minimum-cost flow on pylmcf, kept exact: it does not check for overflow, so we do."""

from collections.abc import Sequence

import numpy as np
from pylmcf import Graph

from fbsm.exact.network import paths
from fbsm.exact.network.layers import Cut
from fbsm.model.matrix.arrays import Ints, magnitude

_INT64_ROOM = 2**60


def dearest_arc(nodes: int) -> int:
    """Returns the largest arc cost at which every path, and the engine's artificial arcs, fit in int64."""
    return _INT64_ROOM // nodes


def fits_engine(balances: Sequence[int]) -> bool:
    return sum(map(abs, balances)) < 2 * _INT64_ROOM


def min_cost_flow(balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints) -> tuple[Ints, Ints] | Cut:
    """Returns the flow on each arc and the price of each node, as `paths.min_cost_flow` does."""
    if not fits_engine(balances):
        return _with_large_amounts(balances, starts, ends, costs)
    nodes = len(balances)
    order = _engine_order(starts, ends, nodes)
    starts, ends, costs = starts[order], ends[order], costs[order]
    prices = np.zeros(nodes, costs.dtype)
    # Costs that are too large are solved leading digits first. Each round leaves reduced costs in which
    # the flow is within `scale` an arc of optimal, so an arc dearer than `nodes * scale` is never used.
    while True:
        scale = magnitude(costs) // dearest_arc(nodes) + 1
        solved = _run(balances, starts, ends, (costs // scale).astype(np.int64))
        if isinstance(solved, Cut):
            return solved
        flows, scaled_prices = solved
        found = scaled_prices.astype(costs.dtype) * scale
        prices = prices + found
        if scale == 1:
            return _in_given_order(flows, order), prices
        costs = np.minimum(costs + found[starts] - found[ends], np.array(nodes * scale, object))


def capped_flow(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints, caps: Ints
) -> tuple[Ints, Ints] | Cut:
    """Returns what `min_cost_flow` does, but with a capacity on each arc."""
    nodes = len(balances)
    if not fits_engine([*balances, magnitude(caps)]) or magnitude(costs) > dearest_arc(nodes):
        return _with_caps_as_nodes(balances, starts, ends, costs, caps)
    order = _engine_order(starts, ends, nodes)
    sorted_arcs = (part[order].astype(np.int64, copy=False) for part in (starts, ends, costs, caps))
    solved = _run(balances, *sorted_arcs)
    if isinstance(solved, Cut):
        return solved
    flows, prices = solved
    return _in_given_order(flows, order), prices


def _engine_order(starts: Ints, ends: Ints, nodes: int) -> Ints:
    """Returns the order that pylmcf requires of the arcs: by start, and then by end."""
    return np.argsort(starts * nodes + ends, kind="stable")


def _in_given_order(sorted_flows: Ints, order: Ints) -> Ints:
    flows = np.empty_like(sorted_flows)
    flows[order] = sorted_flows
    return flows


def _with_caps_as_nodes(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints, caps: Ints
) -> tuple[Ints, Ints] | Cut:
    """Removes the capacities, so that `min_cost_flow` can take numbers that are too large for the engine.

    Each arc becomes a node that asks for the arc's capacity, from either of the arc's ends.
    """
    nodes, count = len(balances), len(costs)
    new_balances = [*balances, *(-cap for cap in caps.tolist())]
    for end, cap in zip(ends.tolist(), caps.tolist(), strict=True):
        new_balances[end] += cap
    arc_nodes = np.arange(nodes, nodes + count)
    solved = min_cost_flow(
        new_balances,
        np.concatenate([starts, ends]),
        np.tile(arc_nodes, 2),
        np.concatenate([costs, np.zeros_like(costs)]).astype(object),
    )
    if isinstance(solved, Cut):
        return Cut(frozenset(node for node in solved.nodes if node < nodes))
    flows, prices = solved
    return flows[:count], prices[:nodes]


def _with_large_amounts(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints
) -> tuple[Ints, Ints] | Cut:
    """Solves for the leading digits of the amounts, keeps most of that flow, and solves again for the rest.

    Balances are rounded up, and one more node takes what is over, so rounding never makes a flow impossible.
    On every arc, some optimal flow differs from the rounded one by at most `scale` for each node.
    """
    nodes = len(balances)
    scale = sum(map(abs, balances)) // _INT64_ROOM + 1
    rounded_up = [-(-balance // scale) for balance in balances]
    drain = nodes
    coarse = min_cost_flow(
        [*rounded_up, -sum(rounded_up)],
        np.concatenate([starts, np.arange(nodes)]),
        np.concatenate([ends, np.full(nodes, drain)]),
        np.concatenate([costs, np.zeros(nodes, costs.dtype)]),
    )
    if isinstance(coarse, Cut):
        return Cut(coarse.nodes - {drain})
    coarse_flows, _ = coarse
    kept = np.maximum(coarse_flows[: len(costs)] - 2 * nodes, 0).astype(object) * scale
    left = list(balances)
    for arc in np.flatnonzero(kept).tolist():
        left[starts[arc]] -= kept[arc]
        left[ends[arc]] += kept[arc]
    rest = min_cost_flow(left, starts, ends, costs)
    if not isinstance(rest, Cut):
        flows, prices = rest
        return kept + flows, prices
    if sum(balances[node] for node in rest.nodes) > 0:
        return rest
    # There is no flow, but this cut proves it only for the remainder.
    return _in_python_integers(balances, starts, ends, costs)


def _in_python_integers(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints
) -> tuple[Ints, Ints] | Cut:
    arcs = list(map(paths.Arc, starts.tolist(), ends.tolist(), costs.tolist()))
    solved = paths.min_cost_flow(balances, arcs)
    if isinstance(solved, Cut):
        return solved
    flows, prices = solved
    return np.array(flows, object), np.array(prices, object)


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
