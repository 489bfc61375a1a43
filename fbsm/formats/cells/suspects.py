"""Finds well-formed cells that, compared with the rest of their table, probably mean another number."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from fbsm.formats.cells.numbers import is_rising_list
from fbsm.formats.cells.scalars import DecimalMark, currencies, normalised, readings
from fbsm.formats.cells.spans import Span, has_a_dash, may_be_a_date
from fbsm.fuzzy.draft import Draft
from fbsm.fuzzy.kinds import CRISP, INTERVAL, TRAPEZOIDAL, TRIANGULAR
from fbsm.fuzzy.scalar import spell

_Place = TypeVar("_Place")


def suspects(
    cells: Mapping[_Place, tuple[str, Draft]], mark: Callable[[], DecimalMark | None]
) -> Iterator[tuple[_Place, str]]:
    """Yields the place of each such cell, with what was expected of it."""
    yield from _lost_brackets(cells)
    yield from _bracketed_negatives(cells, mark)
    yield from _other_currencies(cells)
    yield from _dates(cells)


def _dates(cells: Mapping[_Place, tuple[str, Draft]]) -> Iterator[tuple[_Place, str]]:
    """3-4 is an interval only where another cell, such as 15-60, shows that a dash makes one."""
    dashed = [place for place, (text, _) in cells.items() if isinstance(text, Span) and has_a_dash(text)]
    if all(may_be_a_date(cells[place][0]) for place in dashed):
        for place in dashed:
            yield (
                place,
                f"a clear value, but this may be a date; write an interval as {cells[place][1]}",
            )


def _other_currencies(cells: Mapping[_Place, tuple[str, Draft]]) -> Iterator[tuple[_Place, str]]:
    """Yields the first cell in each currency but the table's first."""
    places: dict[str, _Place] = {}
    for place, (text, _) in cells.items():
        for currency in currencies(text):
            places.setdefault(currency, place)
    names = list(places)
    for name in names[1:]:
        yield places[name], f"one currency, but the table has both {names[0]} and {name}; convert them to one"


def _lost_brackets(cells: Mapping[_Place, tuple[str, Draft]]) -> Iterator[tuple[_Place, str]]:
    """A spreadsheet takes (110,120,130) for the negative number -110,120,130."""
    kind_by_depth = {draft.kind.depth: draft.kind for _, draft in cells.values() if draft.kind is not CRISP}
    rising = _rising_numbers(cells)
    if not kind_by_depth and _negatives_all_rise(cells, rising):
        # Every cell lost its brackets, so none is left to show the kind.
        kind_by_depth = {3: TRIANGULAR, 4: TRAPEZOIDAL}
        rising = {place: value for place, value in rising.items() if value < 0}
    for place, value in rising.items():
        levels = f"{abs(value):,}"
        if kind := kind_by_depth.get(levels.count(",") + 1):
            expected = (
                f"one of the {kind.plural}; a spreadsheet may have turned ({levels}) into this. "
                f"Write [{levels}], or {value}/1 if that number is meant"
            )
            yield place, expected


def _rising_numbers(cells: Mapping[_Place, tuple[str, Draft]]) -> dict[_Place, int]:
    """Returns the large whole numbers whose groups of three digits could be levels in order."""
    large = {
        place: int(draft.levels[0])
        for place, (text, draft) in cells.items()
        if draft.kind is CRISP and re.fullmatch(r"-?[0-9,]+", text) and not -1000 < draft.levels[0] < 10**6
    }
    return {place: value for place, value in large.items() if is_rising_list(f"{abs(value):,}")}


def _negatives_all_rise(cells: Mapping[_Place, tuple[str, Draft]], rising: Mapping[_Place, int]) -> bool:
    """Whether every negative cell is a rising number, and there are too many for that to be chance."""
    negative = {place for place, (_, draft) in cells.items() if draft.levels[0] < 0}
    return negative.issubset(rising) and len({rising[place] for place in negative}) > 3


def _bracketed_negatives(
    cells: Mapping[_Place, tuple[str, Draft]], mark: Callable[[], DecimalMark | None]
) -> Iterator[tuple[_Place, str]]:
    """Accounts write -1,200 as (1,200). It is an interval only where another cell is plainly not crisp."""
    not_crisp = {place: (text, draft) for place, (text, draft) in cells.items() if draft.kind is not CRISP}
    amounts = {}
    for place, (text, draft) in not_crisp.items():
        inside = re.fullmatch(r"\((.*)\)", normalised(text)) if draft.kind is INTERVAL else None
        amount = readings(inside[1]).get(mark() or "point") if inside else None
        if amount is None:
            return
        amounts[place] = amount
    for place, amount in amounts.items():
        _, interval = not_crisp[place]
        yield place, f"-{spell(amount)} if it is a negative amount, or {interval} if it is an interval"
