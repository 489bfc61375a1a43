"""Checks a dual certificate in exact arithmetic. It shares no code with the layers or the engines."""

from collections.abc import Sequence
from operator import mul
from typing import TYPE_CHECKING, TypeVar, cast

from fbsm.errors import VerificationError
from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, common_denominator, spell
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import PACKED_BOUND, CostMatrix
from fbsm.model.problem import Problem
from fbsm.model.results import Certificate

if TYPE_CHECKING:
    from fbsm.model.matrix.arrays import Ints
    from fbsm.model.matrix.decimals import Decimals

_Whole = TypeVar("_Whole", int, "Ints")
_MOST_ROUTES_WITHOUT_NUMPY = 400
_BLOCK = 2**15
# Thousands of times the relative error of a few dozen operations on floats.
_SAFE_ROUNDING = 1e-11


def verify_certificate(problem: Problem[Number], goal: Goal, certificate: Certificate, score: Scalar) -> None:
    """Raises VerificationError unless the potentials prove that no plan has a better score."""
    (m, n), depth = problem.shape, problem.costs.depth
    u, v = certificate.u, certificate.v
    if [len(row) for row in u] != [m] * depth or [len(row) for row in v] != [n] * depth:
        raise VerificationError("the certificate needs one potential for each place in each layer")
    supply, demand = (
        list(zip(*(increments(amount.levels) for amount in side), strict=True))
        for side in (problem.supply, problem.demand)
    )
    gap: Scalar = 0
    for k in range(depth):
        gap += sum(supply[k]) - sum(demand[k])
        side = u if gap > 0 else v
        following = side[k + 1] if k + 1 < depth else (0,) * len(side[k])
        if gap and any(here > later for here, later in zip(side[k], following, strict=True)):
            raise VerificationError(f"a potential of layer {k + 1} would pay for leaving an amount unshipped")
    if not _within_costs(problem.costs, goal, certificate):
        raise VerificationError("on some route u + v is more than the layer's unit cost")
    bound = sum(sum(map(mul, u[k], supply[k])) + sum(map(mul, v[k], demand[k])) for k in range(depth))
    if bound != goal.sign * score:
        raise VerificationError(f"the potentials prove {spell(goal.sign * bound)}, not {spell(score)}")


def _within_costs(costs: CostMatrix[Number], goal: Goal, certificate: Certificate) -> bool:
    scale = common_denominator((*goal.weights, *(p for row in certificate.u + certificate.v for p in row)))
    weights = [int(goal.sign * weight * scale) for weight in goal.weights]
    scale *= costs.denominator
    u, v = ([[int(p * scale) for p in row] for row in side] for side in (certificate.u, certificate.v))
    if len(costs.allowed) > _MOST_ROUTES_WITHOUT_NUMPY:
        return _within_costs_by_blocks(costs, weights, u, v)
    return all(
        u[k][i] + v[k][j] <= cost
        for i, j in costs.cells()
        if costs.allows(i, j)
        for k, cost in enumerate(_layer_costs(costs.numerators(i, j), weights))
    )


def _within_costs_by_blocks(
    costs: CostMatrix[Number], weights: Sequence[int], u: Sequence[Sequence[int]], v: Sequence[Sequence[int]]
) -> bool:
    import numpy as np

    from fbsm.model.matrix.arrays import allowed_routes, magnitude, planes
    from fbsm.model.matrix.decimals import Decimals

    if isinstance(costs.packed, Decimals):
        return _within_long_decimals(costs, costs.packed, weights, u, v)
    numerators, allowed = planes(costs), allowed_routes(costs)
    potentials = (max(map(abs, row)) for row in (*u, *v))
    largest = max(max(magnitude(numerators), 1) * sum(map(abs, weights)), *potentials)
    dtype = np.int64 if largest < PACKED_BOUND else object
    rows, columns, height = np.array(u, dtype), np.array(v, dtype), max(1, _BLOCK // costs.shape[1])
    for top in range(0, costs.shape[0], height):
        block = slice(top, top + height)
        for k, cost in enumerate(_layer_costs(list(numerators[:, block].astype(dtype)), weights)):
            if ((rows[k, block, None] + columns[k] > cost) & allowed[block]).any():
                return False
    return True


def _within_long_decimals(
    costs: CostMatrix[Number],
    decimals: "Decimals",
    weights: Sequence[int],
    u: Sequence[Sequence[int]],
    v: Sequence[Sequence[int]],
) -> bool:
    """Floats settle the routes that have room to spare, far beyond their rounding. The rest are exact."""
    import numpy as np

    from fbsm.model.matrix.arrays import allowed_routes

    heaviest, routes = max(map(abs, weights)), len(costs.allowed)
    scale, floats = costs.denominator * heaviest, decimals.floats.reshape(costs.depth, *costs.shape)
    largest = costs.depth * max(floats.max(), -floats.min())
    shares = cast("list[int]", [weight / heaviest for weight in weights])
    for k, rough in enumerate(_layer_costs(cast("list[Ints]", list(floats)), shares)):
        try:
            rows, columns = (np.array([p / scale for p in side[k]]) for side in (u, v))
        except OverflowError:
            return False
        margin = _SAFE_ROUNDING * (largest + np.abs(rows).max() + np.abs(columns).max())
        close = np.flatnonzero((rough - rows[:, None] - columns < margin) & allowed_routes(costs))
        levels = [np.array(decimals.take(close + level * routes), object) for level in range(costs.depth)]
        i, j = np.divmod(close, costs.shape[1])
        if (np.array(u[k], object)[i] + np.array(v[k], object)[j] > _layer_costs(levels, weights)[k]).any():
            return False
    return True


def _layer_costs(levels: Sequence[_Whole], weights: Sequence[int]) -> list[_Whole]:
    """A unit of layer k is shipped at levels k and later. A negative cost takes the mirrored level."""
    losses = [cost * (cost < 0) for cost in levels]
    running, costs = levels[0] * 0, []
    for k in reversed(range(len(levels))):
        running = running + weights[k] * (levels[k] - losses[k]) + weights[-1 - k] * losses[-1 - k]
        costs.append(running)
    return costs[::-1]
