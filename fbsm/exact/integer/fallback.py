"""A quick componentwise plan, for when the time runs out before the search has one.

A small programme splits each supply and demand into patterns so that every pattern balances. Then each
pattern is a crisp problem. With forbidden routes this can fail where a plan exists.
"""

from collections.abc import Sequence
from time import monotonic

import numpy as np

from fbsm.exact.integer.highs import Columns, Programme
from fbsm.exact.integer.patterns import Counts, PatternModel
from fbsm.exact.network.layers import Cut, Layer, Network, Router
from fbsm.model.matrix.arrays import Ints

GRACE_SECONDS = 10


def quick_plan(model: PatternModel, route: Router) -> Counts | None:
    _, m, n = model.shape
    levels = [tuple(k for k, bit in enumerate(bits) if bit) for bits in model.patterns]
    split = _split_into_patterns(model, levels)
    if split is None:
        return None
    counts: dict[int, int] = {}
    for pattern, amounts in enumerate(split.tolist()):
        layer = Layer(levels[pattern], supply=tuple(amounts[:m]), demand=tuple(amounts[m:]), gap=0)
        routing = route(Network((layer,)))
        if isinstance(routing, Cut):
            return None
        counts |= {(pattern * m + i) * n + j: amount for (_, i, j), amount in routing.shipped.items()}
    return counts


def _split_into_patterns(model: PatternModel, levels: Sequence[tuple[int, ...]]) -> Ints | None:
    """Returns how many units of each pattern each place ships or receives, or None if HiGHS finds no way.

    `levels` has the levels at which each pattern ships. After the model's rows comes one for each pattern,
    which makes its supply equal to its demand.
    """
    patterns, m, n = model.shape
    lower, upper = model.row_bounds()
    rows: list[int] = []
    signs: list[int] = []
    sizes: list[int] = []
    for pattern, present in enumerate(levels):
        balance_row = len(lower) + pattern
        for place in range(m + n):
            rows += [k * (m + n) + place for k in present] + [balance_row]
            signs += [1] * len(present) + [1 if place < m else -1]
            sizes.append(len(present) + 1)
    programme = Programme(np.append(lower, np.zeros(patterns)), np.append(upper, np.zeros(patterns)))
    programme.add(Columns(np.zeros(len(sizes)), np.array(sizes), np.array(rows), np.array(signs, float)))
    programme.require_integers()
    values = programme.run(monotonic() + GRACE_SECONDS).values
    if values is None:
        return None
    return np.rint(values).astype(np.int64).reshape(patterns, m + n)
