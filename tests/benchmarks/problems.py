"""Seeded fuzzy-interval problems whose costs are distances plus spreads. Arrays are by level."""

from typing import NamedTuple

import numpy as np

import fbsm


class Arrays(NamedTuple):
    costs: np.ndarray
    supply: np.ndarray
    demand: np.ndarray

    def problem(self):
        costs, supply, demand = (np.moveaxis(a, 0, -1).reshape(*a.shape[1:], 2, 3) for a in self)
        return fbsm.Problem(costs, supply, demand)


def _costs(random, size):
    sources, destinations = random.random((2, size, 2)) * 1000
    distances = np.rint(np.linalg.norm(sources[:, None] - destinations, axis=2)).astype(np.int64)
    return distances + np.cumsum(random.integers(0, 20, (6, size, size)), axis=0)


def separated(size, seed=0, surplus=False):
    """Balanced at every level, or with a surplus that differs from level to level."""
    random = np.random.default_rng(seed)
    costs = _costs(random, size)
    supply = np.vstack([random.integers(20, 100, (1, size)), random.integers(1, 10, (5, size))])
    demand = np.array([random.multinomial(layer.sum(), np.full(size, 1 / size)) for layer in supply])
    if surplus:
        supply = supply + np.vstack([random.integers(0, 7, (1, size)), random.integers(-1, 2, (5, size))])
    return Arrays(costs, np.cumsum(supply, axis=0), np.cumsum(demand, axis=0))


def overlapping(size, seed=0):
    """The amounts are the margins of a hidden plan whose triangles overlap, so a plan exists."""
    random = np.random.default_rng(seed)
    costs, routes = _costs(random, size), 2 * size
    lower = np.cumsum(np.vstack([random.integers(5, 15, (1, routes)), random.integers(0, 4, (2, routes))]), 0)
    plan = np.vstack([lower, np.maximum.accumulate(lower + random.integers(0, 3, (3, routes)), 0)])
    sources = np.arange(routes) % size
    margins = ([np.bincount(end, level) for level in plan] for end in (sources, random.permutation(sources)))
    return Arrays(costs, *(np.array(margin, np.int64) for margin in margins))


def floats(size, seed=0):
    """Crisp distances and amounts with all of a float's digits, and a little more supply than demand."""
    random = np.random.default_rng(seed)
    sources, destinations = random.random((2, size, 2)) * 1000
    supply, demand = 20 + random.random((2, size)) * 80
    demand *= 0.99 * supply.sum() / demand.sum()
    return [np.linalg.norm(sources[:, None] - destinations, axis=2), supply, demand]


def as_matrix(costs, supply, demand):
    """Floats are spelled as pandas spells them."""
    rows = [["", *(f"D{j}" for j in range(len(demand))), "Supply"]]
    rows += [[f"S{i}", *row, supply[i].item()] for i, row in enumerate(costs.tolist())]
    return "".join(",".join(map(str, row)) + "\n" for row in [*rows, ["Demand", *demand.tolist(), ""]])


def as_lanes(costs, supply, demand):
    a, b = supply.tolist(), demand.tolist()
    lanes = (
        f"S{i},D{j},{c},{a[i]},{b[j]}\n" for i, row in enumerate(costs.tolist()) for j, c in enumerate(row)
    )
    return "source,destination,cost,supply,demand\n" + "".join(lanes)
