"""Reads the costs of a large table a row at a time with numpy, instead of a cell at a time.

It takes only plainly written cells of the table's usual form. Every other cell goes to the cell reader, so
both ways give the same problem and the same faults.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import filterfalse
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fbsm.errors import NumberError
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import cell_readings, is_forbidden
from fbsm.formats.cells.scalars import CellError, DecimalMark
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import exact
from fbsm.model.matrix.arrays import Mask, cell_shape, from_floats, from_planes
from fbsm.model.matrix.costs import CostMatrix

_WHOLE = "-?[0-9]{1,15}+"
# A float holds a short decimal exactly. A long one is kept as it is written.
_SHORT = "-?[0-9]{{1,9}}+(?:{0}[0-9]{{1,6}}+)?+"
_LONG = "-?[0-9]{{1,18}}+(?:{0}[0-9]{{1,22}}+)?+(?:[eE][-+]?[0-9]{{1,2}}+)?+"


class _Table(NamedTuple):
    costs: NDArray[np.float64]
    """The levels, shaped (rows, columns, levels). A cell that is not plainly written holds zeros."""
    digits: NDArray[np.bytes_] | None
    """The same levels as they were written, where some are too long for a float."""
    allowed: Mask
    unusual: set[tuple[int, int]]
    """The cells that are neither plainly written nor the mark of a forbidden route."""


def read_costs(
    rows: Sequence[Sequence[str]], numbers: NumberReader, read_cell: Callable[[int, int], Draft | None]
) -> CostMatrix[Number] | None:
    """Returns the matrix of costs, or None if the table has to be read cell by cell."""
    kind = _widest_kind(rows, read_cell)
    shape = None if kind is None else cell_shape(kind)
    if kind is None or shape is None:
        return None
    form = _CellForm(kind, shape, numbers)
    table = _read_plain_cells(rows, kind, form)
    table.unusual.update(_maybe_out_of_order(table, kind))
    if form.is_whole and not table.unusual:
        return from_planes(kind, np.moveaxis(table.costs, 2, 0).astype(np.int64, order="C"), 1, table.allowed)
    for i, j in sorted(table.unusual):
        levels = _as_floats(read_cell(i, j), kind)
        if levels is None:
            return None
        table.costs[i, j] = levels
        if table.digits is not None:
            table.digits[i, j] = list(map(repr, levels))
    return from_floats(kind, table.costs, table.allowed, table.digits)


def _read_plain_cells(rows: Sequence[Sequence[str]], kind: Kind, form: "_CellForm") -> _Table:
    costs = np.moveaxis(np.empty((kind.depth, len(rows), len(rows[0]))), 0, 2)
    allowed = np.ones(costs.shape[:2], np.bool_)
    unusual: set[tuple[int, int]] = set()
    texts = []
    for i, cells in enumerate(rows):
        spaced, skipped = form.spaced_levels(cells)
        texts.append(spaced)
        levels = np.fromstring(spaced, np.int64 if form.is_whole else float, sep=" ")
        costs[i] = levels.reshape(-1, kind.depth)
        forbidden = set(filter(is_forbidden, {cells[j] for j in skipped}))
        allowed[i, [j for j in skipped if cells[j] in forbidden]] = False
        unusual.update((i, j) for j in skipped if cells[j] not in forbidden)
    digits = None
    if form.is_long:
        digits = np.stack([np.array(text.split(), "S48") for text in texts]).reshape(costs.shape)
    return _Table(costs, digits, allowed, unusual)


def _maybe_out_of_order(table: _Table, kind: Kind) -> Iterator[tuple[int, int]]:
    """Yields the cells whose levels are out of order, or too close together for floats to tell."""
    costs, digits = table.costs, table.digits
    for low, high in kind.ordered_pairs():
        doubtful = costs[..., low] > costs[..., high]
        if digits is not None:
            doubtful |= (costs[..., low] == costs[..., high]) & (digits[..., low] != digits[..., high])
        yield from map(tuple, np.argwhere(doubtful).tolist())


class _CellForm:
    """The form of a plainly written cell.

    It starts as whole numbers, and widens to short decimals and then to long ones only when a cell needs it.
    """

    def __init__(self, kind: Kind, shape: tuple[int, ...], numbers: NumberReader) -> None:
        self._shape = shape
        self._numbers = numbers
        self._mark: DecimalMark | None = None
        self._pattern = _cell_pattern(shape, _WHOLE, None)
        # Our own spelling has no alternatives, so it is matched twice as fast.
        own = re.sub("[a-z]", "[0-9]{1,15}+", re.escape(kind.notation))
        self._own_row = re.compile(rf"(?:{own}\n)*+")
        self.is_whole = True
        self.is_long = False

    def spaced_levels(self, cells: Sequence[str]) -> tuple[bytes, list[int]]:
        """Returns the row's levels with spaces between them, and the columns that were skipped.

        A cell that does not fit the form is skipped, and zeros stand in its place.
        """
        text = "\n".join(cells) + "\n"
        skipped: list[int] = []
        if not self._fits_row(text):
            misfits = self._misfits(set(cells))
            if not all(map(is_forbidden, misfits)):
                self._widen_for(set(cells))
                misfits = self._misfits(set(cells))
            if misfits:
                skipped = [j for j, cell in enumerate(cells) if cell in misfits]
            zeros = " ".join("0" * int(np.prod(self._shape)))
            text = "\n".join([zeros if cell in misfits else cell for cell in cells])
        comma_becomes = b"." if self._mark == "comma" else b" "
        return text.encode().translate(bytes.maketrans(b"()[];,", b"     " + comma_becomes)), skipped

    def _fits_row(self, text: str) -> bool:
        if self._mark != "comma" and self._own_row.fullmatch(text):
            return True
        return re.fullmatch(rf"(?:{self._pattern}\n)*+", text) is not None

    def _misfits(self, cells: set[str]) -> set[str]:
        return set(filterfalse(re.compile(self._pattern).fullmatch, cells))

    def _widen_for(self, cells: set[str]) -> None:
        self._mark = self._numbers.mark or self._numbers.suggested
        if self._mark is None or self.is_long:
            return
        point = r"\." if self._mark == "point" else ","
        self.is_whole = False
        self._pattern = _cell_pattern(self._shape, _SHORT.format(point), self._mark)
        long = _cell_pattern(self._shape, _LONG.format(point), self._mark)
        if any(map(re.compile(long).fullmatch, self._misfits(cells))):
            self.is_long = True
            self._pattern = long


def _widest_kind(rows: Sequence[Sequence[str]], read_cell: Callable[[int, int], Draft | None]) -> Kind | None:
    """Returns the kind with the most levels in a sample of the cells.

    The cell reader is given the sample too, so that it can compare the unusual cells with usual ones.
    """
    kinds: set[Kind] = set()
    for i in range(0, len(rows), len(rows) // 10 + 1):
        filled = [j for j, cell in enumerate(rows[i]) if cell != "-"]
        for j in filled[:: len(filled) // 10 + 1]:
            read_cell(i, j)
            with suppress(CellError):
                kinds.update(draft.kind for draft in cell_readings(rows[i][j]).values())
    return max(kinds, key=lambda kind: (kind.depth, kind.name), default=None)


def _cell_pattern(shape: tuple[int, ...], scalar: str, mark: DecimalMark | None) -> str:
    if not shape:
        return scalar
    # A cell that mixes "," and ", " may have two readings.
    gaps = ("; ?",) if mark == "comma" else (",", ", ")
    inside = "|".join(gap.join([scalar] * shape[-1]) for gap in gaps)
    group = rf"(?:\((?:{inside})\)|\[(?:{inside})\])"
    return rf"\[{group}{gaps[0][0]} ?{group}\]" if len(shape) == 2 else group


def _as_floats(cost: Draft | None, kind: Kind) -> list[float] | None:
    """Returns the cost's levels in this kind, or None unless floats hold them exactly."""
    try:
        levels = () if cost is None else cost.lifted(kind)
        floats = list(map(float, levels))
    except (NumberError, OverflowError):
        return None
    return floats if floats and tuple(map(exact, floats)) == levels else None
