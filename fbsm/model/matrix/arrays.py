"""Costs to and from numpy. Import it lazily: a small problem never needs numpy."""

from collections.abc import Sequence
from math import floor, gcd, log10
from typing import TypeAlias

import numpy as np
from attrs import evolve
from numpy.typing import NDArray

from fbsm.fuzzy.classes import zero_of
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.kinds import KINDS, kind_of
from fbsm.fuzzy.number import Number
from fbsm.model.matrix.costs import MOST_DIGITS, PACKED_BOUND, CostMatrix
from fbsm.model.matrix.decimals import Decimals

Ints: TypeAlias = NDArray[np.int64]
"""Whole numbers. Where int64 could overflow, the array holds Python ints instead."""
Mask: TypeAlias = NDArray[np.bool_]

# A decimal of up to 15 digits is the only one of that length that rounds to its float.
_FLOAT_DIGITS = 15
_LONGEST_FLOAT = 17
_MOST_DECIMALS_AT_ONCE = 2000


def planes(costs: CostMatrix[Number]) -> Ints:
    """The numerators, with shape (levels, rows, columns). Do not write to it."""
    if isinstance(costs.packed, bytes):
        return np.frombuffer(costs.packed, np.int64).reshape(costs.depth, *costs.shape)
    return np.array(costs.packed[:], object).reshape(costs.depth, *costs.shape)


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
    if isinstance(decimals := costs.packed, Decimals):
        places = np.arange(len(decimals)).reshape(costs.depth, -1)[list(kind.fillers(kind_of(costs)))].ravel()
        digits = None if decimals.digits is None else decimals.digits[places]
        return evolve(
            costs, zero=zero_of(kind), packed=Decimals(decimals.floats[places], digits, costs.denominator)
        )
    wide = planes(costs)[list(kind.fillers(kind_of(costs)))]
    packed = wide.tobytes() if isinstance(costs.packed, bytes) else tuple(wide.ravel().tolist())
    return CostMatrix(costs.shape, zero_of(kind), packed, costs.denominator, costs.allowed)


def cell_shape(kind: Kind) -> tuple[int, ...] | None:
    """The shape of one number in an array. None unless the array would hold its levels in order."""
    if kind.groups is None or kind.written_order != tuple(range(kind.depth)):
        return None
    return np.array(kind.plain((0,) * kind.depth)).shape


def from_array(costs: object) -> CostMatrix[Number] | None:
    """The matrix of a plain numeric array; None if it has to be read cell by cell."""
    if type(costs) is not np.ndarray or costs.ndim < 2 or not costs.size:
        return None
    kind = next((kind for kind in KINDS.values() if cell_shape(kind) == costs.shape[2:]), None)
    if kind is None:
        return None
    cells, allowed = costs.reshape(*costs.shape[:2], -1), np.ones(costs.shape[:2], np.bool_)
    if costs.dtype.kind in "iu" and magnitude(cells) < PACKED_BOUND:
        return from_planes(kind, np.ascontiguousarray(np.moveaxis(cells, 2, 0), np.int64), 1, allowed)
    if costs.dtype != np.float64:
        return None
    if costs.max() == np.inf:
        allowed &= ~np.isposinf(cells).all(axis=2)
        cells = np.where(allowed[..., None], cells, 0.0)
    return from_floats(kind, cells, allowed, None)


def rearranged(values: object, rows: Sequence[int], columns: Sequence[int]) -> object | None:
    """A frame's numbers in this order, with infinity for NaN. None if an integer may have been rounded."""
    array = np.asarray(values)[np.ix_(rows, columns)]
    if array.dtype.kind != "f":
        return array
    if (np.isfinite(array) & (np.abs(array) >= 2**53)).any():
        return None
    return np.where(np.isnan(array), np.inf, array)


def from_floats(
    kind: Kind, cells: NDArray[np.float64], allowed: Mask, digits: NDArray[np.bytes_] | None
) -> CostMatrix[Number] | None:
    """The matrix of floats shaped (rows, columns, levels). `digits` has any long ones as written."""
    largest = max(cells.max(), -cells.min())
    if digits is None:
        numerators = np.empty((kind.depth, *allowed.shape), np.int64)
        for scale in (10**k for k in range(_FLOAT_DIGITS + 1) if largest * 10**k < 10**_FLOAT_DIGITS):
            # Row by row, the temporaries stay in the cache, and a scale that is too small fails early.
            for i, row in enumerate(cells):
                scaled = np.rint(row * scale)
                if (scaled / scale != row).any():
                    break
                numerators[:, i] = scaled.T
            else:
                return from_planes(kind, numerators, scale, allowed)
    if allowed.size <= _MOST_DECIMALS_AT_ONCE or not 0 < largest < 10.0 ** (MOST_DIGITS - 1):
        return None
    if any((cells[..., j] > cells[..., k]).any() for j, k in kind.ordered_pairs()):
        return None
    floats = np.moveaxis(cells, 2, 0).flatten()
    written = None if digits is None else np.moveaxis(digits, 2, 0).ravel()
    longest = _LONGEST_FLOAT if written is None else int(np.strings.str_len(written).max())
    smallest = np.abs(floats).min(where=floats != 0, initial=np.inf)
    places = max(0, longest - floor(log10(smallest)))
    if places > MOST_DIGITS:
        return None
    decimals = Decimals(floats, None if written is None else written.astype(f"S{longest}"), 10**places)
    return CostMatrix(cells.shape[:2], zero_of(kind), decimals, 10**places, allowed.tobytes())
