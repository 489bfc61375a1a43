"""The cheapest circulation with bounds, as a flow with capacities and no negative cost."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fbsm.exact.network.layers import Cut
from fbsm.exact.network.simplex import capped_flow
from fbsm.model.matrix.arrays import Ints, Mask, magnitude
from fbsm.model.matrix.costs import PACKED_BOUND

_ARCS_PER_NODE = 20


class Arcs(NamedTuple):
    nodes: int
    starts: Ints
    ends: Ints
    costs: Ints
    low: Ints
    high: Ints
    is_capped: Mask
    """Where it is false, `high` is 0 and means nothing."""


def circulation(arcs: Arcs) -> tuple[Ints, Ints] | Cut:
    """The flows and the prices, or nodes that must take in more than they can pass on.

    An arc without a cap gets one that no corner of the problem reaches. If such an arc then has a negative
    reduced cost, there is no cheapest circulation.
    """
    low, high, is_reversed = arcs.low, arcs.high, arcs.costs < 0
    full_arcs = 1 + int((is_reversed & ~arcs.is_capped).sum())
    if (magnitude(low) + magnitude(high) + 1) * len(low) * 2 * full_arcs >= PACKED_BOUND:
        low, high = low.astype(object), high.astype(object)
    high = np.where(arcs.is_capped, high, np.array(low.sum() + high.sum() + 1, np.result_type(low, high)))
    # An arc of negative cost starts full, and its flow is what is taken back.
    base = np.where(is_reversed, high, low)
    balances, moved = np.zeros(arcs.nodes, base.dtype), np.flatnonzero(base)
    np.add.at(balances, arcs.ends[moved], base[moved])
    np.subtract.at(balances, arcs.starts[moved], base[moved])
    starts, ends = (
        np.where(is_reversed, arcs.ends, arcs.starts),
        np.where(is_reversed, arcs.starts, arcs.ends),
    )
    solved = _on_a_shortlist(balances.tolist(), starts, ends, abs(arcs.costs), high - low)
    if isinstance(solved, Cut):
        return solved
    return base + np.where(is_reversed, -solved[0], solved[0]), solved[1]


def _on_a_shortlist(
    balances: Sequence[int], starts: Ints, ends: Ints, costs: Ints, caps: Ints
) -> tuple[Ints, Ints] | Cut:
    """Tries the cheapest arcs first, and adds others for as long as any could help."""
    listed, quota = np.zeros(len(costs), bool), _ARCS_PER_NODE * len(balances)
    is_open, prices = caps > 0, np.zeros(len(balances), np.int64)
    helpful = np.flatnonzero(is_open)
    while True:
        if len(helpful) > quota:
            reduced = costs[helpful] + prices[starts[helpful]] - prices[ends[helpful]]
            helpful = helpful[np.argpartition(reduced, quota)[:quota]]
        listed[helpful], quota = True, 2 * quota
        # The engine needs an arc, even if it is closed.
        arcs = np.flatnonzero(listed) if listed.any() else np.arange(1)
        solved = capped_flow(balances, starts[arcs], ends[arcs], costs[arcs], caps[arcs])
        if isinstance(solved, Cut):
            inside = np.isin(np.arange(len(balances)), list(solved.nodes))
            could_help = inside[starts] & ~inside[ends]
        else:
            prices = solved[1]
            could_help = costs + prices[starts] < prices[ends]
        helpful = np.flatnonzero(could_help & is_open & ~listed)
        if not len(helpful):
            break
    if isinstance(solved, Cut):
        return solved
    flows = np.zeros(len(costs), solved[0].dtype)
    flows[arcs] = solved[0]
    return flows, prices
