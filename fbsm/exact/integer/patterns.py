"""The componentwise order as an integer programme with no order constraints.

A well-formed shipment is a sum of *patterns*: 0/1 shipments that are themselves well-formed. A fuzzy
interval has nine. With one variable for each pattern on each route, only the supply and demand rows remain.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product
from typing import TypeAlias

import numpy as np
from attrs import frozen

from fbsm.exact.integer.highs import Columns, Floats, Programme
from fbsm.exact.network.layers import Amounts
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.scalar import Scalar
from fbsm.model.matrix.arrays import Ints, Mask
from fbsm.model.matrix.costs import Cell

Counts: TypeAlias = Mapping[int, Scalar]
"""A plan: how many units each column ships. Columns are numbered by pattern, source, destination."""


@frozen(eq=False)
class PatternModel:
    """The programme's data. Its rows are numbered by level, and then with sources before destinations."""

    patterns: tuple[tuple[int, ...], ...]
    rates: Ints
    allowed: Mask
    amounts: Floats
    may_fall_short: Mask

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.patterns), self.allowed.shape[0], self.allowed.shape[1]

    def row_bounds(self) -> tuple[Floats, Floats]:
        return np.where(self.may_fall_short, -np.inf, self.amounts).ravel(), self.amounts.ravel()

    def programme(self, columns: Ints) -> Programme:
        programme = Programme(*self.row_bounds())
        programme.add(self.columns(columns))
        return programme

    def columns(self, columns: Ints) -> Columns:
        _, m, n = self.shape
        pattern, i, j = np.unravel_index(columns, self.shape)
        present = np.array(self.patterns, np.bool_)[pattern]
        owner, level = np.nonzero(present)
        rows = np.column_stack([level * (m + n) + i[owner], level * (m + n) + m + j[owner]]).ravel()
        return Columns(self.costs(columns).astype(float), 2 * present.sum(axis=1), rows, np.ones(len(rows)))

    def costs(self, columns: Ints) -> Ints:
        pattern, i, j = np.unravel_index(columns, self.shape)
        costs: Ints = (np.array(self.patterns)[pattern] * self.rates[:, i, j].T).sum(axis=1)
        return costs

    def total(self, counts: Counts) -> Scalar:
        costs: list[int] = self.costs(np.array(list(counts), np.int64)).tolist()
        return sum(cost * count for cost, count in zip(costs, counts.values(), strict=True))

    def price(self, duals: Floats) -> tuple[Floats, float]:
        """Returns every column's reduced cost, and a bound on the total that holds for any duals at all."""
        _, m, _ = self.shape
        duals = duals.reshape(self.amounts.shape)
        duals = np.where(self.may_fall_short, np.minimum(duals, 0), duals)
        by_level = self.rates - duals[:, :m, None] - duals[:, None, m:]
        reduced = np.where(self.allowed, np.tensordot(np.array(self.patterns, float), by_level, 1), np.inf)
        # Every pattern ships at the top level, so no source ships more columns than its top supply.
        correction = np.minimum(reduced.min(axis=(0, 2)), 0) @ self.amounts[-1, :m]
        terms = duals * self.amounts
        rounding = 1e-6 + 1e-14 * float(np.abs(terms).sum())
        return reduced.ravel(), float(terms.sum() + correction) - rounding

    def flows(self, counts: Counts) -> dict[Cell, Levels]:
        _, m, n = self.shape
        flows: dict[Cell, Levels] = defaultdict(lambda: (0,) * len(self.rates))
        for column, count in counts.items():
            pattern, route = divmod(column, m * n)
            cell = divmod(route, n)
            flows[cell] = tuple(
                v + count * bit for v, bit in zip(flows[cell], self.patterns[pattern], strict=True)
            )
        return dict(flows)


def pattern_model(kind: Kind, rates: Sequence[Ints], allowed: Mask, amounts: Amounts) -> PatternModel:
    gaps = np.array([amounts.gap(level) for level in range(kind.depth)])
    has_surplus, has_shortage = gaps > 0, gaps < 0
    may_fall_short = np.repeat(np.column_stack([has_surplus, has_shortage]), allowed.shape, axis=1)
    table = np.hstack([amounts.supply, amounts.demand]).astype(float)
    patterns = tuple(bits for bits in product((0, 1), repeat=kind.depth) if any(bits) and kind.in_order(bits))
    return PatternModel(patterns, np.array(rates, np.int64), allowed, table, may_fall_short)
