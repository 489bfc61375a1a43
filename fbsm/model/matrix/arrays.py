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
    """Returns the numerators, with shape (levels, rows, columns). Do not write to the array."""
    if isinstance(costs.packed, bytes):
        return np.frombuffer(costs.packed, np.int64).reshape(costs.depth, *costs.shape)
    return np.array(costs.packed[:], object).reshape(costs.depth, *costs.shape)


def allowed_routes(costs: CostMatrix[Number]) -> Mask:
    return np.frombuffer(costs.allowed, np.bool_).reshape(costs.shape)


def magnitude(values: Ints) -> int:
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def from_planes(kind: Kind, numerators: Ints, denominator: int, allowed: Mask) -> CostMatrix[Number] | None:
    """Packs int64 numerators shaped (levels, rows, columns). Returns None for an ill-formed or huge cost."""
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
    """Returns the same costs in this wider kind."""
    fillers = list(kind.fillers(kind_of(costs)))
    if isinstance(costs.packed, Decimals):
        decimals = costs.packed
        places = np.arange(len(decimals)).reshape(costs.depth, -1)[fillers].ravel()
        digits = None if decimals.digits is None else decimals.digits[places]
        return evolve(
            costs, zero=zero_of(kind), packed=Decimals(decimals.floats[places], digits, costs.denominator)
        )
    wide = planes(costs)[fillers]
    packed = wide.tobytes() if isinstance(costs.packed, bytes) else tuple(wide.ravel().tolist())
    return CostMatrix(costs.shape, zero_of(kind), packed, costs.denominator, costs.allowed)


def cell_shape(kind: Kind) -> tuple[int, ...] | None:
    """Returns the shape of one number in an array, or None if an array would not hold its levels in order."""
    if kind.groups is None or kind.written_order != tuple(range(kind.depth)):
        return None
    return np.array(kind.plain((0,) * kind.depth)).shape


def from_array(costs: object) -> CostMatrix[Number] | None:
    """Returns the matrix of a plain numeric array, or None if it has to be read cell by cell."""
    if type(costs) is not np.ndarray or costs.ndim < 2 or not costs.size:
        return None
    kind = next((kind for kind in KINDS.values() if cell_shape(kind) == costs.shape[2:]), None)
    if kind is None:
        return None
    cells = costs.reshape(*costs.shape[:2], -1)
    allowed = np.ones(costs.shape[:2], np.bool_)
    if costs.dtype.kind in "iu" and magnitude(cells) < PACKED_BOUND:
        return from_planes(kind, np.ascontiguousarray(np.moveaxis(cells, 2, 0), np.int64), 1, allowed)
    if costs.dtype != np.float64:
        return None
    if costs.max() == np.inf:
        allowed &= ~np.isposinf(cells).all(axis=2)
        cells = np.where(allowed[..., None], cells, 0.0)
    return from_floats(kind, cells, allowed, None)


def rearranged(values: object, rows: Sequence[int], columns: Sequence[int]) -> object | None:
    """Returns a frame's numbers in this order, with infinity for NaN.

    Returns None if an integer may have been rounded to a float.
    """
    array = np.asarray(values)[np.ix_(rows, columns)]
    if array.dtype.kind != "f":
        return array
    if (np.isfinite(array) & (np.abs(array) >= 2**53)).any():
        return None
    return np.where(np.isnan(array), np.inf, array)


def from_floats(
    kind: Kind, cells: NDArray[np.float64], allowed: Mask, digits: NDArray[np.bytes_] | None
) -> CostMatrix[Number] | None:
    """Packs floats shaped (rows, columns, levels). Returns None if they have to be read cell by cell.

    Where some values are too long for a float, `digits` holds them all as they were written.
    """
    largest = max(cells.max(), -cells.min())
    if digits is None and (scaled := _scaled_to_integers(cells, largest)):
        numerators, scale = scaled
        return from_planes(kind, numerators, scale, allowed)
    if allowed.size <= _MOST_DECIMALS_AT_ONCE or not 0 < largest < 10.0 ** (MOST_DIGITS - 1):
        return None
    if any((cells[..., j] > cells[..., k]).any() for j, k in kind.ordered_pairs()):
        return None
    decimals = _long_decimals(cells, digits)
    if decimals is None:
        return None
    return CostMatrix(cells.shape[:2], zero_of(kind), decimals, decimals.denominator, allowed.tobytes())


def _scaled_to_integers(cells: NDArray[np.float64], largest: float) -> tuple[Ints, int] | None:
    """Returns the numerators over the least power of ten that makes them whole, and that power.

    Returns None if they would need more digits than a float holds exactly.
    """
    rows, columns, depth = cells.shape
    numerators = np.empty((depth, rows, columns), np.int64)
    scales = (10**k for k in range(_FLOAT_DIGITS + 1) if largest * 10**k < 10**_FLOAT_DIGITS)
    for scale in scales:
        # Row by row, the temporaries stay in the cache, and a scale that is too small fails early.
        for i, row in enumerate(cells):
            scaled = np.rint(row * scale)
            if (scaled / scale != row).any():
                break
            numerators[:, i] = scaled.T
        else:
            return numerators, scale
    return None


def _long_decimals(cells: NDArray[np.float64], digits: NDArray[np.bytes_] | None) -> Decimals | None:
    """Returns the values over a power of ten that is large enough for all, or None if that is too large."""
    floats = np.moveaxis(cells, 2, 0).flatten()
    written = None if digits is None else np.moveaxis(digits, 2, 0).ravel()
    longest = _LONGEST_FLOAT if written is None else int(np.strings.str_len(written).max())
    smallest = np.abs(floats).min(where=floats != 0, initial=np.inf)
    places = max(0, longest - floor(log10(smallest)))
    if places > MOST_DIGITS:
        return None
    return Decimals(floats, None if written is None else written.astype(f"S{longest}"), 10**places)
