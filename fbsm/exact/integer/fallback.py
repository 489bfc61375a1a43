"""A quick componentwise plan, for when the time runs out before the search has one.

A small programme splits each supply and demand into patterns so that every pattern balances. Then each
pattern is a crisp problem. With forbidden routes this can fail where a plan exists.
"""

from time import monotonic

import numpy as np

from fbsm.exact.integer.highs import Columns, Programme
from fbsm.exact.integer.patterns import Counts, PatternModel
from fbsm.exact.network.layers import Cut, Layer, Network, Router

GRACE_SECONDS = 10


def quick_plan(model: PatternModel, route: Router) -> Counts | None:
    patterns, m, n = model.shape
    lower, upper = model.row_bounds()
    levels = [tuple(k for k, bit in enumerate(bits) if bit) for bits in model.patterns]
    rows: list[int] = []
    signs: list[int] = []
    for pattern, present in enumerate(levels):
        for place in range(m + n):
            rows += [*(k * (m + n) + place for k in present), len(lower) + pattern]
            signs += [1] * len(present) + [1 if place < m else -1]
    sizes = np.repeat([len(present) + 1 for present in levels], m + n)
    programme = Programme(np.append(lower, np.zeros(patterns)), np.append(upper, np.zeros(patterns)))
    programme.add(Columns(np.zeros(len(sizes)), sizes, np.array(rows), np.array(signs, float)))
    programme.require_integers()
    split = programme.run(monotonic() + GRACE_SECONDS).values
    if split is None:
        return None
    counts: dict[int, int] = {}
    for pattern, amounts in enumerate(np.rint(split).astype(np.int64).reshape(patterns, m + n).tolist()):
        routing = route(Network((Layer(levels[pattern], tuple(amounts[:m]), tuple(amounts[m:]), 0),)))
        if isinstance(routing, Cut):
            return None
        counts |= {(pattern * m + i) * n + j: amount for (_, i, j), amount in routing.shipped.items()}
    return counts
