"""Cells that are well-formed, but that their neighbours show to be something else."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from fbsm.formats.cells.numbers import is_rising_list
from fbsm.formats.cells.scalars import DecimalMark, normalised, readings
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import CRISP, INTERVAL, TRAPEZOIDAL, TRIANGULAR
from fbsm.fuzzy.scalar import spell

_Place = TypeVar("_Place")


def suspects(
    cells: Mapping[_Place, tuple[str, Draft]], mark: Callable[[], DecimalMark | None]
) -> Iterator[tuple[_Place, str]]:
    """Each such cell of a table, with what was expected of it."""
    yield from _flattened(cells)
    yield from _bracketed_negatives(cells, mark)


def _flattened(cells: Mapping[_Place, tuple[str, Draft]]) -> Iterator[tuple[_Place, str]]:
    """A spreadsheet takes (110,120,130) for the negative number -110,120,130."""
    depths = {draft.kind.depth: draft.kind for _, draft in cells.values() if draft.kind is not CRISP}
    large = {
        place: int(draft.levels[0])
        for place, (text, draft) in cells.items()
        if draft.kind is CRISP and re.fullmatch(r"-?[0-9,]+", text) and not -1000 < draft.levels[0] < 10**6
    }
    levels = {place: f"{abs(value):,}" for place, value in large.items()}
    rising = {place for place, text in levels.items() if is_rising_list(text)}
    negative = {place for place, (_, draft) in cells.items() if draft.levels[0] < 0}
    # Where every triangle was turned, none is left to compare with, but so many would not rise by chance.
    if (
        not depths
        and len(negative) > 3
        and negative <= rising
        and len({large[place] for place in negative}) > 3
    ):
        depths, rising = {3: TRIANGULAR, 4: TRAPEZOIDAL}, negative
    for place in filter(rising.__contains__, levels):
        if kind := depths.get(levels[place].count(",") + 1):
            yield (
                place,
                (
                    f"one of the {kind.plural}; a spreadsheet may have turned ({levels[place]}) into this. "
                    f"Write [{levels[place]}], or {large[place]}/1 if that number is meant"
                ),
            )


def _bracketed_negatives(
    cells: Mapping[_Place, tuple[str, Draft]], mark: Callable[[], DecimalMark | None]
) -> Iterator[tuple[_Place, str]]:
    """Accounts write -1,200 as (1,200). It is an interval only where another cell is plainly not crisp."""
    wide = {place: cell for place, cell in cells.items() if cell[1].kind is not CRISP}
    amounts = {}
    for place, (text, draft) in wide.items():
        inside = re.fullmatch(r"\((.*)\)", normalised(text)) if draft.kind is INTERVAL else None
        if not inside or (amount := readings(inside[1]).get(mark() or "point")) is None:
            return
        amounts[place] = amount
    for place, amount in amounts.items():
        yield place, f"-{spell(amount)} if it is a negative amount, or {wide[place][1]} if it is an interval"
