"""Reads the costs of a large table a row at a time with numpy, instead of a cell at a time.

It takes only plainly written cells of the table's usual form. Every other cell goes to the cell reader, so
both ways give the same problem and the same faults.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import filterfalse

import numpy as np

from fbsm.errors import NumberError
from fbsm.formats.cells.number_reader import NumberReader
from fbsm.formats.cells.numbers import cell_readings, is_forbidden
from fbsm.formats.cells.scalars import CellError, DecimalMark
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.number import Number
from fbsm.fuzzy.scalar import exact
from fbsm.model.matrix.arrays import cell_shape, from_floats, from_planes
from fbsm.model.matrix.costs import CostMatrix

_WHOLE = "-?[0-9]{1,15}+"
# A float holds a short decimal exactly. A long one is kept as it is written.
_SHORT = "-?[0-9]{{1,9}}+(?:{0}[0-9]{{1,6}}+)?+"
_LONG = "-?[0-9]{{1,18}}+(?:{0}[0-9]{{1,22}}+)?+(?:[eE][-+]?[0-9]{{1,2}}+)?+"


def read_costs(
    rows: Sequence[Sequence[str]], numbers: NumberReader, read_cell: Callable[[int, int], Draft | None]
) -> CostMatrix[Number] | None:
    """None where the table has to be read cell by cell."""
    kind = _widest_kind(rows, read_cell)
    if kind is None or (shape := cell_shape(kind)) is None:
        return None
    forms = _Forms(kind, shape, numbers)
    costs = np.moveaxis(np.empty((kind.depth, len(rows), len(rows[0]))), 0, 2)
    allowed, texts = np.ones(costs.shape[:2], np.bool_), []
    unusual: set[tuple[int, int]] = set()
    for i, cells in enumerate(rows):
        spaced, others = forms.plain_text(cells)
        texts.append(spaced)
        costs[i] = np.fromstring(spaced, np.int64 if forms.is_whole else float, sep=" ").reshape(
            -1, kind.depth
        )
        marks = set(filter(is_forbidden, {cells[j] for j in others}))
        allowed[i, [j for j in others if cells[j] in marks]] = False
        unusual.update((i, j) for j in others if cells[j] not in marks)
    digits = (
        np.stack([np.array(text.split(), "S48") for text in texts]).reshape(costs.shape)
        if forms.is_long
        else None
    )
    for low, high in kind.ordered_pairs():
        doubtful = costs[..., low] > costs[..., high]
        if digits is not None:
            doubtful |= (costs[..., low] == costs[..., high]) & (digits[..., low] != digits[..., high])
        unusual.update((i, j) for i, j in np.argwhere(doubtful).tolist())
    if forms.is_whole and not unusual:
        return from_planes(kind, np.moveaxis(costs, 2, 0).astype(np.int64, order="C"), 1, allowed)
    for i, j in sorted(unusual):
        if (levels := _as_floats(read_cell(i, j), kind)) is None:
            return None
        costs[i, j] = levels
        if digits is not None:
            digits[i, j] = list(map(repr, levels))
    return from_floats(kind, costs, allowed, digits)


class _Forms:
    """Whole numbers, then short decimals, then long ones. A table moves on only when a cell needs it."""

    def __init__(self, kind: Kind, shape: tuple[int, ...], numbers: NumberReader) -> None:
        self._shape, self._numbers = shape, numbers
        self._mark: DecimalMark | None = None
        self._pattern = _cell_pattern(shape, _WHOLE, None)
        # Our own spelling has no alternatives, so it is matched twice as fast.
        own = re.sub("[a-z]", "[0-9]{1,15}+", re.escape(kind.notation))
        self._own_row = re.compile(rf"(?:{own}\n)*+")
        self.is_whole, self.is_long = True, False

    def plain_text(self, cells: Sequence[str]) -> tuple[bytes, list[int]]:
        """The row's levels with spaces between them, and the cells that zeros stand in for."""
        text, others = "\n".join(cells) + "\n", []
        is_own = self._mark != "comma" and self._own_row.fullmatch(text)
        if not is_own and not re.fullmatch(rf"(?:{self._pattern}\n)*+", text):
            odd = self._misfits(set(cells))
            if not all(map(is_forbidden, odd)):
                odd = self._widened(set(cells))
            others = [j for j, cell in enumerate(cells) if cell in odd] if odd else []
            filler = " ".join("0" * int(np.prod(self._shape)))
            text = "\n".join([filler if cell in odd else cell for cell in cells])
        commas = b"." if self._mark == "comma" else b" "
        return text.encode().translate(bytes.maketrans(b"()[];,", b"     " + commas)), others

    def _misfits(self, cells: set[str]) -> set[str]:
        return set(filterfalse(re.compile(self._pattern).fullmatch, cells))

    def _widened(self, cells: set[str]) -> set[str]:
        """Moves on as far as these cells need, and returns those that still do not fit."""
        self._mark = self._numbers.mark or self._numbers.suggested
        if self._mark is None or self.is_long:
            return self._misfits(cells)
        point = r"\." if self._mark == "point" else ","
        short, long = (_cell_pattern(self._shape, form.format(point), self._mark) for form in (_SHORT, _LONG))
        self.is_whole, self._pattern = False, short
        if any(map(re.compile(long).fullmatch, self._misfits(cells))):
            self.is_long, self._pattern = True, long
        return self._misfits(cells)


def _widest_kind(rows: Sequence[Sequence[str]], read_cell: Callable[[int, int], Draft | None]) -> Kind | None:
    """The cell reader sees this sample too, so that it knows what the unusual cells stand among."""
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
    try:
        levels = () if cost is None else cost.lifted(kind)
        floats = list(map(float, levels))
    except (NumberError, OverflowError):
        return None
    return floats if floats and tuple(map(exact, floats)) == levels else None
