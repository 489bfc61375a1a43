"""Costs to and from numpy. Import it lazily: a small problem never needs numpy."""

from math import gcd
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fbsm.fuzzy.classes import zero_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import KINDS, kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.costs import PACKED_BOUND, CostMatrix

Ints: TypeAlias = NDArray[np.int64]
"""Whole numbers. Where int64 could overflow, the array holds Python ints instead."""
Mask: TypeAlias = NDArray[np.bool_]

# A decimal of up to 15 digits is the only one of that length that rounds to its float.
_FLOAT_DIGITS = 15


def planes(costs: CostMatrix[Number]) -> Ints:
    """The numerators, with shape (levels, rows, columns). Do not write to it."""
    if isinstance(costs.packed, bytes):
        return np.frombuffer(costs.packed, np.int64).reshape(costs.depth, *costs.shape)
    return np.array(costs.packed, object).reshape(costs.depth, *costs.shape)


def allowed_routes(costs: CostMatrix[Number]) -> Mask:
    return np.frombuffer(costs.allowed, np.bool_).reshape(costs.shape)


def magnitude(values: Ints) -> int:
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def from_planes(kind: Kind, numerators: Ints, denominator: int, allowed: Mask) -> CostMatrix[Number] | None:
    """The matrix of int64 numerators shaped (levels, rows, columns); None if one is ill-formed or huge."""
    _, rows, columns = numerators.shape
    if not allowed.all():
        numerators = numerators * allowed
    if magnitude(numerators) >= PACKED_BOUND:
        return None
    if any((numerators[j] > numerators[k]).any() for j, k in kind.ordered_pairs()):
        return None
    shared = gcd(denominator, int(np.gcd.reduce(numerators, axis=None))) if denominator > 1 else 1
    packed = (numerators // shared if shared > 1 else numerators).tobytes()
    return CostMatrix((rows, columns), zero_of(kind), packed, denominator // shared, allowed.tobytes())


def lifted(costs: CostMatrix[Number], kind: Kind) -> CostMatrix[Number]:
    """The same costs in this wider kind."""
    wide = planes(costs)[list(kind.fillers(kind_of(costs)))]
    packed = wide.tobytes() if isinstance(costs.packed, bytes) else tuple(wide.ravel().tolist())
    return CostMatrix(costs.shape, zero_of(kind), packed, costs.denominator, costs.allowed)


def cell_shape(kind: Kind) -> tuple[int, ...] | None:
    """The shape of one number in an array. None unless the array would hold its levels in order."""
    if kind.written_order != tuple(range(kind.depth)):
        return None
    return np.array(kind.plain((0,) * kind.depth)).shape


def from_array(costs: object) -> CostMatrix[Number] | None:
    """The matrix of a plain numeric array; None if it has to be read cell by cell."""
    if type(costs) is not np.ndarray or costs.ndim < 2 or not costs.size:
        return None
    kind = next((kind for kind in KINDS.values() if cell_shape(kind) == costs.shape[2:]), None)
    if kind is None:
        return None
    by_level = np.moveaxis(costs.reshape(*costs.shape[:2], -1), 2, 0)
    allowed = np.ones(costs.shape[:2], np.bool_)
    if costs.dtype.kind in "iu" and magnitude(by_level) < PACKED_BOUND:
        return from_planes(kind, np.ascontiguousarray(by_level, np.int64), 1, allowed)
    if costs.dtype != np.float64:
        return None
    if costs.max() == np.inf:
        allowed &= ~np.isposinf(by_level).all(axis=0)
        by_level = np.where(allowed, by_level, 0.0)
    largest, numerators = max(by_level.max(), -by_level.min()), np.empty(by_level.shape, np.int64)
    for scale in (
        10**places for places in range(_FLOAT_DIGITS + 1) if largest * 10**places < 10**_FLOAT_DIGITS
    ):
        # Row by row, the temporaries stay in the cache, and a scale that is too small fails early.
        for i in range(len(costs)):
            numerators[:, i] = scaled = np.rint(by_level[:, i] * scale)
            if (scaled / scale != by_level[:, i]).any():
                break
        else:
            return from_planes(kind, numerators, scale, allowed)
    return None
