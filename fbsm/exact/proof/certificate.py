"""Checks a dual certificate in exact arithmetic. It works out the layers and their costs on its own."""

from collections.abc import Sequence
from itertools import chain
from operator import mul
from typing import TYPE_CHECKING, TypeAlias, TypeVar, cast

from fbsm.errors import VerificationError
from fbsm.fuzzy.levels import increments
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import Scalar, common_denominator, spell
from fbsm.model.goal import Goal
from fbsm.model.matrix.costs import PACKED_BOUND, CostMatrix
from fbsm.model.problem import Problem
from fbsm.model.results.solution import Certificate

if TYPE_CHECKING:
    from fbsm.model.matrix.arrays import Ints
    from fbsm.model.matrix.decimals import Decimals

_Whole = TypeVar("_Whole", int, "Ints")
_ByLayer: TypeAlias = Sequence[Sequence[Scalar]]
"""A value for each layer and place."""

_MOST_ROUTES_WITHOUT_NUMPY = 400
_BLOCK = 2**15
# Thousands of times the relative error of a few dozen operations on floats.
_SAFE_ROUNDING = 1e-11


def verify_certificate(problem: Problem[Number], goal: Goal, certificate: Certificate, score: Scalar) -> None:
    """Raises VerificationError unless the potentials prove that no plan has a better score."""
    _require_shape(problem, certificate)
    supply, demand = _by_layer(problem.supply), _by_layer(problem.demand)
    _require_no_gain_from_leftovers(certificate, supply, demand)
    if not _within_costs(problem.costs, goal, certificate):
        raise VerificationError("on some route u + v is more than the layer's unit cost")
    bound = _worth(certificate.u, supply) + _worth(certificate.v, demand)
    if bound != goal.sign * score:
        raise VerificationError(f"the potentials prove {spell(goal.sign * bound)}, not {spell(score)}")


def _require_shape(problem: Problem[Number], certificate: Certificate) -> None:
    for potentials, places in zip((certificate.u, certificate.v), problem.shape, strict=True):
        if [len(row) for row in potentials] != [places] * problem.costs.depth:
            raise VerificationError("the certificate needs one potential for each place in each layer")


def _by_layer(amounts: Sequence[Number]) -> _ByLayer:
    """Returns what each level adds to each amount."""
    return list(zip(*(increments(amount.levels) for amount in amounts), strict=True))


def _require_no_gain_from_leftovers(certificate: Certificate, supply: _ByLayer, demand: _ByLayer) -> None:
    """Checks that no potential falls after a level at which its side has amounts left over.

    After the last layer, every potential counts as 0.
    """
    depth = len(supply)
    gap: Scalar = 0
    for k in range(depth):
        gap += sum(supply[k]) - sum(demand[k])
        if gap == 0:
            continue
        side = certificate.u if gap > 0 else certificate.v
        following = side[k + 1] if k + 1 < depth else (0,) * len(side[k])
        if any(here > later for here, later in zip(side[k], following, strict=True)):
            raise VerificationError(f"a potential of layer {k + 1} would pay for leaving an amount unshipped")


def _worth(potentials: _ByLayer, amounts: _ByLayer) -> Scalar:
    """Returns the sum of each amount times its potential."""
    return sum(sum(map(mul, prices, layer)) for prices, layer in zip(potentials, amounts, strict=True))


def _in_whole_units(potentials: _ByLayer, scale: int) -> list[list[int]]:
    return [[int(potential * scale) for potential in row] for row in potentials]


def _within_costs(costs: CostMatrix[Number], goal: Goal, certificate: Certificate) -> bool:
    """Tells whether u + v is at most the unit cost, on every allowed route in every layer."""
    scale = common_denominator(chain(goal.weights, *certificate.u, *certificate.v))
    weights = [int(goal.sign * weight * scale) for weight in goal.weights]
    u = _in_whole_units(certificate.u, scale * costs.denominator)
    v = _in_whole_units(certificate.v, scale * costs.denominator)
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
    numerators = planes(costs)
    allowed = allowed_routes(costs)
    potentials = (max(map(abs, row)) for row in (*u, *v))
    largest = max(max(magnitude(numerators), 1) * sum(map(abs, weights)), *potentials)
    dtype = np.int64 if largest < PACKED_BOUND else object
    rows, columns = np.array(u, dtype), np.array(v, dtype)
    height = max(1, _BLOCK // costs.shape[1])
    for top in range(0, costs.shape[0], height):
        block = slice(top, top + height)
        for k, cost in enumerate(_layer_costs(list(numerators[:, block].astype(dtype)), weights)):
            is_above_cost = rows[k, block, None] + columns[k] > cost
            if (is_above_cost & allowed[block]).any():
                return False
    return True


def _within_long_decimals(
    costs: CostMatrix[Number],
    decimals: "Decimals",
    weights: Sequence[int],
    u: Sequence[Sequence[int]],
    v: Sequence[Sequence[int]],
) -> bool:
    """Checks in floats the routes whose slack is far above any rounding error, and the others exactly."""
    import numpy as np

    from fbsm.model.matrix.arrays import allowed_routes

    routes = len(costs.allowed)
    heaviest = max(map(abs, weights))
    scale = costs.denominator * heaviest
    floats = decimals.floats.reshape(costs.depth, *costs.shape)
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
    """Returns each layer's unit cost, for one route or for an array of routes.

    A unit of layer k is shipped at levels k and later. A negative cost is charged to the mirrored level.
    """
    negative = [_negative_part(cost) for cost in levels]
    running = levels[0] * 0
    costs = []
    for k in reversed(range(len(levels))):
        running = running + weights[k] * (levels[k] - negative[k]) + weights[-1 - k] * negative[-1 - k]
        costs.append(running)
    return costs[::-1]


def _negative_part(cost: _Whole) -> _Whole:
    """Returns min(cost, 0). The mask makes it work for an array as well, without importing numpy."""
    is_negative = cost < 0
    return cost * is_negative
