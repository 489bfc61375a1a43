"""Takes the points out of a number that is printed with a height or grades, such as (1,2,4,7; 0.6)."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from fbsm.errors import NumberError
from fbsm.fuzzy.draft import Draft, Printed, drafted, from_groups, parts_of
from fbsm.fuzzy.kinds import INTUITIONISTIC, INTUITIONISTIC_TRAPEZOIDAL
from fbsm.fuzzy.levels import Levels
from fbsm.fuzzy.scalar import spell_alike, to_scalar

_SCALAR = r"-?(?:[0-9]{1,99}+/[1-9][0-9]{0,99}+|[0-9]{0,99}+\.[0-9]{1,99}+|[0-9]{1,99}+)(?![0-9./-])"
_GROUP = re.compile(rf"{_SCALAR}(?:\s*+,\s*+{_SCALAR})*+")
_BETWEEN_GROUPS = re.compile(r"[\s,;:()\[\]{}<>⟨⟩〈〉]*+")


class Graded(NamedTuple):
    points: Draft
    """The number without its grades. Its levels may be out of order."""
    written: Sequence[object]
    """The points as they were given, so that their decimals can be counted."""
    cell: Printed


def graded(value: object) -> Graded | None:
    """Reads text such as "(1,2,4); 0.6", or groups such as ((1, 2, 4), 0.6). Without grades it returns None.

    The first group holds two points or more. A later one holds grades if its numbers are from 0 to 1.
    """
    written = _groups_in(value) if isinstance(value, str) else _groups_of(value)
    try:
        groups = [tuple(map(to_scalar, group)) for group in written]
    except NumberError:
        return None
    of_points = [0] + [k for k in range(1, len(groups)) if not _are_grades(groups[k])]
    has_grades = len(of_points) < len(groups)
    if not has_grades or len(groups[0]) < 2 or _well_formed(groups):
        return None
    points = _points([groups[k] for k in of_points])
    if points is None:
        return None
    return Graded(points, [written[k] for k in of_points], _as_a_cell(groups))


def points_of(cell: Printed) -> Draft | None:
    """Returns the cell's number without any grades, or None if that is of no known kind."""
    if cell.draft and cell.draft.in_order:
        return cell.draft
    found = graded(cell.text)
    return found.points if found else cell.draft


def _as_a_cell(groups: Sequence[Levels]) -> Printed:
    numbers = tuple(chain(*groups))
    template = "; ".join(",".join(["{}"] * len(group)) for group in groups)
    return Printed(f"({template.format(*spell_alike(numbers))})", numbers, None)


def _are_grades(group: Levels) -> bool:
    return len(group) > 0 and all(0 <= value <= 1 for value in group)


def _points(groups: Sequence[Levels]) -> Draft | None:
    if len(groups) > 1:
        return _well_formed(groups)
    return from_groups([(point,) for point in groups[0]])


def _groups_in(text: str) -> list[Sequence[object]]:
    if not all(map(_BETWEEN_GROUPS.fullmatch, _GROUP.split(text))):
        return []
    return [list(map(_scalar, group.split(","))) for group in _GROUP.findall(text)]


def _scalar(text: str) -> Fraction | Decimal:
    return Fraction(text) if "/" in text else Decimal(text)


def _groups_of(value: object) -> list[Sequence[object]]:
    groups: list[Sequence[object]] = []
    for part in parts_of(value) or ():
        levels = getattr(part, "levels", None)
        groups.append(parts_of(part) or levels or [part])
    return groups


def _well_formed(groups: Sequence[Levels]) -> Draft | None:
    """Returns the number that these groups make together, if it is in order."""
    numbers = tuple(chain(*groups))
    drafts = [from_groups(groups)]
    for kind in (INTUITIONISTIC, INTUITIONISTIC_TRAPEZOIDAL):
        if list(map(len, groups)) == [len(kind.written_order) // 2] * 2:
            drafts.append(drafted(kind, numbers))
    return next((draft for draft in drafts if draft and draft.in_order), None)
