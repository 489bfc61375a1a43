"""Reads the costs of a large table a row at a time with numpy, instead of a cell at a time.

It takes only plainly written cells of the table's usual form, short enough for a float to hold exactly.
Every other cell goes to the cell reader, so both ways give the same problem and the same faults.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import NDArray

from fbsm.errors import NumberError
from fbsm.formats.cells import cell_readings
from fbsm.formats.number_reader import NumberReader
from fbsm.formats.scalars import CellError, DecimalMark
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kind import Kind
from fbsm.fuzzy.scalar import exact
from fbsm.model.arrays import cell_shape


def read_costs(
    rows: Sequence[Sequence[str]], numbers: NumberReader, read_cell: Callable[[int, int], Draft | None]
) -> NDArray[np.float64] | None:
    """The costs as an array, with infinity for a forbidden route. None where floats cannot hold them."""
    kind = _widest_kind(rows)
    if kind is None or (shape := cell_shape(kind)) is None:
        return None
    depth = kind.depth
    mark: DecimalMark | None = None
    pattern, filler = _cell_pattern(shape, mark), " ".join("0" * depth)
    costs = np.empty((len(rows), len(rows[0]), depth))
    for i, cells in enumerate(rows):
        text, unusual = "\n".join(cells) + "\n", set()
        if not re.fullmatch(rf"(?:{pattern}\n)*+", text):
            mark = numbers.mark or numbers.suggested
            pattern = _cell_pattern(shape, mark)
            unusual = {j for j, found in enumerate(map(re.compile(pattern).fullmatch, cells)) if not found}
            text = "\n".join(filler if j in unusual else cell for j, cell in enumerate(cells))
        spaced = text.encode().translate(
            bytes.maketrans(b"()[];,", b"     ." if mark == "comma" else b"      ")
        )
        costs[i] = np.fromstring(spaced, float if b"." in spaced else np.int64, sep=" ").reshape(-1, depth)
        for low, high in kind.ordered_pairs():
            unusual.update(np.flatnonzero(costs[i, :, low] > costs[i, :, high]).tolist())
        for j in sorted(unusual):
            if (levels := _as_floats(read_cell(i, j), kind)) is None:
                return None
            costs[i, j] = levels
    return costs.reshape(*costs.shape[:2], *shape)


def _widest_kind(rows: Sequence[Sequence[str]]) -> Kind | None:
    kinds: set[Kind] = set()
    for row in rows[:: len(rows) // 10 + 1]:
        for cell in row[:: len(row) // 10 + 1]:
            with suppress(CellError):
                kinds.update(draft.kind for draft in cell_readings(cell).values())
    return max(kinds, key=lambda kind: (kind.depth, kind.name), default=None)


def _cell_pattern(shape: tuple[int, ...], mark: DecimalMark | None) -> str:
    point = r"\." if mark == "point" else ","
    scalar = rf"-?[0-9]{{1,9}}+(?:{point}[0-9]{{1,6}}+)?+" if mark else "-?[0-9]{1,15}+"
    if not shape:
        return scalar
    # A cell that mixes "," and ", " may have two readings.
    gaps = ("; ?",) if mark == "comma" else (",", ", ")
    inside = "|".join(gap.join([scalar] * shape[-1]) for gap in gaps)
    group = rf"(?:\((?:{inside})\)|\[(?:{inside})\])"
    return rf"\[{group}{gaps[0][0]} ?{group}\]" if len(shape) == 2 else group


def _as_floats(cost: Draft | None, kind: Kind) -> list[float] | None:
    if cost is None:
        return [np.inf] * kind.depth
    try:
        lifted = cost.lifted(kind)
        floats = list(map(float, lifted))
    except (NumberError, OverflowError):
        return None
    return floats if tuple(map(exact, floats)) == lifted else None
